package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A draft is a panel of a user's density while it is being refined, with every sample that was taken in it.
type draft struct {
	*fit
	floats  interval // where the function may be called; a node outside is moved there
	isFinal bool     // it follows a formula of ours, and not the function

	nodes     []sample
	surveyed  []sample // in order
	inherited []sample // the nodes of the panels that it was cut from
	highest   float64  // the largest log-density among them all
	isChecked bool     // its error covers its distance from those samples

	isRough      bool    // cutting it from its parent did not make its error much smaller
	isByJump     bool    // it, or a panel that it was cut from, ends at a jump
	hasTriedEdge bool    // it comes from a cut next to an edge, which is not worth a second try
	noise        float64 // the relative noise of the function in it, once isProbed
	isProbed     bool
}

func finalDraft(f *fit) *draft { return &draft{fit: f, isFinal: true, highest: f.top} }

// A node may be moved by a float's spacing. In a panel of at least minMovable spacings, the nodes still stay
// apart.
const minMovable = 512

func (f *userFunction) newDraft(in, floats interval) *draft {
	d := &draft{floats: floats, nodes: make([]sample, degree+1)}
	var logs nodeValues
	for k := range logs {
		d.nodes[k] = f.sampleAt(floats.nearest(in.valueAt(cosines[k]).Sum()))
		logs[k] = d.nodes[k].log
	}
	d.fit = fitOf(in, &logs)
	d.highest = d.top
	// Where floats are coarse, the rounding of the nodes would show in the mass, and so in every quantile.
	const unseen, nearlyResolved = 0x1p-46, 0x1p-6
	if d.nodeRounding() > unseen && in.hi-in.lo >= minMovable*in.spacing() && d.error < nearlyResolved {
		heights := d.heightsAtExactNodes()
		d.integrate(chebyshevSeries(&heights))
	}
	return d
}

// heightsAtExactNodes returns the polynomial through the nodes as they were rounded, at the nodes as they
// should be. It is Lagrange's formula in its barycentric form.
func (d *draft) heightsAtExactNodes() (heights nodeValues) {
	var places, weights, sampled nodeValues
	for k, node := range d.nodes {
		places[k], sampled[k] = d.placeOf(node.x), arith.Exp(node.log-d.top)
	}
	for k := range weights {
		product := 1.0
		for j := range places {
			if j != k {
				product = float64(product * (places[k] - places[j]))
			}
		}
		weights[k] = 1 / product
	}
	for k := range heights {
		if places[k] == cosines[k] {
			heights[k] = sampled[k]
			continue
		}
		var above, below float64
		for j, weight := range weights {
			share := weight / (cosines[k] - places[j])
			above, below = arith.MulAdd(share, sampled[j], above), below+share
		}
		heights[k] = above / below
	}
	return heights
}

// take gives the draft those of the samples that lie in it. The surveyed ones are in order.
func (d *draft) take(surveyed []sample, others ...[]sample) {
	inside := interval{max(d.lo, d.floats.lo), min(d.hi, d.floats.hi)}
	first, _ := slices.BinarySearchFunc(surveyed, sample{x: inside.lo}, byPoint)
	end, _ := slices.BinarySearchFunc(surveyed, sample{x: math.Nextafter(inside.hi, math.Inf(1))}, byPoint)
	d.surveyed = surveyed[first:max(first, end)]
	for _, samples := range others {
		for _, s := range samples {
			if inside.has(s.x) {
				d.inherited = append(d.inherited, s)
			}
		}
	}
	for _, samples := range [...][]sample{d.surveyed, d.inherited} {
		for _, s := range samples {
			if s.log > d.highest {
				d.highest = s.log
			}
		}
	}
}

// hidesPeak reports whether a sample lies so far above the nodes that they say nothing of the mass.
func (d *draft) hidesPeak() bool { return d.highest > d.top+1 }

// check raises the error to the largest distance between the series and a sample.
func (d *draft) check() {
	d.isChecked = true
	for _, samples := range [...][]sample{d.surveyed, d.inherited} {
		for _, s := range samples {
			_, slope := d.shareAt(d.placeOf(s.x))
			// A series that has converged is farther from a sample than its last terms are from 0.
			const excess = 4
			d.error = max(d.error, math.Abs(arith.MulAdd(-2*d.mean, slope, arith.Exp(s.log-d.top)))/excess)
		}
	}
}

// probeNoise returns the function's noise in a draft, relative to the density. It takes fourth differences over
// steps so short that a smooth function has none, as Moré and Wild do ("Estimating computational noise"). Kinks
// and jumps touch few of the probes, and noise touches most, so it goes by a low one.
func (f *userFunction) probeNoise(d *draft) float64 {
	const (
		stepShare = 3.1e-6 // of the width; it is no power of two, so it is not in step with a rounding
		probes    = 7
		rank      = 2 // of the probe that counts, from the least
		gain      = 4 // about that probe's difference over the amplitude of the noise
	)
	var differences []float64
	clean := 0
	for i := range probes {
		x := d.nodes[2*i+2].x
		step := arith.MulAdd(stepShare, d.hi-d.lo, x) - x // which the floats there hold exactly
		var difference float64
		for j, coefficient := range [...]float64{1, -4, 6, -4, 1} {
			height := arith.Exp(min(f.at(d.floats.nearest(arith.MulAdd(float64(j), step, x)))-d.top, 1))
			difference = arith.MulAdd(coefficient, height, difference)
		}
		differences = append(differences, math.Abs(difference))
		if math.Abs(difference) < userTolerance/noiseMargin {
			if clean++; clean > rank {
				return 0
			}
		}
	}
	slices.Sort(differences)
	return differences[rank] / gain / d.mean
}

// locate looks for a jump, a kink or a pole in a draft. It returns the first float past it, how far the height
// jumps there, and whether there is one. A cut there takes the place of some forty halvings.
//
// It keeps five equally spaced samples, and closes in on the three with the largest second difference. That
// shrinks fourfold at each step for a smooth function, about twofold at a kink, and not at all at a jump.
func (f *userFunction) locate(d *draft) (x, jump float64, isFound bool) {
	const (
		smoothShrinkage = 32      // over three steps, which is between that of a kink and of a smooth function
		exact           = 0x1p-46 // a difference at which a kink's place no longer matters
	)
	at := func(x float64) sample { return sample{x, arith.Exp(min(f.at(x)-d.top, 700))} } // with a height for log
	lo, hi := d.floats.nearest(d.lo), d.floats.nearest(d.hi)
	three := [3]sample{at(lo), at(spanning(lo, hi).middle()), at(hi)}
	var differences []float64
	for !spanning(three[0].x, three[2].x).isIndivisible() {
		left, right := spanning(three[0].x, three[1].x), spanning(three[1].x, three[2].x)
		five := [5]sample{three[0], at(left.middle()), three[1], at(right.middle()), three[2]}
		largest := -1.0
		for i := range 3 {
			if difference := math.Abs((five[i].log - five[i+1].log) + (five[i+2].log - five[i+1].log)); difference > largest {
				largest, three = difference, [3]sample(five[i:])
			}
		}
		differences = append(differences, largest)
		steps := len(differences)
		switch isAtEdge := three[0].x == lo || three[2].x == hi; {
		case steps > 3 && largest*smoothShrinkage < differences[steps-4]:
			return 0, 0, false
		case isAtEdge && d.hasTriedEdge && steps > edgeBits:
			return 0, 0, false
		case largest < exact:
			return three[1].x, 0, steps > 3
		case three[2].x-three[0].x < (hi-lo)*0x1p-64: // at 0, where the floats would last for a thousand steps
			return 0, 0, false
		}
	}
	// Only a few floats are left, and the jump lies between the two neighbours that differ most.
	jump = -1
	for before := three[0]; before.x < three[2].x; {
		next := at(math.Nextafter(before.x, hi))
		if difference := math.Abs(next.log - before.log); difference > jump {
			x, jump = next.x, difference
		}
		before = next
	}
	// At a kink, the heights of two floats differ by about its slope times their spacing.
	const kinkSteps = 8
	if steps := len(differences); steps <= kinkSteps || 2*jump < differences[steps-1-kinkSteps] {
		return x, 0, jump >= 0
	}
	return x, jump, true
}

// edgeBits says what is next to an edge: the nearest 2^-edgeBits of a panel.
const edgeBits = 10

// split cuts a draft in two, in the middle unless it should locate a better place. It also returns the jump of the
// height there, which is 0 if it found none.
func (f *userFunction) split(d *draft, shouldLocate bool) (parts [2]*draft, jump float64) {
	x, leftFloats, rightFloats := d.middle(), d.floats, d.floats
	hasTriedEdge := d.hasTriedEdge
	if shouldLocate && d.mean > 0 && !d.hidesPeak() {
		found, rise, isFound := f.locate(d)
		isAtEdge := min(found-d.lo, d.hi-found) < math.Ldexp(d.hi-d.lo, -edgeBits)
		if isFound && found > d.floats.nearest(d.lo) && !(isAtEdge && d.hasTriedEdge) {
			leftFloats.hi, rightFloats.lo = math.Nextafter(found, d.lo), found
			x, jump = found, rise
		}
		if x == d.hi { // the last float alone is past the jump, and it belongs to the next panel
			x, rightFloats = d.middle(), leftFloats
		}
		hasTriedEdge = isFound && isAtEdge || !isFound && d.hasTriedEdge
	}
	parts = [2]*draft{f.newDraft(interval{d.lo, x}, leftFloats), f.newDraft(interval{x, d.hi}, rightFloats)}
	for _, part := range parts {
		part.take(d.surveyed, d.inherited, d.nodes)
		// Halving a smooth density gains far more than a factor of 16.
		part.isRough, part.hasTriedEdge = 16*part.error > d.error, hasTriedEdge
		part.isByJump = d.isByJump || jump > 0
		if d.isNoisy() { // a narrower probe may be finer than the steps of a rounding, and miss them
			part.noise = d.noise
		}
	}
	return parts, jump
}

// noiseMargin is how many times the noise the error of a series may be, and still come from that noise alone.
const noiseMargin = 16

func (d *draft) isNoisy() bool { return d.error <= noiseMargin*d.noise*d.mean }
