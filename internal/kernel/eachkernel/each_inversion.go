package eachkernel

import (
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/support/mem"
)

func poissonInversionsGo(dst []int64, starts, mean, _ []float64) (unfinished int) {
	for i, start := range starts {
		dst[i] = variate.SearchPoisson(start, mean[i])
		unfinished |= mem.Bit(dst[i] == constants.MaxTerms)
	}
	return unfinished
}

func binomialInversionsGo(dst []int64, starts, numerator, odds, _ []float64) {
	for i, start := range starts {
		dst[i] = variate.SearchBinomial(start, numerator[i], odds[i])
	}
}
