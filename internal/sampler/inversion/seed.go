package inversion

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/portable"
)

// A seeding makes the first panels. They double in width away from a point, so that they meet a feature of
// any size near it.
type seeding struct {
	logDensity func(float64) float64
	fits       []*fit  // in any order
	heaviest   float64 // the logarithm of the largest mass of a panel so far

	// These are how near to 0, and how far from it, mass has been seen. Where the density is 0, the
	// search for more goes only a little beyond them, since a formula may overflow farther on.
	nearest, farthest float64
}

func newSeeding(logDensity func(float64) float64) *seeding {
	return &seeding{logDensity: logDensity, heaviest: math.Inf(-1), nearest: math.Inf(1)}
}

// A stretch is where the density may be asked for.
type stretch struct{ inner, outer float64 }

// between returns the stretch strictly between two points.
func between(lo, hi float64) stretch { return stretch{math.Nextafter(lo, hi), math.Nextafter(hi, lo)} }

// add makes the panel between a and b, in either order, and returns the logarithm of its mass.
func (s *seeding) add(a, b float64, within stretch) float64 {
	f := newFit(s.logDensity, min(a, b), max(a, b), within.inner, within.outer)
	s.fits = append(s.fits, f)
	s.heaviest = max(s.heaviest, f.logMass())
	if f.mean > 0 {
		s.nearest = min(s.nearest, max(-f.lo, f.hi))
		s.farthest = max(s.farthest, -f.lo, f.hi)
	}
	return f.logMass()
}

// isSpent reports whether panels whose masses go on falling as the last two did hold under a share of the
// mass so far. The masses are logarithms.
func (s *seeding) isSpent(before, last, share float64) bool {
	if !(last < before) {
		return false
	}
	ratio := portable.Exp(last - before)
	return portable.Exp(last-s.heaviest)*ratio < share*(1-ratio)
}

// outward adds panels from start towards end, whose distances from origin double. The first reaches the
// distance width. It stops early once what is left has under a share of the mass, and reports whether it
// did. A share of 0 never stops it.
func (s *seeding) outward(origin, start, end, width, share float64, within stretch) (isSpent bool) {
	before := math.Inf(-1)
	for width = math.Copysign(width, end-origin); start != end; width += width {
		next := min(max(origin+width, min(origin, end)), max(origin, end))
		if next == start {
			continue
		}
		last := s.add(start, next, within)
		if share > 0 && s.isSpent(before, last, share) {
			return true
		}
		start, before = next, last
	}
	return false
}

// refine returns the refinement of the panels, which has run.
func (s *seeding) refine(floor float64) (*refinement, error) {
	slices.SortFunc(s.fits, func(a, b *fit) int { return cmp.Compare(a.lo, b.lo) })
	r := &refinement{logDensity: s.logDensity, fits: s.fits, floor: floor}
	return r, r.run()
}

// unimodalModel returns the model on [lo, hi] of a smooth density whose one peak has about that width.
func unimodalModel(logDensity func(float64) float64, lo, peak, hi, width float64) *model {
	lo, hi = max(lo, -math.MaxFloat64), min(hi, math.MaxFloat64)
	origin := min(max(peak, lo), hi)
	s := newSeeding(logDensity)
	for _, end := range []float64{lo, hi} {
		s.outward(origin, origin, end, width, negligible, stretch{lo, hi})
	}
	if math.IsInf(s.heaviest, -1) {
		return nil
	}
	// Such a density can only fail the checks by being as narrow as the spacing of floats, and the panels
	// are then right to that spacing.
	r, _ := s.refine(negligible)
	return newModel(r.fits, r.logUnit, 1)
}

// A user's density is followed outward and into a pole until this share of the mass is left.
const userTail, userPole = 0x1p-160, 0x1p-150

// firstDistance is how far from 0 the panels of a user's density start, and relative to any other point.
const firstDistance = 0x1p-30

// userModel returns the model of any density. The points ascend, and one is finite.
func userModel(logDensity func(float64) float64, points []float64) (*model, error) {
	var failure error
	s := newSeeding(func(x float64) float64 {
		if failure != nil {
			return math.Inf(-1)
		}
		log := portable.Unfused(logDensity(x))
		if !(log <= math.MaxFloat64) {
			name := fmt.Sprintf("logDensity(%v)", x)
			failure = fmt.Errorf("%s = %v, but it must be finite or -Inf", name, log)
			return math.Inf(-1)
		}
		return log
	})
	err := s.cover(withZero(points))
	if err != nil || failure != nil {
		return nil, cmp.Or(failure, err)
	}
	r, err := s.refine(negligibleInAPart)
	if err != nil || failure != nil {
		return nil, cmp.Or(failure, err)
	}
	return newModel(r.fits, r.logUnit, 1), nil
}

// withZero adds the point 0 if it lies between two finite points, since a pole may be there.
func withZero(points []float64) []float64 {
	at, isThere := slices.BinarySearch(points, 0)
	if isThere || at == 0 || at == len(points) || math.IsInf(points[at-1], 0) || math.IsInf(points[at], 0) {
		return points
	}
	return slices.Concat(points[:at], []float64{0}, points[at:])
}

// cover adds the panels between all the points. The finite stretches come first, then the tails, and last
// the surroundings of 0, since the later ones stop by the mass that is known.
func (s *seeding) cover(points []float64) error {
	var tails, poles []func() error
	for i, lo := range points[:len(points)-1] {
		hi := points[i+1]
		within := between(lo, hi)
		if within.inner >= within.outer {
			return fmt.Errorf("the points %v and %v are too close for a density between them", lo, hi)
		}
		middle := float64(lo/2) + float64(hi/2)
		for _, origin := range []float64{lo, hi} {
			if math.IsInf(origin, 0) {
				continue
			}
			start, width := firstPanel(origin, middle)
			if start != origin {
				poles = append(poles, func() error { return s.inward(start, within) })
			}
			if math.IsInf(middle, 0) {
				tails = append(tails, func() error { return s.tail(origin, start, middle, width, within) })
			} else {
				s.outward(origin, start, middle, width, 0, within)
			}
		}
	}
	for _, add := range slices.Concat(tails, poles) {
		if err := add(); err != nil {
			return err
		}
	}
	return nil
}

// firstPanel returns where the first panel from origin towards end starts, and how far from origin it
// reaches. From 0 it leaves a gap, which inward fills.
func firstPanel(origin, end float64) (start, width float64) {
	room := math.Abs(end - origin)
	switch {
	case origin == 0:
		gap := min(firstDistance, float64(room/2))
		return math.Copysign(gap, end), gap + gap
	case math.IsInf(end, 0):
		width = float64(math.Abs(origin) * firstDistance)
	default:
		width = float64(min(math.Abs(origin), room) / 4)
	}
	return origin, max(width, math.SmallestNonzeroFloat64)
}

// tail adds panels towards an infinite end.
func (s *seeding) tail(origin, start, end, width float64, within stretch) error {
	limit := math.Copysign(math.MaxFloat64/2, end) // so that no width overflows
	if !(math.Abs(origin) < math.MaxFloat64/4) {
		return fmt.Errorf("the point %v leaves no room for a tail towards %v", origin, end)
	}
	reach := min(float64(max(math.Abs(origin), s.farthest, 1)*1024), math.MaxFloat64/8)
	near, first := origin+math.Copysign(reach, end), len(s.fits)
	if s.outward(origin, start, near, width, userTail, within) {
		return nil
	}
	hasMass := slices.ContainsFunc(s.fits[first:], func(f *fit) bool { return f.mean > 0 })
	if !hasMass && s.farthest > 0 {
		return nil
	}
	if s.outward(origin, near, limit, reach+reach, userTail, within) {
		return nil
	}
	// The last panel is cut short, so the two before it tell the rate of decay.
	last := s.fits[len(s.fits)-3:]
	if last[2].mean == 0 || s.isSpent(last[0].logMass(), last[1].logMass(), 0x1p-96) {
		return nil
	}
	return fmt.Errorf("the density has infinite mass towards %v, or a tail too slow for floats", end)
}

// inward adds panels from x towards 0, each half as wide as the last. It sums up what is left as a power
// of x, once that is negligible or lies among the subnormal floats.
func (s *seeding) inward(x float64, within stretch) error {
	const smallestNormal = 0x1p-1022
	before := math.Inf(-1)
	for math.Abs(x) >= 2*smallestNormal {
		half := float64(x / 2)
		last := s.add(half, x, within)
		x = half
		isWellPastAllMass := s.farthest > 0 && math.Abs(x) < min(s.nearest, firstDistance)*0x1p-100
		if s.isSpent(before, last, userPole) || isWellPastAllMass {
			return nil
		}
		before = last
	}
	// The mass of c x^(power-1) up to x is c x^power / power. Two baselines of 2^32 must agree on
	// the power.
	const baseline = 0x1p32
	at := func(x float64) float64 { return s.logDensity(min(max(x, within.inner), within.outer)) }
	near, middle, far := at(x), at(float64(x*baseline)), at(float64(x*baseline*baseline))
	power := 1 + (middle-near)/(32*math.Ln2)
	check := 1 + (far-middle)/(32*math.Ln2)
	if math.IsInf(near, -1) || x == 0 {
		return nil
	}
	if !(power > 1e-9) {
		return errors.New("the density has infinite mass at x = 0")
	}
	logMass := near + portable.Log(math.Abs(x)) - portable.Log(min(power, math.MaxFloat64))
	if portable.Exp(min(logMass-s.heaviest, 0))*math.Abs(check-power) > 1e-11*power {
		return errors.New("the density is too rough to converge near x = 0: its pole is no power of x")
	}
	s.fits = append(s.fits, flatFit(min(x, 0), max(x, 0), logMass))
	return nil
}
