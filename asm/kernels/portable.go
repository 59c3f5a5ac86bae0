package kernels

import (
	"math"
	"slices"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/portablerule"
)

// The kernels of package portable. They take every float, so an odd element costs no more than another.

func function(name, doc string, of func(x *vector.Value) *vector.Value) {
	formula(&decl.Kernel{
		Package: inPortable, Name: name, Doc: doc,
		Params: decl.Params{dstFloat64, decl.Source(decl.Float64)}, Extent: decl.PerDraw,
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		f.Interleave()
		return vector.Yield(of(f.Draw(0)))
	})
}

// unlessNaN is the result, or the one NaN where the argument is any NaN.
func unlessNaN(result *vector.Value) *vector.Value {
	f := result.F
	x := f.DrawAgain()
	return x.AtMost(x).Choose(result, f.Integer(portablerule.NaNBits))
}

// anyExp is portablerule.Exp, for all but NaN.
func anyExp(x *vector.Value) *vector.Value {
	f := x.F
	k, r := reduce(x.Fmax(f.Float(portablerule.MinExpArgument)).Fmin(f.Float(portablerule.MaxExpArgument)))
	return reducedExp(r).Scale(k)
}

func init() {
	function("Exps", "writes portablerule.Exp of each float.", func(x *vector.Value) *vector.Value {
		return unlessNaN(anyExp(x))
	})
}

func init() {
	function("Logs", "writes portablerule.Log of each float.", func(x *vector.Value) *vector.Value {
		f := x.F
		const smallestNormal, lift = 0x1p-1022, 54 // the octaves by which a subnormal float is made normal
		isSubnormal := x.Under(smallestNormal)
		lifted := isSubnormal.Choose(x.Times(1<<lift), x)
		log := logarithmOver(lifted, func(field *vector.Value) *vector.Value {
			bias := f.DrawAgain().Under(smallestNormal).Choose(f.Float(0x1p52+1023+lift), f.Float(0x1p52+1023))
			return field.Or(f.Float(0x1p52)).Fsub(bias) // as in ToFloat
		})
		x = f.DrawAgain()
		ofPositive := x.Under(math.Inf(1)).Choose(log, x)
		ofOthers := f.Float(0).AtMost(x).Choose(f.Float(math.Inf(-1)), f.Integer(portablerule.NaNBits))
		return f.Float(0).Fless(x).Choose(ofPositive, ofOthers)
	})
}

// unfusedHorner is the polynomial with those coefficients, lowest first, at x.
func unfusedHorner(coefficients []float64, x *vector.Value) *vector.Value {
	last := len(coefficients) - 1
	sum := x.Times(coefficients[last]).Plus(coefficients[last-1])
	for _, c := range slices.Backward(coefficients[:last-1]) {
		sum = sum.Fmul(x).Plus(c)
	}
	return sum
}

// normalTail is portablerule.NormalTail.
func normalTail(z *vector.Value) *vector.Value {
	f := z.F
	z = z.Fmin(f.Float(portablerule.MaxTailArgument))
	ratio := unfusedHorner(portablerule.TailAbove[:], z).Fdiv(unfusedHorner(portablerule.TailBelow[:], z))
	high := z.And(f.Integer(portablerule.HighHalf))
	rest := z.Fsub(high).Fmul(z.Fadd(high)).Times(-0.5)
	k, r := reduce(high.Fmul(high).Times(-0.5))
	return reducedExp(rest.Fadd(r)).Fmul(ratio).Scale(k)
}

func init() {
	function("NormalCDFs", "writes portablerule.NormalCDF of each float.", func(x *vector.Value) *vector.Value {
		tail := normalTail(x.Abs())
		return unlessNaN(x.F.DrawAgain().Under(0).Choose(tail, tail.From(1)))
	})
}

func init() {
	const doc = "writes portablerule.SignedTail of each float. None is NaN."
	function("SignedTails", doc, func(z *vector.Value) *vector.Value {
		f := z.F
		tail := normalTail(z.Abs()).Fmin(f.Float(0.5)).Fmax(f.Float(portablerule.MinSignedTail))
		return tail.Or(f.DrawAgain().And(f.SignBit()).Xor(f.SignBit()))
	})
}
