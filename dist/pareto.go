package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/numeric/portable"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Pareto returns a value of the Pareto distribution, whose density is in proportion
// to x^(-shape-1) for x >= scale. The mean is scale*shape/(shape-1) if shape > 1, and
// infinite otherwise. Both must be positive. A smaller shape gives a heavier tail.
func Pareto(r *widerand.Rand, shape, scale float64) float64 {
	shape, scale = portable.Unfused(shape), portable.Unfused(scale)
	s := checkedState(r, "Pareto", checkShapeAndScale(shape, scale))
	return portable.Widen(scale).TimesExp2(float64(ziggurat.Exponential(s) * portable.Exp2Step(shape)))
}

// NewPareto prepares the distribution of [Pareto].
func NewPareto(shape, scale float64) (*Continuous, error) {
	shape, scale = portable.Unfused(shape), portable.Unfused(scale)
	if v := checkShapeAndScale(shape, scale); v != nil {
		return nil, v.In("dist: NewPareto")
	}
	return &Continuous{envelope.OfExponential(envelope.Exp(portable.Widen(scale), shape))}, nil
}
