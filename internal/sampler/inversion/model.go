package inversion

import (
	"math"
	"slices"
	"sort"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A model is a density as panels, each with its share of the mass.
type model struct {
	panels []panel   // those that have mass, in order
	masses []float64 // of each, which add up to whole
	whole  float64
	// tails has the running sums of the masses from each side: tails[Upper][0] is the mass of the
	// last panel.
	tails   [2][]float64
	logMass float64 // the logarithm of the integral of the density
}

// newModel returns nil if there is no mass. The fits are in order, and their masses are in units of e^logUnit.
func newModel(fits []*fit, logUnit, whole float64) *model {
	fits = slices.DeleteFunc(fits, func(f *fit) bool { return f.mass == 0 })
	if len(fits) == 0 {
		return nil
	}
	m := &model{panels: make([]panel, len(fits)), masses: make([]float64, len(fits)), whole: whole}
	for i, f := range fits {
		m.panels[i], m.masses[i] = f.panel, f.mass
	}
	total := normalize(m.masses, whole)
	m.tails = runningSums(m.masses)
	m.logMass = logUnit + arith.Log(total)
	return m
}

// normalize scales the masses so that they add up to whole, which is a power of two. It returns their old sum.
func normalize(masses []float64, whole float64) float64 {
	var total arith.Pair
	for _, mass := range masses {
		total = total.Plus(mass)
	}
	for i := range masses {
		masses[i] /= total.Hi / whole
	}
	return total.Hi
}

// runningSums returns the sums of the masses from each side. They are added in double-double arithmetic.
func runningSums(masses []float64) (sums [2][]float64) {
	for side := range sums {
		sums[side] = make([]float64, len(masses))
		var sum arith.Pair
		for i := range masses {
			sum = sum.Plus(masses[fromSide(Side(side), i, len(masses))])
			sums[side][i] = sum.Hi
		}
	}
	return sums
}

// fromSide returns the index, among n, of the element that is number i from a side.
func fromSide(side Side, i, n int) int {
	if side == Upper {
		return n - 1 - i
	}
	return i
}

// quantile returns the point beyond which a tail has the mass p, which is at most half the whole.
func (m *model) quantile(p float64, side Side) Value {
	panel, share := m.find(p, side)
	s, _ := panel.place(share, panel.guess(share))
	return panel.valueAt(s)
}

// rememberingQuantile returns quantile for one goroutine, with a memory of the calls for one row of a table. The
// next row asks for the same lower tails if the distribution is symmetric, so that halves the work.
func (m *model) rememberingQuantile() quantileFunc {
	type call struct {
		p      float64
		side   Side
		result Value
	}
	var recent [degree + 1]call
	next := 0
	return func(p float64, side Side) Value {
		oldest := &recent[next]
		next = (next + 1) % len(recent)
		if oldest.p != p || oldest.side != side {
			*oldest = call{p, side, m.quantile(p, side)}
		}
		return oldest.result
	}
}

// runOfQuantiles returns a function like quantile for one goroutine, which starts each search from the result
// before. That is twice as fast if the calls are close together, as those for a table are.
func (m *model) runOfQuantiles() quantileFunc {
	var last *panel
	var lastShare, s, slope float64
	return func(p float64, side Side) Value {
		panel, share := m.find(p, side)
		guess := s + (share-lastShare)/slope
		if panel != last || !(math.Abs(guess) < 1) {
			guess = panel.guess(share)
		}
		s, slope = panel.place(share, guess)
		last, lastShare = panel, share
		return panel.valueAt(s)
	}
}

// find returns the panel in which a tail with the mass p ends, and the share of its mass that lies below there.
func (m *model) find(p float64, side Side) (*panel, float64) {
	sums := m.tails[side]
	rank, isExact := slices.BinarySearch(sums, p)
	// Where p ends at a gap, to within the rounding of the sums, the least such point is the gap's lower edge.
	if side == Upper && (isExact || m.isGapAfter(rank, side) && sums[rank] <= p*(1+TieMargin)) {
		rank++
	} else if side == Lower && rank > 0 && m.isGapAfter(rank-1, side) && sums[rank-1] >= p*(1-TieMargin) {
		rank--
	}
	if rank > 0 {
		p -= sums[rank-1]
	}
	i := fromSide(side, rank, len(sums))
	share := min(max(p/m.masses[i], 0), 1)
	if side == Upper {
		share = 1 - share
	}
	return &m.panels[i], share
}

// isGapAfter reports whether there is a gap between the panel of a rank from a side and the next.
func (m *model) isGapAfter(rank int, side Side) bool {
	n := len(m.panels)
	return rank+1 < n && m.panels[fromSide(side, rank, n)].edge(1-side) != m.panels[fromSide(side, rank+1, n)].edge(side)
}

// massAt returns the mass on a side of x, out of a unit. It also returns the noise in that, from the rounding
// of x's Offset and of the series. The mass is measured from the edge of x's panel, so it has all its digits however
// small it is.
func (m *model) massAt(x Value, side Side) (mass, noise float64) {
	sign := [...]float64{Lower: 1, Upper: -1}[side]
	inside := func(rank int) float64 { // how far x lies inside the outer edge of a panel
		return float64(sign * x.minus(Value{Base: m.panels[fromSide(side, rank, len(m.panels))].edge(side)}))
	}
	rank := sort.Search(len(m.panels), func(rank int) bool { return !(inside(rank) > 0) }) - 1
	if rank < 0 {
		return 0, 0
	}
	scale, i := unit/m.whole, fromSide(side, rank, len(m.panels))
	p, distance := &m.panels[i], inside(rank)
	width := p.hi - p.lo
	if distance >= width {
		return float64(scale * m.tails[side][rank]), 0
	}
	share := distance / width
	place := arith.MulAdd(2*sign, share, -sign)
	density := float64(2 * m.masses[i] * max(p.meanSlope(place, -sign), 0)) // the mean from the edge, times the width
	mass = float64(density * share)
	if rank > 0 {
		mass += m.tails[side][rank-1]
	}
	rounding := arith.MulAdd(math.Abs(x.Offset), 0x1p-50, 2*math.SmallestNonzeroFloat64)
	ofSeries := float64(m.masses[i] * share * 0x1p-48)
	return float64(scale * mass), float64(scale * arith.MulAdd(density, min(rounding/width, 1), ofSeries))
}

// partOf returns a part of panel i, with its mass.
func (m *model) partOf(i int, in interval) *fit {
	p := &m.panels[i]
	if in == p.interval {
		return &fit{panel: *p, mass: m.masses[i]}
	}
	var logs nodeValues
	for k := range logs {
		share := in.valueAt(cosines[k]).minus(Value{Base: p.lo}) / (p.hi - p.lo)
		_, slope := p.shareAt(arith.MulAdd(2, share, -1))
		logs[k] = logOf(slope + slope)
	}
	f := fitOf(in, &logs)
	f.mass = float64(m.masses[i] * f.massOver(arith.Log(p.hi-p.lo), 0))
	return f
}
