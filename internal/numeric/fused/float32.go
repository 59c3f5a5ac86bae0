package fused

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// FMA32 is FMA in float32, which Go lacks.
func FMA32(a, b, c float32) float32 {
	v := [1]float32{a}
	FMAs32(v[:], b, c)
	return v[0]
}

// FMAs32 replaces each value a by FMA32(a, b, c). The product is exact in float64. Rounding the sum
// there first changes the result only if it lands midway between two float32 values, so only those
// sums, and the subnormal ones, need care.
func FMAs32(values []float32, b, c float32) {
	const dropped, half = 1<<29 - 1, 1 << 28 // the bits of a float64 that a normal float32 lacks
	const minNormal = (1023 - 126) << 52     // the bits of 2^-126
	factor, addend := float64(b), float64(c)
	for i, a := range values {
		sum := float64(float64(a)*factor) + addend
		if bits := math.Float64bits(sum); bits&dropped == half || bits<<1 < minNormal<<1 {
			sum = roundedToOdd(float64(float64(values[i])*factor), addend)
		}
		values[i] = float32(sum)
	}
}

// roundedToOdd returns a + b if that is exact, and otherwise the neighbour whose last bit is odd. A
// second rounding then gives what a single one would, as Sylvie Boldo and Guillaume Melquiond show.
func roundedToOdd(a, b float64) float64 {
	sum := arith.Pair{Hi: a}.Plus(b)
	if sum.Lo == 0 {
		return a + b // since a Pair loses the sign of a zero
	}
	bits := math.Float64bits(sum.Hi)
	if sum.Lo < 0 != (sum.Hi < 0) { // it was rounded away from 0
		bits--
	}
	return math.Float64frombits(bits | 1)
}
