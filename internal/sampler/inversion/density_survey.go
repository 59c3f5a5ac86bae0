package inversion

import (
	"math"
	"slices"
)

// A survey tries a user's function on a fixed grid before any panel is made. Each panel must agree with the
// samples inside it, so no feature that the grid touches can be lost. These constants make the resolution that
// dist.NewDensity promises.
const (
	evenSteps        = 4096 // across a finite stretch
	surveyResolution = 128  // the steps in each octave of the distance from a point

	// The octaves run between these distances. The first shrinks with a stretch that is shorter than 1, and
	// the last grows with a point that comes near it.
	nearestSurveyed, farthestSurveyed = 0x1p-40, 0x1p60

	// With more finite stretches than this, their steps are thinned so that the work stays the same.
	maxFullStretches = 32
)

// A stretch lies between two neighbouring points.
type stretch struct {
	interval
	floats interval // the first and the last float strictly inside, which is where the function may be called
}

func newStretch(lo, hi float64) stretch {
	return stretch{interval{lo, hi}, interval{math.Nextafter(lo, hi), math.Nextafter(hi, lo)}}
}

// A surveyPlan is what the number and the size of the points make of those constants.
type surveyPlan struct {
	thinning int     // a power of two that divides the steps of a finite stretch
	reach    float64 // the farthest distance from a point
}

func newSurveyPlan(points []float64) surveyPlan {
	plan, largest, finite := surveyPlan{thinning: 1}, 1.0, 0
	for _, x := range points {
		if !math.IsInf(x, 0) {
			largest = max(largest, math.Abs(x))
			finite++
		}
	}
	// The point 0 may be ours, so it does not count.
	for finite-2 > plan.thinning*maxFullStretches {
		plan.thinning *= 2
	}
	plan.reach = min(max(farthestSurveyed, float64(1024*largest)), math.MaxFloat64/128)
	return plan
}

// grid returns the points at which a stretch is tried, in order.
func (plan surveyPlan) grid(s stretch) []float64 {
	length := s.hi - s.lo
	steps, perOctave, farthest := 0, surveyResolution, plan.reach
	if !math.IsInf(length, 0) {
		steps, perOctave = evenSteps/plan.thinning, perOctave/plan.thinning
		farthest = min(farthest, float64(length*(float64(surveyResolution)/evenSteps))) // the even steps are finer beyond
	}
	var near [2][]float64 // to each end, going away from it
	between := s.interval
	for side, sign := range [...]float64{Lower: 1, Upper: -1} {
		origin := s.edge(Side(side))
		nearest := max(float64(nearestSurveyed*min(length, 1)), spanning(origin, origin).spacing())
		for octave := nearest; octave < farthest; octave += octave {
			for i := range perOctave {
				near[side] = append(near[side], origin+float64(sign*octave*(1+float64(i)/float64(perOctave))))
			}
		}
	}
	slices.Reverse(near[Upper])
	xs := near[Lower]
	if len(xs) > 0 {
		between.lo = xs[len(xs)-1]
	}
	if len(near[Upper]) > 0 {
		between.hi = near[Upper][0]
	}
	for i := range steps {
		const offset = 0.382 // of a step, which keeps the grid off round numbers
		if x := s.lo + float64((float64(i)+offset)/float64(steps)*length); between.has(x) {
			xs = append(xs, x)
		}
	}
	xs = slices.Compact(append(xs, near[Upper]...))
	return slices.DeleteFunc(xs, func(x float64) bool { return !s.floats.has(x) })
}

// survey returns the samples of a stretch, in order.
func (f *userFunction) survey(plan surveyPlan, s stretch) []sample {
	grid := plan.grid(s)
	samples := make([]sample, len(grid))
	for i, x := range grid {
		samples[i] = f.sampleAt(x)
	}
	for i := 1; i < len(grid)-1; i++ {
		if samples[i].log >= samples[i-1].log && samples[i].log > samples[i+1].log {
			samples = f.climb([3]sample(samples[i-1:]), samples)
		}
	}
	if len(samples) > len(grid) {
		slices.SortFunc(samples, byPoint)
	}
	return samples
}

// climb closes in on the top of a peak, given three samples of which the middle one is the highest. A narrow
// peak shows in the logarithm far from where it has any mass. It appends the samples that it takes.
func (f *userFunction) climb(around [3]sample, taken []sample) []sample {
	const resolved = 1 // a fall of the log-density that leaves no room for a much higher top
	for around[1].log-min(around[0].log, around[2].log) > resolved {
		left, right := spanning(around[0].x, around[1].x), spanning(around[1].x, around[2].x)
		if left.isIndivisible() && right.isIndivisible() {
			break
		}
		l, r := f.sampleAt(left.middle()), f.sampleAt(right.middle())
		taken = append(taken, l, r)
		switch {
		case l.log > around[1].log && l.log >= r.log:
			around = [3]sample{around[0], l, around[1]}
		case r.log > around[1].log:
			around = [3]sample{around[1], r, around[2]}
		default:
			around = [3]sample{l, around[1], r}
		}
	}
	return taken
}
