package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
)

func init() {
	loc, scale := decl.Scalar("loc", decl.Float64), decl.Scalar("scale", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Cauchys",
		Doc: "writes loc + scale times the Signed arith.Cot of each draw's Midpoint. It is partial: it\n" +
			"stops at a Midpoint under CauchyTail. The scale is positive.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstF, words, loc, scale},
		Result: decl.Int, Extent: decl.PerDraw,
	}, x86.Every, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		v := midpoint(f.Draw(0))
		isCentral := f.Float(constants.CauchyTail).Fless(v)
		t := v.Fmul(v)
		first := v.From(1).Times(arith.CotFactor)
		second := v.Plus(1).Fmul(t.From(arith.CotZero1))
		lowZeros := first.Fmul(second)
		highZeros := t.From(arith.CotZero2).Fmul(t.From(arith.CotZero3))
		above := lowZeros.Fmul(highZeros)
		lowPoles := v.Fmul(t.From(arith.CotPole1)).Fmul(t.From(arith.CotPole2))
		highPoles := t.From(arith.CotPole3).Fmul(t.From(arith.CotPole4))
		below := lowPoles.Fmul(highPoles)
		signedScale := f.Draw(0).Shl(52).And(f.SignBit()).Or(f.Param(scale))
		return vector.Yield(above.Fdiv(below).Fmul(signedScale).Fadd(f.Param(loc)), isCentral)
	})
}
