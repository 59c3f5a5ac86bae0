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

// Logistic returns a value of the logistic distribution, which is under x with probability
// 1/(1 + exp(-(x-loc)/scale)). The mean is loc, and the standard deviation is scale*π/√3. The scale must be
// at least 0.
func Logistic(r *widerand.Rand, loc, scale float64) float64 {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	s := checkedState(r, "Logistic", checkLocAndScale(loc, scale))
	// The odds are the ratio of two exponential values. Neither is ever 0, so the logarithm is finite.
	above := ziggurat.Exponential(s)
	below := ziggurat.Exponential(s)
	return arith.Affine(arith.Log(above/below), scale, loc)
}

// NewLogistic prepares the distribution of [Logistic].
func NewLogistic(loc, scale float64) (*Continuous, error) {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	if v := checkLocAndScale(loc, scale); v != nil {
		return nil, v.In("dist: NewLogistic")
	}
	floats := logisticGrid().Scaled(loc, scale, math.Inf(-1), math.Inf(1))
	return newContinuous(floats, logisticSource, parameters{loc, scale}), nil
}

// A standard logistic value is the logit of a uniform one, which is a beta value with both shapes 1.

var logisticGrid = sync.OnceValue(func() envelope.Grid {
	return envelope.NewUnboundedGrid(logitOfBetaDensity(1, 1))
})

func logisticSource(p parameters) inversion.Source {
	return inversion.OfCurve(symmetricCurve(logitOfBetaDensity(1, 1), p))
}
