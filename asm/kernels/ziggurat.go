package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

var zigguratTable = decl.Table(decl.Float64)

// propose is kernel.Propose.
func propose(f *vector.Formula) (z, sure *vector.Value) {
	x := f.Draw(0)
	width := f.Entry()
	z = midpoint(x).Fmul(width)
	if f.Has(vector.OpLess) { // then moving the threshold up to the draw's top bits saves masking it
		return z, x.Less(width.Shl(48))
	}
	return z, x.Shr(48).LessSmall(width.And(f.Integer(0xffff)))
}

// proposeNormal is propose with the sign.
func proposeNormal(f *vector.Formula) (z, sure *vector.Value) {
	z, sure = propose(f)
	sign := f.Draw(0).Shl(52)
	if f.Has(vector.OpAndXor) {
		return sign.AndXor(f.SignBit(), z), sure
	}
	return z.Or(sign.And(f.SignBit())), sure
}

// withFirstPass defines a partial kernel and its FirstPass form, which gains nothing on AVX2.
func withFirstPass(k *decl.Kernel, f func(*vector.Formula) vector.Outcome) {
	formula(k, x86.AVX, f)
	first := k.FirstPass()
	native(first, []*x86.Backend{x86.AVX512}, onX86(first, f), nil)
}

func init() {
	mean, stddev := decl.Scalar("mean", decl.Float64), decl.Scalar("stddev", decl.Float64)
	withFirstPass(&decl.Kernel{
		Package: inKernel, Name: "Normals",
		Doc: "writes mean + stddev times the Signed proposal of each draw. It is\n" +
			"partial: it stops at a proposal that is not sure.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstF, words, zigguratTable, mean, stddev},
		Result: decl.Int, Extent: decl.PerDraw,
	}, func(f *vector.Formula) vector.Outcome {
		z, sure := proposeNormal(f)
		return vector.Yield(z.Fmul(f.Param(stddev)).Fadd(f.Param(mean)), sure)
	})
}

func init() {
	rate := decl.Scalar("rate", decl.Float64)
	withFirstPass(&decl.Kernel{
		Package: inKernel, Name: "Exponentials",
		Doc:     "writes the proposal of each draw over rate, and stops as Normals does.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstF, words, zigguratTable, rate},
		Result: decl.Int, Extent: decl.PerDraw,
	}, func(f *vector.Formula) vector.Outcome {
		z, sure := propose(f)
		return vector.Yield(z.Fdiv(f.Param(rate)), sure)
	})
}

func init() {
	mean := decl.Scalar("mean", decl.Float64)
	withFirstPass(&decl.Kernel{
		Package: inKernel, Name: "ScaledExponentials",
		Doc:     "is Exponentials with a product in place of the quotient.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{dstF, words, zigguratTable, mean},
		Result: decl.Int, Extent: decl.PerDraw,
	}, func(f *vector.Formula) vector.Outcome {
		z, sure := propose(f)
		return vector.Yield(z.Fmul(f.Param(mean)), sure)
	})
}
