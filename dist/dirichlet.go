package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Dirichlet fills dst with shares that add up to 1, apart from rounding. Their
// density is in proportion to the product of dst[i]^(alpha[i]-1), and the mean of
// dst[i] is alpha[i] over the sum of alpha. A zero alpha gives a zero share.
//
// It panics if the lengths differ, if an alpha is negative or not finite, or if
// none is positive. dst may be alpha itself, but may not overlap it otherwise.
func Dirichlet(r *widerand.Rand, dst, alpha []float64) {
	s := checkedState(r, "Dirichlet", nil)
	top := alpha[heaviest("Dirichlet", "alpha", alpha, len(dst))]
	if &dst[0] != &alpha[0] && mem.Overlap(dst, alpha) {
		panic(param.Overlap("dist: Dirichlet", "alpha"))
	}
	// The shares are gamma values over their sum.
	if top >= 1 {
		scale := 0x1p500 / top // far from both ends of a float's range
		for i, a := range alpha {
			dst[i] = 0
			if a > 0 {
				dst[i] = variate.Gamma(s, a, scale)
			}
		}
	} else {
		smallGammas(s, dst, alpha, top)
	}
	var sum arith.Pair
	for _, x := range dst {
		sum = sum.Plus(x)
	}
	for i := range dst {
		dst[i] /= sum.Hi
	}
}

// smallGammas writes gamma values over the largest of them, for shapes of at most
// top < 1. They could all underflow, and even their logarithms overflow, so it
// works with top times the logarithms.
func smallGammas(s *stream.State, dst, alpha []float64, top float64) {
	largest := math.Inf(-1)
	for i, a := range alpha {
		dst[i] = math.Inf(-1)
		if a > 0 {
			dst[i] = float64(arith.Log(variate.Gamma(s, a+1, 1))*top) - float64(ziggurat.Exponential(s)*(top/a))
			largest = max(largest, dst[i])
		}
	}
	for i, scaledLog := range dst {
		dst[i] = arith.Exp((scaledLog - largest) / top)
	}
}
