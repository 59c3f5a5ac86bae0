package saddle

import (
	"math"
	"math/bits"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// Poisson is the Poisson distribution.
type Poisson struct{ Mean Mean }

// Prob returns the probability of the count k.
func (l Poisson) Prob(k int64) Prob { return PoissonProb(float64(k), l.Mean.Value, l.Mean.Gap(k)) }

// Binomial is the distribution of the successes in N trials, each with a probability P of at most 1/2.
type Binomial struct {
	Mean Mean
	N    int64
	P    float64
}

// NewBinomial returns the distribution with its mean to all the digits that matter.
func NewBinomial(n int64, p arith.Pair) Binomial {
	mean := float64(float64(n) * p.Hi)
	if mean < 1<<16 { // its rounding is nothing beside the standard deviation
		return Binomial{MeanAt(mean), n, p.Hi}
	}
	// p.Hi is digits / 2^(64+shift), so the product is exact in 128 bits.
	float := math.Float64bits(p.Hi)
	digits := float<<11 | 1<<63
	shift := (1022 - float>>52) & 63
	hi, lo := bits.Mul64(uint64(n), digits)
	fraction := float64(int64((hi<<1<<(63-shift)|lo>>shift)>>1)) * 0x1p-63
	return Binomial{Mean{mean, int64(hi >> shift), arith.MulAdd(float64(n), p.Lo, float64(fraction))}, n, p.Hi}
}

// Prob returns the probability of k successes: that of two Poisson counts, k and N-k, given their sum.
func (l Binomial) Prob(k int64) Prob {
	n := float64(l.N)
	gap := l.Mean.Gap(k)
	successes := PoissonProb(float64(k), l.Mean.Value, gap)
	failures := PoissonProb(float64(l.N-k), n-l.Mean.Value, -gap)
	return successes.Times(failures).Over(PeakProb(n))
}

// NegativeBinomialMean returns successes * (1-p) / p.
func NegativeBinomialMean(successes, p float64) arith.Pair {
	return arith.Pair{Hi: 1}.Plus(-p).Times(arith.Pair{Hi: successes}).Over(arith.Pair{Hi: p})
}
