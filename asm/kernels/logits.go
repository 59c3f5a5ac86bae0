package kernels

import (
	"fmt"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

func init() {
	for _, t := range []decl.Basic{decl.Float32, decl.Float64} {
		logits, top, step := decl.Read("logits", t), decl.Scalar("top", decl.Float64), decl.Scalar("step", decl.Float64)
		formula(&decl.Kernel{
			Package: inKernel, Name: fmt.Sprint("PowerBounds", 8*t.Size),
			Doc:    "writes the PowerBound of (logit - top) * step for each logit.",
			Params: decl.Params{dstFloat64, logits, top, step}, Extent: decl.Columns{},
		}, x86.AVX, func(f *vector.Formula) vector.Outcome {
			z := f.Column(logits).Fsub(f.Param(top)).Fmul(f.Param(step))
			return vector.Yield(z.Plus(4096 + 1023).Fmax(f.Float(4096)).Shl(12))
		})
	}
}
