package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The kernels of each.Gamma and Beta.

var (
	shapes    = decl.Read("shape", decl.Float64)
	scales    = decl.Read("scale", decl.Float64)
	cubePairs = decl.Source(decl.Float64)
)

// tryCube is the first try of a gamma value.
func tryCube(z, d *vector.Value) (w, cube, accepted *vector.Value) {
	f := z.F
	w = f.Float(1.0 / 3).Fdiv(d.Sqrt()).Fmul(z)
	zw := z.Fmul(w)
	term := zw.Fmul(zw).Times(1.0 / 12)
	u := f.Draw(1).Shl(52).Shr(12).Or(f.Float(1)).Plus(-1)
	accepted = term.Fless(u.Fmul(w).Fadd(u).Fmin(u))
	root := w.Plus(1)
	return w, d.Fmul(root).Fmul(root.Fmul(root)), accepted
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "Cubes",
		Doc:    "writes the cube of each first try, and marks the leftovers.",
		Params: decl.Params{marked, dstFloat64, words, zigguratTable, shapes},
		Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		z, sure := proposeNormal(f)
		shape := f.Column(shapes)
		d := shape.Under(1).Choose(f.Float(2.0/3), f.Float(-1.0/3)).Fadd(shape)
		w, cube, accepted := tryCube(z, d)
		large := w.Plus(3).Fmul(w).Plus(3).Fmul(w).Fmul(d).Plus(-1.0 / 3).Fadd(f.Column(shapes))
		return vector.Yield(f.Column(shapes).Under(constants.LargeShape).Choose(cube, large), sure, accepted)
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "ModerateCubes",
		Doc:    "is Cubes for shapes from 1 to under constants.LargeShape.",
		Params: decl.Params{marked, dstFloat64, words, zigguratTable, shapes},
		Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		z, sure := proposeNormal(f)
		_, cube, accepted := tryCube(z, f.Column(shapes).Plus(-1.0/3))
		return vector.Yield(cube, sure, accepted)
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "BoostLogs",
		Doc:    "writes the BoostLog of each element.",
		Params: decl.Params{dstFloat64, words, shapes}, Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		log := logarithm(midpoint(f.Draw(1)))
		return vector.Yield(f.Column(shapes).Under(1).Choose(log, f.Float(0)))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "ScaleCubes",
		Doc:    "is BoostCubes for shapes of at least 1.",
		Params: decl.Params{dstFloat64, scales}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(f.Column(dstFloat64).Fmul(f.Column(scales)))
	})
}

func init() {
	logs := decl.Read("logs", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "BoostCubes",
		Doc:    "turns the cubes in dst into gamma values.",
		Params: decl.Params{dstFloat64, logs, shapes, scales}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		scale := f.Column(scales)
		isSubnormal := scale.Under(0x1p-1022)
		frac, exponent := widen(isSubnormal.Choose(f.Float(0x1p54), f.Float(1)).Fmul(scale))
		exponent = exponent.Fsub(isSubnormal.Choose(f.Float(54), f.Float(0)))
		z := f.Column(logs).Fdiv(f.Column(shapes).Abs()).Times(math.Log2E)
		boosted := wideTimesExp2(frac.Fmul(f.Column(dstFloat64)), exponent, z)
		return vector.Yield(f.Column(shapes).Under(1).Choose(boosted, f.Column(dstFloat64).Fmul(f.Column(scales))))
	})
}

func share(f *vector.Formula) *vector.Value {
	x := f.Draw(0).Times(0.5)
	return x.Fdiv(f.Draw(1).Times(0.5).Fadd(x))
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "Shares",
		Doc:    "is BoostedShares for shapes of at least 1.",
		Params: decl.Params{dstFloat64, cubePairs}, Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Yield(share(f))
	})
}

func init() {
	logsA := decl.Read("logsA", decl.Float64)
	logsB := decl.Read("logsB", decl.Float64)
	shapesA := decl.Read("a", decl.Float64)
	shapesB := decl.Read("b", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "BoostedShares",
		Doc:    "turns each pair of cubes in src into a beta value.",
		Params: decl.Params{dstFloat64, cubePairs, logsA, logsB, shapesA, shapesB},
		Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		a, b := f.Column(shapesA), f.Column(shapesB)
		minimum := a.Fmin(b)
		ofA := minimum.Fdiv(a).Fmul(f.Column(logsA))
		ofB := minimum.Fdiv(b).Fmul(f.Column(logsB))
		z := ofA.Fsub(ofB).Fdiv(minimum).Times(math.Log2E)
		fracA, exponentA := widen(f.Draw(0))
		fracB, exponentB := widen(f.Draw(1))
		boosted := logistic(wideTimesExp2(fracA.Fdiv(fracB), exponentA.Fsub(exponentB), z))
		return vector.Yield(f.Column(shapesA).Fmin(f.Column(shapesB)).Under(1).Choose(boosted, share(f)))
	})
}
