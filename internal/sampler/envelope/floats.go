package envelope

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
)

// Floats samples the Transform of a variable. The zero value is not a sampler.
type Floats struct {
	variable   variable
	loc, scale float64 // of a normal or a Cauchy variable; the scale is also the rate of fromRate
	Grid       Grid
	Transform  Transform
}

// A variable comes from a Grid, or from one of the samplers that are faster.
type variable int

const (
	fromGrid variable = iota + 1
	fromNormal
	fromExponential
	fromRate // an exponential value over a rate
	fromCauchy
)

// OfNormal returns the sampler of the transform of a normal value.
func OfNormal(mean, stddev float64, t Transform) Floats {
	return Floats{variable: fromNormal, loc: mean, scale: stddev, Transform: t}
}

// OfExponential returns the sampler of the transform of an exponential value with rate 1.
func OfExponential(t Transform) Floats { return Floats{variable: fromExponential, Transform: t} }

// OfRate returns the sampler of an exponential value with that rate.
func OfRate(rate float64) Floats { return Floats{variable: fromRate, scale: rate} }

// OfCauchy returns the sampler of a Cauchy value.
func OfCauchy(loc, scale float64) Floats { return Floats{variable: fromCauchy, loc: loc, scale: scale} }

// IsZero reports whether f is the zero value.
func (f *Floats) IsZero() bool { return f.variable == 0 }

// Sample returns a value.
func (f *Floats) Sample(s *stream.State) float64 {
	var t float64
	switch f.variable {
	case fromGrid:
		t = f.Grid.sample(s)
	case fromNormal:
		t = arith.Affine(ziggurat.Normal(s), f.scale, f.loc)
	case fromExponential:
		t = ziggurat.Exponential(s)
	case fromRate:
		t = ziggurat.Exponential(s) / f.scale
	default:
		t = variate.Cauchy(s, f.loc, f.scale)
	}
	if f.Transform.IsIdentity() {
		return t
	}
	return f.Transform.At(t)
}

// FillFloats fills dst with the values of Sample, rounded to F.
func FillFloats[F kernel.Float](f *Floats, s *stream.State, dst []F) {
	if f.Transform.IsIdentity() {
		fillVariable(f, s, dst)
		return
	}
	if len(dst) < 8 { // not worth clearing the batch
		for i := range dst {
			dst[i] = F(f.Sample(s))
		}
		return
	}
	var batch [512]float64
	for len(dst) > 0 {
		src := batch[:min(len(batch), len(dst))]
		fillVariable(f, s, src)
		apply(&f.Transform, dst, src)
		dst = dst[len(src):]
	}
}

// fillVariable fills dst with the variable before its transform.
func fillVariable[F kernel.Float](f *Floats, s *stream.State, dst []F) {
	switch f.variable {
	case fromGrid:
		fillGrid(&f.Grid, s, dst)
	case fromNormal:
		ziggurat.FillNormal(s, dst, f.loc, f.scale)
	case fromExponential:
		ziggurat.FillExponential(s, dst, 1)
	case fromRate:
		ziggurat.FillExponential(s, dst, f.scale)
	default:
		variate.FillCauchy(s, dst, f.loc, f.scale)
	}
}
