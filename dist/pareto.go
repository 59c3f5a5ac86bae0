package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Pareto returns a value of the Pareto distribution, whose density is in proportion
// to x^(-shape-1) for x >= scale. The mean is scale*shape/(shape-1) if shape > 1, and
// infinite otherwise. Both must be positive. A smaller shape gives a heavier tail.
func Pareto(r *widerand.Rand, shape, scale float64) float64 {
	shape, scale = arith.Unfused(shape), arith.Unfused(scale)
	s := checkedState(r, "Pareto", checkShapeAndScale(shape, scale))
	return arith.Widen(scale).TimesExp2(float64(ziggurat.Exponential(s) * arith.Exp2Step(shape)))
}

// NewPareto prepares the distribution of [Pareto].
func NewPareto(shape, scale float64) (*Continuous, error) {
	shape, scale = arith.Unfused(shape), arith.Unfused(scale)
	if v := checkShapeAndScale(shape, scale); v != nil {
		return nil, v.In("dist: NewPareto")
	}
	floats := envelope.OfExponential(envelope.Exp(arith.Widen(scale), shape))
	return newContinuous(floats, paretoSource, parameters{shape, scale}), nil
}

// paretoSource has the variable shape * log(x/scale), which is exponential.
func paretoSource(p parameters) inversion.Source {
	shape, scale := p[0], p[1]
	return inversion.OfCurve(inversion.Curve{
		LogDensity: func(e float64) float64 { return -e }, Width: 1, Ends: positiveHalf,
		Scale:   inversion.Exponential{Factor: arith.Widen(scale), Rate: 1 / max(shape, minPowerShape)},
		Support: [2]float64{scale, math.Inf(1)},
	})
}
