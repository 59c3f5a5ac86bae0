package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// A Scale is the way from a variable y, in which a density is smooth and has light tails, back to the
// value x. It rises with y.
type Scale interface {
	// at returns the value at y.
	at(y float64) Value
	// slope returns the derivative of the value.
	slope(y float64) float64
	// bend returns the inverse of a distance in y over which the slope changes by a factor of about e.
	bend() float64

	// variable is the inverse of at. The part of y that is rounded is its Offset.
	variable(x Value) Value
	// span returns y at b less y at a, with all its digits however close they are. gap is b - a.
	span(a, b Value, gap float64) float64
	// grain returns the least step of the value that variable can follow.
	grain() float64
}

// Linear is the scale Loc + Unit*y.
type Linear struct{ Loc, Unit float64 }

func (l Linear) at(y float64) Value {
	offset := float64(l.Unit * y)
	if math.IsInf(offset, 0) { // the sum may still be finite
		return Value{Base: arith.Affine(y, l.Unit, l.Loc)}
	}
	return Value{l.Loc, offset}
}

func (l Linear) slope(float64) float64 { return l.Unit }
func (Linear) bend() float64           { return 0 }

// Direct is the scale on which y is the value itself, over a power of two. It rounds nothing.
type Direct struct{ Unit float64 }

func (d Direct) at(y float64) Value    { return Value{Base: float64(d.Unit * y)} }
func (d Direct) slope(float64) float64 { return d.Unit }
func (Direct) bend() float64           { return 0 }

// nearCentre is the exponent within which a value is kept as its offset from the value at 0.
const nearCentre = 0.5

// expm1 returns e^z - 1 for z <= 709.
func expm1(z float64) float64 { return float64(z * arith.ExpRel(z)) }

// Exponential is the scale Factor * e^(Rate*y + Shift).
type Exponential struct {
	Factor      arith.Wide
	Rate, Shift float64
}

func (e Exponential) at(y float64) Value {
	z := arith.Affine(y, e.Rate, e.Shift)
	if centre := e.Factor.Float(); math.Abs(z) < nearCentre && centre <= math.MaxFloat64 {
		return Value{centre, float64(centre * expm1(z))}
	}
	return Value{Offset: e.Factor.TimesExp2(float64(z * math.Log2E))}
}

func (e Exponential) slope(y float64) float64 { return float64(e.at(y).Sum() * e.Rate) }
func (e Exponential) bend() float64           { return e.Rate }

// Logistic is the scale on which the value is the probability whose odds are Odds * e^y.
type Logistic struct{ Odds arith.Wide }

func (l Logistic) at(y float64) Value {
	if odds := l.Odds.Float(); math.Abs(y) < nearCentre && odds <= 0x1p60 {
		centre, rise := odds/(1+odds), expm1(y)
		return Value{centre, centre / (1 + odds) * rise / arith.MulAdd(centre, rise, 1)}
	}
	odds := l.Odds.TimesExp2(float64(y * math.Log2E))
	if odds > 1 {
		return Value{1, -1 / (1 + odds)}
	}
	return Value{Offset: odds / (1 + odds)}
}

func (l Logistic) slope(y float64) float64 {
	x := l.at(y)
	return float64(x.Sum() * Value{Base: 1}.minus(x))
}

func (Logistic) bend() float64 { return 1 }

// Sinh is the scale Factor * sinh(y).
type Sinh struct{ Factor float64 }

func (s Sinh) at(y float64) Value {
	return Value{Offset: kernel.Sinh(arith.Widen(float64(s.Factor/2)), float64(y*math.Log2E))}
}

func (s Sinh) slope(y float64) float64 {
	half, z := arith.Widen(float64(s.Factor/2)), float64(y*math.Log2E)
	return half.TimesExp2(z) + half.TimesExp2(-z)
}

func (Sinh) bend() float64 { return 1 }

// isShort reports whether the distance dy from y is so short that the values at its two ends would cancel.
// meanSlope is accurate over such a distance.
func isShort(s Scale, y, dy float64) bool {
	const share = 0x1p-5
	return math.Abs(dy) <= share*math.Abs(y) && math.Abs(dy)*s.bend() <= share
}

// meanSlope returns the mean slope from y to y+dy, by Gauss's rule with three points.
func meanSlope(s Scale, y, dy float64) float64 {
	const node = 0.11270166537925831 // (1 - √(3/5)) / 2
	middle := s.slope(arith.MulAdd(dy, 0.5, y))
	first := s.slope(arith.MulAdd(dy, node, y)) - middle
	last := s.slope(arith.MulAdd(dy, 1-node, y)) - middle
	return arith.MulAdd(first+last, 5.0/18, middle)
}

// variableAt returns the y at which the scale passes x, by bisection among all floats. Where many give x,
// it returns the one farthest towards the given side.
func variableAt(s Scale, x float64, side Side) float64 {
	isPast := func(y float64) bool {
		excess := s.at(y).minus(Value{Base: x})
		return excess > 0 || excess == 0 && side == Lower
	}
	hi := ordinal(math.MaxFloat64)
	lo := -hi
	for uint64(hi-lo) > 1 {
		if middle := lo + int64(uint64(hi-lo)/2); isPast(floatAt(middle)) {
			hi = middle
		} else {
			lo = middle
		}
	}
	return floatAt([...]int64{Lower: hi, Upper: lo}[side])
}
