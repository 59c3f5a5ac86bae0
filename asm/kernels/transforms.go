package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// A transform turns positions into values, with a scale that has a wide exponent.
var (
	positions           = decl.Source(decl.Float64)
	positionStep        = decl.Scalar("step", decl.Float64)
	scaleFrac, scaleExp = decl.Scalar("frac", decl.Float64), decl.Scalar("exp", decl.Float64)
)

func transform(name, doc string, f func(*vector.Formula) vector.Outcome) {
	formula(&decl.Kernel{
		Package: inKernel, Name: name, Doc: doc,
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstF, positions, positionStep, scaleFrac, scaleExp},
		Extent: decl.PerDraw,
	}, x86.Every, f)
}

// timesExp2 is arith.Wide.TimesExp2 of the position times step.
func timesExp2(f *vector.Formula) *vector.Value {
	frac, exp := f.Param(scaleFrac), f.Param(scaleExp)
	return wideTimesExp2(frac, exp, f.Draw(0).Fmul(f.Param(positionStep)))
}

func init() {
	doc := "writes frac * 2^exp * 2^(t*step) for each position t, as arith.Wide.TimesExp2 does."
	transform("Powers", doc, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		return vector.Yield(timesExp2(f))
	})
}

// NearPowers needs no clamp, and adds the integer k, which lies in the low bits of sum, to the
// exponent field.
func init() {
	nearScale := decl.Scalar("scale", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "NearPowers",
		Doc: "is Powers for a scale within 2^±arith.Near, and faster without AVX-512. It is\n" +
			"partial: it stops where t*step is not within ±arith.Near.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstF, positions, positionStep, nearScale},
		Result: decl.Int, Extent: decl.PerDraw,
	}, []*x86.Backend{x86.AVX2, x86.SSE2}, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		z := f.Draw(0).Fmul(f.Param(positionStep))
		scale := f.Param(nearScale)
		sum := z.Fadd(f.Float(arith.ToInteger))
		r := z.Fsub(sum.Fsub(f.Float(arith.ToInteger)))
		exponent := sum.Shl(52)
		isNear := z.Abs().Fless(f.Float(arith.Near))
		return vector.Yield(exp2Series(r).Fmul(scale).Fadd(scale).Add(exponent), isNear)
	})
}

// logistic is kernel.Logistic.
func logistic(odds *vector.Value) *vector.Value {
	odds = odds.Fmin(odds.F.Float(constants.SureOdds))
	return odds.Fdiv(odds.Plus(1))
}

func init() {
	transform("Logistics", "is Powers followed by Logistic.", func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		return vector.Yield(logistic(timesExp2(f)))
	})
}

func init() {
	doc := "writes the Sinh of each position times step, with the scale frac * 2^exp."
	transform("Sinhs", doc, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		z := f.Draw(0).Fmul(f.Param(positionStep))
		exp := f.Param(scaleExp)
		one := f.Float(1)
		sign := z.And(f.SignBit())
		k, s := exp2(z.Xor(sign), exp)
		// Adding ToInteger puts k in the low bits, from where it lowers the exponent of 1 by 2k.
		gap := one.Fsub(one.Sub(k.Fmin(f.Float(32)).Fadd(f.Float(arith.ToInteger)).Shl(53)))
		frac := s.Fadd(f.Float(2)).Fmul(s).Fadd(gap).Fdiv(s.Fadd(one))
		return vector.Yield(frac.Fmul(f.Param(scaleFrac)).Scale(k.Fadd(exp)).Or(sign))
	})
}
