package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Normal returns a value of the normal distribution. The standard deviation must be at least 0. The values
// are those of [widerand.FillNormal].
func Normal(r *widerand.Rand, mean, stddev float64) float64 {
	mean, stddev = arith.Unfused(mean), arith.Unfused(stddev)
	s := checkedState(r, "Normal", checkNormal(mean, stddev))
	return arith.Affine(ziggurat.Normal(s), stddev, mean)
}

// NewNormal prepares the distribution of [Normal]. The two forms give the same values.
func NewNormal(mean, stddev float64) (*Continuous, error) {
	mean, stddev = arith.Unfused(mean), arith.Unfused(stddev)
	if v := checkNormal(mean, stddev); v != nil {
		return nil, v.In("dist: NewNormal")
	}
	floats := envelope.OfNormal(mean, stddev, envelope.Transform{})
	return newContinuous(floats, normalSource, parameters{mean, stddev}), nil
}

func checkNormal(mean, stddev float64) *param.Violation {
	return param.Finite("mean", mean).Or(param.NotNegative("stddev", stddev))
}

// normalDensity is the log-density of a standard normal value.
func normalDensity(z float64) float64 { return float64(-0.5 * z * z) }

func normalSource(p parameters) inversion.Source {
	return inversion.OfCurve(symmetricCurve(normalDensity, p))
}

// symmetricCurve describes loc + scale*z, which are the first two parameters. The log-density
// of z is symmetric about its peak at 0, whose width is about 1.
func symmetricCurve(logDensity func(z float64) float64, p parameters) inversion.Curve {
	return inversion.Curve{
		LogDensity: logDensity, Width: 1, Ends: wholeLine, IsSymmetric: true,
		Scale: inversion.Linear{Loc: p[0], Unit: p[1]}, Support: lineOrPoint(p[0], p[1]),
	}
}

// lineOrPoint returns the support of loc + scale*z, where z takes every value.
func lineOrPoint(loc, scale float64) [2]float64 {
	if scale == 0 {
		return [2]float64{loc, loc}
	}
	return wholeLine
}
