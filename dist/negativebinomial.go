package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/variate"
)

// NegativeBinomial returns the number of failures before that many successes, in
// trials that each succeed with probability p. That is k with probability
// C(k+successes-1, k) p^successes (1-p)^k, and the mean is successes*(1-p)/p.
//
// successes must be at least 0 and need not be whole, and p must be over 0 and at
// most 1. So that the count fits an int64, the mean plus 10 standard deviations plus
// 50/p must be at most 9e18.
func NegativeBinomial(r *widerand.Rand, successes, p float64) int64 {
	successes, p = arith.Unfused(successes), arith.Unfused(p)
	s := checkedState(r, "NegativeBinomial", param.NegativeBinomial(successes, p))
	// It is a Poisson count whose mean is a gamma value.
	for odds := (1 - p) / p; successes > 0 && p < 1; {
		var mean arith.Pair
		if successes < constants.LargeShape {
			mean.Hi = variate.Gamma(s, successes, odds)
		} else {
			mean = saddle.NegativeBinomialMean(successes, p).Plus(float64(variate.GammaDeviation(s, successes) * odds))
		}
		if mean.Hi >= 0 && mean.Hi < 9.2e18 { // just under 2^63; the check leaves about e^-50 beyond
			return poisson(s, saddle.MeanOf(mean))
		}
	}
	return 0
}

// NewNegativeBinomial prepares the distribution of [NegativeBinomial].
func NewNegativeBinomial(successes, p float64) (*Discrete, error) {
	successes, p = arith.Unfused(successes), arith.Unfused(p)
	if v := param.NegativeBinomial(successes, p); v != nil {
		return nil, v.In("dist: NewNegativeBinomial")
	}
	switch {
	case successes == 0 || p == 1:
		return newDiscrete(always(0), bounded), nil
	case successes < fewestSuccesses:
		return newDiscrete(almostNoSuccesses(successes, p), endless), nil
	}
	return newDiscrete(negativeBinomialProbabilities(successes, p), endless), nil
}

// fewestSuccesses is the least for which a count over successes, squared, stays finite.
const fewestSuccesses = 1e-120

// almostNoSuccesses returns the probabilities for fewer successes than that. Those of all counts but 0 are then in
// proportion to successes, to the last bit.
func almostNoSuccesses(successes, p float64) envelope.Unimodal {
	u := negativeBinomialProbabilities(fewestSuccesses, p)
	prob, rarer := u.Prob, arith.Log(fewestSuccesses/successes)
	u.Prob = func(k int64) saddle.Prob {
		return prob(k).Times(saddle.Prob{Exponent: float64(rarer * float64(min(k, 1))), Radicand: 1})
	}
	return u
}

// negativeBinomialProbabilities returns the probabilities of the counts, up to a constant factor. With n
// trials in all, a count's probability is successes/n times the binomial probability.
func negativeBinomialProbabilities(successes, p float64) envelope.Unimodal {
	mean := saddle.MeanOf(saddle.NegativeBinomialMean(successes, p))
	q := 1 - p
	u := envelope.Unimodal{Hi: math.MaxInt64, Prob: func(k int64) saddle.Prob {
		n := successes + float64(k)
		gap := float64(p * mean.Gap(k))
		ofFailures := saddle.PoissonProb(float64(k), float64(n*q), gap).Over(saddle.PeakProb(n))
		deviance := saddle.Deviance(successes, float64(n*p), -gap)
		ofSuccesses := saddle.Prob{Exponent: deviance, Radicand: float64(n / successes * (n / successes))}
		return ofFailures.Times(ofSuccesses)
	}}
	if successes < 1 {
		u.ConvexEnd = int64(16 / p) // under e^-16 of the mass lies beyond
	} else {
		u.Mode = max(mean.Floor(-q/p), 0)
	}
	return u
}
