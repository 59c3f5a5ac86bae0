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

func (c *builtIn) scaled(m Map) Source { return c.mapped(m) }

// mapped changes the scale, so the result keeps all its digits, even where the shift cancels a value. A scale
// must rise, so a negative factor mirrors the variable.
func (c *builtIn) mapped(m Map) *builtIn {
	out := &builtIn{Curve: c.Curve, shift: c.shift, isCut: c.isCut}
	out.Scale, out.Support = Affine{c.Scale, m.Shift, m.Factor}, m.ofEnds(c.Support)
	if c.far != nil {
		out.far = c.far.mapped(m)
	}
	if m.Factor > 0 {
		return out
	}
	out.LogDensity = func(y float64) float64 { return c.LogDensity(-y) }
	if c.Unrounded != nil {
		out.Unrounded = func(y Value) float64 { return c.Unrounded(Value{-y.Base, -y.Offset}) }
	}
	out.Peak, out.shift, out.Ends = -c.Peak, -c.shift, [2]float64{-c.Ends[Upper], -c.Ends[Lower]}
	return out
}

// A scaledDensity is a user's density after a map. Its panels stay where they were, since a shift could make a
// narrow one collapse. So each x is taken back to them.
type scaledDensity struct {
	inner Source
	Map
	ends [2]float64
}

func (u *density) scaled(m Map) Source { return &scaledDensity{u, m, m.ofEnds(u.ends)} }

func (s *scaledDensity) scaled(m Map) Source { return &scaledDensity{s, m, m.ofEnds(s.ends)} }

// before returns the value that the map takes to x.
func (s *scaledDensity) before(x Value) Value {
	return Affine{Shift: s.Shift, Factor: s.Factor}.inner(x)
}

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

func (s *scaledDensity) quantiles(d *Distribution) *Floats { return d.tabulateCumulative() }

func (s *scaledDensity) cut(lo, hi float64) portion {
	ends, bounds := [2]float64{lo, hi}, endsOf(s.inner)
	for side, x := range ends {
		if x != s.ends[side] {
			bounds[s.side(Side(side))] = s.before(Value{Base: x}).Sum()
		}
	}
	p := cutWithin(s.inner, bounds[Lower], bounds[Upper])
	if p.part != nil {
		p.part = &scaledDensity{p.part, s.Map, ends}
	}
	return p
}
