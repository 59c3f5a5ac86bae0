package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

const (
	// sumTolerance is the error that a segment may have, relative to its tail. The estimate of that error is
	// the last two terms of a series, and the true error is far smaller.
	sumTolerance = 0x1p-41

	// maxRise is how many times its tail a segment may rise by. That keeps placeStep small beside the tail.
	maxRise = 4
	// maxFoldedRise is the same for a term that joins the sum, whose rounding must stay small.
	maxFoldedRise = 64
)

// A summation builds a cumulative from terms, by halving the axis. Once a term is a polynomial on an
// interval, it is folded into one sum with the others that are, and is not evaluated there again. So the
// work for a term depends on its own detail, and not on that of a thousand others.
type summation struct {
	cumulative
	side  Side    // of the tail that is being built
	count float64 // of the terms, which share the allowed error
	floor float64

	// No term is known that is noisier than it says. But halving could not end for one, so the tolerance
	// doubles each time that the intervals use up a generous budget.
	tolerance     float64
	budget, spent int
}

func newCumulative(terms []term, ends [2]float64, d depth) *cumulative {
	lo, hi := max(ends[Lower], -math.MaxFloat64), min(ends[Upper], math.MaxFloat64)
	median := leastFloat(lo, hi, func(x float64) bool {
		var below float64
		for _, t := range terms {
			mass, _ := t.massAt(Value{Base: x}, Lower)
			below = arith.MulAdd(t.weight, mass, below)
		}
		return below >= unit/2
	})
	s := &summation{side: Lower, count: float64(len(terms)), floor: d.floor(), tolerance: sumTolerance}
	s.budget = 1 << 17
	for _, t := range terms {
		s.budget += 1<<12 + 8*len(t.breaks)
		s.floor = arith.MulAdd(t.weight, t.floor, s.floor)
	}
	if median > lo {
		s.cover(lo, math.Nextafter(median, lo), terms, nodeValues{})
	}
	s.side, s.upper = Upper, len(s.segments)
	if median <= hi {
		s.cover(median, hi, terms, nodeValues{})
	}
	length := 1
	for length < len(s.starts) {
		length *= 4
	}
	starts := slices.Repeat([]float64{math.Inf(1)}, length)
	copy(starts, s.starts)
	return &cumulative{starts, slices.Clone(s.segments), s.upper}
}

// outer is the node at which the tail is least, and inner that at which it is largest.
func (s *summation) outer() int { return [...]int{Lower: degree, Upper: 0}[s.side] }
func (s *summation) inner() int { return degree - s.outer() }

// cover adds the segments of the floats from lo to hi. The tail there is that of the terms, plus the
// polynomial that has the values folded.
func (s *summation) cover(lo, hi float64, terms []term, folded nodeValues) {
	s.spent++
	if s.spent%s.budget == 0 {
		s.tolerance += s.tolerance
	}
	// An interval is cut at 0, so that its width is finite and its floats can be counted from their bits.
	start := 0.0
	if lo >= 0 || hi < 0 {
		terms = s.fold(lo, hi, terms, &folded)
		if len(terms) == 0 && s.add(lo, hi, &folded) {
			return
		}
		start = splitPoint(lo, hi, terms)
	}
	end := math.Nextafter(start, lo)
	if folded == (nodeValues{}) {
		s.cover(lo, end, terms, folded)
		s.cover(start, hi, terms, folded)
		return
	}
	base, series := s.seriesOf(&folded)
	known := spanning(folded[0], folded[degree])
	within := func(from, to float64) (values nodeValues) {
		for k := range values {
			share := nodeOf(from, to, k).minus(Value{Base: lo}) / (hi - lo)
			// Among the subnormal floats a term may be a step, whose polynomial overshoots.
			values[k] = known.nearest(base + seriesAt(series[:], arith.MulAdd(2, share, -1)))
		}
		return values
	}
	s.cover(lo, end, terms, within(lo, end))
	s.cover(start, hi, terms, within(start, hi))
}

func nodeOf(lo, hi float64, k int) Value { return interval{lo, hi}.valueAt(cosines[k]) }

// seriesOf returns values as the least tail plus a series. That keeps a constant exactly constant.
func (s *summation) seriesOf(values *nodeValues) (base float64, series nodeValues) {
	base = values[s.outer()]
	for k, v := range values {
		series[k] = v - base
	}
	return base, chebyshevSeries(&series)
}

// fold adds each term that is a polynomial from lo to hi to folded, and returns the others.
func (s *summation) fold(lo, hi float64, terms []term, folded *nodeValues) (rest []term) {
	ends := make([][2]float64, len(terms)) // each term's least tail, and its largest
	least := max(folded[s.outer()], 0)
	for i, t := range terms {
		for j, k := range [2]int{s.outer(), s.inner()} {
			mass, _ := t.massAt(nodeOf(lo, hi, k), s.side)
			ends[i][j] = float64(t.weight * mass)
		}
		least += ends[i][0]
	}
	for i, t := range terms {
		outer, inner := ends[i][0], ends[i][1]
		allowed := arith.MulAdd(s.tolerance, outer+least/s.count, s.floor/s.count)
		var values nodeValues
		isFolded := false
		switch rise := math.Abs(inner - outer); {
		case rise <= allowed/8: // a term never falls, so a straight line errs by less than its rise
			for k := range values {
				share := float64(math.Abs(cosines[k]-cosines[s.outer()]) / 2)
				values[k] = arith.MulAdd(share, inner-outer, outer)
			}
			isFolded = true
		case rise <= arith.MulAdd(maxFoldedRise, least, s.floor):
			noise := s.sample(lo, hi, t, &values)
			noise = arith.MulAdd(rise, min(2*t.grain/(hi-lo), 1), noise)
			_, series := s.seriesOf(&values)
			isFolded = math.Abs(series[degree])+math.Abs(series[degree-1]) <= allowed+noise
		}
		if !isFolded {
			rest = append(rest, t)
			continue
		}
		for k, v := range values {
			folded[k] += v
		}
	}
	return rest
}

// sample sets values to the term's, and returns their largest noise.
func (s *summation) sample(lo, hi float64, t term, values *nodeValues) (noise float64) {
	for k := range values {
		mass, ownNoise := t.massAt(nodeOf(lo, hi, k), s.side)
		values[k] = float64(t.weight * mass)
		noise = max(noise, float64(t.weight*ownNoise))
	}
	return noise
}

// splitPoint returns where the second half of an interval starts, which is over lo and at most hi. It is a
// middle one of the terms' breaks, if they have any there. Otherwise it is the middle float, so that an
// interval over many octaves is cut at their middle.
func splitPoint(lo, hi float64, terms []term) float64 {
	var middles []float64
	for _, t := range terms {
		first, _ := slices.BinarySearch(t.breaks, math.Nextafter(lo, hi))
		end, _ := slices.BinarySearch(t.breaks, math.Nextafter(hi, math.Inf(1)))
		if first < end {
			middles = append(middles, t.breaks[(first+end)/2])
		}
	}
	if len(middles) > 0 {
		slices.Sort(middles)
		return middles[len(middles)/2]
	}
	first, last := ordinal(lo), ordinal(hi)
	return floatAt(last - (last-first)/2)
}

// add appends the segment that has these values, unless it must be halved to rise steadily.
func (s *summation) add(lo, hi float64, values *nodeValues) bool {
	base, series := s.seriesOf(values)
	sign := [...]float64{Lower: 1, Upper: -1}[s.side]
	allowed := arith.MulAdd(s.tolerance, math.Abs(base), s.floor)
	if math.Abs(values[s.inner()]-base) > arith.MulAdd(maxRise, math.Abs(base), 2*s.floor) {
		return false
	}
	// Terms that are too small to matter are mostly noise, which could make the polynomial fall.
	length, dropped := len(series), 0.0
	for ; length > 2 && dropped+math.Abs(series[length-1]) <= allowed/8; length-- {
		dropped += math.Abs(series[length-1])
	}
	level := func(mass float64) float64 { return float64(sign * min(max(mass, 0), unit/2)) }
	next := segment{width: hi - lo, first: level(values[degree]), last: level(values[0])}
	isFirst := len(s.segments) == 0 || s.side == Upper && len(s.segments) == s.upper
	if !isFirst {
		next.first = max(next.first, s.segments[len(s.segments)-1].last)
	}
	next.last = max(next.last, next.first)
	switch {
	case next.first == next.last || lo == hi:
		next = segment{width: 1, first: next.first, last: next.first, centre: next.first}
		if !isFirst && s.segments[len(s.segments)-1] == next {
			return true
		}
	case length == 2:
		next.powers[0] = float64((next.last - next.first) / 2)
		next.centre = next.first + next.powers[0]
	case !risesSteadily(series[:length], sign):
		return false
	default:
		powers := powerSeries(series[:length])
		next.centre = float64(sign * (base + powers[0]))
		for k := range next.powers {
			next.powers[k] = float64(sign * powers[k+1])
		}
	}
	s.starts, s.segments = append(s.starts, lo), append(s.segments, next)
	return true
}

// risesSteadily reports whether the slope of sign times a series is nowhere under an eighth of its mean. It
// bounds that from the series of the derivative, in which no term exceeds its coefficient.
func risesSteadily(series []float64, sign float64) bool {
	var slope [degree + 2]float64
	var others float64
	for k := len(series) - 1; k > 0; k-- {
		slope[k-1] = arith.MulAdd(float64(2*k), series[k], slope[k+1])
		others += math.Abs(slope[k])
	}
	return others <= sign*slope[0]/2*(7.0/8)
}
