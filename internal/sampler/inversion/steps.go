package inversion

import (
	"math"
	"math/bits"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// A guide finds the first of some ascending ends that is at least u, by the guide table of Chen and Asau.
type guide struct {
	ends   []float64 // the last is at least any u that is asked for
	starts []int     // for each of equal cells of u, and for u = 1, the first end that is not before it
	cells  float64
}

func newGuide(ends []float64) guide {
	// A small table has four cells for each end, so that a search seldom takes a second step. A large one
	// waits for memory anyway, and has one for every two.
	cells := 1 << bits.Len(uint(max(1024, min(4*len(ends), 1<<16), len(ends)/2)-1))
	g := guide{ends, make([]int, cells+2), float64(cells)}
	i := 0
	for cell := range g.starts {
		for i < len(ends)-1 && ends[i]*g.cells < float64(cell) {
			i++
		}
		g.starts[cell] = i
	}
	return g
}

// find takes a u from 0 to 1. The first step has no branch, since it is taken often and unpredictably.
func (g *guide) find(u float64) int {
	return inline.Leaf(func() int {
		cell := int(float64(u * g.cells))
		i := g.starts[cell]
		i += mem.Bit(g.ends[i] < u)
		if g.ends[i] < u {
			return g.bisect(u, i, g.starts[cell+1])
		}
		return i
	})
}

// bisect is for a cell with many ends, as in a tail. The result is from first to last.
//
//go:noinline
func (g *guide) bisect(u float64, first, last int) int {
	at, _ := slices.BinarySearch(g.ends[first:last], u)
	return first + at
}

// Steps is the distribution function of a run of integers.
type Steps struct {
	guide
	first   uint64    // the integer of the first step
	support [2]uint64 // what u = 0 and u = 1 give
	far     *Counts   // serves a u under minNear, if the steps leave out integers that have mass
}

// NewSteps returns the steps of the integers from first on, whose probabilities are in proportion to
// masses, which it takes over. An integer without mass never comes, but for the ends of the support.
// The mass beyond stands for all later integers, and a u in it gives the first of them.
func NewSteps(first uint64, masses []float64, beyond float64, support [2]uint64) *Steps {
	if beyond > 0 {
		masses = append(masses, beyond)
	}
	normalize(masses, 1)
	// Each end is the largest u that gives its integer. Those over 1/2 come from the sums of the
	// upper tail.
	ends := masses
	var below, above arith.Pair
	middle := 0
	for ; middle < len(ends) && below.Plus(masses[middle]).Hi <= 0.5; middle++ {
		below = below.Plus(masses[middle])
		ends[middle] = float64(below.Hi * (1 + TieMargin))
	}
	for i := len(ends) - 1; i >= middle; i-- {
		mass := masses[i]
		ends[i] = complementDown(float64(above.Hi * (1 - TieMargin)))
		above = above.Plus(mass)
	}
	// The sums from the two sides may disagree by their rounding where they meet. So the ends are put in
	// order, and an integer without mass gets the end of the one before, which leaves no u for it.
	for i := max(middle, 1); i < len(ends) && ends[i] < ends[i-1]; i++ {
		ends[i] = ends[i-1]
	}
	return &Steps{guide: newGuide(ends), first: first, support: support}
}

// complementDown returns the largest float that is at most 1 - p, for a p up to about 1/2.
func complementDown(p float64) float64 {
	u := 1 - p
	if 1-u < p {
		return math.Nextafter(u, 0)
	}
	return u
}

// isRare reports whether a u from 0 to 1 is under minNear, or is 1. Taking minNear from its bits wraps a
// smaller u round to the top, where -0 is too, so one test serves.
func isRare(u float64) bool {
	const least, one = (1023 - 64) << 52, 1023 << 52
	return math.Float64bits(u)-least >= one-least
}

// Quantile returns the least integer at which the distribution function reaches u, which is from 0 to 1.
func (s *Steps) Quantile(u float64) uint64 {
	return inline.Below(func() uint64 {
		if isRare(u) {
			return s.slowQuantile(u)
		}
		return s.first + uint64(s.find(u))
	})
}

// slowQuantile is Quantile as a call, which keeps the unusual cases out of a hot loop's registers.
//
//go:noinline
func (s *Steps) slowQuantile(u float64) uint64 {
	switch {
	case u == 0 || u == 1:
		return s.support[mem.Bit(u > 0)]
	case u < minNear && s.far != nil:
		return uint64(s.far.search(u))
	}
	return s.first + uint64(s.find(u))
}

// End returns the largest u that gives step i.
func (s *Steps) End(i int) float64 { return s.ends[i] }

// FillSteps sets dst[i] to the Quantile of u[i].
func FillSteps[K int | int64 | uint64](s *Steps, dst []K, u []float64) {
	// This is find, written out so that the slices stay in registers.
	ends, starts, cells, first := s.ends, s.starts, s.cells, s.first
	dst = dst[:len(u)]
	for at, x := range u {
		i := starts[int(float64(x*cells))]
		i += mem.Bit(ends[i] < x)
		dst[at] = K(first + uint64(i))
		if ends[i] < x || isRare(x) {
			dst[at] = K(s.slowQuantile(x))
		}
	}
}
