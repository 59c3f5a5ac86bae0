package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/stream"
	"github.com/widerand/widerand/internal/ziggurat"
)

// Gamma returns a value of the gamma distribution, whose density is in proportion
// to x^(shape-1) e^(-x/scale) for x > 0. The mean is shape*scale. Both must be
// positive. With a whole shape, it is the sum of that many exponential values
// whose mean is scale. For a rate, pass scale = 1/rate.
func Gamma(r *widerand.Rand, shape, scale float64) float64 {
	shape, scale = float64(shape), float64(scale)
	return gamma(use(r, "Gamma", checkShapeAndScale(shape, scale)), shape, scale)
}

// NewGamma prepares the law of [Gamma].
func NewGamma(shape, scale float64) (*Continuous, error) {
	shape, scale = float64(shape), float64(scale)
	if f := checkShapeAndScale(shape, scale); f != nil {
		return nil, f.in("NewGamma")
	}
	if mode := shape - 1; isPlain(shape) && scale >= 1e-200 && scale <= 1e200 {
		return newGrid(plainGamma(mode), -mode, math.Inf(1)).along(float64(mode*scale), scale, math.SmallestNonzeroFloat64, math.Inf(1)), nil
	}
	return wholeGrid(logGamma(tame(shape))).onto(power(portable.Widen(shape).Times(portable.Widen(scale)), 1)), nil
}

func checkShapeAndScale(shape, scale float64) *flaw {
	return inlineCheck(func() *flaw { return positive("shape", shape).or(positive("scale", scale)) })
}

// tame bounds a shape for the arithmetic of its law. Past these bounds all but
// 1e-190 of the values round to the same float: to an end, or to the mean.
func tame(shape float64) float64 {
	if shape < 1e-200 {
		return 1e-200
	} else if shape > 1e60 {
		return 1e60
	}
	return shape
}

// isPlain reports whether a shape gives a density without a pole. A grid can then
// draw the value itself, which is faster than a curve of another variable.
func isPlain(shape float64) bool { return shape >= 1 && shape <= 1e40 }

// plainGamma returns the log-density of x - mode, for a gamma value x of scale 1 and shape mode+1.
func plainGamma(mode float64) func(d float64) float64 {
	return func(d float64) float64 { return -deviance(mode, mode+d, -d) }
}

// logGamma returns the log-density of y = log(x/shape), for a gamma value x of scale 1.
func logGamma(shape float64) func(y float64) float64 {
	return func(y float64) float64 { return float64(-shape * portable.ExpExcess(min(y, 700))) }
}

// narrowShape is the shape from which a gamma value is its mean plus a gammaDeviation.
const narrowShape = 1 << 12

// gamma's value is positive and finite if the shape is at least 1 and the scale is 1.
func gamma(s *stream.State, shape, scale float64) float64 {
	return inlineGamma(func() float64 {
		if shape <= 1 || shape >= narrowShape {
			return otherGamma(s, shape, scale)
		}
		return float64(cube(s, shape-1.0/3) * scale)
	})
}

func otherGamma(s *stream.State, shape, scale float64) float64 {
	if shape == 1 {
		return float64(ziggurat.Exponential(s) * scale)
	} else if shape > 1 {
		return float64((shape + gammaDeviation(s, shape)) * scale)
	}
	// As in splitGamma. The cube is at least 1e-50, so it can join the fraction of the scale.
	x, wide := cube(s, shape+2.0/3), portable.Widen(scale)
	wide.Frac = float64(wide.Frac * x)
	return wide.Raised(float64(-ziggurat.Exponential(s) * powerStep(shape)))
}

// cube returns a gamma value of shape d + 1/3.
func cube(s *stream.State, d float64) float64 {
	return inline(func() float64 {
		root := 1 + cubeRoot(s, d)
		return float64(d * root * (root * root))
	})
}

// splitGamma returns a gamma value of scale 1 as x * e^log, which cannot underflow.
// One of a shape under 1 is one of shape+1 times U^(1/shape), for a uniform U.
func splitGamma(s *stream.State, shape float64) (x, log float64) {
	if shape >= 1 {
		return gamma(s, shape, 1), 0
	}
	return gamma(s, shape+1, 1), -ziggurat.Exponential(s) / tame(shape)
}

// gammaDeviation returns a gamma value of scale 1 less its mean, with all its digits.
func gammaDeviation(s *stream.State, shape float64) float64 {
	w := cubeRoot(s, shape-1.0/3)
	return portable.MulAdd(shape-1.0/3, float64(w*portable.MulAdd(w, w+3, 3)), -1.0/3)
}

// cubeRoot returns a w such that d*(1+w)^3 is a gamma value of shape d + 1/3, by the
// method of Marsaglia and Tsang. Their test is restated so that nothing cancels: the
// chance to accept is exp(-3d*I), where I is the integral of t^3/(1+t) from 0 to w.
func cubeRoot(s *stream.State, d float64) float64 {
	return inlineRoot(func() (w float64) {
		c := 1.0 / 3 / math.Sqrt(d)
		if !ziggurat.Glance(s, func(z, u float64) bool { w = float64(c * z); return isSureRoot(z, w, u) }) {
			w = slowRoot(s, c)
		}
		return w
	})
}

func slowRoot(s *stream.State, c float64) float64 {
	for {
		z := ziggurat.Normal(s)
		w, u := float64(c*z), s.Float64()
		if isSureRoot(z, w, u) || w > -1 && 1-u < portable.Exp(float64(-leadingTerm(z, w)*cubeExcess(w))) {
			return w
		}
	}
}

// leadingTerm is 3d * w^4/4, which is near 3d*I for a small w.
func leadingTerm(z, w float64) float64 { return float64(z * w * (z * w) * (1.0 / 12)) }

// isSureRoot is the squeeze: 3d*I is at most the leading term over min(1, 1+w).
func isSureRoot(z, w, u float64) bool {
	term := leadingTerm(z, w)
	return u > term && portable.MulAdd(u, w, u) > term
}

// cubeExcess returns I / (w^4/4), for the I of cubeRoot.
func cubeExcess(w float64) float64 {
	if math.Abs(w) < 0x1p-8 {
		return portable.MulAdd(w, portable.MulAdd(w, portable.MulAdd(w, -4.0/7, 4.0/6), -4.0/5), 1)
	}
	w2 := float64(w * w)
	return 4 * portable.MulAdd(w2, portable.MulAdd(w, 1.0/3, -0.5), w-portable.Log1p(w)) / (w2 * w2)
}
