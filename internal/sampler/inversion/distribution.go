package inversion

import (
	"errors"
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A Source is a continuous distribution in the form in which it was given. It is read-only.
type Source interface {
	// support returns the closed intervals that hold the mass. They ascend, and do not touch.
	support() [][2]float64
	// terms returns what the distribution function is the sum of, right down to a depth.
	terms(d depth) []term
	// cut returns the part from lo to hi. They are within the ends of the support, and not both at those ends.
	cut(lo, hi float64) portion
	// scaled returns the distribution of the mapped values. The map's factor is not 0.
	scaled(m Map) Source
	// quantiles builds the table of quantiles. d is the Distribution of the Source.
	quantiles(d *Distribution) *Floats
}

// A portion is what a truncation keeps. Its masses are logarithms of shares of the whole.
type portion struct {
	part    Source // or nil, if it has no mass
	logMass float64
	logNeed float64 // the least mass for which the part is accurate, where the density is a user's
}

// nothing is the portion of an interval that is known to have no mass.
var nothing = portion{nil, math.Inf(-1), math.Inf(-1)}

// A Distribution is a Source with the tables that are built from it, each at its first use.
type Distribution struct {
	source      Source
	ends        [2]float64 // of the support
	cumulatives [2]Lazy[cumulative]
}

// NewDistribution builds nothing yet.
func NewDistribution(s Source) *Distribution { return &Distribution{source: s, ends: endsOf(s)} }

func endsOf(s Source) [2]float64 {
	if h, ok := s.(*histogram); ok { // which need not walk its bins
		return h.ends()
	}
	intervals := s.support()
	return [2]float64{intervals[0][Lower], intervals[len(intervals)-1][Upper]}
}

// Support returns the closed intervals that hold the mass. They ascend, and do not touch.
func (d *Distribution) Support() [][2]float64 { return d.source.support() }

// Quantiles builds the table of quantiles.
func (d *Distribution) Quantiles() *Floats {
	if d.ends[Lower] == d.ends[Upper] {
		return constantQuantiles(d.ends[Lower])
	}
	return d.source.quantiles(d)
}

func (d *Distribution) cumulative(to depth) *cumulative {
	return d.cumulatives[to].Build(func() *cumulative { return newCumulative(d.source.terms(to), d.ends, to) })
}

// Tail returns the probability of a value up to x for the Lower side, and over x for the Upper one.
func (d *Distribution) Tail(x float64, side Side) float64 {
	switch {
	case x != x:
		return math.NaN()
	case x >= d.ends[Upper]:
		return tail{0, Upper}.probability(side)
	case x < d.ends[Lower] || x < -math.MaxFloat64:
		return tail{0, Lower}.probability(side)
	}
	if h, ok := d.source.(*histogram); ok { // which is exact as it is
		return h.tail(Value{Base: x}, side)
	}
	t := d.cumulative(near).at(x)
	if t.isFar(side) {
		t = d.cumulative(far).at(x).heldFar()
	}
	return t.probability(side)
}

// MinTruncatedMass is the least share of the mass that a truncation may keep.
const MinTruncatedMass = 1e-300

// These are the errors of a truncation. Each completes "it must be".
var (
	errTooLittleMass = errors.New("an interval with at least 1e-300 of the mass")
	errPastKnown     = errors.New("an interval where the density is known, and this has no mass or too little; " +
		"for a far tail, call NewDensity on the interval itself")
)

// holdsEnough reports whether a truncation may keep the share of the mass that has this logarithm. The
// margin is for the rounding of a share that is exactly the least.
func holdsEnough(logMass float64) bool { return logMass >= arith.Log(MinTruncatedMass)-1e-9 }

// Truncated returns the part from lo to hi.
func (d *Distribution) Truncated(lo, hi float64) (*Distribution, error) {
	switch p := cutWithin(d.source, lo, hi); {
	case p.logNeed > p.logMass:
		return nil, errPastKnown
	case !holdsEnough(p.logMass):
		return nil, errTooLittleMass
	case p.part == d.source:
		return d, nil
	default:
		return NewDistribution(p.part), nil
	}
}

// cutWithin returns the part of s from lo to hi, which may lie beyond its support.
func cutWithin(s Source, lo, hi float64) portion {
	ends := endsOf(s)
	lo, hi = max(lo, ends[Lower]), min(hi, ends[Upper])
	switch {
	case lo > hi:
		return nothing
	case lo == ends[Lower] && hi == ends[Upper]:
		return portion{s, 0, math.Inf(-1)}
	}
	return s.cut(lo, hi)
}

// logOf returns the logarithm of a finite x, which is -Inf unless x is positive.
func logOf(x float64) float64 {
	if !(x > 0) {
		return math.Inf(-1)
	}
	return arith.Log(x)
}

// joined returns the union of intervals that are sorted by their lower ends. It takes over the slice.
func joined(intervals [][2]float64) [][2]float64 {
	union := intervals[:1]
	for _, next := range intervals[1:] {
		if last := &union[len(union)-1]; next[Lower] <= last[Upper] {
			last[Upper] = max(last[Upper], next[Upper])
		} else {
			union = append(union, next)
		}
	}
	return union
}
