package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Geometric returns the number of failures before the first success, in trials
// that each succeed with probability p. That is k with probability (1-p)^k p, and
// the mean is (1-p)/p. p must be from 7e-18 to 1, so that the count fits an int64.
func Geometric(r *widerand.Rand, p float64) int64 {
	p = arith.Unfused(p)
	s := checkedState(r, "Geometric", checkGeometric(p))
	if p == 1 {
		return 0
	}
	rate := -arith.Log1p(-p)
	if rate >= minDirectRate {
		return int64(ziggurat.Exponential(s) / rate)
	}
	// The count's low bits are independent of the others and nearly uniform, so they are drawn
	// apart, by rejection.
	shift := uint(-20 - arith.Widen(rate).Exp)
	for {
		high := ziggurat.Exponential(s) / float64(rate*float64(int64(1)<<shift))
		low := int64(s.Uint64() >> (64 - shift))
		if ziggurat.Exponential(s) > rate*float64(low) && high < float64(int64(1)<<(63-shift)) {
			return int64(high)<<shift | low
		}
	}
}

// minDirectRate is the least rate at which a geometric count is the integer part of an exponential
// value over it. Under it, a float has too few digits for the count.
const minDirectRate = 0x1p-20

// NewGeometric prepares the distribution of [Geometric].
func NewGeometric(p float64) (*Discrete, error) {
	p = arith.Unfused(p)
	if v := checkGeometric(p); v != nil {
		return nil, v.In("dist: NewGeometric")
	}
	if p == 1 {
		return newDiscrete(always(0), bounded), nil
	}
	rate := -arith.Log1p(-p)
	prob := func(k int64) saddle.Prob { return saddle.Prob{Exponent: float64(rate * float64(k)), Radicand: 1} }
	d := newDiscrete(envelope.Unimodal{Hi: math.MaxInt64, Prob: prob}, endless)
	d.shared.rate = rate
	return d, nil
}

// geometricQuantile returns the least k with 1 - e^(-rate (k+1)) >= u, for a u under 1.
func geometricQuantile(u, rate float64) int64 {
	exponent := -arith.Log1p(-u)
	exponent = arith.MulAdd(-inversion.TieMargin, min(exponent, 1), exponent)
	return max(int64(math.Ceil(exponent/rate))-1, 0)
}

func checkGeometric(p float64) *param.Violation {
	return param.Need(p >= 7e-18 && p <= 1, "p", p, "from 7e-18 to 1, so that the count fits an int64")
}
