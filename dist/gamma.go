package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/state/stream"
)

// Gamma returns a value of the gamma distribution, whose density is in proportion
// to x^(shape-1) e^(-x/scale) for x > 0. The mean is shape*scale. Both must be
// at least 0, and if one is 0 the value is 0. With a whole shape, it is the sum of that many exponential values
// whose mean is scale. For a rate, pass scale = 1/rate.
func Gamma(r *widerand.Rand, shape, scale float64) float64 {
	shape, scale = arith.Unfused(shape), arith.Unfused(scale)
	if r == nil || !param.IsPositive(shape) || !param.IsPositive(scale) {
		checkedState(r, "Gamma", checkGamma(shape, scale))
		return 0
	}
	return variate.Gamma((*stream.State)(r), shape, scale)
}

func checkGamma(shape, scale float64) *param.Violation {
	return param.NotNegative("shape", shape).Or(param.NotNegative("scale", scale))
}

// NewGamma prepares the distribution of [Gamma].
func NewGamma(shape, scale float64) (*Continuous, error) {
	shape, scale = arith.Unfused(shape), arith.Unfused(scale)
	if v := checkGamma(shape, scale); v != nil {
		return nil, v.In("dist: NewGamma")
	}
	p := parameters{shape, scale}
	if shape == 0 || scale == 0 {
		return newContinuous(constantFloats(0), gammaSource, p), nil
	}
	mode := shape - 1
	if hasFinitePeak(shape) && isModerateScale(scale) {
		grid := envelope.NewGrid(gammaDensity(mode), -mode, math.Inf(1))
		floats := grid.Scaled(float64(mode*scale), scale, math.SmallestNonzeroFloat64, math.Inf(1))
		return newContinuous(floats, gammaSource, p), nil
	}
	logarithm := envelope.NewUnboundedGrid(logOfGammaDensity(variate.ClampShape(shape)))
	floats := logarithm.Transformed(envelope.Exp(arith.Widen(shape).Times(arith.Widen(scale)), 1))
	return newContinuous(floats, gammaSource, p), nil
}

// hasFinitePeak reports whether a shape gives a density without a pole. A grid can then draw the
// value itself, which is faster than a transform of another variable. The bound of 1e40 keeps the
// width of a cell within what envelope.NewLine takes.
func hasFinitePeak(shape float64) bool { return shape >= 1 && shape <= 1e40 }

// isModerateScale reports whether the scale, times any shape that hasFinitePeak accepts, is far from
// both ends of a float's range.
func isModerateScale(scale float64) bool { return scale >= 1e-200 && scale <= 1e200 }

// gammaDensity returns the log-density of x - mode, for a gamma value x of scale 1 and shape mode+1.
func gammaDensity(mode float64) func(d float64) float64 {
	return func(d float64) float64 { return -saddle.Deviance(mode, mode+d, -d) }
}

// logOfGammaDensity returns the log-density of y = log(x/shape), for a gamma value x of scale 1.
func logOfGammaDensity(shape float64) func(y float64) float64 {
	// e^700 is near the largest float, and the density is 0 long before.
	return func(y float64) float64 { return float64(-shape * arith.ExpExcess(min(y, 700))) }
}

// widthOfLogGamma returns about the standard deviation of the logarithm of a gamma value.
func widthOfLogGamma(shape float64) float64 { return 1 / min(shape, math.Sqrt(shape)) }

func gammaSource(p parameters) inversion.Source {
	if p[0] == 0 || p[1] == 0 {
		return inversion.OfConstant(0)
	}
	mean := arith.Widen(p[0]).Times(arith.Widen(p[1]))
	shape := variate.ClampShape(p[0])
	return inversion.OfCurve(inversion.Curve{
		LogDensity: logOfGammaDensity(shape), Width: widthOfLogGamma(shape), Ends: wholeLine,
		Scale: inversion.Exponential{Factor: mean, Rate: 1}, Support: positiveHalf,
	})
}
