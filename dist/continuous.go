package dist

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// Continuous is a prepared distribution whose values are floats. It is read-only, so goroutines can
// share it, each with a generator of its own, and it can be copied.
//
// A built-in distribution takes under 0.3 ms and 128 KiB to prepare. The first call for a quantile builds
// tables of under 256 KiB more, which takes a few milliseconds. [NewDensity], [NewHistogram] and
// [Continuous.Truncated] build their tables at once. Apart from that, the methods do not allocate.
type Continuous struct {
	floats envelope.Floats // draws the values, unless method says otherwise
	method method
	shared *quantiles
}

// A method is how a Continuous draws.
type method int

const (
	byEnvelope method = iota
	byInversion
	asUniform
	asLogUniform
)

// parameters has those of a constructor, in order.
type parameters [4]float64

// quantiles is what the copies of a Continuous share: its tables, and the way to build them.
type quantiles struct {
	inversion.Lazy[inversion.Floats]
	build      func(parameters) *inversion.Floats
	parameters parameters
}

// newContinuous makes one allocation, and leaves the tables for later, so that preparing stays cheap.
func newContinuous(floats envelope.Floats, build func(parameters) *inversion.Floats, p parameters) *Continuous {
	both := &struct {
		Continuous
		own quantiles
	}{Continuous{floats: floats}, quantiles{build: build, parameters: p}}
	both.shared = &both.own
	return &both.Continuous
}

// newInverted returns the distribution that has those quantiles, and draws by them.
func newInverted(tables *inversion.Floats) *Continuous {
	c := &Continuous{method: byInversion, shared: new(quantiles)}
	c.shared.Build(func() *inversion.Floats { return tables })
	return c
}

// These are the ends of a variable or of a support, for an inversion.Curve.
var (
	wholeLine    = [2]float64{math.Inf(-1), math.Inf(1)}
	positiveHalf = [2]float64{0, math.Inf(1)}
)

// Sample returns a value.
func (c *Continuous) Sample(r *widerand.Rand) float64 {
	return inline.Draw(func() float64 {
		s := (*stream.State)(r).ForSampler("dist: Sample", c == nil, c.isBuilt())
		if c.method != byEnvelope {
			return c.sampleOtherwise(r)
		}
		return c.floats.Sample(s)
	})
}

//go:noinline
func (c *Continuous) sampleOtherwise(r *widerand.Rand) float64 {
	p := &c.shared.parameters
	switch c.method {
	case asUniform:
		return widerand.Uniform(r, p[0], p[1])
	case asLogUniform:
		return logUniform(r.Float64(), p[0], p[1], p[2])
	}
	return c.shared.Get().Sample((*stream.State)(r))
}

// Fill fills dst with the values of [Continuous.Sample].
//
//go:noinline
func (c *Continuous) Fill(r *widerand.Rand, dst []float64) {
	(*stream.State)(r).ForSampler("dist: Fill", c == nil, c.isBuilt())
	p := &c.shared.parameters
	switch c.method {
	case byEnvelope:
		envelope.FillFloats(&c.floats, (*stream.State)(r), dst)
	case byInversion:
		c.shared.Get().Fill((*stream.State)(r), dst)
	case asUniform:
		widerand.FillUniform(r, dst, p[0], p[1])
	default:
		fillLogUniform(r, dst, p[0], p[1], p[2])
	}
}

// Fill32 fills dst with the values of [Continuous.Sample], each rounded to the nearest float32.
// That can be just outside the distribution's support: NewPareto(3, 0.7) may give float32(0.7), which
// is under 0.7.
//
//go:noinline
func (c *Continuous) Fill32(r *widerand.Rand, dst []float32) {
	s := (*stream.State)(r).ForSampler("dist: Fill32", c == nil, c.isBuilt())
	if c.method == byEnvelope {
		envelope.FillFloats(&c.floats, s, dst)
		return
	}
	c.fillAndRound(r, dst)
}

//go:noinline
func (c *Continuous) fillAndRound(r *widerand.Rand, dst []float32) {
	var batch [4 * kernel.MaxMarks]float64
	for len(dst) > 0 {
		wide := batch[:min(len(batch), len(dst))]
		c.Fill(r, wide)
		kernel.ToFloat32s(dst[:len(wide)], wide)
		dst = dst[len(wide):]
	}
}

// Quantile returns the least x at which the distribution function reaches u. It turns a uniform value, such
// as one of package keyed or qmc, into a value of the distribution. u = 0 and u = 1 give the ends of the
// support, which may be infinite. It panics unless u is from 0 to 1.
//
// The result is the true quantile of a probability within 1e-12*min(u, 1-u) + 2^-100 of u, and is then
// within a relative 1e-15 of that unless it underflows. For [NewDensity] and [Continuous.Truncated], 1e-10
// stands in place of 1e-12. Within that accuracy, a larger u never gives a smaller value. Every
// positive u under 2^-104 gives the same value.
func (c *Continuous) Quantile(u float64) float64 {
	return inline.Draw(func() float64 {
		const fn = "dist: Quantile"
		tables := c.tables(fn)
		param.Must(&param.Probabilities, fn, "u", u)
		return tables.Quantile(u)
	})
}

// FillQuantiles sets dst[i] to the [Continuous.Quantile] of u[i]. dst may be u itself. If a u is not from
// 0 to 1, it returns an error and leaves dst as it was. It panics if the lengths differ, or if the slices
// overlap in any other way.
//
//go:noinline
func (c *Continuous) FillQuantiles(dst, u []float64) error {
	const fn = "dist: FillQuantiles"
	tables := c.tables(fn)
	if err := inversion.CheckFill(fn, dst, u, &param.Probabilities); err != nil {
		return err
	}
	tables.FillQuantiles(dst, u)
	return nil
}

// Truncated returns the distribution of c's values on condition that they lie from lo to hi. Either
// bound may be infinite, and one beyond the support is moved to its end. The result draws by
// inversion, with tails that reach a probability of 2^-60 and beyond.
//
// It returns an error if a bound is NaN, if lo > hi, or if the interval holds under about 2^-60 of
// the mass. [NewTruncatedNormal] has no such limit.
//
//go:noinline
func (c *Continuous) Truncated(lo, hi float64) (*Continuous, error) {
	const fn = "dist: Truncated"
	tables := c.tables(fn)
	v := param.Need(lo == lo, "lo", lo, "a number").Or(param.Need(hi == hi, "hi", hi, "a number"))
	v = v.Or(checkOrder("lo", lo, "hi", hi))
	if v != nil {
		return nil, v.In(fn)
	}
	part := tables.Truncated(lo+0, hi+0) // adding 0 turns -0 into 0
	if part == nil {
		interval := fmt.Sprintf("[%v, %v]", lo, hi)
		return nil, param.Error(fn, "[lo, hi]", interval, "an interval with at least 2^-60 of the mass")
	}
	return newInverted(part), nil
}

// tables returns c's quantiles, and builds them at the first call. It panics in the name of fn
// unless c is built.
func (c *Continuous) tables(fn string) *inversion.Floats {
	return inline.Check(func() *inversion.Floats {
		if !c.isBuilt() {
			panic(stream.Misuse(fn, c == nil, true))
		}
		if tables := c.shared.Get(); tables != nil {
			return tables
		}
		return c.shared.buildOnce()
	})
}

//go:noinline
func (q *quantiles) buildOnce() *inversion.Floats {
	return q.Build(func() *inversion.Floats { return q.build(q.parameters) })
}

func (c *Continuous) isBuilt() bool { return c != nil && c.shared != nil }
