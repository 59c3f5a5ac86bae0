package dist

import (
	"math"
	"sync"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Gumbel returns a value of the Gumbel distribution, the distribution of the largest of many
// values. With z = (x-loc)/scale, its density is in proportion to exp(-z - e^-z). The
// mode is loc, and the mean is loc + 0.5772*scale. The scale must be at least 0.
func Gumbel(r *widerand.Rand, loc, scale float64) float64 {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	s := checkedState(r, "Gumbel", checkLocAndScale(loc, scale))
	return arith.Affine(-arith.Log(ziggurat.Exponential(s)), scale, loc)
}

// NewGumbel prepares the distribution of [Gumbel].
func NewGumbel(loc, scale float64) (*Continuous, error) {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	if v := checkLocAndScale(loc, scale); v != nil {
		return nil, v.In("dist: NewGumbel")
	}
	floats := logExponential().Scaled(loc, -scale, math.Inf(-1), math.Inf(1))
	return newContinuous(floats, gumbelSource, parameters{loc, scale}), nil
}

// logExponential is the grid of the logarithm of an exponential value, which is a Gumbel value negated.
var logExponential = sync.OnceValue(func() envelope.Grid { return envelope.NewUnboundedGrid(logOfGammaDensity(1)) })

func gumbelSource(p parameters) inversion.Source {
	negated := logOfGammaDensity(1)
	return inversion.OfCurve(inversion.Curve{
		LogDensity: func(z float64) float64 { return negated(-z) }, Width: 1, Ends: wholeLine,
		Scale: inversion.Linear{Loc: p[0], Unit: p[1]}, Support: lineOrPoint(p[0], p[1]),
	})
}
