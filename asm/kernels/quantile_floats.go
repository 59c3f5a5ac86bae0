package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

// The kernels of quantile.Normal, Exp and Gamma.

var uniforms = decl.Read("u", decl.Float64)

// rational is quantilerule.Rational.At.
func rational(r *quantilerule.Rational, x *vector.Value) *vector.Value {
	return x.Horner(r.Above).Fdiv(x.Horner(r.Below))
}

// centralNormal is the value of quantilerule.CentralNormal, and isCentral its condition.
func centralNormal(u *vector.Value) *vector.Value {
	return rational(&quantilerule.NormalCentre, u.From(1).Fmul(u)).Fmul(u.Plus(-0.5))
}

func isCentral(u *vector.Value) *vector.Value {
	return u.F.Float(quantilerule.MinCentral).AtMost(u.From(1).Fmul(u))
}

func init() {
	mean, stddev := decl.Read("mean", decl.Float64), decl.Read("stddev", decl.Float64)
	formula(&decl.Kernel{
		Package: inQuantile, Name: "Normals",
		Doc:    "writes normal quantiles. It marks each u that is not central, and each overflow.",
		Params: decl.Params{marked, dstFloat64, uniforms, mean, stddev}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		u := f.Column(uniforms)
		x := centralNormal(u).Fmul(f.Column(stddev)).Fadd(f.Column(mean))
		return vector.Yield(x, isCentral(u), x.Abs().Under(math.Inf(1)))
	})
}

func init() {
	rate := decl.Read("rate", decl.Float64)
	formula(&decl.Kernel{
		Package: inQuantile, Name: "Exponentials",
		Doc:    "writes exponential quantiles, and marks each u that is 1.",
		Params: decl.Params{marked, dstFloat64, uniforms, rate}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(expQuantile(f.Column(uniforms)).Abs().Fdiv(f.Column(rate)), f.Column(uniforms).Under(1))
	})
}

// guessedLogRatio is quantilerule.GuessedLogRatio.
func guessedLogRatio(eta, inverse *vector.Value) *vector.Value {
	c := quantilerule.GammaGuess
	return eta.Horner(c[2]).FMA(inverse, eta.Horner(c[1])).FMA(inverse, eta.Horner(c[0]))
}

// The three functions below are the three paragraphs of quantilekernel's moderateGamma.

func gammaGuess(f *vector.Formula) (x, target *vector.Value) {
	z := centralNormal(f.Column(uniforms))
	inverse := f.Float(1).Fdiv(f.Column(shapes))
	logRatio := guessedLogRatio(z.Fmul(inverse.Sqrt()), inverse)
	x = exp(logRatio).Fmul(f.Column(shapes))
	a := f.Column(shapes)
	deviance := logRatio.FMA(a.Xor(f.SignBit()), x.Fsub(a))
	power := exp(rational(&quantilerule.Stirling, inverse).FMA(inverse, deviance))
	return x, power.Fmul(inverse.Sqrt().Times(math.Sqrt2 * math.SqrtPi).Fmul(f.Column(uniforms)))
}

func gammaSeries(x, a *vector.Value) *vector.Value {
	above, below := x.F.Float(1), x.F.Float(1)
	for k := quantilerule.SeriesTerms; k > 0; k-- {
		below = a.Plus(float64(k)).Fmul(below)
		above = above.FMA(x, below)
	}
	return above.Fdiv(below.Fmul(a))
}

func gammaCorrection(x, step *vector.Value) *vector.Value {
	f := x.F
	second := x.Fsub(f.Column(shapes)).Plus(1)
	third := second.Fadd(second).Plus(-1).FMA(second, x)
	fourth := second.TimesPlus(f.Float(3), -2).FMA(third, x.Times(4).Fmul(second))
	series := fourth.Times(1.0/24).FMA(step, third.Times(1.0/6)).FMA(step, second.Times(0.5)).TimesPlus(step, 1)
	return series.Fmul(step).FMA(x, x)
}

func init() {
	formula(&decl.Kernel{
		Package: inQuantile, Name: "Gammas",
		Doc:    "writes gamma quantiles, and marks those that moderateGamma does not cover.",
		Params: decl.Params{marked, dstFloat64, uniforms, shapes, scales}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		x, target := gammaGuess(f)
		step := target.Fsub(gammaSeries(x, f.Column(shapes)))
		x = gammaCorrection(x, step).Fmul(f.Column(scales))
		u, a := f.Column(uniforms), f.Column(shapes)
		central := isCentral(u)
		notInTail := u.AtMost(f.Float(quantilerule.MaxGammaU))
		notLarge := a.AtMost(f.Float(quantilerule.MaxShape))
		notSmall := f.Float(1).AtMost(a)
		return vector.Yield(x, central, notInTail, notLarge, notSmall)
	})
}
