package f32rule

import (
	"github.com/widerand/widerand/internal/numeric/portable"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

// A Rare is a rare draw, refined. It is a probability, less 1 if it is near 1, and is at least 2^-85 from either end.
type Rare float64

// Refine returns the place that a midpoint in (0, 1) chooses among the probabilities nearer to the draw x than to any other.
func Refine(x uint32, midpoint float64) Rare {
	return Rare((float64(int32(x)) + (midpoint - 0.5)) * 0x1p-32)
}

// These compute in float64, and round once.

func (p Rare) Normal() float32 {
	if p < 0 {
		return float32(-quantilerule.NormalQuantile(float64(-p)))
	}
	return float32(quantilerule.NormalQuantile(float64(p)))
}

func (p Rare) Exponential() float32 { return float32(p.minusLog()) }
func (p Rare) Gumbel() float32      { return float32(-portable.Log(p.minusLog())) }

func (p Rare) minusLog() float64 {
	if p < 0 {
		return -portable.Log1p(float64(p))
	}
	return -portable.Log(float64(p))
}
