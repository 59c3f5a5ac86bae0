package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

func init() {
	lengths, xs := decl.Written("lengths", decl.Float64), decl.Written("xs", decl.Float64)
	flats, start, bend := decl.Read("flats", decl.Float64), decl.Scalar("start", decl.Float64), decl.Scalar("bend", decl.Float64)
	formula(&decl.Kernel{
		Package: inZipf, Name: "Reaches",
		Doc:    "writes the Reach of each flat, and marks those that are too large for it.",
		Params: decl.Params{marked, lengths, xs, flats, start, bend}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		z := f.Column(flats).Fmul(f.Param(bend)).Fmax(f.Float(constants.MinReach))
		logRatio := f.Float(0).Fless(z.Abs()).Choose(log1p(z).Fdiv(z), f.Float(1))
		stretched := logRatio.Fmul(f.Column(flats))
		g := stretched.Fdiv(f.Param(start)).Fmin(f.Float(constants.MaxReachExponent))
		power := anyExp(g)
		expRel := g.Abs().AtMost(f.Float(math.Ln2/2)).Choose(expSeries(g, g.Fmul(g)).Fmul(g).Plus(1), power.Plus(-1).Fdiv(g))
		results := []*vector.Value{stretched.Fmul(expRel), power.Fmul(f.Param(start))}
		isModerate := f.Column(flats).Fmul(f.Param(bend)).Abs().Under(constants.MaxReach)
		return vector.Outcome{Results: results, Provided: []*vector.Value{isModerate}}
	})
}
