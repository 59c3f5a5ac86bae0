package envelope

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// A Transform turns a variable t into a value. The zero Transform leaves t as it is.
type Transform struct {
	kind  transformKind
	step  float64 // multiplies t first; it is positive and finite
	scale arith.Wide
}

type transformKind int

const (
	identity transformKind = iota
	exponential
	logistic
	sinh
)

// Exp is the transform scale * e^(t/divisor).
func Exp(scale arith.Wide, divisor float64) Transform {
	return Transform{exponential, arith.Exp2Step(divisor), scale}
}

// Logistic is the transform to the probability whose odds are scale * e^t.
func Logistic(scale arith.Wide) Transform { return Transform{logistic, math.Log2E, scale} }

// Sinh is the transform scale * 2 sinh(t/2).
func Sinh(scale arith.Wide) Transform { return Transform{sinh, math.Log2E / 2, scale} }

// IsIdentity reports whether f is the zero Transform.
func (f *Transform) IsIdentity() bool { return f.kind == identity }

// At returns the value at t. f is not the identity.
func (f *Transform) At(t float64) float64 {
	z := float64(t * f.step)
	switch f.kind {
	case exponential:
		return f.scale.TimesExp2(z)
	case logistic:
		return kernel.Logistic(f.scale.TimesExp2(z))
	default:
		return kernel.Sinh(f.scale, z)
	}
}

// apply sets each element of dst to f at that element of src.
func apply[F kernel.Float](f *Transform, dst []F, src []float64) {
	frac := f.scale.Frac
	exp := float64(f.scale.Exp)
	switch f.kind {
	case exponential:
		done := 0
		if math.Abs(exp) < arith.Near && kernel.PrefersNearPowers() {
			done = kernel.NearPowers(dst, src, f.step, f.scale.Float())
		}
		if done < len(src) {
			kernel.Powers(dst[done:], src[done:], f.step, frac, exp)
		}
	case logistic:
		kernel.Logistics(dst, src, f.step, frac, exp)
	default:
		kernel.Sinhs(dst, src, f.step, frac, exp)
	}
}
