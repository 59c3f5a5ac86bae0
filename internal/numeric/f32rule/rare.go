package f32rule

import (
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

// A Rare is the probability that a rare draw stands for, once more bytes have refined it. A
// probability near 1 is held less 1, so it is negative. Either way it is at least 2^-85 from 0.
type Rare float64

// Refine returns the place that a midpoint in (0, 1) chooses among the probabilities nearer to the
// draw x than to any other.
func Refine(x uint32, midpoint float64) Rare {
	return Rare((float64(int32(x)) + (midpoint - 0.5)) * 0x1p-32)
}

// The methods below return the quantile of a Rare. They compute in float64, and round once.

func (p Rare) Normal() float32 {
	if p < 0 {
		return float32(-quantilerule.NormalQuantile(float64(-p)))
	}
	return float32(quantilerule.NormalQuantile(float64(p)))
}

func (p Rare) Exponential() float32 { return float32(p.minusLog()) }
func (p Rare) Gumbel() float32      { return float32(-arith.Log(p.minusLog())) }

func (p Rare) minusLog() float64 {
	if p < 0 {
		return -arith.Log1p(float64(p))
	}
	return -arith.Log(float64(p))
}
