package weighted

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// drawNucleus draws among the logits that P and MinP keep, with no sort. It draws among all, and
// accepts an index if the weight that ranks before it is under the share P. If not, no later rank is
// kept either, so it draws again among the earlier ones. That leaves a uniform share of the weight,
// and the largest has at least 1/n of it, so the rounds average at most 1 + log n.
func (all runs[F]) drawNucleus(r *widerand.Rand, s softmax, top Top) int {
	weightLoan, sumLoan := floatScratch.Get(len(all.logits)), floatScratch.Get(len(all.maxima))
	defer floatScratch.Put(weightLoan)
	defer floatScratch.Put(sumLoan)
	weights, sums := *weightLoan, *sumLoan // a run whose sum is 0 may hold anything

	minKept := float64(kernel.MinExponent)
	if top.MinP > 0 {
		minKept = max(minKept, float64(arith.Log(top.MinP)*math.Log2E))
	}
	minWeighed := minKept
	if top.P > 0 { // whose share is of what MinP drops too
		minWeighed = kernel.MinExponent
	}
	for run, maximum := range all.maxima {
		sums[run] = 0
		if s.kernelExponent(maximum) >= minWeighed {
			weigh(runOf(weights, run), runOf(all.logits, run), s, minWeighed)
			sums[run] = sumRun(runOf(weights, run))
		}
	}
	for total := sum(sums, 1); ; {
		run, _ := Choose(r, sums) // which are finite, and have the weight of the first largest logit
		i, _ := Choose(r, runOf(weights, run))
		i += run * logitRun
		if top.P == 0 {
			return i
		}
		all.keepBefore(i, weights, sums)
		if sum(sums, 1)/total < top.P && s.kernelExponent(float64(all.logits[i])) >= minKept {
			return i
		}
	}
}

// kernelExponent returns the power of 2 that is a logit's weight, rounded exactly as weigh rounds it.
func (s softmax) kernelExponent(logit float64) float64 {
	if s.isExtreme() {
		return s.exponent(logit)
	}
	return float64((logit - s.top) * s.step())
}

// weigh writes the weights of the logits, and 0 where the exponent is under minimum.
func weigh[F float32 | float64](dst []float64, logits []F, s softmax, minimum float64) {
	if !s.isExtreme() {
		kernel.Weights(dst, logits, s.top, s.step(), minimum)
		return
	}
	for i, logit := range logits {
		dst[i] = s.exponent(float64(logit))
	}
	kernel.Weights(dst, dst, 0, 1, minimum)
}

// keepBefore leaves weight only to the logits that rank before the one at an index, and brings the
// sums up to date.
func (all runs[F]) keepBefore(index int, weights, sums []float64) {
	logit := float64(all.logits[index])
	justUnder := math.Nextafter(logit, math.Inf(-1)) // since an equal logit ranks first if its index is lower
	for run, maximum := range all.maxima {
		if sums[run] == 0 || maximum < logit {
			sums[run] = 0
			continue
		}
		w, logits := runOf(weights, run), runOf(all.logits, run)
		lower := min(max(index-run*logitRun, 0), len(w))
		if lower > 0 {
			kernel.KeepOver(w[:lower], logits, justUnder)
		}
		if lower < len(w) {
			kernel.KeepOver(w[lower:], logits[lower:], logit)
		}
		sums[run] = sumRun(w)
	}
}
