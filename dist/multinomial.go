package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// Multinomial fills dst with how many of n trials fall in each category, when a
// trial falls in category i with the probability p[i] = weights[i] over their sum.
// The counts have the probability n! times the product of p[i]^dst[i] / dst[i]!, and
// the mean of dst[i] is n*p[i]. They add up to n, and a zero weight gives a zero count.
// The time follows len(dst), not n.
//
// It panics if n is negative, if the lengths differ, if a weight is negative or not
// finite, or if none is positive.
func Multinomial(r *widerand.Rand, dst []int64, n int64, weights []float64) {
	s := checkedState(r, "Multinomial", param.Natural("n", n))
	top := heaviest("Multinomial", "weights", weights, len(dst))
	exp := arith.Widen(weights[top]).Exp
	scaled := func(w float64) float64 { return arith.Widen(w).Over(arith.Wide{Frac: 1, Exp: exp}).Float() }
	var left arith.Pair
	for _, w := range weights {
		if w > 0 {
			left = left.Plus(scaled(w))
		}
	}
	// Each count is binomial among the trials that are left. The heaviest category comes
	// last, so no probability is over 1/2, and the weight that is left never cancels.
	for i, w := range weights {
		dst[i] = 0
		if i != top && w > 0 && n > 0 {
			dst[i] = binomial(s, n, arith.Pair{Hi: scaled(w)}.Over(left))
			n -= dst[i]
			left = left.Plus(-scaled(w))
		}
	}
	dst[top] = n
}
