package variate

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// Marsaglia and Tsang propose d*(1+w)^3 as a gamma value of shape d + 1/3, where w is a normal
// value z over 3*sqrt(d). Their test is restated here so that nothing cancels: the chance to
// accept is exp(-3d*I), where I is the integral of t^3/(1+t) from 0 to w.

// Gamma returns a gamma value. It is positive and finite if the shape is at least 1 and the scale is 1.
func Gamma(s *stream.State, shape, scale float64) float64 {
	return inline.Variate(func() float64 {
		if shape <= 1 || shape >= constants.LargeShape {
			return unusualGamma(s, shape, scale)
		}
		d, w := shape-1.0/3, 0.0
		c := GammaSlope(d)
		if !ziggurat.TryBuffered(s, func(z, u float64) bool { w = float64(c * z); return GammaSqueeze(z, w, u) }) {
			w = retryGamma(s, c)
		}
		return float64(Cube(d, w) * scale)
	})
}

func unusualGamma(s *stream.State, shape, scale float64) float64 {
	if shape == 1 {
		return float64(ziggurat.Exponential(s) * scale)
	}
	if shape > 1 {
		return float64((shape + GammaDeviation(s, shape)) * scale)
	}
	// As in SplitGamma. The cube is at least 1e-50, so it can join the fraction of the scale.
	d := shape + 2.0/3
	wide := arith.Widen(scale)
	wide.Frac = float64(wide.Frac * Cube(d, marsagliaTsang(s, GammaSlope(d))))
	return wide.TimesExp2(float64(-ziggurat.Exponential(s) * arith.Exp2Step(shape)))
}

// ZeroGammas sets each value to 0 whose shape or scale is 0.
func ZeroGammas(dst, shape, scale []float64) {
	for i := range dst {
		if shape[i] == 0 || scale[i] == 0 {
			dst[i] = 0
		}
	}
}

// SplitGamma returns a gamma value of scale 1 as x * e^exponent, which cannot underflow.
// One of a shape under 1 is one of shape+1 times U^(1/shape), for a uniform U.
func SplitGamma(s *stream.State, shape float64) (x, exponent float64) {
	if shape >= 1 {
		return Gamma(s, shape, 1), 0
	}
	return Gamma(s, shape+1, 1), -ziggurat.Exponential(s) / ClampShape(shape)
}

// GammaDeviation returns a gamma value of scale 1 less its mean, with all its digits.
func GammaDeviation(s *stream.State, shape float64) float64 {
	return Deviation(shape-1.0/3, marsagliaTsang(s, GammaSlope(shape-1.0/3)))
}

const (
	// minShape keeps E/shape, and the range of a gamma value's logarithm, well within a float.
	// Under it, all but 1e-190 of the values round to 0 anyway.
	minShape = 1e-200
	// maxShape keeps products of shapes finite. From there on a standard deviation is under
	// 1e-30 of the mean, so the values round to the mean anyway.
	maxShape = 1e60
)

// ClampShape holds a shape within minShape and maxShape, which keeps the arithmetic on it within a
// float's range.
func ClampShape(shape float64) float64 {
	if shape < minShape {
		return minShape
	}
	if shape > maxShape {
		return maxShape
	}
	return shape
}

// GammaSlope returns Marsaglia and Tsang's c, the factor that makes w from z.
func GammaSlope(d float64) float64 { return 1.0 / 3 / math.Sqrt(d) }

// Cube returns the proposal d*(1+w)^3.
func Cube(d, w float64) float64 { return float64(d * (1 + w) * ((1 + w) * (1 + w))) }

// Deviation returns the proposal less the mean, d + 1/3.
func Deviation(d, w float64) float64 {
	return arith.MulAdd(d, float64(w*arith.MulAdd(w, w+3, 3)), -1.0/3)
}

// marsagliaTsang returns the w of the first try that is accepted.
func marsagliaTsang(s *stream.State, slope float64) float64 {
	return inline.Variate(func() (w float64) {
		if !ziggurat.TryBuffered(s, func(z, u float64) bool { w = float64(slope * z); return GammaSqueeze(z, w, u) }) {
			w = retryGamma(s, slope)
		}
		return w
	})
}

func retryGamma(s *stream.State, slope float64) float64 {
	for {
		z := ziggurat.Normal(s)
		if w := float64(slope * z); AcceptsGamma(z, w, s.Float64()) {
			return w
		}
	}
}

// AcceptsGamma reports whether the uniform value u accepts w.
func AcceptsGamma(z, w, u float64) bool {
	return GammaSqueeze(z, w, u) || w > -1 && 1-u < arith.Exp(float64(-leadingTerm(z, w)*cubeExcess(w)))
}

// leadingTerm is 3d * w^4/4, which is near 3d*I for a small w.
func leadingTerm(z, w float64) float64 { return float64(z * w * (z * w) * (1.0 / 12)) }

// GammaSqueeze is the squeeze: 3d*I is at most the leading term over min(1, 1+w).
func GammaSqueeze(z, w, u float64) bool {
	term := leadingTerm(z, w)
	return u > term && arith.MulAdd(u, w, u) > term
}

// cubeExcess returns I / (w^4/4). Near 0 the closed form cancels, and the series serves.
func cubeExcess(w float64) float64 {
	if math.Abs(w) < 0x1p-8 {
		return arith.MulAdd(w, arith.MulAdd(w, arith.MulAdd(w, -4.0/7, 4.0/6), -4.0/5), 1)
	}
	w2 := float64(w * w)
	return 4 * arith.MulAdd(w2, arith.MulAdd(w, 1.0/3, -0.5), w-arith.Log1p(w)) / (w2 * w2)
}
