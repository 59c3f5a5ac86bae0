package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

func init() {
	values := decl.Read("values", decl.Float64)
	shift, factor := decl.Scalar("shift", decl.Float64), decl.Scalar("factor", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Affines",
		Doc:    "writes shift + factor times each value. dst may be values.",
		Params: decl.Params{dstFloat64, values, shift, factor}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(f.Column(values).Fmul(f.Param(factor)).Fadd(f.Param(shift)))
	})
}
