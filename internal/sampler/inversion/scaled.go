package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A Map takes x to Shift + Factor*x.
type Map struct{ Shift, Factor float64 }

// Of returns the mapped x, as a draw rounds it.
func (m Map) Of(x float64) float64 { return arith.Affine(x, m.Factor, m.Shift) }

// after returns the mapped x, in twice a float's precision.
func (m Map) after(x Value) Value {
	base := arith.Product(m.Factor, x.Base).Plus(m.Shift)
	if v := (Value{base.Hi, arith.MulAdd(m.Factor, x.Offset, base.Lo)}); arith.IsFinite(v.Sum()) {
		return v
	}
	return Value{Base: arith.Affine(x.Sum(), m.Factor, m.Shift)}
}

// before is the inverse of after. The powers of two are taken out first,
// since that arithmetic has a smaller range.
func (m Map) before(x Value) Value {
	rescale := 1.0
	if size := max(math.Abs(x.Sum()), math.Abs(m.Shift)); size > 0x1p900 {
		rescale = 0x1p-200
	} else if size < 0x1p-800 {
		rescale = 0x1p200
	}
	distance := arith.Pair{Hi: float64(x.Base * rescale)}.Plus(float64(-m.Shift * rescale))
	distance = distance.Plus(float64(x.Offset * rescale))
	frac, exp := math.Frexp(m.Factor)
	_, rescaleExp := math.Frexp(rescale)
	quotient := distance.Over(arith.Pair{Hi: frac})
	v := Value{math.Ldexp(quotient.Hi, 1-exp-rescaleExp), math.Ldexp(quotient.Lo, 1-exp-rescaleExp)}
	if math.IsInf(v.Base, 0) { // a value that overflows before the map stays infinite
		return Value{Base: math.Copysign(math.MaxFloat64, v.Base)}
	}
	return v
}

// ofAll returns the mapped values. If they ascended, they still do.
func (m Map) ofAll(values []float64) []float64 {
	mapped := make([]float64, len(values))
	for i, x := range values {
		mapped[i] = m.Of(x)
	}
	if m.Factor < 0 {
		slices.Reverse(mapped)
	}
	return mapped
}

func (m Map) ofEnds(ends [2]float64) [2]float64 { return [2]float64(m.ofAll(ends[:])) }

// side returns the side that a tail lies on before the map, or after it.
func (m Map) side(s Side) Side {
	if m.Factor < 0 {
		return 1 - s
	}
	return s
}

// Overflows returns a finite end of the support, or of a part of a mixture, that the map takes to an infinity.
func (d *Distribution) Overflows(m Map) (x float64, ok bool) { return overflows(d.source, m) }

func overflows(s Source, m Map) (x float64, ok bool) {
	if mixed, isMixture := s.(*mixture); isMixture {
		for _, part := range mixed.parts {
			if x, ok := overflows(part, m); ok {
				return x, true
			}
		}
		return 0, false
	}
	for _, x := range endsOf(s) {
		if arith.IsFinite(x) && !arith.IsFinite(m.Of(x)) {
			return x, true
		}
	}
	return 0, false
}

// Scaled returns the distribution of the mapped values. The factor is not 0, and no finite end overflows.
func (d *Distribution) Scaled(m Map) Source { return scaled(d.source, m) }

func scaled(s Source, m Map) Source {
	if ends := m.ofEnds(endsOf(s)); ends[Lower] == ends[Upper] {
		return OfConstant(ends[Lower])
	}
	return s.scaled(m)
}

// scaled maps the edges, so a point mass lies exactly where its draws do.
func (h *histogram) scaled(m Map) Source {
	masses := slices.Clone(h.masses)
	if m.Factor < 0 {
		slices.Reverse(masses)
	}
	return &histogram{edges: m.ofAll(h.edges), masses: masses}
}

// A modelled is a Source that has a model, and so exact quantiles without a cumulative.
type modelled interface {
	Source
	exactQuantiles() exactQuantiles
}

// A scaledDensity is a modelled Source after a map. The panels stay where they were, since a shift could make a
// narrow one collapse. Values go to and from them in twice a float's precision, so they keep their digits where
// the shift cancels them.
type scaledDensity struct {
	inner modelled
	Map
	ends [2]float64
}

func (c *builtIn) scaled(m Map) Source       { return &scaledDensity{c, m, m.ofEnds(c.Support)} }
func (u *density) scaled(m Map) Source       { return &scaledDensity{u, m, m.ofEnds(u.ends)} }
func (s *scaledDensity) scaled(m Map) Source { return &scaledDensity{s, m, m.ofEnds(s.ends)} }

func (s *scaledDensity) support() [][2]float64 {
	var intervals [][2]float64
	for _, ends := range s.inner.support() {
		for side, x := range s.ofEnds(ends) {
			ends[side] = min(max(x, s.ends[Lower]), s.ends[Upper])
		}
		intervals = append(intervals, ends)
	}
	if s.Factor < 0 {
		slices.Reverse(intervals)
	}
	return joined(intervals)
}

func (s *scaledDensity) terms(d depth) []term {
	t := s.inner.terms(d)[0]
	massAt := t.massAt
	t.massAt = func(x Value, side Side) (mass, noise float64) { return massAt(s.before(x), s.side(side)) }
	t.grain = max(float64(t.grain*math.Abs(s.Factor)), math.SmallestNonzeroFloat64)
	t.breaks = s.ofAll(t.breaks)
	return []term{t}
}

func (s *scaledDensity) quantiles(d *Distribution) *Floats { return tabulate(d, s.exactQuantiles()) }

func (s *scaledDensity) exactQuantiles() exactQuantiles {
	mapped := func(inner quantileFunc) quantileFunc {
		return func(p float64, side Side) Value { return s.after(inner(p, s.side(side))) }
	}
	e := s.inner.exactQuantiles()
	return exactQuantiles{mapped(e.forTable), mapped(e.shared), e.accuracy}
}

func (s *scaledDensity) cut(lo, hi float64) portion {
	ends, bounds := [2]float64{lo, hi}, endsOf(s.inner)
	for side, x := range ends {
		if x != s.ends[side] {
			bounds[s.side(Side(side))] = s.before(Value{Base: x}).Sum()
		}
	}
	p := cutWithin(s.inner, bounds[Lower], bounds[Upper])
	if p.part != nil {
		p.part = &scaledDensity{p.part.(modelled), s.Map, ends}
	}
	return p
}
