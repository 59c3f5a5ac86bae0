// Package quantilerule has the distribution functions behind package quantile, and their inverses,
// for one element at a time. These are the rules that docs/spec/quantile.md states. They decide
// values, so they round alike on every machine.
package quantilerule

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/fused"
)

//go:generate go run ./gen

// A Rational is the quotient of two polynomials. Their coefficients, lowest first, are all positive,
// so nothing cancels.
type Rational struct{ Above, Below []float64 }

// At returns the quotient at x.
func (r *Rational) At(x float64) float64 { return fused.Quotient(r.Above, r.Below, x) }

// MinCentral is the least u(1-u) that NormalCentre covers. It leaves out one u in 511.
const MinCentral = 0x1p-10

// CentralNormal returns the normal quantile of u, and whether u is central enough for that to be
// right. As in Wichura's algorithm AS 241, the centre needs no logarithm; ours is wider, so that few
// lanes of a vector fall outside.
func CentralNormal(u float64) (z float64, ok bool) {
	r := float64(u * (1 - u))
	return float64(NormalCentre.At(r) * (u - 0.5)), r >= MinCentral
}

// NormalQuantile returns the quantile of the standard normal distribution at u, which is from 0 to 1.
func NormalQuantile(u float64) float64 {
	p := min(u, 1-u)
	z := math.Inf(1)
	if float64(u*(1-u)) >= MinCentral {
		z, _ = CentralNormal(u)
		return z
	}
	if p > 0 {
		s := math.Sqrt(-2 * arith.Log(p))
		z = s - normalTail.At(s)
	}
	return math.Copysign(z, u-0.5)
}

// ExpQuantile returns the quantile of the exponential distribution with rate 1 at u, which is from 0 to 1.
func ExpQuantile(u float64) float64 {
	if u == 1 {
		return math.Inf(1)
	}
	return 0 - arith.Log1p(-u) // which is never -0
}
