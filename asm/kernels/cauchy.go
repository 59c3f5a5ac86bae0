package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/portable"
)

func init() {
	loc, scale := decl.Scalar("loc", decl.Float64), decl.Scalar("scale", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Cauchys",
		Doc: "writes loc + scale times the Signed portable.Cot of each draw's Midpoint. It is partial: it\n" +
			"stops at a Midpoint under CauchyTail. The scale is positive.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstF, words, loc, scale},
		Result: decl.Int, Extent: decl.PerDraw,
	}, x86.Every, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		v := midpoint(f.Draw(0))
		isCentral := f.Float(constants.CauchyTail).Fless(v)
		t := v.Fmul(v)
		first := v.From(1).Times(portable.CotFactor)
		second := v.Plus(1).Fmul(t.From(portable.CotZero1))
		lowZeros := first.Fmul(second)
		highZeros := t.From(portable.CotZero2).Fmul(t.From(portable.CotZero3))
		above := lowZeros.Fmul(highZeros)
		lowPoles := v.Fmul(t.From(portable.CotPole1)).Fmul(t.From(portable.CotPole2))
		highPoles := t.From(portable.CotPole3).Fmul(t.From(portable.CotPole4))
		below := lowPoles.Fmul(highPoles)
		signedScale := f.Draw(0).Shl(52).And(f.SignBit()).Or(f.Param(scale))
		return vector.Yield(above.Fdiv(below).Fmul(signedScale).Fadd(f.Param(loc)), isCentral)
	})
}
