package quantile

import (
	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/quantilekernel"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

var (
	underOne = param.Domain{
		Max:  1 - 0x1p-53,
		Rule: "at least 0 and under 1, since a Poisson count has no upper end",
	}
	poissonMeans = param.Domain{Max: maxParameter, Rule: "from 0 to 1e12"}
	trialCounts  = param.Domain{Max: maxParameter, Rule: "a whole number from 0 to 1e12"}
)

// Poisson sets dst[i] to the quantile at u[i] of the Poisson distribution with mean[i]. u must be
// under 1. The mean must be from 0 to 1e12, or to 2.147e9 if K is a 32-bit integer.
func Poisson[K each.Count](dst []K, u, mean []float64) error {
	return poisson(column.Of(dst), column.Of(u), column.Of(mean))
}

//go:noinline
func poisson(dst, u, mean column.Slice) error {
	out := column.Dst{Slice: dst, As: column.Counts}
	us := column.Param{Name: "u", Slice: u, Domain: &underOne}
	means := column.Param{Name: "mean", Slice: mean, Domain: &poissonMeans}
	if dst.IsInt32() {
		means.Domain = &param.PoissonMeans32
	}
	if err := column.Check("quantile: Poisson", &out, &us, &means); err != nil {
		return err
	}
	for batch := range out.Batches(longestBatch) {
		dst := out.Counts(batch)
		u := us.Floats(batch)
		mean := means.Floats(batch)
		var leftovers kernel.Marks
		poissonBatch(&leftovers, dst, u, mean)
		for i := range leftovers.All {
			dst[i] = quantilerule.PoissonQuantile(u[i], mean[i])
		}
	}
	return nil
}

// poissonBatch writes the counts that the kernels are sure of, and marks the others. It searches
// where the mean is small, and uses an asymptotic expansion where it is large.
func poissonBatch(leftovers *kernel.Marks, dst []int64, u, mean []float64) {
	var large, unexpanded kernel.Marks
	kernel.AtLeast(&large, mean, quantilerule.LargeMean)
	if large.Count() < len(dst) {
		quantilekernel.PoissonSearches(leftovers, dst, u, mean)
	}
	if !large.IsEmpty() {
		quantilekernel.PoissonExpansions(&unexpanded, dst, u, mean)
		leftovers.Replace(&large, &unexpanded)
	}
}

// Binomial sets dst[i] to the quantile at u[i] of the number of successes in n[i] trials that each
// succeed with probability p[i]. n must be a whole number from 0 to 1e12, and p must be from 0 to 1.
// At every u, a p of 0 gives 0 and a p of 1 gives n.
func Binomial[K each.Count](dst []K, u []float64, n []K, p []float64) error {
	return binomial(column.Of(dst), column.Of(u), column.Of(n), column.Of(p))
}

//go:noinline
func binomial(dst, u, n, p column.Slice) error {
	out := column.Dst{Slice: dst, As: column.Counts}
	us := column.Param{Name: "u", Slice: u, Domain: &param.Probabilities}
	trials := column.Param{Name: "n", Slice: n, As: column.Counts, Domain: &trialCounts}
	chances := column.Param{Name: "p", Slice: p, Domain: &param.Probabilities}
	if err := column.Check("quantile: Binomial", &out, &us, &trials, &chances); err != nil {
		return err
	}
	for batch := range out.Batches(longestBatch) {
		dst := out.Counts(batch)
		u := us.Floats(batch)
		n := trials.Counts(batch)
		p := chances.Floats(batch)
		var leftovers kernel.Marks
		binomialBatch(&leftovers, dst, u, n, p)
		for i := range leftovers.All {
			dst[i] = quantilerule.BinomialQuantile(u[i], n[i], p[i])
		}
	}
	return nil
}

// binomialBatch writes the counts that the kernels are sure of, and marks the others, as poissonBatch does.
func binomialBatch(leftovers *kernel.Marks, dst []int64, u []float64, n []int64, p []float64) {
	var large, unexpanded kernel.Marks
	quantilekernel.LargeMeans(&large, n, p)
	if large.Count() < len(dst) {
		quantilekernel.BinomialSearches(leftovers, dst, u, n, p)
	}
	if !large.IsEmpty() {
		quantilekernel.BinomialExpansions(&unexpanded, dst, u, n, p)
		leftovers.Replace(&large, &unexpanded)
	}
}
