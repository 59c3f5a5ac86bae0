package dist

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// Continuous is a prepared distribution whose values are floats. It is read-only, so goroutines can
// share it, each with a generator of its own, and it can be copied.
//
// A built-in distribution takes under 0.3 ms and 128 KiB to prepare. The first call for a quantile builds
// tables of under 256 KiB more, which takes a few milliseconds, and so does the first for a u under 2^-64.
// [NewDensity], [NewHistogram], [NewMixture] and [Continuous.Truncated] build the first tables at once. Once
// warm, the methods do not allocate.
type Continuous struct {
	floats envelope.Floats // draws the values, unless method says otherwise
	method method
	shared *tables
}

// A method is how a Continuous draws.
type method int

const (
	byEnvelope method = iota
	byInversion
	asUniform
	asLogUniform
	byScaling
)

// parameters has those of a constructor, in order.
type parameters [4]float64

// tables is what the copies of a Continuous share. Each is built at its first use.
type tables struct {
	quantiles    inversion.Lazy[inversion.Floats]
	distribution inversion.Lazy[inversion.Distribution]
	support32    inversion.Lazy[support32]

	source     func(parameters) inversion.Source
	parameters parameters
	scaling    *scaling // if the method is byScaling
}

// newContinuous makes one allocation, and leaves the tables for later, so that preparing stays cheap.
func newContinuous(floats envelope.Floats, source func(parameters) inversion.Source, p parameters) *Continuous {
	both := &struct {
		Continuous
		own tables
	}{Continuous{floats: floats}, tables{source: source, parameters: p}}
	both.shared = &both.own
	return &both.Continuous
}

// newInverted returns a distribution that draws by its quantiles.
func newInverted(d *inversion.Distribution) *Continuous {
	c := &Continuous{method: byInversion, shared: new(tables)}
	c.shared.distribution.Build(func() *inversion.Distribution { return d })
	c.shared.buildQuantiles()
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
	case byScaling:
		return c.shared.scaling.Of(c.shared.scaling.original.Sample(r))
	}
	return c.shared.quantiles.Get().Sample((*stream.State)(r))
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
		c.shared.quantiles.Get().Fill((*stream.State)(r), dst)
	case asUniform:
		widerand.FillUniform(r, dst, p[0], p[1])
	case byScaling:
		c.shared.scaling.fill(r, dst)
	default:
		fillLogUniform(r, dst, p[0], p[1], p[2])
	}
}

// Quantile returns the least x at which the distribution function reaches u. It turns a uniform value, such
// as one of package keyed or qmc, into a value of the distribution. u = 0 and u = 1 give the ends of the
// support, which may be infinite. It panics unless u is from 0 to 1.
//
// The result is the true quantile of a probability within 1e-12*min(u, 1-u) of u, for every u down to the
// smallest normal float. It is then within a relative 1e-15 of that quantile, unless it underflows. For
// [Continuous.Truncated], 1e-10 stands in place of 1e-12, and [NewDensity] states its own accuracy. Within
// that accuracy, a larger u never gives a smaller value.
func (c *Continuous) Quantile(u float64) float64 {
	return inline.Draw(func() float64 {
		const fn = "dist: Quantile"
		quantiles := c.quantiles(fn)
		param.Must(&param.Probabilities, fn, "u", u)
		return quantiles.Quantile(u)
	})
}

// FillQuantiles sets dst[i] to the [Continuous.Quantile] of u[i]. dst may be u itself. If a u is not from
// 0 to 1, it returns an error and leaves dst as it was. It panics if the lengths differ, or if the slices
// overlap in any other way.
//
//go:noinline
func (c *Continuous) FillQuantiles(dst, u []float64) error {
	const fn = "dist: FillQuantiles"
	quantiles := c.quantiles(fn)
	if err := inversion.CheckFill(fn, dst, u, &param.Probabilities); err != nil {
		return err
	}
	quantiles.FillQuantiles(dst, u)
	return nil
}

// Truncated returns the distribution of c's values on condition that they lie from lo to hi. Either
// bound may be infinite, and one beyond the support is moved to its end. The result draws by
// inversion, with tails that reach a probability of 2^-60 and beyond.
//
// It returns an error if a bound is NaN, if lo > hi, or if the interval holds under 1e-300 of the mass.
// [NewTruncatedNormal] has no such limit. For a density of your own, it also returns an error if the
// interval reaches past what [NewDensity] has learned.
//
//go:noinline
func (c *Continuous) Truncated(lo, hi float64) (*Continuous, error) {
	const fn = "dist: Truncated"
	whole := c.distribution(fn)
	v := param.Need(lo == lo, "lo", lo, "a number").Or(param.Need(hi == hi, "hi", hi, "a number"))
	v = v.Or(checkOrder("lo", lo, "hi", hi))
	if v != nil {
		return nil, v.In(fn)
	}
	part, err := whole.Truncated(lo+0, hi+0) // adding 0 turns -0 into 0
	if err != nil {
		return nil, param.Error(fn, "[lo, hi]", fmt.Sprintf("[%v, %v]", lo, hi), err.Error())
	}
	return newInverted(part), nil
}

// quantiles returns c's, and builds them at the first call. It panics in the name of fn unless c is built.
func (c *Continuous) quantiles(fn string) *inversion.Floats {
	return inline.Check(func() *inversion.Floats {
		if !c.isBuilt() {
			panic(stream.Misuse(fn, c == nil, true))
		}
		if quantiles := c.shared.quantiles.Get(); quantiles != nil {
			return quantiles
		}
		return c.shared.buildQuantiles()
	})
}

//go:noinline
func (t *tables) buildQuantiles() *inversion.Floats {
	return t.quantiles.Build(func() *inversion.Floats { return t.buildDistribution().Quantiles() })
}

// distribution is quantiles for the distribution itself.
func (c *Continuous) distribution(fn string) *inversion.Distribution {
	if !c.isBuilt() {
		panic(stream.Misuse(fn, c == nil, true))
	}
	if d := c.shared.distribution.Get(); d != nil {
		return d
	}
	return c.shared.buildDistribution()
}

func (t *tables) buildDistribution() *inversion.Distribution {
	return t.distribution.Build(func() *inversion.Distribution { return inversion.NewDistribution(t.source(t.parameters)) })
}

func (c *Continuous) isBuilt() bool { return c != nil && c.shared != nil }
