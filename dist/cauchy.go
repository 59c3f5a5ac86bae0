package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/variate"
)

// Cauchy returns a value of the Cauchy distribution. With z = (x-loc)/scale, its density is in
// proportion to 1/(1+z²). The median is loc, half the values lie within scale of it, and there is
// no mean. The scale must be at least 0. The tails are not cut off, and the probability of either is
// right to a relative 1e-12 however far out it starts.
func Cauchy(r *widerand.Rand, loc, scale float64) float64 {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	return variate.Cauchy(checkedState(r, "Cauchy", checkLocAndScale(loc, scale)), loc, scale)
}

// NewCauchy prepares the distribution of [Cauchy]. The two forms give the same values.
func NewCauchy(loc, scale float64) (*Continuous, error) {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	if v := checkLocAndScale(loc, scale); v != nil {
		return nil, v.In("dist: NewCauchy")
	}
	floats := envelope.OfCauchy(loc, scale)
	return newContinuous(floats, cauchySource, parameters{loc, scale}), nil
}

func cauchySource(p parameters) inversion.Source {
	// The far tails pass the largest float, so they go by the variable of Student's t.
	far := studentTCurve(1)
	loc, scale, factor := p[0], p[1], 1.0
	if scale > 1 { // a value's distance from loc may overflow, but half of it cannot
		factor = 2
	}
	far.Scale = inversion.Affine{Inner: inversion.Sinh{Factor: scale / factor}, Map: inversion.Map{Shift: loc, Factor: factor}}
	curve := symmetricCurve(studentTDensity(1), p)
	curve.Far = &far
	return inversion.OfCurve(curve)
}
