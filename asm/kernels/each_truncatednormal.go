package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The kernels of each.TruncatedNormal. Their twins explain them.

type truncation struct{ mean, stddev, lo, hi *decl.Param }

var truncated = truncation{
	decl.Read("mean", decl.Float64), decl.Read("stddev", decl.Float64),
	decl.Read("lo", decl.Float64), decl.Read("hi", decl.Float64),
}

// room returns how far the bounds lie under and over the mean.
func (t truncation) room(f *vector.Formula) (under, over *vector.Value) {
	mean := f.Column(t.mean)
	return mean.Fsub(f.Column(t.lo)), f.Column(t.hi).Fsub(mean)
}

func init() {
	t := truncated
	formula(&decl.Kernel{
		Package: inEach, Name: "StandardBounds",
		Doc:    "writes the bounds in standard units, mirrored so that the upper one is the farther from 0.",
		Params: decl.Params{decl.Written("near", decl.Float64), decl.Written("far", decl.Float64), t.mean, t.stddev, t.lo, t.hi},
		Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		under, over := t.room(f)
		inverse := f.Float(1).Fdiv(f.Column(t.stddev).Fmax(f.Float(1 / constants.MaxInvertedSize)))
		near, far := under.Fmin(over).Fmul(inverse).From(0), under.Fmax(over).Fmul(inverse).Plus(0)
		return vector.Outcome{Results: []*vector.Value{near, far}}
	})
}

func init() {
	near, far := decl.Read("near", decl.Float64), decl.Read("far", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "TailsBetween",
		Doc:    "writes a uniform upper tail between those of the bounds, and marks where inversion does not serve.",
		Params: decl.Params{marked, dstFloat64, words, near, far}, Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		signed := f.Column(near)
		largest := signed.Under(0).Choose(signed.Abs(), signed.From(1))
		least := f.Column(far).Abs()
		mass := largest.Fsub(least)
		isNear := f.Float(constants.MinInvertedTail).AtMost(largest)
		isWide := largest.Fmin(f.Float(0.5)).Times(constants.MinInvertedShare).AtMost(mass)
		tail := midpoint(f.Draw(0)).Fmul(mass).Fadd(least).Fmax(f.Float(0x1p-64)).Fmin(f.Float(1 - 0x1p-53))
		return vector.Yield(isNear.Choose(tail, f.Float(0.5)), isNear, isWide)
	})
}

func init() {
	t, quantiles := truncated, decl.Read("quantiles", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "TruncatedNormals",
		Doc:    "writes the values, given the normal quantiles of the tails, and marks extreme parameters.",
		Params: decl.Params{marked, dstFloat64, quantiles, t.mean, t.stddev, t.lo, t.hi}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		under, over := t.room(f)
		stddev := f.Column(t.stddev)
		step := f.Column(quantiles).Fmul(stddev)
		x := over.Fless(under).Choose(step, step.Xor(f.SignBit())).Fadd(f.Column(t.mean))
		x = x.Fmax(f.Column(t.lo)).Fmin(f.Column(t.hi)).Plus(0)
		isNotTiny := f.Float(1 / constants.MaxInvertedSize).AtMost(stddev)
		return vector.Yield(x, isNotTiny, f.Column(t.mean).Abs().Fmax(stddev).Under(constants.MaxInvertedSize))
	})
}
