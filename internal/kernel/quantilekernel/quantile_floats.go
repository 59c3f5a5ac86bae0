// Package quantilekernel has the kernels of package quantile, with their twins. They are kernels of
// columns, as package kernel describes them. Each marks the elements that it leaves to package
// quantilerule, and may write anything in their place.
package quantilekernel

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/fused"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

func normalsGo(marked *kernel.Marks, dst, u, mean, stddev []float64) {
	for i := range dst {
		z, isCentral := quantilerule.CentralNormal(u[i])
		dst[i] = arith.MulAdd(z, stddev[i], mean[i])
		marked.SetIf(!isCentral || !arith.IsFinite(dst[i]), i)
	}
}

func exponentialsGo(marked *kernel.Marks, dst, u, rate []float64) {
	for i := range dst {
		dst[i] = quantilerule.ExpQuantile(u[i]) / rate[i]
		marked.SetIf(u[i] == 1, i)
	}
}

func gammasGo(marked *kernel.Marks, dst, u, shape, scale []float64) {
	for i := range dst {
		x, ok := moderateGamma(u[i], shape[i])
		dst[i] = x * scale[i]
		marked.SetIf(!ok, i)
	}
}

// moderateGamma is the rule for a shape from 1 to MaxShape and a central u. It has no branch that a
// vector could not follow: it guesses x, sums SeriesTerms of the distribution function's series
// there, and corrects x by the Taylor series of the inverse. The guess errs by under 5e-4, so four
// terms do. Over MaxGammaU, the sum's rounding would be too large a share of the upper tail.
func moderateGamma(u, a float64) (x float64, ok bool) {
	z, isCentral := quantilerule.CentralNormal(u)
	if !isCentral || a < 1 || a > quantilerule.MaxShape || u > quantilerule.MaxGammaU {
		return 0, false
	}
	inverse := 1 / a
	root := math.Sqrt(inverse)
	logRatio := quantilerule.GuessedLogRatio(float64(z*root), inverse)
	x = float64(arith.Exp(logRatio) * a)
	// The target is u over x times the density.
	exponent := fused.FMA(quantilerule.Stirling.At(inverse), inverse, fused.FMA(logRatio, -a, x-a))
	target := float64(arith.Exp(exponent) * float64(float64(root*(math.Sqrt2*math.SqrtPi))*u))

	// The series 1 + x/(a+1) (1 + x/(a+2) (...)) is kept as a fraction, which spares its divisions.
	above, below := 1.0, 1.0
	for k := quantilerule.SeriesTerms; k > 0; k-- {
		below = float64(below * (a + float64(k)))
		above = fused.FMA(above, x, below)
	}
	step := target - above/float64(below*a) // Newton's, relative to x

	// Each of these is a derivative of the inverse function, in the units of step.
	second := x - a + 1
	third := fused.FMA(second+second-1, second, x)
	fourth := fused.FMA(fused.FMA(second, 3, -2), third, float64(float64(x*4)*second))
	series := fused.FMA(float64(fourth*(1.0/24)), step, float64(third*(1.0/6)))
	series = fused.FMA(series, step, float64(second*0.5))
	series = fused.FMA(series, step, 1)
	return fused.FMA(float64(series*step), x, x), true
}
