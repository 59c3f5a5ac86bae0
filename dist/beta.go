package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/variate"
)

// Beta returns a value of the beta distribution, whose density is in proportion
// to x^(a-1) (1-x)^(b-1) on [0, 1]. The mean is a/(a+b). Both must be positive.
// It is the distribution of an unknown probability after a-1 successes and b-1 failures.
func Beta(r *widerand.Rand, a, b float64) float64 {
	a, b = arith.Unfused(a), arith.Unfused(b)
	s := checkedState(r, "Beta", checkBeta(a, b))
	if a >= 1 && b >= 1 {
		x, y := variate.Gamma(s, a, 0.5), variate.Gamma(s, b, 0.5) // halved, so that the sum is finite
		return x / (x + y)
	}
	a, b = scaleUpTinyShapes(a, b)
	x, exponentX := variate.SplitGamma(s, a)
	y, exponentY := variate.SplitGamma(s, b)
	exponent := float64((exponentX - exponentY) * math.Log2E)
	odds := arith.Widen(x).Over(arith.Widen(y)).TimesExp2(exponent)
	return kernel.Logistic(odds)
}

// NewBeta prepares the distribution of [Beta].
func NewBeta(a, b float64) (*Continuous, error) {
	a, b = arith.Unfused(a), arith.Unfused(b)
	if v := checkBeta(a, b); v != nil {
		return nil, v.In("dist: NewBeta")
	}
	p := parameters{a, b}
	if m, n := a-1, b-1; hasFinitePeak(a) && hasFinitePeak(b) && m+n > 0 {
		grid := envelope.NewGrid(betaDensity(m, n), -m, n)
		floats := grid.Scaled(m/(m+n), 1/(m+n), math.SmallestNonzeroFloat64, 1)
		return newContinuous(floats, betaSource, p), nil
	}
	a, b = scaleUpTinyShapes(a, b)
	odds := arith.Widen(a).Over(arith.Widen(b))
	logit := envelope.NewUnboundedGrid(logitOfBetaDensity(variate.ClampShape(a), variate.ClampShape(b)))
	floats := logit.Transformed(envelope.Logistic(odds))
	return newContinuous(floats, betaSource, p), nil
}

func checkBeta(a, b float64) *param.Violation {
	return param.Positive("a", a).Or(param.Positive("b", b))
}

// scaleUpTinyShapes keeps the ratio of two tiny shapes from being lost to ClampShape. Their values
// round to 0 or 1, by that ratio alone.
func scaleUpTinyShapes(a, b float64) (float64, float64) {
	for a < 0x1p-400 && b < 0x1p-400 {
		a, b = float64(a*0x1p200), float64(b*0x1p200)
	}
	return a, b
}

// betaDensity returns the log-density of (m+n)x - m, for a beta value x with the shapes m+1 and n+1.
func betaDensity(m, n float64) func(d float64) float64 {
	return func(d float64) float64 { return -saddle.Deviance(m, m+d, -d) - saddle.Deviance(n, n-d, d) }
}

// logitOfBetaDensity returns the log-density of y = log(x/(1-x)) - log(a/b), for a beta value x.
// That is -(a+b) log(q e^(-py) + p e^(qy)), where p is the mean and q = 1-p.
func logitOfBetaDensity(a, b float64) func(y float64) float64 {
	sum := a + b
	p, q := a/sum, b/sum
	return func(y float64) float64 {
		switch up, down := float64(q*y), float64(-p*y); {
		case up > 700: // the other term is lost to rounding
			return float64(-sum * (up + arith.Log(p)))
		case down > 700:
			return float64(-sum * (down + arith.Log(q)))
		default:
			excess := arith.MulAdd(q, arith.ExpExcess(down), float64(p*arith.ExpExcess(up)))
			return float64(-sum * arith.Log1p(excess))
		}
	}
}

// betaSource goes by the logit, whose density has one smooth peak for any shapes.
func betaSource(p parameters) inversion.Source {
	a, b := scaleUpTinyShapes(p[0], p[1])
	odds := arith.Widen(a).Over(arith.Widen(b))
	a, b = variate.ClampShape(a), variate.ClampShape(b)
	return inversion.OfCurve(inversion.Curve{
		LogDensity: logitOfBetaDensity(a, b), Width: widthOfLogGamma(min(a, b)), Ends: wholeLine, IsSymmetric: a == b,
		Scale: inversion.Logistic{Odds: odds}, Support: [2]float64{0, 1},
	})
}
