package inversion

import (
	"math"
)

// Affine is the scale Shift + Factor * Inner(y). With a negative Factor it takes Inner at -y, so that it
// still rises.
type Affine struct {
	Inner Scale
	Map
}

// turned returns Inner's variable for ours, or ours for Inner's.
func (a Affine) turned(y float64) float64 { return float64(y * math.Copysign(1, a.Factor)) }

func (a Affine) at(y float64) Value { return a.after(a.Inner.at(a.turned(y))) }

func (a Affine) slope(y float64) float64 {
	return float64(math.Abs(a.Factor) * a.Inner.slope(a.turned(y)))
}
func (a Affine) bend() float64 { return a.Inner.bend() }

func (a Affine) variable(x Value) Value {
	y := a.Inner.variable(a.before(x))
	return Value{a.turned(y.Base), a.turned(y.Offset)}
}

func (a Affine) span(from, to Value, gap float64) float64 {
	innerFrom, innerTo, innerGap := a.before(from), a.before(to), gap/a.Factor
	if math.IsInf(gap, 0) {
		innerGap = innerTo.minus(innerFrom)
	}
	return a.turned(a.Inner.span(innerFrom, innerTo, innerGap))
}

func (a Affine) grain() float64 {
	return max(float64(math.Abs(a.Factor)*a.Inner.grain()), math.SmallestNonzeroFloat64)
}
