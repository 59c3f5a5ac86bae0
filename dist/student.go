package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/ziggurat"
)

// StudentT returns a value of Student's t distribution, whose density is in
// proportion to (1 + x²/df)^(-(df+1)/2). The mean is 0 if df > 1, and there is none
// otherwise. The degrees of freedom df must be positive and need not be whole: 1
// gives the Cauchy distribution, and +Inf the standard normal one.
func StudentT(r *widerand.Rand, df float64) float64 {
	df = float64(df)
	s := use(r, "StudentT", checkStudentT(df))
	half := tame(float64(df / 2))
	z := ziggurat.Normal(s)
	x, log := splitGamma(s, half)
	t := float64(z * math.Sqrt(half/x))
	if log == 0 {
		return t
	}
	return math.Copysign(portable.Widen(math.Abs(t)).Raised(float64(log*(-math.Log2E/2))), t)
}

// NewStudentT prepares the law of [StudentT].
func NewStudentT(df float64) (*Continuous, error) {
	df = float64(df)
	if f := checkStudentT(df); f != nil {
		return nil, f.in("NewStudentT")
	}
	if df >= 4 { // the tails are light enough for a grid of the value itself
		return wholeGrid(plainStudentT(tame(df))).onto(curve{}), nil
	}
	// The value is sqrt(df) sinh(y/2), where y is the logit of a beta value with both shapes df/2.
	half := tame(float64(df / 2))
	scale := portable.Widen(math.Sqrt(half / 2))
	return wholeGrid(logBeta(half, half)).onto(curve{shape: sinhShape, step: math.Log2E / 2, scale: scale}), nil
}

func checkStudentT(df float64) *flaw { return need(df > 0, "df", df, "positive") }

// plainStudentT returns the log-density of the value.
func plainStudentT(df float64) func(t float64) float64 {
	return func(t float64) float64 { return float64(-(df + 1) / 2 * portable.Log1p(min(t*t/df, 1e300))) }
}
