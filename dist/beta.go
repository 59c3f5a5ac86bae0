package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/portable"
)

// Beta returns a value of the beta distribution, whose density is in proportion
// to x^(a-1) (1-x)^(b-1) on [0, 1]. The mean is a/(a+b). Both must be positive.
// It is the law of an unknown probability after a-1 successes and b-1 failures.
func Beta(r *widerand.Rand, a, b float64) float64 {
	a, b = float64(a), float64(b)
	s := use(r, "Beta", checkBeta(a, b))
	if a >= 1 && b >= 1 {
		x, y := gamma(s, a, 0.5), gamma(s, b, 0.5) // halved, so that the sum is finite
		return x / (x + y)
	}
	a, b = lift(a, b)
	x, logX := splitGamma(s, a)
	y, logY := splitGamma(s, b)
	return kernel.Logistic(portable.Widen(x).Over(portable.Widen(y)).Raised(float64((logX - logY) * math.Log2E)))
}

// NewBeta prepares the law of [Beta].
func NewBeta(a, b float64) (*Continuous, error) {
	a, b = float64(a), float64(b)
	if f := checkBeta(a, b); f != nil {
		return nil, f.in("NewBeta")
	}
	if m, n := a-1, b-1; isPlain(a) && isPlain(b) && m+n > 0 {
		return newGrid(plainBeta(m, n), -m, n).along(m/(m+n), 1/(m+n), math.SmallestNonzeroFloat64, 1), nil
	}
	a, b = lift(a, b)
	odds := portable.Widen(a).Over(portable.Widen(b))
	return wholeGrid(logBeta(tame(a), tame(b))).onto(curve{shape: logisticShape, step: math.Log2E, scale: odds}), nil
}

func checkBeta(a, b float64) *flaw {
	return inlineCheck(func() *flaw { return positive("a", a).or(positive("b", b)) })
}

// lift keeps the ratio of two tiny shapes from being lost to tame. Their values
// round to 0 or 1, by that ratio alone.
func lift(a, b float64) (float64, float64) {
	for a < 0x1p-400 && b < 0x1p-400 {
		a, b = float64(a*0x1p200), float64(b*0x1p200)
	}
	return a, b
}

// plainBeta returns the log-density of (m+n)x - m, for a beta value x with the shapes m+1 and n+1.
func plainBeta(m, n float64) func(d float64) float64 {
	return func(d float64) float64 { return -deviance(m, m+d, -d) - deviance(n, n-d, d) }
}

// logBeta returns the log-density of y = log(x/(1-x)) - log(a/b), for a beta value x.
// That is -(a+b) log(q e^(-py) + p e^(qy)), where p is the mean and q = 1-p.
func logBeta(a, b float64) func(y float64) float64 {
	sum := a + b
	p, q := a/sum, b/sum
	return func(y float64) float64 {
		switch up, down := float64(q*y), float64(-p*y); {
		case up > 700: // the other term is lost to rounding
			return float64(-sum * (up + portable.Log(p)))
		case down > 700:
			return float64(-sum * (down + portable.Log(q)))
		default:
			return float64(-sum * portable.Log1p(portable.MulAdd(q, portable.ExpExcess(down), float64(p*portable.ExpExcess(up)))))
		}
	}
}
