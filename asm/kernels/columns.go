package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// These serve any distribution whose parameters come in columns.

func init() {
	from := decl.Read("from", decl.Float32)
	formula(&decl.Kernel{
		Package: inKernel, Name: "ToFloat64s",
		Doc:    "converts floats.",
		Params: decl.Params{dstFloat64, from}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(f.Column(from))
	})
}

func init() {
	from := decl.Read("from", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "ToFloat32s",
		Doc:    "rounds floats.",
		Params: decl.Params{decl.Written("dst", decl.Float32), from}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(f.Column(from))
	})
}

func init() {
	values := decl.Read("values", decl.Float64)
	limit := decl.Scalar("limit", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "AtLeast",
		Doc:    "marks the values that are not under limit.",
		Params: decl.Params{marked, values, limit}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Marking(f.Column(values).Fless(f.Param(limit)))
	})
}

func init() {
	values := decl.Read("values", decl.Float64)
	minimum := decl.Scalar("minimum", decl.Float64)
	maximum := decl.Scalar("maximum", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Outside",
		Doc:    "returns 0 if every value is from minimum to maximum.",
		Params: decl.Params{values, minimum, maximum}, Result: decl.Int, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		x := f.Column(values)
		return vector.Marking(f.Param(minimum).AtMost(x), x.AtMost(f.Param(maximum)))
	})
}
