package eachkernel

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/support/mem"
)

// ExactTrials is the n from which no kernel serves. The kernels convert n to a float by writing it under
// the exponent of 2^52.
const ExactTrials = 1 << 52

// RunTrials runs n trials that each succeed with probability q. A trial has 16 bits of x and y, and
// compares the low 15 with the first 15 bits of q's fraction. It returns how many trials were under
// q and how many tied, and the rest of q's fraction, which decides a tie.
func RunTrials(x, y uint64, n int64, q float64) (under, ties int64, rest float64) {
	scaled := float64(q * (1 << 15))
	digit := int64(scaled)
	for range n {
		difference := int64(x&0x7fff) - digit
		under -= difference >> 63
		ties += int64(mem.Bit(difference == 0))
		x = x>>16 | y<<48
		y = y >> 16
	}
	return under, ties, scaled - float64(digit)
}

func manyTrialsGo(marked *kernel.Marks, n []int64) {
	for i, trials := range n {
		marked.SetIf(trials > constants.FewTrials, i)
	}
}

func hatMeansGo(marked *kernel.Marks, n []int64, p []float64) {
	for i, trials := range n {
		marked.SetIf(float64(trials&(ExactTrials-1))*variate.Rarer(p[i]) >= constants.HatMean, i)
	}
}

func binomialTrialsGo(marked *kernel.Marks, dst []int64, src []uint64, n []int64, p []float64) {
	for i, trials := range n {
		x, y := WordsAt(src, i)
		if trials <= constants.FewTrials {
			k, ties, _ := RunTrials(x, y, trials, variate.Rarer(p[i]))
			dst[i] = variate.Successes(k, trials, p[i])
			if ties != 0 {
				marked.SetIf(true, i)
			}
		}
	}
}

func binomialStartsGo(dst, numerator, odds []float64, src []uint64, n []int64, p []float64) {
	for i := range dst {
		trials := float64(n[i])
		q := variate.Rarer(p[i])
		odds[i] = q / (1 - q)
		dst[i] = 0
		numerator[i] = trials * odds[i]
		if trials*q < constants.HatMean {
			dst[i] = variate.BinomialStart(kernel.Midpoint(mem.Little(src[2*i])), trials, q)
		}
	}
}

func binomialEndsGo(marked *kernel.Marks, dst, n []int64, p []float64) {
	for i, k := range dst {
		dst[i] = variate.Successes(k, n[i], p[i])
		if k == constants.MaxTerms || k > n[i] || n[i] >= ExactTrials {
			marked.SetIf(true, i)
		}
	}
}

func binomialTriesGo(marked *kernel.Marks, dst []int64, src []uint64, _ []float64, n []int64, p []float64) {
	for i, trials := range n {
		k := int64(0)
		q := variate.Rarer(p[i])
		mean := arith.Product(float64(trials), q)
		ok := mean.Hi >= constants.HatMean && trials < ExactTrials
		x, y := WordsAt(src, i)
		if ok {
			k, ok = tryHat(variate.BinomialHat(mean.Hi, q), saddle.MeanOf(mean), x, y)
		}
		dst[i] = variate.Successes(k, trials, p[i])
		if !ok || k < 0 || k > trials {
			marked.SetIf(true, i)
		}
	}
}
