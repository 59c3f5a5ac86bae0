package dist

import (
	"math"
	"sync"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Laplace returns a value of the Laplace distribution, whose density is in proportion to
// exp(-|x-loc|/scale). The mean is loc, and the standard deviation is scale*√2. The scale must be at least 0.
// It is not for differential privacy, which needs secret randomness and care with rounding.
func Laplace(r *widerand.Rand, loc, scale float64) float64 {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	s := checkedState(r, "Laplace", checkLocAndScale(loc, scale))
	distance := ziggurat.Exponential(s)
	return arith.Affine(kernel.Signed(distance, s.Uint64()), scale, loc)
}

// NewLaplace prepares the distribution of [Laplace].
func NewLaplace(loc, scale float64) (*Continuous, error) {
	loc, scale = arith.Unfused(loc), arith.Unfused(scale)
	if v := checkLocAndScale(loc, scale); v != nil {
		return nil, v.In("dist: NewLaplace")
	}
	floats := laplaceGrid().Scaled(loc, scale, math.Inf(-1), math.Inf(1))
	return newContinuous(floats, laplaceSource, parameters{loc, scale}), nil
}

func laplaceDensity(z float64) float64 { return -math.Abs(z) }

var laplaceGrid = sync.OnceValue(func() envelope.Grid { return envelope.NewUnboundedGrid(laplaceDensity) })

func laplaceSource(p parameters) inversion.Source {
	return inversion.OfCurve(symmetricCurve(laplaceDensity, p))
}
