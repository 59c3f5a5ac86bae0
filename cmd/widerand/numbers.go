package main

import (
	"cmp"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// Underscores may stand between digits. A leading zero does not mean octal.
var (
	decimal = regexp.MustCompile(`^([+-]?)(\d+(?:_\d+)*)?(?:\.(\d+(?:_\d+)*)?)?(?:[eE]([+-]?\d+(?:_\d+)*))?$`)
	hex     = regexp.MustCompile(`^[+-]?0[xX](_?[[:xdigit:]])+$`)
)

// parseInteger reads an integer exactly. It refuses one that is written in decimal and has over 20 digits.
func parseInteger(text string) (*big.Int, bool) {
	if hex.MatchString(text) {
		return new(big.Int).SetString(text, 0)
	}
	if !decimal.MatchString(text) {
		return nil, false
	}
	parts := decimal.FindStringSubmatch(strings.ReplaceAll(text, "_", ""))
	sign, whole, fraction := parts[1], parts[2], parts[3]
	exponent, err := strconv.ParseInt(cmp.Or(parts[4], "0"), 10, 16)
	if err != nil || whole+fraction == "" {
		return nil, false
	}
	digits := strings.TrimRight(whole+fraction, "0")
	zeros := int(exponent) + len(whole) - len(digits)
	digits = strings.TrimLeft(digits, "0")
	if digits == "" {
		return new(big.Int), true
	}
	if zeros < 0 || len(digits)+zeros > 20 {
		return nil, false
	}
	return new(big.Int).SetString(sign+digits+strings.Repeat("0", zeros), 10)
}

// parseFloat reads what strconv does, and a hexadecimal integer too. It refuses what overflows.
func parseFloat(text string) (float64, bool) {
	if hex.MatchString(text) {
		text += "p0"
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil
}

// A size has head's suffixes: K and KiB are 1024, KB is 1000, and so on through M, G, T, P and E.
var suffixed = regexp.MustCompile(`^(.+?)([kKmMGTPE])(B|iB)?$`)

// parseSize reads an integer that may have such a suffix, or b for blocks of 512.
func parseSize(text string) (*big.Int, bool) {
	if n, ok := parseInteger(text); ok {
		return n, true
	}
	number := strings.TrimSuffix(text, "b")
	base := int64(512)
	power := int64(1)
	if parts := suffixed.FindStringSubmatch(text); parts != nil {
		number = parts[1]
		base = 1024
		power = int64(strings.Index("KMGTPE", strings.ToUpper(parts[2])) + 1)
		if parts[3] == "B" {
			base = 1000
		}
	}
	n, ok := parseInteger(number)
	if !ok {
		return nil, false
	}
	return n.Mul(n, new(big.Int).Exp(big.NewInt(base), big.NewInt(power), nil)), true
}
