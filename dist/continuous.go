package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// Continuous is a prepared distribution whose values are floats. It takes under 0.3 ms and
// 128 KiB to build, and is read-only, so goroutines can share it, each with a
// generator of its own. Its methods do not allocate.
type Continuous struct{ floats envelope.Floats }

// Sample returns a value.
func (c *Continuous) Sample(r *widerand.Rand) float64 {
	return inline.Draw(func() float64 {
		s := (*stream.State)(r).ForSampler("dist: Sample", c == nil, c.isBuilt())
		return c.floats.Sample(s)
	})
}

// Fill fills dst with the values of [Continuous.Sample].
//
//go:noinline
func (c *Continuous) Fill(r *widerand.Rand, dst []float64) {
	s := (*stream.State)(r).ForSampler("dist: Fill", c == nil, c.isBuilt())
	envelope.FillFloats(&c.floats, s, dst)
}

// Fill32 fills dst with the values of [Continuous.Sample], each rounded to the nearest float32.
// That can be just outside the distribution's support: NewPareto(3, 0.7) may give float32(0.7), which
// is under 0.7.
//
//go:noinline
func (c *Continuous) Fill32(r *widerand.Rand, dst []float32) {
	s := (*stream.State)(r).ForSampler("dist: Fill32", c == nil, c.isBuilt())
	envelope.FillFloats(&c.floats, s, dst)
}

func (c *Continuous) isBuilt() bool { return c != nil && !c.floats.IsZero() }
