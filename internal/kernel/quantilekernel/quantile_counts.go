package quantilekernel

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/fused"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
	"github.com/widerand/widerand/internal/sampler/variate"
)

// These kernels give a count only where they are sure that package quantilerule would give the same,
// so no value depends on them. A binomial distribution with p over 1/2 counts its failures, at 1-u.
// Where the mean of that rarer outcome is under LargeMean, the count comes from a search. Elsewhere
// it comes from an asymptotic expansion, whose kernel keeps what dst has for the searched elements.

// search subtracts the probabilities of the counts 0, 1, 2 and so on from u, SearchTerms of them at
// most, until nothing is left. term is the probability of 0, and that of the count k is
// numerator/k - odds times the one before. The result is sure if u is SearchMargin away from every
// step of the distribution function. The assembly computes those steps more roughly than this, but
// well within the margin, so only the marks can differ.
func search(u, term, numerator, odds float64) (count int64, sure bool) {
	for left := u - quantilerule.SearchMargin; count < quantilerule.SearchTerms; count++ {
		left -= term
		if left < 0 {
			return count, left < -2*quantilerule.SearchMargin
		}
		term = float64(term * arith.MulAdd(numerator, variate.Reciprocals[count], -odds))
	}
	return count, false
}

// Expand returns the real x whose integer part is the quantile, to within bound. p is 0 for a
// Poisson distribution. This is the expansion about the normal quantile z of Michael Giles
// (Algorithm 955), which he and Casper Beentjes carried over to the binomial distribution. The bound
// has the form of theirs, and is checked numerically for central z and means from LargeMean on. Its
// last term covers rounding.
func Expand(z, mean, p float64) (x, bound float64) {
	q := 1 - p
	square := float64(z * z)
	stddev := math.Sqrt(float64(mean * q))
	pq := float64(p * q)
	inverse := 1 / stddev
	first := fused.FMA(fused.FMA(p, -1.0/3, 1.0/6), square, fused.FMA(p, 1.0/3, 1.0/3))
	second := fused.FMA(fused.FMA(pq, -1.0/36, -1.0/72), square, fused.FMA(pq, 7.0/36, -1.0/36))
	x = fused.FMA(fused.FMA(second, inverse, stddev), z, first) + mean
	quartic := fused.FMA(square+2, square, 4)
	overVariance := float64(float64(inverse*inverse) * quantilerule.BoundScale)
	return x, fused.FMA(quartic, overVariance, float64(mean*quantilerule.BoundRounding))
}

// expand returns the count that Expand gives for u. It is sure if no whole number lies within the
// bound on the error.
func expand(u, mean, p float64) (count int64, sure bool) {
	z, isCentral := quantilerule.CentralNormal(u)
	if !isCentral {
		return 0, false
	}
	x, bound := Expand(z, mean, p)
	x -= 0.5
	whole := x + arith.ToInteger - arith.ToInteger
	return int64(whole), math.Abs(x-whole)+bound < 0.5
}

func poissonSearchesGo(marked *kernel.Marks, dst []int64, u, mean []float64) {
	for i, m := range mean {
		sure := false
		if m < quantilerule.LargeMean {
			dst[i], sure = search(u[i], arith.Exp(-m), m, 0)
			marked.SetIf(!sure, i)
		}
	}
}

func poissonExpansionsGo(marked *kernel.Marks, dst []int64, u, mean []float64) {
	for i, m := range mean {
		sure := false
		if m >= quantilerule.LargeMean {
			dst[i], sure = expand(u[i], m, 0)
			marked.SetIf(!sure, i)
		}
	}
}

// mirrored returns u and p for the rarer outcome.
func mirrored(u, p float64) (float64, float64) {
	if p > 0.5 {
		return 1 - u, 1 - p
	}
	return u, p
}

func largeMeansGo(marked *kernel.Marks, n []int64, p []float64) {
	for i := range n {
		marked.SetIf(float64(n[i])*variate.Rarer(p[i]) >= quantilerule.LargeMean, i)
	}
}

func binomialSearchesGo(marked *kernel.Marks, dst []int64, u []float64, n []int64, p []float64) {
	for i := range dst {
		if v, rarer := mirrored(u[i], p[i]); float64(n[i])*rarer < quantilerule.LargeMean {
			trials := float64(n[i])
			odds := rarer / (1 - rarer)
			k, sure := search(v, arith.Exp(float64(arith.Log1p(-rarer)*trials)), float64((trials+1)*odds), odds)
			dst[i] = variate.Successes(k, n[i], p[i])
			marked.SetIf(!sure, i)
		}
	}
}

func binomialExpansionsGo(marked *kernel.Marks, dst []int64, u []float64, n []int64, p []float64) {
	for i := range dst {
		v, rarer := mirrored(u[i], p[i])
		if mean := float64(float64(n[i]) * rarer); mean >= quantilerule.LargeMean {
			k, sure := expand(v, mean, rarer)
			dst[i] = variate.Successes(k, n[i], p[i])
			marked.SetIf(!sure, i)
		}
	}
}
