package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/f32rule"
)

// The kernels of package f32. They follow the rules in package f32rule.

func normal32(x *vector.Value) *vector.Value {
	f := x.F
	pieces := &vector.Pieces{Name: "normalOctaves", Coefficients: make([][16]float32, len(f32rule.NormalOctaves[0]))}
	for octave, polynomial := range f32rule.NormalOctaves {
		for power, c := range polynomial {
			pieces.Coefficients[power][octave] = float32(c)
		}
	}
	place := f.Integer(f32rule.One + f32rule.Twos31).Sub(x.Signed32())
	t := place.AndXor(f.Integer(f32rule.Fraction), f.Float(1)).Plus(-1)
	z := t.Piecewise(place.Shr(23), pieces)
	return f.DrawAgain().AndXor(f.SignBit(), z)
}

func exponential32(x *vector.Value) *vector.Value {
	k := x.F.Integer(f32rule.RootTwo + f32rule.Twos31).Sub(x.Shr(1).Signed32()).Shr(23)
	f := x.ShlBy(k).Signed32()
	return minusLog32(f.Fdiv(f.Plus(0x1p33)), func() *vector.Value { return k.Signed32().Times(math.Ln2) })
}

func gumbel32(e *vector.Value) *vector.Value {
	twos := e.F.Integer(f32rule.RootTwo).Sub(e).And(e.F.Integer(math.MaxUint32 &^ f32rule.Fraction))
	m := e.Add(twos)
	offset := func() *vector.Value { return twos.Signed32().Times(math.Ln2 * 0x1p-23) }
	return minusLog32(m.Plus(-1).Fdiv(m.Plus(1)), offset)
}

// minusLog32 computes its offset last, which frees a register.
func minusLog32(s *vector.Value, offset func() *vector.Value) *vector.Value {
	return s.Fmul(s).Horner(f32rule.LogSeries[:]).FMA(s, offset())
}

// exp32 needs a result that is a normal float. It adds k to the exponent's field.
func exp32(y *vector.Value) *vector.Value {
	f := y.F
	sum := y.TimesPlus(f.Float(math.Log2E), f32rule.ToInteger)
	return y.AddProduct(sum.Plus(-f32rule.ToInteger), f.Float(-math.Ln2)).Horner(f32rule.ExpSeries[:]).Add(sum.Shl(23))
}

// distribution32 defines the kernel of a distribution, whose formula turns a draw into a value.
func distribution32(name, doc string, params decl.Params, value func(x *vector.Value) *vector.Value) {
	formula(&decl.Kernel{
		Package: inF32, Name: name, Doc: doc,
		Params: append(decl.Params{decl.Written("dst", decl.Float32), decl.Source(decl.Uint32)}, params...),
		Result: decl.Int, Extent: decl.PerDraw,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		v := value(f.Draw(0))
		return vector.Yield(v, f.Integer(2*f32rule.MaxRare).Less(f.DrawAgain().Add(f.Integer(f32rule.MaxRare))))
	})
}

func init() {
	loc, scale := decl.Scalar("loc", decl.Float32), decl.Scalar("scale", decl.Float32)
	scaled := func(z *vector.Value) *vector.Value { return z.FMA(z.F.Param(scale), z.F.Param(loc)) }
	distribution32("Normals", "writes loc + scale times the Normal of each draw.", decl.Params{loc, scale},
		func(x *vector.Value) *vector.Value { return scaled(normal32(x)) })
	distribution32("LogNormals", "is Normals followed by Exp, for parameters of which StaysNormal holds.",
		decl.Params{loc, scale}, func(x *vector.Value) *vector.Value { return exp32(scaled(normal32(x))) })
	distribution32("Exponentials", "writes scale times the Exponential of each draw.", decl.Params{scale},
		func(x *vector.Value) *vector.Value { return exponential32(x).Fmul(x.F.Param(scale)) })
	distribution32("Gumbels", "writes loc + scale times the Gumbel of each draw.", decl.Params{loc, scale},
		func(x *vector.Value) *vector.Value { return scaled(gumbel32(exponential32(x))) })
}
