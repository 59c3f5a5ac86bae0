package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/state/stream"
)

// Binomial returns the number of successes in n trials that each succeed with
// probability p. That is k with probability C(n, k) p^k (1-p)^(n-k), and the mean is
// n*p. n must be at least 0, and p from 0 to 1.
func Binomial(r *widerand.Rand, n int64, p float64) int64 {
	p = arith.Unfused(p)
	s := checkedState(r, "Binomial", checkBinomial(n, p))
	if p > 0.5 {
		return n - binomial(s, n, arith.Pair{Hi: 1 - p})
	}
	return binomial(s, n, arith.Pair{Hi: p})
}

// NewBinomial prepares the distribution of [Binomial].
func NewBinomial(n int64, p float64) (*Discrete, error) {
	p = arith.Unfused(p)
	if v := checkBinomial(n, p); v != nil {
		return nil, v.In("dist: NewBinomial")
	}
	u := binomialProbabilities(saddle.NewBinomial(n, arith.Pair{Hi: min(p, 1-p)}))
	if p > 0.5 {
		u = u.Mapped(n, -1)
	}
	return newDiscrete(u, bounded), nil
}

func binomialProbabilities(b saddle.Binomial) envelope.Unimodal {
	if b.Mean.Value == 0 {
		return always(0)
	}
	return envelope.Unimodal{Mode: min(b.Mean.Floor(b.P), b.N), Hi: b.N, Prob: b.Prob}
}

func checkBinomial(n int64, p float64) *param.Violation {
	return param.Natural("n", n).Or(param.Probability("p", p))
}

// binomial draws a count by the method that is fastest for it. p is at most 1/2.
func binomial(s *stream.State, n int64, p arith.Pair) (k int64) {
	if n <= 8 { // run the trials: the difference is negative for a success
		for limit := int64(float64(p.Hi * 0x1p63)); n > 0; n-- {
			k -= (int64(s.Uint64()>>1) - limit) >> 63
		}
		return k
	}
	if float64(n)*p.Hi < constants.HatMean {
		return variate.BinomialByInversion(s, n, p.Hi)
	}
	b := saddle.NewBinomial(n, p)
	return variate.BinomialByRejection(s, &b)
}
