package variate

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/state/stream"
)

// Cauchy returns loc + scale * cot(πv/2) for a uniform v, with a random sign on the second term. A
// small v, which gives a far tail, is replaced by a new one on the same small scale. So v keeps at
// least 40 bits, and has no least value.
func Cauchy(s *stream.State, loc, scale float64) float64 {
	x := s.Uint64()
	v := kernel.Midpoint(x)
	for unit := constants.CauchyTail; v < unit; unit *= constants.CauchyTail {
		v = float64(kernel.Midpoint(s.Uint64()) * unit)
	}
	return arith.Affine(kernel.Signed(arith.Cot(v), x), scale, loc)
}

// FillCauchy fills dst with the values of Cauchy, rounded to F.
func FillCauchy[F kernel.Float](s *stream.State, dst []F, loc, scale float64) {
	if scale > math.MaxFloat64*constants.CauchyTail { // the kernel's product could overflow where the sum does not
		for i := range dst {
			dst[i] = F(Cauchy(s, loc, scale))
		}
		return
	}
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint64) int { return kernel.Cauchys(dst[at:], src, loc, scale) },
		func(at int) bool { dst[at] = F(Cauchy(s, loc, scale)); return true })
}
