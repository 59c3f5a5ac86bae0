package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Weibull returns a value of the Weibull distribution, which exceeds x > 0 with
// probability exp(-(x/scale)^shape), so its density is in proportion to that times
// x^(shape-1). The mean is scale * Γ(1 + 1/shape). Both must be positive. As a time
// to failure, a shape over 1 means wear, and one under 1 early faults.
func Weibull(r *widerand.Rand, shape, scale float64) float64 {
	shape, scale = arith.Unfused(shape), arith.Unfused(scale)
	s := checkedState(r, "Weibull", checkShapeAndScale(shape, scale))
	e := ziggurat.Exponential(s)
	switch shape {
	case 1:
		return float64(e * scale)
	case 2: // the Rayleigh distribution
		return float64(math.Sqrt(e) * scale)
	default:
		return arith.Widen(scale).TimesExp2(float64(arith.Log(e) * arith.Exp2Step(shape)))
	}
}

// NewWeibull prepares the distribution of [Weibull].
func NewWeibull(shape, scale float64) (*Continuous, error) {
	shape, scale = arith.Unfused(shape), arith.Unfused(scale)
	if v := checkShapeAndScale(shape, scale); v != nil {
		return nil, v.In("dist: NewWeibull")
	}
	p := parameters{shape, scale}
	if hasFinitePeak(shape) && shape > 1 && isModerateScale(scale) {
		mode := arith.Widen(scale).TimesExp2(float64(arith.Log((shape-1)/shape) * arith.Exp2Step(shape)))
		grid := envelope.NewGrid(weibullDensity(shape), -1, math.Inf(1))
		floats := grid.Scaled(mode, mode, math.SmallestNonzeroFloat64, math.Inf(1))
		return newContinuous(floats, weibullSource, p), nil
	}
	floats := logExponential().Transformed(envelope.Exp(arith.Widen(scale), shape))
	return newContinuous(floats, weibullSource, p), nil
}

// weibullDensity returns the log-density of x/mode - 1, for a Weibull value x of a shape over 1.
func weibullDensity(shape float64) func(v float64) float64 {
	ofLogarithm := logOfGammaDensity((shape - 1) / shape)
	return func(v float64) float64 {
		if v == -1 {
			return math.Inf(-1)
		}
		return ofLogarithm(float64(shape * arith.Log1p(v)))
	}
}

func weibullSource(p parameters) inversion.Source {
	return powerOfExponential(arith.Widen(p[1]), p[0])
}

// minPowerShape keeps 1/shape finite. Under it, all but 1e-296 of the values are 0 or infinite anyway.
const minPowerShape = 1e-300

// powerOfExponential returns the distribution of scale * E^(1/shape), for an exponential value E.
func powerOfExponential(scale arith.Wide, shape float64) inversion.Source {
	return inversion.OfCurve(inversion.Curve{
		LogDensity: logOfGammaDensity(1), Width: 1, Ends: wholeLine,
		Scale: inversion.Exponential{Factor: scale, Rate: 1 / max(shape, minPowerShape)}, Support: positiveHalf,
	})
}
