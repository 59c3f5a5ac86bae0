package fused

import (
	"math"

	"github.com/widerand/widerand/internal/support/inline"
)

// Without the instruction, math.FMA works in integer arithmetic. The functions here are several
// times faster.

// A factor is a float with its two halves of 26 bits, whose products are exact.
type factor struct{ whole, high, low float64 }

// split is Veltkamp's. It gives NaN for an x over about 2^996.
func split(x float64) factor {
	const splitter = 1<<27 + 1
	scaled := float64(x * splitter)
	high := scaled - (scaled - x)
	return factor{x, high, x - high}
}

// emulated is FMA from plain operations, by Dekker's exact product and Knuth's exact sum. Those
// leave a sum and two small errors. It passes the cases that they cannot settle to math.FMA.
func emulated(a float64, b factor, c float64) float64 {
	return inline.Leaf(func() float64 {
		halves := split(a)
		product := float64(a * b.whole)
		productError := float64(halves.high*b.high) - product
		productError += float64(halves.high * b.low)
		productError += float64(halves.low * b.high)
		productError += float64(halves.low * b.low)

		sum := product + c
		fromC := sum - product
		sumError := (product - (sum - fromC)) + (c - fromC)

		// Rounding the errors' sum changes the result only if that puts the total midway between two
		// floats. Such a sum is a small multiple of a quarter of the result's last place, so it has
		// only a few bits.
		const fewBits = 4
		rest := sumError + productError
		mayBeMidway := math.Float64bits(rest)<<(12+fewBits) == 0 && rest != 0
		// Under this size a product of halves may underflow. An overflow anywhere makes the result
		// NaN or infinite.
		const minProduct = 0x1p-900
		result := sum + rest
		if mayBeMidway || !(math.Abs(product) >= minProduct && math.Abs(result) <= math.MaxFloat64) {
			return exact(a, b.whole, c)
		}
		return result
	})
}

//go:noinline
func emulatedFMA(a, b, c float64) float64 { return emulated(a, split(b), c) }

// emulatedQuotient takes a step of each polynomial in turn, since each step waits long for the one before.
func emulatedQuotient(above, below []float64, x float64) float64 {
	halves := split(x)
	i, j := len(above)-1, len(below)-1
	top, bottom := above[i], below[j]
	for ; i > 0 || j > 0; i, j = i-1, j-1 {
		if i > 0 {
			top = emulated(top, halves, above[i-1])
		}
		if j > 0 {
			bottom = emulated(bottom, halves, below[j-1])
		}
	}
	return top / bottom
}

func emulatedHorner(coefficients []float64, x float64) float64 {
	halves := split(x)
	i := len(coefficients) - 1
	sum := coefficients[i]
	for i--; i >= 0; i-- {
		sum = emulated(sum, halves, coefficients[i])
	}
	return sum
}
