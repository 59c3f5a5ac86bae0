package eachkernel

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/support/mem"
)

func poissonStartsGo(dst []float64, src []uint64, mean []float64) {
	for i, m := range mean {
		dst[i] = 0
		if m < constants.HatMean {
			dst[i] = variate.PoissonStart(kernel.Midpoint(mem.Little(src[2*i])), m)
		}
	}
}

// tryHat makes the first try of rejection from the hat h, as far as the kernels do. ok is false if
// the squeeze does not accept the count, which leaves it to scalar code.
func tryHat(h variate.Hat, mean saddle.Mean, x, y uint64) (k int64, ok bool) {
	z, sure := ziggurat.ProposeNormal(x)
	k, residual := mean.Nearest(h.Offset(z))
	return k, sure && h.IsSure(z, residual, kernel.Midpoint(y))
}

func poissonTriesGo(marked *kernel.Marks, dst []int64, src []uint64, _, mean []float64) {
	for i, m := range mean {
		ok := m >= constants.HatMean && m < constants.MaxMean
		x, y := WordsAt(src, i)
		if ok {
			dst[i], ok = tryHat(variate.PoissonHat(m), saddle.MeanAt(m), x, y)
		}
		if !ok || dst[i] < 0 {
			marked.SetIf(true, i)
		}
	}
}

// IsConcentrated reports whether a negative binomial distribution is so narrow that the gamma value
// behind a count needs more digits than a float has.
func IsConcentrated(successes, p float64) bool { return (1-p)*successes >= constants.MinConcentrated }

func failureOddsGo(marked *kernel.Marks, dst, successes, p []float64) {
	for i := range dst {
		dst[i] = (1 - p[i]) / p[i]
		marked.SetIf(IsConcentrated(successes[i], p[i]), i)
	}
}
