package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// This file has the way from a value back to a Scale's variable. Where a distribution is narrow, the rounding
// of a logarithm would show in its distribution function, so each form is built from differences.

func (l Linear) variable(x Value) Value {
	loc := Value{Base: l.Loc}
	return Value{Offset: l.span(loc, x, x.minus(loc))}
}

func (l Linear) span(a, b Value, gap float64) float64 {
	if math.IsInf(gap, 0) {
		return float64(2 * (b.halved().minus(a.halved()) / l.Unit))
	}
	return gap / l.Unit
}

func (d Direct) variable(x Value) Value               { return Value{x.Base / d.Unit, x.Offset / d.Unit} }
func (d Direct) span(a, b Value, gap float64) float64 { return Linear{Unit: d.Unit}.span(a, b, gap) }

func (e Exponential) variable(x Value) Value {
	var log float64
	if centre := e.Factor.Float(); isNormal(centre) {
		log = logRatio(centre, x.Sum(), x.minus(Value{Base: centre}))
	} else {
		log = logOver(x.Sum(), e.Factor)
	}
	return Value{Offset: (log - e.Shift) / e.Rate}
}

func (e Exponential) span(a, b Value, gap float64) float64 {
	return logRatio(a.Sum(), b.Sum(), gap) / e.Rate
}

func (l Logistic) variable(x Value) Value {
	odds := l.Odds.Float()
	if !isNormal(odds) || !isNormal(1/odds) {
		return Value{Offset: logOver(x.Sum(), l.Odds) - logOf(Value{Base: 1}.minus(x))}
	}
	centre := Value{Base: odds / (1 + odds)}
	if odds > 1 {
		exact := arith.Pair{Hi: 1}.Plus(-1 / (1 + odds))
		centre = Value{exact.Hi, exact.Lo}
	}
	return Value{Offset: l.span(centre, x, x.minus(centre))}
}

func (Logistic) span(a, b Value, gap float64) float64 {
	one := Value{Base: 1}
	return logRatio(a.Sum(), b.Sum(), gap) - logRatio(one.minus(a), one.minus(b), -gap)
}

// hugeSinh is where sinh y equals e^y / 2 to the last bit.
const hugeSinh = 0x1p28

func (s Sinh) variable(x Value) Value {
	size := math.Abs(x.Sum())
	v := size / s.Factor
	y := logOver(size, arith.Widen(s.Factor)) + math.Ln2
	if v < hugeSinh {
		y = arith.Log1p(v + float64(v*v)/(1+hypotenuse(v)))
	}
	return Value{Offset: math.Copysign(y, x.Sum())}
}

func (s Sinh) span(a, b Value, gap float64) float64 {
	from, to := math.Abs(a.Sum()), math.Abs(b.Sum())
	if !(math.Abs(gap) < from/2) {
		return s.variable(b).minus(s.variable(a))
	}
	// The two have one sign, and y is the logarithm of v + sqrt(1 + v²).
	sign := math.Copysign(1, a.Sum())
	v, w := from/s.Factor, to/s.Factor
	if v > hugeSinh {
		return float64(sign * logRatio(from, to, float64(sign*gap)))
	}
	growth := float64(sign * gap / s.Factor * (1 + (v+w)/(hypotenuse(v)+hypotenuse(w))))
	return float64(sign * arith.Log1p(growth/(v+hypotenuse(v))))
}

func (Linear) grain() float64      { return math.SmallestNonzeroFloat64 }
func (Direct) grain() float64      { return math.SmallestNonzeroFloat64 }
func (Exponential) grain() float64 { return math.SmallestNonzeroFloat64 }
func (Logistic) grain() float64    { return math.SmallestNonzeroFloat64 }
func (Sinh) grain() float64        { return math.SmallestNonzeroFloat64 }

func hypotenuse(v float64) float64 { return math.Sqrt(arith.MulAdd(v, v, 1)) }

func isNormal(x float64) bool { return x >= 0x1p-1022 && x <= math.MaxFloat64 }

// logRatio returns log(b/a), given gap = b - a. A number that is not positive counts as 0.
func logRatio(a, b, gap float64) float64 {
	switch {
	case math.Abs(gap) < a/2:
		return arith.Log1p(gap / a)
	case !(a > 0):
		return math.Inf(1)
	}
	return logOver(b, arith.Widen(a))
}

// logOver returns log(x/w). It is -Inf unless x is positive.
func logOver(x float64, w arith.Wide) float64 {
	if !(x > 0 && x <= math.MaxFloat64) {
		return math.Inf(2*mem.Bit(x > 0) - 1)
	}
	ratio := arith.Widen(x).Over(w)
	octaves := float64(ratio.Exp)
	return arith.MulAdd(octaves, arith.Ln2Hi, arith.MulAdd(octaves, arith.Ln2Lo, arith.Log(ratio.Frac)))
}
