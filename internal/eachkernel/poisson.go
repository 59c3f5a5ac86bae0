package eachkernel

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/saddle"
	"github.com/widerand/widerand/internal/variate"
	"github.com/widerand/widerand/internal/ziggurat"
)

// MostMean is just under 2^63. The check of NegativeBinomial leaves a larger mean a chance of about e^-50.
const MostMean = 9.2e18

func poissonStartsGo(dst []float64, src []uint64, mean []float64) {
	for i, m := range mean {
		if dst[i] = 0; m < variate.HatMean {
			dst[i] = variate.PoissonStart(kernel.Midpoint(mem.Little(src[2*i])), m)
		}
	}
}

func poissonSearchesGo(dst []int64, starts, mean, _ []float64) (unfinished int) {
	for i, start := range starts {
		dst[i] = variate.SearchPoisson(start, mean[i])
		unfinished |= mem.Bit(dst[i] == variate.MostTerms)
	}
	return unfinished
}

// tryHat is the part of a variate.Hat's first try that the kernels do. It is false if that does not settle the count.
func tryHat(h variate.Hat, mean saddle.Mean, x, y uint64) (k int64, ok bool) {
	z, sure := ziggurat.ProposeNormal(x)
	k, residual := mean.Nearest(h.Offset(z))
	return k, sure && h.IsSure(z, residual, kernel.Midpoint(y))
}

func poissonTriesGo(marked *kernel.Marks, dst []int64, src []uint64, _, mean []float64) {
	for i, m := range mean {
		ok := m >= variate.HatMean && m < MostMean
		if x, y := WordsAt(src, i); ok {
			dst[i], ok = tryHat(variate.PoissonHat(m), saddle.MeanAt(m), x, y)
		}
		if !ok || dst[i] < 0 {
			marked.SetIf(true, i)
		}
	}
}

// concentratedFrom is the squared mean over the variance, which is successes*(1-p), from which a negative binomial law is concentrated: rounding the gamma
// value to a float could then move the distribution function by more than 1e-13.
const concentratedFrom = 1 << 22

// IsConcentrated reports whether a law is.
func IsConcentrated(successes, p float64) bool { return (1-p)*successes >= concentratedFrom }

func failureOddsGo(marked *kernel.Marks, dst, successes, p []float64) {
	for i := range dst {
		dst[i] = (1 - p[i]) / p[i]
		marked.SetIf(IsConcentrated(successes[i], p[i]), i)
	}
}
