package inversion

import (
	"math"
	"slices"
	"sort"

	"github.com/widerand/widerand/internal/numeric/portable"
)

// A model is a density as panels, each with its share of the mass.
type model struct {
	panels []panel   // those that have mass, in order
	masses []float64 // the share of each
	// tails has the running sums of the masses from each side: tails[Upper][0] is the mass of the
	// last panel.
	tails   [2][]float64
	logMass float64 // the logarithm of the integral of the density
}

// newModel returns nil if there is no mass.
func newModel(r *refinement) *model {
	fits := slices.DeleteFunc(r.fits, func(f *fit) bool { return f.mass == 0 })
	if len(fits) == 0 {
		return nil
	}
	m := &model{panels: make([]panel, len(fits)), masses: make([]float64, len(fits))}
	for i, f := range fits {
		m.panels[i], m.masses[i] = f.panel, f.mass
	}
	total := normalize(m.masses)
	m.tails = runningSums(m.masses)
	m.logMass = r.logUnit + portable.Log(total)
	return m
}

// normalize divides the masses by their sum, and returns that.
func normalize(masses []float64) float64 {
	var total portable.Pair
	for _, mass := range masses {
		total = total.Plus(mass)
	}
	for i := range masses {
		masses[i] /= total.Hi
	}
	return total.Hi
}

// runningSums returns the sums of the masses from each side. They are added in double-double arithmetic.
func runningSums(masses []float64) (sums [2][]float64) {
	for side := range sums {
		sums[side] = make([]float64, len(masses))
		var sum portable.Pair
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

// quantile returns the point beyond which a tail has the mass p, which is at most 1/2.
func (m *model) quantile(p float64, side Side) Value {
	sums := m.tails[side]
	rank, isExact := slices.BinarySearch(sums, p)
	if isExact && side == Upper { // the least such point lies across any gap
		rank++
	}
	if rank > 0 {
		p -= sums[rank-1]
	}
	i := fromSide(side, rank, len(sums))
	share := min(p/m.masses[i], 1)
	if side == Upper {
		share = 1 - share
	}
	panel := &m.panels[i]
	return panel.valueAt(panel.place(share))
}

// truncated returns the model of the part from lo to hi, or nil if that has no mass. It fits new panels to
// the series of the old ones, so it does not need the density again.
func (m *model) truncated(lo, hi float64) *model {
	s := newSeeding(m.logDensity)
	for _, p := range m.panels {
		if a, b := max(p.lo, lo), min(p.hi, hi); a < b {
			s.add(a, b, stretch{p.lo, max(math.Nextafter(p.hi, p.lo), math.Nextafter(p.lo, p.hi))})
		}
	}
	if math.IsInf(s.heaviest, -1) {
		return nil
	}
	// The old panels have been checked, and their series say nothing under their own floor.
	floor := negligibleInAPart * portable.Exp(min(m.logMass-s.heaviest, -portable.Log(MinTruncatedMass)))
	r, _ := s.refine(max(floor, negligibleInAPart))
	return newModel(r)
}

// logDensity returns that of the series, on the scale of logMass. x lies in a panel.
func (m *model) logDensity(x float64) float64 {
	i := sort.Search(len(m.panels)-1, func(i int) bool { return x < m.panels[i].hi })
	p := &m.panels[i]
	width := p.hi - p.lo
	_, slope := p.shareAt(min(max(portable.MulAdd(2, (x-p.lo)/width, -1), -1), 1))
	if !(slope > 0) {
		return math.Inf(-1)
	}
	return portable.Log(slope+slope) + (portable.Log(m.masses[i]) - portable.Log(width)) + m.logMass
}
