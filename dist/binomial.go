package dist

import (
	"math"
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/stream"
)

// Binomial returns the number of successes in n trials that each succeed with
// probability p. That is k with probability C(n, k) p^k (1-p)^(n-k), and the mean is
// n*p. n must be at least 0, and p from 0 to 1.
func Binomial(r *widerand.Rand, n int64, p float64) int64 {
	p = float64(p)
	s := use(r, "Binomial", checkBinomial(n, p))
	if p > 0.5 {
		return n - binomial(s, n, portable.Pair{Hi: 1 - p})
	}
	return binomial(s, n, portable.Pair{Hi: p})
}

// NewBinomial prepares the law of [Binomial].
func NewBinomial(n int64, p float64) (*Discrete, error) {
	p = float64(p)
	if f := checkBinomial(n, p); f != nil {
		return nil, f.in("NewBinomial")
	}
	law := newTrials(n, portable.Pair{Hi: min(p, 1-p)})
	if p > 0.5 {
		return law.hill().moved(n, -1).prepare(), nil
	}
	return law.hill().prepare(), nil
}

func checkBinomial(n int64, p float64) *flaw {
	return inlineCheck(func() *flaw { return natural("n", n).or(need(p >= 0 && p <= 1, "p", p, "from 0 to 1")) })
}

func newTrials(n int64, p portable.Pair) trials {
	mean := float64(float64(n) * p.Hi)
	if mean < 1<<16 { // its rounding is nothing beside the spread
		return trials{centreAt(mean), n, p.Hi}
	}
	// p.Hi is digits / 2^(64+shift), so the product is exact in 128 bits.
	float := math.Float64bits(p.Hi)
	digits, shift := float<<11|1<<63, (1022-float>>52)&63
	hi, lo := bits.Mul64(uint64(n), digits)
	fraction := float64(int64((hi<<1<<(63-shift)|lo>>shift)>>1)) * 0x1p-63
	return trials{centre{mean, int64(hi >> shift), portable.MulAdd(float64(n), p.Lo, float64(fraction))}, n, p.Hi}
}

// binomial takes a p of at most 1/2.
func binomial(s *stream.State, n int64, p portable.Pair) (k int64) {
	if n <= 8 {
		for limit := int64(float64(p.Hi * 0x1p63)); n > 0; n-- {
			k -= (int64(s.Uint64()>>1) - limit) >> 63
		}
		return k
	}
	if mean := float64(float64(n) * p.Hi); mean < hatMean {
		return invert(s, float64(n), p.Hi, mean)
	}
	law := newTrials(n, p)
	return law.draw(s)
}
