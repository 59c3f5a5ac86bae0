package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// These repeat the functions of package arith, operation for operation.

// cubic is c0 + c1*x + c2*x² + c3*x³, as Estrin's tree.
func cubic(x, square *vector.Value, c0, c1, c2, c3 float64) *vector.Value {
	return x.Times(c3).Plus(c2).Fmul(square).Fadd(x.Times(c1).Plus(c0))
}

// expSeries is that of package arith, given r and its square.
func expSeries(r, r2 *vector.Value) *vector.Value {
	r4 := r2.Fmul(r2)
	return cubic(r, r2, 1.0/3628800, 1.0/39916800, 1.0/479001600, 1.0/6227020800).Fmul(r4).
		Fadd(cubic(r, r2, 1.0/720, 1.0/5040, 1.0/40320, 1.0/362880)).Fmul(r4).
		Fadd(cubic(r, r2, 1.0/2, 1.0/6, 1.0/24, 1.0/120))
}

// reduce is arith.Reduce.
func reduce(x *vector.Value) (k, r *vector.Value) {
	k = x.Times(math.Log2E).Plus(arith.ToInteger).Plus(-arith.ToInteger)
	return k, remainder(x, k)
}

// remainder is x - k*ln(2).
func remainder(x, k *vector.Value) *vector.Value {
	return x.Fsub(k.Times(arith.Ln2Hi)).Fsub(k.Times(arith.Ln2Lo))
}

// reducedExp is arith.ReducedExp.
func reducedExp(r *vector.Value) *vector.Value {
	r2 := r.Fmul(r)
	return r2.Fmul(expSeries(r, r2)).Fadd(r).Plus(1)
}

// exp is arith.Exp, for a result that is a normal float.
func exp(x *vector.Value) *vector.Value {
	sum := x.Times(math.Log2E).Plus(arith.ToInteger)
	return reducedExp(remainder(x, sum.Plus(-arith.ToInteger))).Add(sum.Shl(52))
}

// logarithm is arith.Log of a normal float.
func logarithm(x *vector.Value) *vector.Value {
	return logarithmOver(x, func(field *vector.Value) *vector.Value { return field.ToFloat(1023) })
}

// logarithmOver is logarithm for an x that may have been scaled. exponentOf turns x's exponent plus 1023, which is
// an integer, into the float that is the exponent before scaling.
func logarithmOver(x *vector.Value, exponentOf func(field *vector.Value) *vector.Value) *vector.Value {
	f := x.F
	field := x.Add(f.Integer(math.Float64bits(1) - math.Float64bits(math.Sqrt2/2))).Shr(52)
	frac := x.Sub(field.Shl(52)).Add(f.Float(1)).Plus(-1)
	s := frac.Fdiv(frac.Plus(2))
	z := s.Fmul(s)
	z2 := z.Fmul(z)
	z4 := z2.Fmul(z2)
	rest := z.Times(2.0 / 21).Plus(2.0 / 19).Fmul(z4).
		Fadd(cubic(z, z2, 2.0/11, 2.0/13, 2.0/15, 2.0/17)).Fmul(z4).
		Fadd(cubic(z, z2, 2.0/3, 2.0/5, 2.0/7, 2.0/9)).Fmul(z)
	exponent := exponentOf(field)
	return rest.Fsub(frac).Fmul(s).Fadd(exponent.Times(arith.Ln2Lo)).Fadd(frac).Fadd(exponent.Times(arith.Ln2Hi))
}

// log1p is arith.Log1p, for a sum with 1 that is a normal float.
func log1p(x *vector.Value) *vector.Value {
	u := x.Plus(1)
	return x.Fsub(u.Plus(-1)).Fdiv(u).Fadd(logarithm(u))
}

// expQuantile is -arith.Log1p(-p), for a p from 0 to under 1.
func expQuantile(p *vector.Value) *vector.Value {
	q := p.From(1)
	return q.Plus(-1).Fadd(p).Fdiv(q).Fsub(logarithm(q))
}

// widen is arith.Widen of a normal float.
func widen(x *vector.Value) (frac, exponent *vector.Value) {
	return x.And(x.F.Integer(1<<52 - 1)).Or(x.F.Float(1)), x.Shr(52).ToFloat(1023)
}

// wideTimesExp2 is arith.Wide.TimesExp2.
func wideTimesExp2(frac, exponent, z *vector.Value) *vector.Value {
	k, s := exp2(z, exponent)
	return s.Fmul(frac).Fadd(frac).Scale(k.Fadd(exponent))
}

// productError is the Lo of arith.Product(a, b), whose Hi is product.
func productError(a, b, product *vector.Value) *vector.Value {
	halves := func(x *vector.Value) (hi, lo *vector.Value) {
		scaled := x.Times(1<<27 + 1)
		hi = scaled.Fsub(scaled.Fsub(x))
		return hi, x.Fsub(hi)
	}
	a1, a0 := halves(a)
	b1, b0 := halves(b)
	return a1.Fmul(b1).Fsub(product).Fadd(a1.Fmul(b0)).Fadd(a0.Fmul(b1)).Fadd(a0.Fmul(b0))
}

// exp2 is arith.Exp2, for a caller that scales by 2^(k + exp).
func exp2(z, exp *vector.Value) (k, s *vector.Value) {
	k, r := z.Split(exp)
	return k, exp2Series(r)
}

// exp2Series is 2^r - 1, for an r from -1/2 to 1/2.
func exp2Series(r *vector.Value) *vector.Value {
	c, r2 := arith.Exp2Series, r.Fmul(r)
	four := func(i int) *vector.Value { return cubic(r, r2, c[i], c[i+1], c[i+2], c[i+3]) }
	high := r2.Times(c[10]).Fadd(r.Times(c[9]).Plus(c[8]))
	r4 := func() *vector.Value { return r2.Fmul(r2) } // computed twice, which frees a register
	return high.Fmul(r4()).Fadd(four(4)).Fmul(r4()).Fadd(four(0)).Fmul(r)
}
