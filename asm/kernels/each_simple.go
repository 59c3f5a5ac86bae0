package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// The kernels of each.Bernoulli, Normal and Exp.

func init() {
	p := decl.Read("p", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "Bernoullis",
		Doc:    "marks the successes.",
		Params: decl.Params{marked, words, p}, Extent: decl.Columns{Draws: 1},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Marking(f.Column(p).Fless(midpoint(f.Draw(0))))
	})
}

func init() {
	mean, stddev := decl.Read("mean", decl.Float64), decl.Read("stddev", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "Normals",
		Doc:    "writes normal values, and marks the leftovers.",
		Params: decl.Params{marked, dstFloat64, words, zigguratTable, mean, stddev},
		Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		z, sure := proposeNormal(f)
		v := z.Fmul(f.Column(stddev)).Fadd(f.Column(mean))
		return vector.Yield(v, sure, v.Abs().Under(math.Inf(1)))
	})
}

func init() {
	rate := decl.Read("rate", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "Exponentials",
		Doc:    "writes exponential values, and marks the leftovers.",
		Params: decl.Params{marked, dstFloat64, words, zigguratTable, rate},
		Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		z, sure := propose(f)
		return vector.Yield(z.Fdiv(f.Column(rate)), sure)
	})
}
