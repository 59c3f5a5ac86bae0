package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// StudentT returns a value of Student's t distribution, whose density is in
// proportion to (1 + x²/df)^(-(df+1)/2). The mean is 0 if df > 1, and there is none
// otherwise. The degrees of freedom df must be positive and need not be whole: 1
// gives the Cauchy distribution, and +Inf the standard normal one.
func StudentT(r *widerand.Rand, df float64) float64 {
	df = arith.Unfused(df)
	s := checkedState(r, "StudentT", checkStudentT(df))
	half := variate.ClampShape(float64(df / 2))
	z := ziggurat.Normal(s)
	x, exponent := variate.SplitGamma(s, half)
	t := float64(z * math.Sqrt(half/x))
	if exponent == 0 {
		return t
	}
	return math.Copysign(arith.Widen(math.Abs(t)).TimesExp2(float64(exponent*(-math.Log2E/2))), t)
}

// NewStudentT prepares the distribution of [StudentT].
func NewStudentT(df float64) (*Continuous, error) {
	df = arith.Unfused(df)
	if v := checkStudentT(df); v != nil {
		return nil, v.In("dist: NewStudentT")
	}
	p := parameters{df}
	if df >= 4 { // the tails are light enough for a grid of the value itself
		grid := envelope.NewUnboundedGrid(studentTDensity(variate.ClampShape(df)))
		floats := grid.Transformed(envelope.Transform{})
		return newContinuous(floats, studentTSource, p), nil
	}
	// The value is sqrt(df) sinh(y/2), where y is the logit of a beta value with both shapes df/2.
	half := variate.ClampShape(float64(df / 2))
	scale := arith.Widen(math.Sqrt(half / 2))
	floats := envelope.NewUnboundedGrid(logitOfBetaDensity(half, half)).Transformed(envelope.Sinh(scale))
	return newContinuous(floats, studentTSource, p), nil
}

func checkStudentT(df float64) *param.Violation { return param.Need(df > 0, "df", df, "positive") }

// studentTDensity returns the log-density of the value.
func studentTDensity(df float64) func(t float64) float64 {
	// The square may overflow. At 1e300 the density is 0 already.
	return func(t float64) float64 { return float64(-(df + 1) / 2 * arith.Log1p(min(t*t/df, 1e300))) }
}

func studentTSource(p parameters) inversion.Source { return inversion.OfCurve(studentTCurve(p[0])) }

// studentTCurve has the variable y = asinh(t/√df), which is half the logit of a beta value.
func studentTCurve(df float64) inversion.Curve {
	half := variate.ClampShape(float64(df / 2))
	ofLogit := logitOfBetaDensity(half, half)
	return inversion.Curve{
		LogDensity: func(y float64) float64 { return ofLogit(y + y) },
		Width:      widthOfLogGamma(half), Ends: wholeLine, IsSymmetric: true,
		Scale: inversion.Sinh{Factor: math.Sqrt(half + half)}, Support: wholeLine,
	}
}
