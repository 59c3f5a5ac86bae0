// Package bigmath has slow, precise functions. Tests check floating-point code against
// them, and generators fit their tables to them.
package bigmath

import (
	"math"
	"math/big"
)

const precision = 256

// New returns x at this package's precision.
func New(x float64) *big.Float { return big.NewFloat(x).SetPrec(precision) }

// Uint returns x at this package's precision.
func Uint(x uint64) *big.Float { return New(0).SetUint64(x) }

// Add returns a + b.
func Add(a, b *big.Float) *big.Float { return New(0).Add(a, b) }

// Sub returns a - b.
func Sub(a, b *big.Float) *big.Float { return New(0).Sub(a, b) }

// Mul returns a * b.
func Mul(a, b *big.Float) *big.Float { return New(0).Mul(a, b) }

// Quo returns a / b.
func Quo(a, b *big.Float) *big.Float { return New(0).Quo(a, b) }

// Neg returns -x.
func Neg(x *big.Float) *big.Float { return New(0).Neg(x) }

// Sqrt returns the square root of x.
func Sqrt(x *big.Float) *big.Float { return New(0).Sqrt(x) }

// TwoPi is 2π.
var TwoPi, _ = New(0).SetString("6.283185307179586476925286766559005768394338798750211641949889184615632812572418")

// Float returns the float64 nearest to x.
func Float(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

// Exp returns e^x for |x| up to about a million.
func Exp(x *big.Float) *big.Float {
	halvings := max(0, x.MantExp(nil)+12)
	r := New(0).SetMantExp(x, -halvings)
	sum, term := New(1), New(1)
	for i := 1; i < 20; i++ {
		sum.Add(sum, term.Quo(term.Mul(term, r), New(float64(i))))
	}
	for range halvings {
		sum.Mul(sum, sum)
	}
	return sum
}

// Log returns the natural logarithm of x, by Newton's method on Exp.
func Log(x *big.Float) *big.Float {
	mantissa := New(0)
	exponent := x.MantExp(mantissa)
	y := New(float64(math.Log(Float(mantissa))) + float64(float64(exponent)*math.Ln2))
	for range 2 {
		y = Add(y, Sub(Quo(x, Exp(y)), New(1)))
	}
	return y
}

// RelativeError returns |got - want| / |want|.
func RelativeError(got float64, want *big.Float) float64 {
	return math.Abs(Float(Quo(Sub(New(got), want), want)))
}

// LogFactorial returns log Γ(x+1) for x > -1, to about 1e-45, by Stirling's series.
func LogFactorial(x *big.Float) *big.Float {
	product := New(1)
	for Float(x) < 400 {
		x = Add(x, New(1))
		product.Mul(product, x)
	}
	sum := Add(Mul(x, Sub(Log(x), New(1))), Log(Quo(Sqrt(Mul(TwoPi, x)), product)))
	power := x
	fractions := [][2]float64{
		{1, 12}, {-1, 360}, {1, 1260}, {-1, 1680}, {1, 1188}, {-691, 360360}, {1, 156}, {-3617, 122400},
	}
	for _, c := range fractions {
		sum.Add(sum, Quo(New(c[0]), Mul(New(c[1]), power)))
		power = Mul(power, Mul(x, x))
	}
	return sum
}
