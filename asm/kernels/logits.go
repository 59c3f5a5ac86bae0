package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// The kernels of weighted.ChooseLogits and ChooseTop.

var (
	logits    = decl.Read("logits", decl.F)
	topLogit  = decl.Scalar("top", decl.Float64)
	logitStep = decl.Scalar("step", decl.Float64)
)

func logitExponent(f *vector.Formula) *vector.Value {
	return f.Column(logits).Fsub(f.Param(topLogit)).Fmul(f.Param(logitStep))
}

func init() {
	formula(&decl.Kernel{
		Package: inKernel, Name: "PowerBounds",
		Doc:     "writes the PowerBound of (logit - top) * step for each logit.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstFloat64, logits, topLogit, logitStep},
		Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(logitExponent(f).Plus(4096 + 1023).Fmax(f.Float(4096)).Shl(12))
	})
}

func init() {
	minimum := decl.Scalar("minimum", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Weights",
		Doc:     "writes 2^z for z = (logit - top) * step, which is at most 0, or writes 0 if z is under minimum.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstFloat64, logits, topLogit, logitStep, minimum},
		Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		z := logitExponent(f)
		sum := z.Plus(arith.ToInteger)
		r := z.Fsub(sum.Plus(-arith.ToInteger))
		power := r.Horner(arith.Exp2Series[:]).TimesPlus(r, 1).Add(sum.Shl(52))
		return vector.Yield(f.Param(minimum).AtMost(z).Choose(power, f.Float(0)))
	})
}

func init() {
	limit := decl.Scalar("limit", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "KeepOver",
		Doc:     "sets dst to 0 wherever the logit is not over limit.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstFloat64, logits, limit}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(f.Param(limit).Fless(f.Column(logits)).Choose(f.Column(dstFloat64), f.Float(0)))
	})
}
