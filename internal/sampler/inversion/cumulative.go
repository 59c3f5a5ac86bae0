package inversion

import (
	"math"
	"sort"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// A cumulative is a distribution function as polynomials in x. Under the median they give the lower tail,
// and from there on the upper one, so each is accurate relative to its own size. It never falls from one
// float to the next.
type cumulative struct {
	starts   []float64 // the least float of each segment, and then +Inf up to a length that is a power of 4
	segments []segment
	upper    int // the first segment of the upper tail
}

// A segment is a run of floats that one polynomial serves. Its level is the mass of the lower tail, or minus
// that of the upper one, so it rises with x. A place in it runs from -1 at its first float to 1 at its last.
type segment struct {
	width       float64 // from the first float to the last, or any positive number if the level is constant
	first, last float64 // the levels there
	centre      float64 // the level at the place 0
	// powers has the coefficients of the place, its square and so on. They rise steeply enough for placeStep.
	powers [degree]float64
}

// placeStep is the spacing to which a place is rounded. The polynomial rises by more than its own rounding
// over such a step, so its results are in order, and yet by only about 1e-13 of the tail.
const placeStep = 0x1p-43

// at returns the tail at a finite x from the first start on.
func (c *cumulative) at(x float64) tail {
	// This search has no branch to mispredict, and makes three comparisons at once to pick a quarter.
	i := 0
	for quarter := len(c.starts) >> 2; quarter > 0; quarter >>= 2 {
		starts := c.starts[i:]
		i += quarter * (mem.Bit(starts[quarter] <= x) + mem.Bit(starts[2*quarter] <= x) + mem.Bit(starts[3*quarter] <= x))
	}
	s := &c.segments[i]
	const rounder = 1.5 * 0x1p52 * placeStep // a sum with it has no bits under placeStep
	share := (x - c.starts[i]) / s.width
	if share > 1 {
		share = 1
	}
	level := s.centre + s.rise(arith.MulAdd(2, share, rounder-1)-rounder)
	if level < s.first {
		level = s.first
	}
	if level > s.last {
		level = s.last
	}
	return tail{math.Abs(level), Side(mem.Bit(i >= c.upper))}
}

// rise returns the level at the place t, less the centre. It is summed as Estrin's tree.
func (s *segment) rise(t float64) float64 {
	c := &s.powers
	t2 := float64(t * t)
	t4 := float64(t2 * t2)
	first := arith.MulAdd(arith.MulAdd(c[3], t, c[2]), t2, arith.MulAdd(c[1], t, c[0]))
	second := arith.MulAdd(arith.MulAdd(c[7], t, c[6]), t2, arith.MulAdd(c[5], t, c[4]))
	third := arith.MulAdd(arith.MulAdd(c[11], t, c[10]), t2, arith.MulAdd(c[9], t, c[8]))
	fourth := arith.MulAdd(arith.MulAdd(c[15], t, c[14]), t2, arith.MulAdd(c[13], t, c[12]))
	low, high := arith.MulAdd(second, t4, first), arith.MulAdd(fourth, t4, third)
	return float64(t * arith.MulAdd(high, float64(t4*t4), low))
}

// quantile returns the least point at which the distribution function reaches the u whose tail on a side is p.
// It is an infinity if that lies beyond the floats.
func (c *cumulative) quantile(p float64, side Side) Value {
	i := sort.Search(len(c.segments), func(i int) bool {
		return tail{math.Abs(c.segments[i].last), Side(mem.Bit(i >= c.upper))}.reaches(p, side)
	})
	if i == len(c.segments) {
		return Value{Base: math.Inf(1)}
	}
	s, level := &c.segments[i], float64(p*unit)
	if side == Upper {
		level = -level
	}
	switch isOtherSide := (i >= c.upper) != (side == Upper); {
	case !isOtherSide && level > s.first && s.first < s.last:
		return Value{c.starts[i], float64((s.place(level) + 1) / 2 * s.width)}
	case c.starts[i] == -math.MaxFloat64:
		return Value{Base: math.Inf(-1)}
	case c.starts[i] == math.SmallestNonzeroFloat64: // the mass there underflows
		return Value{}
	}
	return Value{Base: c.starts[i]}
}

// place returns where the segment has a level. The slope changes little within a segment, so the secant
// method converges from the two ends.
func (s *segment) place(level float64) float64 {
	const (
		lastStep = 0x1p-36 // what such a step leaves is under a float's rounding
		maxSteps = 32
	)
	target := level - s.centre
	before, missBefore := -1.0, s.first-level
	t, miss := 1.0, s.last-level
	for steps := 0; steps < maxSteps && miss != missBefore && math.Abs(t-before) > lastStep; steps++ {
		next := arith.MulAdd(miss/(missBefore-miss), t-before, t)
		before, missBefore = t, miss
		t = min(max(next, -1), 1)
		miss = s.rise(t) - target
	}
	return t
}
