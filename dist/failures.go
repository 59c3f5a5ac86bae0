package dist

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/ziggurat"
)

// Geometric returns the number of failures before the first success, in trials
// that each succeed with probability p. That is k with probability (1-p)^k p, and
// the mean is (1-p)/p. p must be from 7e-18 to 1, so that the count fits an int64.
func Geometric(r *widerand.Rand, p float64) int64 {
	p = float64(p)
	s := use(r, "Geometric", checkGeometric(p))
	if p == 1 {
		return 0
	}
	rate := -portable.Log1p(-p)
	if rate >= 0x1p-20 {
		return int64(ziggurat.Exponential(s) / rate)
	}
	// A float has too few digits for so large a count. Its low bits are independent
	// of the others and nearly uniform, so they are drawn apart, by rejection.
	shift := uint(-20 - portable.Widen(rate).Exp)
	for {
		high, low := ziggurat.Exponential(s)/float64(rate*float64(int64(1)<<shift)), int64(s.Uint64()>>(64-shift))
		if ziggurat.Exponential(s) > rate*float64(low) && high < float64(int64(1)<<(63-shift)) {
			return int64(high)<<shift | low
		}
	}
}

// NewGeometric prepares the law of [Geometric].
func NewGeometric(p float64) (*Discrete, error) {
	p = float64(p)
	if f := checkGeometric(p); f != nil {
		return nil, f.in("NewGeometric")
	}
	if p == 1 {
		return always(0), nil
	}
	rate := -portable.Log1p(-p)
	return hill{hi: math.MaxInt64, mass: func(k int64) mass { return mass{float64(rate * float64(k)), 1} }}.prepare(), nil
}

func checkGeometric(p float64) *flaw {
	return need(p >= 7e-18 && p <= 1, "p", p, "from 7e-18 to 1, so that the count fits an int64")
}

// NegativeBinomial returns the number of failures before that many successes, in
// trials that each succeed with probability p. That is k with probability
// C(k+successes-1, k) p^successes (1-p)^k, and the mean is successes*(1-p)/p.
//
// successes must be at least 0 and need not be whole, and p must be over 0 and at
// most 1. So that the count fits an int64, the mean plus 10 standard deviations plus
// 50/p must be at most 9e18.
func NegativeBinomial(r *widerand.Rand, successes, p float64) int64 {
	successes, p = float64(successes), float64(p)
	s := use(r, "NegativeBinomial", checkNegativeBinomial(successes, p))
	// It is a Poisson count whose mean is a gamma value.
	for odds := (1 - p) / p; successes > 0 && p < 1; {
		var mean portable.Pair
		if successes < narrowShape {
			mean.Hi = gamma(s, successes, odds)
		} else {
			mean = meanFailures(successes, p).Plus(float64(gammaDeviation(s, successes) * odds))
		}
		if mean.Hi >= 0 && mean.Hi < 9.2e18 {
			return poisson(s, centreOf(mean))
		}
	}
	return 0
}

// NewNegativeBinomial prepares the law of [NegativeBinomial].
func NewNegativeBinomial(successes, p float64) (*Discrete, error) {
	successes, p = float64(successes), float64(p)
	if f := checkNegativeBinomial(successes, p); f != nil {
		return nil, f.in("NewNegativeBinomial")
	}
	if successes*(1-p)/p < leastMean {
		return always(0), nil
	}
	return failures(successes, p).prepare(), nil
}

func checkNegativeBinomial(successes, p float64) *flaw {
	if f := notNegative("successes", successes).or(need(p > 0 && p <= 1, "p", p, "over 0 and at most 1")); f != nil {
		return f
	}
	if lost := float64(successes * (1 - p)); successes > 0 && portable.MulAdd(10, math.Sqrt(lost), lost+50) > mostCount*p {
		return &flaw{name: "p", value: p, rule: fmt.Sprint("larger with successes = ", successes, ", so that the count fits an int64")}
	}
	return nil
}

func meanFailures(successes, p float64) portable.Pair {
	return portable.Pair{Hi: 1}.Plus(-p).Times(portable.Pair{Hi: successes}).Over(portable.Pair{Hi: p})
}

// failures returns the negative binomial law. With n trials in all, a count's
// probability is successes/n times the binomial one. A constant factor is left out.
func failures(successes, p float64) hill {
	mean, q := centreOf(meanFailures(successes, p)), 1-p
	h := hill{hi: math.MaxInt64, mass: func(k int64) mass {
		n, gap := successes+float64(k), float64(p*mean.gap(k))
		m := poissonMass(float64(k), float64(n*q), gap).over(peakMass(n))
		return m.times(mass{deviance(successes, float64(n*p), -gap), float64(n / successes * (n / successes))})
	}}
	if successes < 1 {
		h.convexEnd = int64(16 / p)
	} else {
		h.mode = max(mean.floor(-q/p), 0)
	}
	return h
}
