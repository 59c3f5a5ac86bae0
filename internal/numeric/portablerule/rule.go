// Package portablerule defines the values of package portable, one at a time. docs/spec/portable.md states the
// rules, and the kernels repeat their operations one for one.
package portablerule

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

//go:generate go run ./gen

// NaNBits are those of every NaN that a function here returns. It is the usual quiet NaN.
const NaNBits = 0x7ff8 << 48

// Beyond these, e^x rounds to 0 or overflows.
const MinExpArgument, MaxExpArgument = -746, 710

// Exp returns e^x.
func Exp(x float64) float64 {
	switch {
	case x <= MaxExpArgument:
		return arith.Exp(x)
	case x > 0:
		return math.Inf(1)
	}
	return math.Float64frombits(NaNBits)
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	switch {
	case x > 0 && x <= math.MaxFloat64:
		return arith.Log(x)
	case x == 0:
		return math.Inf(-1)
	case x > 0:
		return x
	}
	return math.Float64frombits(NaNBits)
}

const (
	// MaxTailArgument is past where the normal tail rounds to 0.
	MaxTailArgument = 39
	// HighHalf masks the sign, the exponent and 25 bits of the fraction. The square of such a float is exact.
	HighHalf = 1<<64 - 1<<27
)

// NormalCDF returns the probability that a standard normal value is at most x.
func NormalCDF(x float64) float64 {
	switch {
	case x < 0:
		return NormalTail(-x)
	case x >= 0:
		return 1 - NormalTail(math.Abs(x))
	}
	return math.Float64frombits(NaNBits)
}

// NormalTail returns the probability that a standard normal value is over z >= 0. It is e^(-z²/2) times a
// rational function. The rounding of z² would cost three digits, so the square is split, as in Cody's erfc.
func NormalTail(z float64) float64 {
	if z > MaxTailArgument {
		z = MaxTailArgument
	}
	high := math.Float64frombits(math.Float64bits(z) & HighHalf)
	k, r := arith.Reduce(float64(high * high * -0.5))
	r = arith.MulAdd(float64((z-high)*(z+high)), -0.5, r)
	ratio := horner(TailAbove[:], z) / horner(TailBelow[:], z)
	return arith.Wide{Frac: float64(arith.ReducedExp(r) * ratio), Exp: int(k)}.Float()
}

// MinSignedTail is the smallest normal float. A tail of 0 could have an infinite quantile.
const MinSignedTail = 0x1p-1022

// SignedTail returns the normal probability beyond z on its own side of 0, which is negated for the upper side.
// So it keeps the digits that NormalCDF loses there.
func SignedTail(z float64) float64 {
	return math.Copysign(max(min(NormalTail(math.Abs(z)), 0.5), MinSignedTail), -z)
}

func horner(coefficients []float64, x float64) float64 {
	sum := coefficients[len(coefficients)-1]
	for i := len(coefficients) - 2; i >= 0; i-- {
		sum = arith.MulAdd(sum, x, coefficients[i])
	}
	return sum
}
