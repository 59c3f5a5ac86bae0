package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// withStep defines a kernel of uniform floats and its Step and Uncached forms, for which SSE2 has
// too few registers.
func withStep(k *decl.Kernel, f func(*vector.Formula) vector.Outcome) {
	formula(k, x86.Every, f)
	formula(k.Stepping(), x86.AVX, f)
	uncached := k.Stepping().Uncached()
	native(uncached, x86.AVX, onX86(uncached, f), nil)
}

func init() {
	withStep(&decl.Kernel{
		Package: inKernel, Name: "Floats",
		Doc: "writes the float in [0, 1) that the top bits of each draw spell.\n" +
			"W has the size of F.",
		Generic: decl.Generic{decl.F, decl.W}, Params: decl.Params{dstF, decl.Source(decl.W)},
		Extent: decl.PerDraw,
	}, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(f.Draw(0).Unit())
	})
}

func init() {
	lo, hi := decl.Scalar("from", decl.F), decl.Scalar("to", decl.F)
	withStep(&decl.Kernel{
		Package: inKernel, Name: "Uniforms",
		Doc:     "is Floats followed by HalfOpenLerp.",
		Generic: decl.Generic{decl.F, decl.W}, Params: decl.Params{dstF, decl.Source(decl.W), lo, hi},
		Extent: decl.PerDraw,
	}, func(f *vector.Formula) vector.Outcome {
		from, to := f.Param(lo), f.Param(hi)
		v := f.Draw(0).Unit().Fmul(to.Fsub(from)).Fadd(from)
		return vector.Yield(v.Fless(to).Choose(v, from))
	})
}

func init() {
	lo, hi := decl.Scalar("from", decl.F), decl.Scalar("to", decl.F)
	withStep(&decl.Kernel{
		Package: inKernel, Name: "Lerps",
		Doc:     "is Uniforms for an interval of which NeverRoundsUp holds.",
		Generic: decl.Generic{decl.F, decl.W}, Params: decl.Params{dstF, decl.Source(decl.W), lo, hi},
		Extent: decl.PerDraw,
	}, func(f *vector.Formula) vector.Outcome {
		from := f.Param(lo)
		return vector.Yield(f.Draw(0).UnitTimes(f.Param(hi).Fsub(from)).Fadd(from))
	})
}

// midpoint is kernel.Midpoint. Under the exponent of 1, the top 52 bits m of x
// spell 1 + m*2^-52, and the subtraction leaves (m + 1/2)*2^-52.
func midpoint(x *vector.Value) *vector.Value {
	return x.Shr(12).Or(x.F.Float(1)).Fsub(x.F.Float(1 - 0x1p-53))
}
