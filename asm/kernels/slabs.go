package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// Slabs turns the pick into a float by writing it under the exponent of 2^52.
func init() {
	count := decl.Scalar("count", decl.Uint64)
	middle := decl.Scalar("middle", decl.Float64)
	step := decl.Scalar("step", decl.Float64)
	base, rescale := decl.Scalar("base", decl.Float64), decl.Scalar("rescale", decl.Float64)
	minimum, maximum := decl.Scalar("minimum", decl.Float64), decl.Scalar("maximum", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel,
		Name:    "Slabs",
		Doc: "writes the Line at InSlab(Pick(x), y) for each whole pair of draws x, y. It\n" +
			"is partial: it stops at a slab that is not under count.",
		Generic: decl.Generic{
			decl.F,
		},
		Params: decl.Params{dstF, words, aliasTable, count, middle, step, base, rescale, minimum, maximum},
		Result: decl.Int,
		Extent: decl.PerPair,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		id := pick(f)
		whole := f.Float(0x1p52)
		t := id.Or(whole).Fsub(f.Param(middle).Fadd(whole)).Fadd(midpoint(f.Draw(1)))
		v := t.Fmul(f.Param(step)).Fadd(f.Param(base)).Fmul(f.Param(rescale))
		return vector.Yield(v.Fmax(f.Param(minimum)).Fmin(f.Param(maximum)), id.LessSmall(f.Param(count)))
	})
}

func init() {
	count := decl.Scalar("count", decl.Uint64)
	bits := decl.Scalar("shift", decl.Uint64)
	offset := decl.Scalar("offset", decl.Uint64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "CountSlabs",
		Doc:    "is Slabs with InCountSlab and no Line.",
		Params: decl.Params{dstWords, words, aliasTable, count, bits, offset},
		Result: decl.Int, Extent: decl.PerPair,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		id := pick(f)
		shift := f.Param(bits)
		one := f.Integer(1)
		k := id.ShlBy(shift).Or(f.Draw(1).And(one.ShlBy(shift).Sub(one)))
		return vector.Yield(k.Add(f.Param(offset)), id.LessSmall(f.Param(count)))
	})
}
