package main

import (
	"bytes"
	"io"
	"math"
	"math/big"
	"strconv"

	"github.com/widerand/widerand"
)

// bounds are the least and the greatest value that the user allows.
type bounds struct{ lo, hi float64 }

var noBounds = bounds{math.Inf(-1), math.Inf(1)}

// printFloats writes values that lie within b, and keeps them there when -digits rounds them.
func printFloats(out io.Writer, a arguments, b bounds, fill func(*widerand.Rand, []float64)) error {
	format, err := floatFormat(a, b)
	if err != nil {
		return err
	}
	return printLines(out, a, fill, format)
}

// floatFormat returns the function that appends a value for printFloats.
func floatFormat(a arguments, b bounds) (func([]byte, float64) []byte, error) {
	style, decimals := byte('g'), -1
	if a.has("digits") {
		style = 'f'
		decimals = int(a.int("digits"))
		inner := bounds{inward(b.lo, decimals, 1), inward(b.hi, decimals, -1)}
		if inner.lo > b.hi || inner.hi < b.lo {
			const message = "no number with -digits %d lies from %v to %v: ask for more digits"
			return nil, usagef(message, decimals, b.lo, b.hi)
		}
		b = inner
	}
	return func(text []byte, v float64) []byte {
		start := len(text)
		text = strconv.AppendFloat(text, min(max(v, b.lo), b.hi), style, decimals, 64)
		number := text[start:]
		if number[0] == '-' && len(bytes.TrimLeft(number[1:], "0.")) == 0 { // a zero has no sign
			text = append(text[:start], number[1:]...)
		}
		return text
	}, nil
}

// inward returns bound, unless rounding it to that many decimals takes it outside. Then it
// returns the next such number inside, which is upward if direction is 1 and downward if -1.
func inward(bound float64, decimals int, direction int64) float64 {
	text := strconv.FormatFloat(bound, 'f', decimals, 64)
	if rounded, _ := strconv.ParseFloat(text, 64); rounded == bound || rounded > bound == (direction > 0) {
		return bound
	}
	next, _ := new(big.Rat).SetString(text)
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(decimals)), nil)
	unit := new(big.Rat).SetFrac(big.NewInt(direction), power)
	inside, _ := next.Add(next, unit).Float64()
	return inside
}
