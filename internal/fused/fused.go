// Package fused has the fused multiply-add, for the rules that ask for it by name. It rounds once, and so alike on every
// machine. This file is the one place where internal/toolchain allows the instruction.
package fused

import (
	"math"

	"github.com/widerand/widerand/internal/portable"
)

// MulAdd returns a*b + c, rounded once.
func MulAdd(a, b, c float64) float64 { return math.FMA(a, b, c) }

// Horner returns the polynomial with those coefficients, lowest first, at x.
func Horner(coefficients []float64, x float64) float64 {
	i := len(coefficients) - 1
	sum := coefficients[i]
	for i--; i >= 0; i-- {
		sum = MulAdd(sum, x, coefficients[i])
	}
	return sum
}

// MulAdd32 is MulAdd in float32, which Go lacks. The product is exact in float64. Rounding the sum there first changes the
// result only if it lands midway between two float32 values, so only those sums, and the subnormal ones, need care.
func MulAdd32(a, b, c float32) float32 { return mulAdd32(a, b, c, roundOnce) }

// mulAdd32 takes its rare case as a parameter so that it inlines: see package inline.
func mulAdd32(a, b, c float32, careful func(a, b, c float32) float32) float32 {
	const dropped, half = 1<<29 - 1, 1 << 28 // the bits of a float64 that a normal float32 lacks
	sum := float64(float64(a)*float64(b)) + float64(c)
	if math.Float64bits(sum)&dropped == half || math.Abs(sum) < 0x1p-126 {
		return careful(a, b, c)
	}
	return float32(sum)
}

// roundOnce rounds the sum to the neighbour whose last bit is odd, unless it is exact. A second rounding then gives
// what a single one would, as Sylvie Boldo and Guillaume Melquiond show.
//
//go:noinline
func roundOnce(a, b, c float32) float32 {
	sum := portable.Pair{Hi: float64(float64(a) * float64(b))}.Plus(float64(c))
	if sum.Lo == 0 { // Pair loses the sign of a zero
		return float32(float64(float64(a)*float64(b)) + float64(c))
	}
	bits := math.Float64bits(sum.Hi)
	if sum.Lo < 0 != (sum.Hi < 0) { // it was rounded away from 0
		bits--
	}
	return float32(math.Float64frombits(bits | 1))
}
