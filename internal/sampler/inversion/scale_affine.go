package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// Affine is the scale Shift + Factor * Inner(y). With a negative Factor it takes Inner at -y, so that it
// still rises.
type Affine struct {
	Inner         Scale
	Shift, Factor float64
}

// turned returns Inner's variable for ours, or ours for Inner's.
func (a Affine) turned(y float64) float64 { return float64(y * math.Copysign(1, a.Factor)) }

func (a Affine) at(y float64) Value {
	x := a.Inner.at(a.turned(y))
	base := arith.Product(a.Factor, x.Base).Plus(a.Shift)
	if v := (Value{base.Hi, arith.MulAdd(a.Factor, x.Offset, base.Lo)}); arith.IsFinite(v.Sum()) {
		return v
	}
	return Value{Base: arith.Affine(x.Sum(), a.Factor, a.Shift)}
}

func (a Affine) slope(y float64) float64 {
	return float64(math.Abs(a.Factor) * a.Inner.slope(a.turned(y)))
}
func (a Affine) bend() float64 { return a.Inner.bend() }

// inner returns Inner's value for ours, in twice a float's precision. The powers of two are taken out first,
// since that arithmetic has a smaller range.
func (a Affine) inner(x Value) Value {
	rescale := 1.0
	if size := max(math.Abs(x.Sum()), math.Abs(a.Shift)); size > 0x1p900 {
		rescale = 0x1p-200
	} else if size < 0x1p-800 {
		rescale = 0x1p200
	}
	distance := arith.Pair{Hi: float64(x.Base * rescale)}.Plus(float64(-a.Shift * rescale))
	distance = distance.Plus(float64(x.Offset * rescale))
	frac, exp := math.Frexp(a.Factor)
	_, rescaleExp := math.Frexp(rescale)
	quotient := distance.Over(arith.Pair{Hi: frac})
	v := Value{math.Ldexp(quotient.Hi, 1-exp-rescaleExp), math.Ldexp(quotient.Lo, 1-exp-rescaleExp)}
	if math.IsInf(v.Base, 0) { // Inner's values overflow there, so ours are infinite too
		return Value{Base: math.Copysign(math.MaxFloat64, v.Base)}
	}
	return v
}

func (a Affine) variable(x Value) Value {
	y := a.Inner.variable(a.inner(x))
	return Value{a.turned(y.Base), a.turned(y.Offset)}
}

func (a Affine) span(from, to Value, gap float64) float64 {
	innerFrom, innerTo, innerGap := a.inner(from), a.inner(to), gap/a.Factor
	if math.IsInf(gap, 0) {
		innerGap = innerTo.minus(innerFrom)
	}
	return a.turned(a.Inner.span(innerFrom, innerTo, innerGap))
}

func (a Affine) grain() float64 {
	return max(float64(math.Abs(a.Factor)*a.Inner.grain()), math.SmallestNonzeroFloat64)
}
