package zipf

import (
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/state/stream"
)

// Rejection is rejection sampling. It sets up in a few microseconds, and samples
// many times slower than [Zipf]. Rounding moves less than 1e-13 of the total
// probability.
//
// Its envelope has a step for each doubling of the rank, and accepts at least half
// of all tries. The usual smooth envelope is inverted in floating point, which
// cannot reach every index of a large n.
type Rejection struct {
	powerLaw   powerLaw
	chordSlope float64     // the share of its weight that a whole step loses
	steps      alias.Table // step j covers the ranks k+1 from 2^j
}

// NewRejection returns a rejection sampler with the distribution and the errors of [New].
func NewRejection(n uint64, s float64) (*Rejection, error) {
	l, err := newPowerLaw("zipf: NewRejection", n, s, 1)
	if err != nil {
		return nil, err
	}
	z := &Rejection{powerLaw: l, chordSlope: 1 - l.weight(1)}
	areas := make([]float64, bits.Len64(n))
	for j := range areas {
		first, width := z.step(uint64(j))
		areas[j] = float64(width) * l.weight(float64(first))
	}
	z.steps = alias.New(areas)
	return z, nil
}

// step returns the first index of step j, and how many it has.
func (z *Rejection) step(j uint64) (first, width uint64) {
	first = 1<<j - 1
	return first, min(first+1, z.powerLaw.n-first)
}

// Sample returns an index.
func (z *Rejection) Sample(r *widerand.Rand) uint64 {
	(*stream.State)(r).ForSampler("zipf: Sample", z == nil, z.isBuilt())
	for {
		first, width := z.step(kernel.Pick(z.steps, r.Uint64()))
		offset := r.Uint64N(width)
		// The weight has fallen by the factor (1+t)^-s, which lies between its tangent and its chord.
		t := float64(int64(offset)) / float64(first+1)
		u := r.Float64()
		if u < arith.MulAdd(-z.powerLaw.s, t, 1) || u < arith.MulAdd(-z.chordSlope, t, 1) && u < z.powerLaw.weight(t) {
			return first + offset
		}
	}
}

// Fill fills dst with the values of [Rejection.Sample].
func (z *Rejection) Fill(r *widerand.Rand, dst []uint64) {
	(*stream.State)(r).ForSampler("zipf: Fill", z == nil, z.isBuilt())
	for i := range dst {
		dst[i] = z.Sample(r)
	}
}

func (z *Rejection) isBuilt() bool { return z != nil && z.steps != nil }
