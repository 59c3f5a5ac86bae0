package variate

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/state/stream"
)

// Inversion takes the probabilities relative to that of 0. From k, the next is
// (numerator - k*odds) / (k+1) times as much. For the binomial, numerator is n times the odds of a
// success. The Poisson distribution is its limit, in which numerator is the mean and the odds are 0.

// PoissonByInversion returns a count, for a mean under HatMean.
func PoissonByInversion(s *stream.State, mean float64) int64 {
	for {
		if k := InvertPoisson(s.Float64(), mean); k < constants.MaxTerms {
			return k
		}
	}
}

// BinomialByInversion returns a count, for a p of at most 1/2 and a mean under HatMean.
func BinomialByInversion(s *stream.State, n int64, p float64) int64 {
	for {
		if u := s.Float64(); isSurelyZero(u, float64(float64(n)*p)) { // which spares two calls
			return 0
		} else if k := InvertBinomial(u, float64(n), p); k < constants.MaxTerms && k <= n {
			return k
		}
	}
}

// InvertPoisson returns the count at which the distribution function passes u, or MaxTerms.
func InvertPoisson(u, mean float64) int64 { return SearchPoisson(PoissonStart(u, mean), mean) }

// InvertBinomial returns the count at which the binomial distribution function passes u, or
// MaxTerms. Rounding may also take the count past n.
func InvertBinomial(u, n, p float64) int64 {
	left := BinomialStart(u, n, p)
	odds := p / (1 - p)
	return SearchBinomial(left, float64(n*odds), odds)
}

// isSurelyZero spares the exponential where it can: the probability of 0 is at least 1 - mean.
func isSurelyZero(u, mean float64) bool { return u+mean < 1 }

// PoissonStart returns u over the probability of 0, or 0 if the count is surely 0.
func PoissonStart(u, mean float64) float64 {
	if isSurelyZero(u, mean) {
		return 0
	}
	return float64(u * arith.Exp(mean))
}

// BinomialStart returns u over the binomial probability of 0, or 0 if the count is surely 0.
func BinomialStart(u, n, p float64) float64 {
	if isSurelyZero(u, float64(n*p)) {
		return 0
	}
	return float64(u * arith.Exp(float64(-n*arith.Log1p(-p))))
}

// SearchPoisson returns how many of the probabilities, taken relative to that of 0, can be
// subtracted from left before it is negative. Eight at a time need no branch.
func SearchPoisson(left, mean float64) int64 {
	if left < 1 {
		return 0
	}
	term, k := 1.0, uint64(0)
	for at := 0; at < constants.MaxTerms && left >= 0; at += 8 {
		for _, reciprocal := range Reciprocals[at:][:8] {
			left -= term
			k += ^math.Float64bits(left) >> 63 // 1 unless left is negative
			term = float64(term * (mean * reciprocal))
		}
	}
	return int64(k)
}

// SearchBinomial is SearchPoisson for the binomial probabilities that numerator and odds give.
func SearchBinomial(left, numerator, odds float64) int64 {
	if left < 1 {
		return 0
	}
	// The top bit of signs is set once left has been negative. Past n, rounding leaves terms of
	// either sign.
	term, k, signs := 1.0, uint64(0), uint64(0)
	for at := 0; at < constants.MaxTerms && signs>>63 == 0; at += 8 {
		for _, reciprocal := range Reciprocals[at:][:8] {
			left -= term
			signs |= math.Float64bits(left)
			k += ^signs >> 63
			term, numerator = float64(term*(numerator*reciprocal)), numerator-odds
		}
	}
	return int64(k)
}

// Reciprocals has 1/1, 1/2 and so on.
var Reciprocals = func() (r [constants.MaxTerms]float64) {
	for i := range r {
		r[i] = 1 / float64(i+1)
	}
	return r
}()
