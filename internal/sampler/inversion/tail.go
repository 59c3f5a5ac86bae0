package inversion

import "math"

// unit is the mass of a whole distribution, wherever tails are added up. It is so large that a share as
// small as any float is still a normal float, with all its digits.
const (
	unitBits = 200
	unit     = 1 << unitBits
)

// A depth says how far into its tails a distribution function is right. Nearly all calls need only the near
// one, which is a tenth of the work, so each depth has tables of its own.
type depth int

const (
	near depth = iota // serves a probability from minNear on
	far               // serves the smaller ones
)

// minNear is also the least probability that a draw stands for, so no draw needs the far tables.
const minNear = 0x1p-64

// floor returns the mass whose error does not matter at a depth. That is 2^-46 of minNear, or the smallest
// float.
func (d depth) floor() float64 {
	return [...]float64{near: 0x1p-110 * unit, far: math.SmallestNonzeroFloat64 * unit}[d]
}

// A tail is the mass on the lighter side of a point, which is at most half the unit. The point itself counts
// to the Lower side.
type tail struct {
	mass float64
	side Side
}

// probability returns that of the given side of the point.
func (t tail) probability(side Side) float64 {
	p := float64(t.mass * (1.0 / unit))
	if side != t.side {
		return 1 - p
	}
	return p
}

// isFar reports whether the probability of that side needs the far tables.
func (t tail) isFar(side Side) bool { return t.mass < minNear*unit && side == t.side }

// heldFar keeps a tail from the far tables at or under those from the near ones, whatever their rounding.
func (t tail) heldFar() tail { return tail{min(t.mass, minNear*unit), t.side} }

// TieMargin is the share of u's nearer tail by which a distribution function may fall short of u and still
// reach it. That is more than its rounding, so a u that is exactly on a step gives the lower value.
const TieMargin = 0x1p-42

// reaches reports whether the distribution function at the point reaches the u whose tail on a side is p.
func (t tail) reaches(p float64, side Side) bool {
	if side == Lower {
		return t.side == Upper || t.mass >= p*(unit*(1-TieMargin))
	}
	return t.side == Upper && t.mass <= p*(unit*(1+TieMargin))
}

// A term is one of the distribution functions that add up to a whole one.
type term struct {
	weight float64 // its share of the mass

	// massAt returns its mass on a side of x, out of a unit, and a bound on the rounding noise in that.
	massAt func(x Value, side Side) (mass, noise float64)
	grain  float64   // the least step of x that massAt can follow, which is that of the subnormal floats
	floor  float64   // the mass under which it is not known, if it has such a limit
	breaks []float64 // the points at which it may jump or kink, in ascending order
}
