package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// InverseGaussian returns a value of the inverse Gaussian distribution, which NumPy calls wald. Its
// density is in proportion to x^(-3/2) exp(-shape (x-mean)² / (2 mean² x)) for x > 0, and its
// variance is mean³/shape. Both must be positive. It is the time at which a Brownian motion with a
// drift first reaches a level.
func InverseGaussian(r *widerand.Rand, mean, shape float64) float64 {
	mean, shape = arith.Unfused(mean), arith.Unfused(shape)
	s := checkedState(r, "InverseGaussian", checkInverseGaussian(mean, shape))
	// This is the method of Michael, Schucany and Haas. A normal value fixes the two roots mean/t
	// and mean*t, and the larger is taken with probability 1/(1+t). t is written as a sum, so that
	// nothing cancels.
	z := ziggurat.Normal(s)
	u := kernel.Midpoint(s.Uint64())
	half, ratio := float64(z*z/2), float64(shape/mean)
	var x float64
	if ratio >= 1 {
		excess := half / ratio
		t := 1 + excess + math.Sqrt(float64(excess*(excess+2)))
		x = mean / t
		if u*(1+t) < 1 {
			x = float64(mean * t)
		}
	} else { // t may overflow, so this has ratio*t
		scaled := ratio + half + math.Sqrt(float64(half*(half+ratio+ratio)))
		x = shape / scaled
		if u*(ratio+scaled) < ratio {
			x = float64(mean * (scaled / ratio))
		}
	}
	return max(x, math.SmallestNonzeroFloat64)
}

// NewInverseGaussian prepares the distribution of [InverseGaussian].
func NewInverseGaussian(mean, shape float64) (*Continuous, error) {
	mean, shape = arith.Unfused(mean), arith.Unfused(shape)
	if v := checkInverseGaussian(mean, shape); v != nil {
		return nil, v.In("dist: NewInverseGaussian")
	}
	w := newWald(mean, shape)
	floats := envelope.NewUnboundedGrid(w.logDensity).Transformed(envelope.Exp(w.peak, 1))
	return newContinuous(floats, inverseGaussianSource, parameters{mean, shape}), nil
}

func checkInverseGaussian(mean, shape float64) *param.Violation {
	return param.Positive("mean", mean).Or(param.Positive("shape", shape))
}

// A wald describes y = log(x/peak), for an inverse Gaussian value x. The log-density of y has its top at 0,
// and is -upward (e^y - 1 - y) - downward (e^-y - 1 + y).
type wald struct {
	peak             arith.Wide
	upward, downward float64
}

// newWald solves downward - upward = 1/2 and upward * downward = (shape/mean)² / 4.
func newWald(mean, shape float64) wald {
	ratio := variate.ClampShape(float64(shape / mean))
	sum := math.Sqrt(arith.MulAdd(ratio, ratio, 0.25)) + 0.5
	w := wald{arith.Widen(shape).Over(arith.Widen(sum)), float64(ratio / sum * ratio / 2), float64(sum / 2)}
	if ratio > 0x1p60 { // the peak is the mean to the last bit, even if the ratio was clamped
		w.peak = arith.Widen(mean)
	}
	return w
}

func (w wald) logDensity(y float64) float64 {
	// e^700 is near the largest float, and the density is 0 long before.
	up, down := arith.ExpExcess(min(y, 700)), arith.ExpExcess(min(-y, 700))
	return arith.MulAdd(-w.upward, up, float64(-w.downward*down))
}

func inverseGaussianSource(p parameters) inversion.Source {
	w := newWald(p[0], p[1])
	return inversion.OfCurve(inversion.Curve{
		LogDensity: w.logDensity, Width: 1 / math.Sqrt(w.upward+w.downward), Ends: wholeLine,
		Scale: inversion.Exponential{Factor: w.peak, Rate: 1}, Support: positiveHalf,
	})
}
