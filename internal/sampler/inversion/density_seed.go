package inversion

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// userFloor is the share of a user's mass under which nothing is followed. It leaves the quantiles their
// absolute accuracy of 2^-100 in a truncation that keeps minKnown of the mass.
const userFloor, minKnown = 0x1p-220, 0x1p-120

// A seeding makes the first panels of a user's density. They widen geometrically away from each point, so they
// suit a power of the distance, and meet a feature of any size near the point.
type seeding struct {
	*userFunction
	plan       surveyPlan
	drafts     []*draft // in any order
	heaviest   float64  // the logarithm of the largest mass of a panel so far
	heaviestAt float64  // how far from 0 that panel reaches
	poles      []power
}

// A march is a run of panels that leads away from a point, or towards it.
type march struct {
	stretch
	origin, sign float64 // the point, and the side of it
	distance     float64 // at which the next panel starts
	last         *draft

	// The mass per unit of the distance's logarithm is taken to fall as an exponential. These are the
	// logarithms of that mass and of the distance at the last panel, and of the mass that is then left.
	logHeight, logDistance, logLeft float64
}

// cover makes the panels between all the points. It first goes as far as the survey does. The tails and the
// surroundings of 0 come after that, since they stop by the mass that is known.
func (s *seeding) cover() error {
	var tails, zeros []*march
	for i, lo := range s.points[:len(s.points)-1] {
		within := newStretch(lo, s.points[i+1])
		for side, sign := range [...]float64{Lower: 1, Upper: -1} {
			origin := within.edge(Side(side))
			if math.IsInf(origin, 0) {
				continue
			}
			m := &march{stretch: within, origin: origin, sign: sign, logLeft: math.Inf(-1)}
			if err := s.start(m); err != nil {
				return err
			}
			if origin == 0 {
				inward := *m
				zeros = append(zeros, &inward)
			}
			if end := within.edge(1 - Side(side)); math.IsInf(end, 0) {
				if !(math.Abs(origin) < tailLimit/2) {
					return fmt.Errorf("the point %v leaves no room for a tail towards %v", origin, end)
				}
				s.outward(m, m.pointAt(float64(16*s.plan.reach))) // two panels more, so that an end in reach is passed
				tails = append(tails, m)
			} else {
				s.outward(m, within.middle())
			}
		}
	}
	for _, m := range tails {
		if err := s.followTail(m); err != nil {
			return err
		}
	}
	for _, m := range zeros {
		if err := s.inward(m); err != nil {
			return err
		}
	}
	slices.SortFunc(s.drafts, func(a, b *draft) int { return cmp.Compare(a.lo, b.lo) })
	return nil
}

func (m *march) pointAt(distance float64) float64 { return arith.MulAdd(m.sign, distance, m.origin) }

// ratio returns that of the two distances of the next panel. At 3/2, a series follows any moderate power. A
// longer step suits a density that was flat, or 0, or so steep that its mass lies at one end.
func (m *march) ratio() float64 {
	if m.last != nil && (m.last.drop < 0x1p-10 || m.last.drop > 64) {
		return 4
	}
	return 1.5
}

func (s *seeding) keep(d *draft) {
	s.drafts = append(s.drafts, d)
	if logMass := d.logMass(); logMass > s.heaviest {
		s.heaviest, s.heaviestAt = logMass, max(-d.lo, d.hi)
	}
}

// step adds the next panel of a march, and estimates the mass that is left.
func (s *seeding) step(m *march, from, to float64) {
	m.distance = math.Abs(to - m.origin)
	if from == to {
		return
	}
	m.last = s.newDraft(spanning(from, to), m.floats)
	s.keep(m.last)
	if from == m.origin || m.last.mean > 0 && math.IsInf(m.last.drop, 1) { // it has mass, but shows no decay
		if math.IsInf(m.logLeft, -1) {
			m.logLeft = math.Inf(1)
		}
		return
	}
	before, logFrom, logTo := *m, arith.Log(math.Abs(from-m.origin)), arith.Log(m.distance)
	m.logHeight, m.logDistance = m.last.logMass()-logOf(math.Abs(logTo-logFrom)), float64((logFrom+logTo)/2)
	decay := (before.logHeight - m.logHeight) / math.Abs(m.logDistance-before.logDistance)
	m.logLeft = m.logHeight - logOf(min(decay, 1))
	if m.last.mean == 0 {
		m.logLeft = math.Inf(-1)
	}
}

// isSpent reports whether what is left of a march has under a share of the mass.
func (s *seeding) isSpent(m *march, share float64) bool {
	return m.logLeft < s.heaviest+arith.Log(share)
}

// start covers the nearest surroundings of a point. Those of 0 are left for inward.
func (s *seeding) start(m *march) error {
	room := m.halfWidth()
	if m.origin == 0 {
		m.distance = max(min(nearestSurveyed, float64(room/2)), math.SmallestNonzeroFloat64)
		return nil
	}
	p, isPole := s.findPole(m.stretch, m.origin, m.sign)
	if !isPole {
		s.step(m, m.origin, m.pointAt(float64(min(math.Abs(m.origin), room)/4)))
		return nil
	}
	m.distance = p.reach
	return s.closeWith(p, m, math.Abs(math.Nextafter(m.origin, m.pointAt(p.reach))-m.origin))
}

// closeWith covers the reach of a power with panels that follow it. The last one is flat, from the point to
// the distance nearest.
func (s *seeding) closeWith(p power, m *march, nearest float64) error {
	if err := p.checkFinite(); err != nil {
		return err
	}
	s.poles = append(s.poles, p)
	s.keep(finalDraft(flatFit(spanning(m.origin, m.pointAt(nearest)), p.logMassWithin(nearest))))
	for distance := nearest; distance < p.reach; distance += distance {
		in := spanning(m.pointAt(distance), m.pointAt(2*distance))
		var logs nodeValues
		for k := range logs {
			logs[k] = p.logDensity(math.Abs(in.valueAt(cosines[k]).minus(Value{Base: m.origin})))
		}
		s.keep(finalDraft(fitOf(in, &logs)))
	}
	return nil
}

// outward adds panels up to the point end.
func (s *seeding) outward(m *march, end float64) {
	way := spanning(m.origin, end)
	for from := way.nearest(m.pointAt(m.distance)); from != end; {
		to := way.nearest(m.pointAt(float64(m.distance * m.ratio())))
		if to == from {
			to = math.Nextafter(from, end)
		}
		s.step(m, from, to)
		from = to
	}
}

// tailLimit is where a tail must have ended, so that no width overflows.
const tailLimit = math.MaxFloat64 / 2

// followTail goes on beyond the survey, for as long as mass is left or none has been found.
func (s *seeding) followTail(m *march) error {
	end := math.Inf(int(m.sign))
	for !s.isSpent(m, userFloor) {
		from := m.last.hi
		if m.sign < 0 {
			from = m.last.lo
		}
		if math.Abs(from) >= tailLimit {
			if math.IsInf(s.heaviest, -1) || s.isSpent(m, 0x1p-96) { // which is near the absolute accuracy
				return nil
			}
			return fmt.Errorf("the density has infinite mass towards %v, or a tail too slow for floats", end)
		}
		mayEnd := math.IsInf(m.logLeft, -1) || s.isSpent(m, maxLostMass)
		s.step(m, from, min(max(m.pointAt(float64(m.distance*m.ratio())), -tailLimit), tailLimit))
		// So far out, a sudden end is the formula's overflow. The tail before it shows what that hides.
		if m.last.mean == 0 && !mayEnd {
			return fmt.Errorf("the density has infinite mass towards %v, or a tail too slow for its formula, which "+
				"gives no mass from x = %.3g on; if the support ends there, give that end as a point", end, from)
		}
	}
	return nil
}

// inward adds panels towards 0, until what is left is negligible or lies among the subnormal floats.
func (s *seeding) inward(m *march) error {
	const smallestNormal = 0x1p-1022
	// A peak at 0 is found down to this share of the scale of the other mass, even with none around it.
	const narrowest = 0x1p-100
	first := m.distance
	for m.distance > smallestNormal {
		s.step(m, m.pointAt(m.distance), m.pointAt(max(m.distance/m.ratio(), smallestNormal)))
		if m.distance < min(first, s.heaviestAt)*narrowest && s.isSpent(m, userFloor) {
			s.keep(finalDraft(flatFit(spanning(0, m.pointAt(m.distance)), m.logLeft)))
			return nil
		}
	}
	if p, ok := s.measurePower(m.stretch, 0, m.sign, m.distance); ok {
		return s.closeWith(p, m, m.distance)
	}
	s.step(m, m.pointAt(m.distance), 0)
	return nil
}
