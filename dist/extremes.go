package dist

import (
	"math"
	"sync"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/ziggurat"
)

// The laws of extreme values are each a function of one exponential value.

// logExponential is the grid of the logarithm of an exponential value.
var logExponential = sync.OnceValue(func() grid { return wholeGrid(logGamma(1)) })

// Weibull returns a value of the Weibull distribution, which exceeds x > 0 with
// probability exp(-(x/scale)^shape), so its density is in proportion to that times
// x^(shape-1). The mean is scale * Γ(1 + 1/shape). Both must be positive. As a time
// to failure, a shape over 1 means wear, and one under 1 early faults.
func Weibull(r *widerand.Rand, shape, scale float64) float64 {
	shape, scale = float64(shape), float64(scale)
	s := use(r, "Weibull", checkShapeAndScale(shape, scale))
	switch e := ziggurat.Exponential(s); shape {
	case 1:
		return float64(e * scale)
	case 2: // the Rayleigh distribution
		return float64(math.Sqrt(e) * scale)
	default:
		return portable.Widen(scale).Raised(float64(portable.Log(e) * powerStep(shape)))
	}
}

// NewWeibull prepares the law of [Weibull].
func NewWeibull(shape, scale float64) (*Continuous, error) {
	shape, scale = float64(shape), float64(scale)
	if f := checkShapeAndScale(shape, scale); f != nil {
		return nil, f.in("NewWeibull")
	}
	if isPlain(shape) && shape > 1 && scale >= 1e-200 && scale <= 1e200 {
		mode := portable.Widen(scale).Raised(float64(portable.Log((shape-1)/shape) * powerStep(shape)))
		return newGrid(plainWeibull(shape), -1, math.Inf(1)).along(mode, mode, math.SmallestNonzeroFloat64, math.Inf(1)), nil
	}
	return logExponential().onto(power(portable.Widen(scale), shape)), nil
}

// plainWeibull returns the log-density of x/mode - 1, for a Weibull value x of a shape over 1.
func plainWeibull(shape float64) func(v float64) float64 {
	log := logGamma((shape - 1) / shape)
	return func(v float64) float64 {
		if v == -1 {
			return math.Inf(-1)
		}
		return log(float64(shape * portable.Log1p(v)))
	}
}

// Pareto returns a value of the Pareto distribution, whose density is in proportion
// to x^(-shape-1) for x >= scale. The mean is scale*shape/(shape-1) if shape > 1, and
// infinite otherwise. Both must be positive. A smaller shape gives a heavier tail.
func Pareto(r *widerand.Rand, shape, scale float64) float64 {
	shape, scale = float64(shape), float64(scale)
	s := use(r, "Pareto", checkShapeAndScale(shape, scale))
	return portable.Widen(scale).Raised(float64(ziggurat.Exponential(s) * powerStep(shape)))
}

// NewPareto prepares the law of [Pareto].
func NewPareto(shape, scale float64) (*Continuous, error) {
	shape, scale = float64(shape), float64(scale)
	if f := checkShapeAndScale(shape, scale); f != nil {
		return nil, f.in("NewPareto")
	}
	return &Continuous{source: fromExponential, curve: power(portable.Widen(scale), shape)}, nil
}

// Gumbel returns a value of the Gumbel distribution, the law of the largest of many
// values. With z = (x-loc)/scale, its density is in proportion to exp(-z - e^-z). The
// mode is loc, and the mean is loc + 0.5772*scale. The scale must be positive.
func Gumbel(r *widerand.Rand, loc, scale float64) float64 {
	loc, scale = float64(loc), float64(scale)
	s := use(r, "Gumbel", checkGumbel(loc, scale))
	return portable.Affine(-portable.Log(ziggurat.Exponential(s)), scale, loc)
}

// NewGumbel prepares the law of [Gumbel].
func NewGumbel(loc, scale float64) (*Continuous, error) {
	loc, scale = float64(loc), float64(scale)
	if f := checkGumbel(loc, scale); f != nil {
		return nil, f.in("NewGumbel")
	}
	return logExponential().along(loc, -scale, math.Inf(-1), math.Inf(1)), nil
}

func checkGumbel(loc, scale float64) *flaw {
	return inlineCheck(func() *flaw { return finite("loc", loc).or(positive("scale", scale)) })
}
