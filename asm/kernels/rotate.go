package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

func init() {
	xs, ys := decl.Read("xs", decl.Float64), decl.Read("ys", decl.Float64)
	cosine, sine := decl.Scalar("cosine", decl.Float64), decl.Scalar("sine", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "Rotations",
		Doc:    "writes the points (x, y) in axes that are turned by an angle. It may work in place.",
		Params: decl.Params{decl.Written("newXs", decl.Float64), decl.Written("newYs", decl.Float64), xs, ys, cosine, sine},
		Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		x, y, c, s := f.Column(xs), f.Column(ys), f.Param(cosine), f.Param(sine)
		return vector.Outcome{Results: []*vector.Value{x.Fmul(c).Fadd(y.Fmul(s)), y.Fmul(c).Fsub(x.Fmul(s))}}
	})
}
