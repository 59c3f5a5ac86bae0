package main

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A value is what an option was set to, in the field that suits its kind.
type value struct {
	integer *big.Int
	float   float64
	on      bool
	text    string // a text, or a word such as inf that stands in place of a number
	given   bool   // on the command line
}

// A kind is the values that an option takes.
type kind struct {
	symbol string // stands for the value in help; empty for a switch
	wanted string // the hint after a bad value; what follows "such as" must be accepted
	parse  func(text string) (value, bool)
}

const (
	spellings = "1000, 1_000, 1e9, 2.5e6 or 0x10"
	fractions = "0.5 or 2.5e-3" // every option that takes a float accepts these

	endless  = "inf"
	theWhole = "all"
)

func integers(parse func(string) (*big.Int, bool), lo int64, hi uint64, wanted string) kind {
	return kind{"N", wanted, func(text string) (value, bool) {
		v, ok := parse(text)
		return value{integer: v}, ok && v.Cmp(big.NewInt(lo)) >= 0 && v.Cmp(new(big.Int).SetUint64(hi)) <= 0
	}}
}

func floats(maximum float64, wanted string) kind {
	return kind{"X", wanted, func(text string) (value, bool) {
		v, ok := parseFloat(text)
		return value{float: v}, ok && math.Abs(v) <= maximum
	}}
}

// or returns k with a word that may stand in place of a number.
func (k kind) or(word string) kind {
	return kind{k.symbol, word + " or " + k.wanted, func(text string) (value, bool) {
		if text == word {
			return value{integer: new(big.Int).SetUint64(math.MaxUint64), text: word}, true
		}
		return k.parse(text)
	}}
}

var (
	anyInteger = integers(parseInteger, math.MinInt64, math.MaxUint64,
		"an integer from -2^63 to 2^64-1, such as "+spellings)
	unsigned  = integers(parseInteger, 0, math.MaxUint64, "an integer from 0 to 2^64-1, such as "+spellings)
	natural   = integers(parseInteger, 0, math.MaxInt64, "an integer from 0 to 2^63-1, such as "+spellings)
	dimension = integers(parseInteger, 1, 100_000, "an integer from 1 to 100000, such as 2 or 64")
	// No float64 has more than 1074 decimals.
	places = integers(parseInteger, 0, 1074, "an integer from 0 to 1074, such as 0 or 3")
	size   = integers(parseSize, 0, math.MaxUint64, "a number of bytes under 2^64, such as 1000, 1e9, 1K, 4M or 2G")

	finite      = floats(math.MaxFloat64, "a finite number, such as "+fractions)
	probability = floats(math.MaxFloat64, "a probability from 0 to 1, such as "+fractions)
	lowerBound  = floats(math.Inf(1), "a number, such as -inf, "+fractions)
	upperBound  = floats(math.Inf(1), "a number, such as inf, "+fractions)

	anyText   = kind{"TEXT", "", parseText}
	fileName  = kind{"FILE", "the name of a file", parseFileName}
	character = kind{"C", `one character that is no quote or line break, such as : or \t`, parseSeparator}
	toggle    = kind{"", "true or false", parseToggle}
)

func parseText(text string) (value, bool)     { return value{text: text}, true }
func parseFileName(text string) (value, bool) { return value{text: text}, text != "" }

func parseToggle(text string) (value, bool) {
	on, err := strconv.ParseBool(text)
	return value{on: on}, err == nil
}

func parseSeparator(text string) (value, bool) {
	if text == `\t` { // a tab is hard to type in a shell
		text = "\t"
	}
	return value{text: text}, utf8.RuneCountInString(text) == 1 && !strings.ContainsAny(text, "\"\r\n")
}
