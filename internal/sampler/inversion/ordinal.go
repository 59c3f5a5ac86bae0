package inversion

import "math"

// ordinal returns the number of a float, counted from 0 in the order of all floats.
func ordinal(x float64) int64 {
	n := int64(math.Float64bits(math.Abs(x)))
	if x < 0 {
		return -n
	}
	return n
}

// floatAt is the inverse of ordinal.
func floatAt(n int64) float64 {
	return math.Copysign(math.Float64frombits(uint64(max(n, -n))), float64(n))
}

// leastInteger returns the least integer from lo to hi of which isTrue holds, by bisection. It never asks
// about hi, which is the answer if there is no other. Once isTrue holds, it holds of all larger integers.
func leastInteger(lo, hi int64, isTrue func(int64) bool) int64 {
	for lo < hi {
		if middle := lo + int64(uint64(hi-lo)/2); isTrue(middle) {
			hi = middle
		} else {
			lo = middle + 1
		}
	}
	return lo
}

// leastFloat is leastInteger for floats, except that it returns the float after hi if there is none.
func leastFloat(lo, hi float64, isTrue func(float64) bool) float64 {
	return floatAt(leastInteger(ordinal(lo), ordinal(hi)+1, func(n int64) bool { return isTrue(floatAt(n)) }))
}
