package inversion

import (
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

const (
	// userTolerance is the relative error at which a series has converged. It is a hundredth of the promised
	// accuracy, and the estimate of the error is cautious.
	userTolerance = 0x1p-40

	// maxNoise is the largest relative noise that the function may have where its mass is. Its estimate
	// scatters, so this is ten times what is promised.
	maxNoise = 1e-4

	// For its first ampleCalls, each panel is made accurate relative to its own height, which a truncation
	// needs. From there on, only the error in probability counts. At maxCuts the density is refused.
	ampleCalls = 1 << 15
	maxCuts    = 1 << 17
)

// A refinement cuts the drafts of a user's density until the error in probability is small.
type refinement struct {
	*userFunction
	weighing
	drafts    []*draft // in order
	jumps     int      // those found so far in drafts whose mass is over leastMass
	cuts      int
	ampleFrom int     // the number of calls
	noise     float64 // the mean relative noise of the function, weighted by mass
}

// A verdict says what a draft needs.
type verdict int

const (
	needsCut   verdict = iota
	accurate           // relative to its own height, or as far as the function's noise allows
	sufficient         // its error is small beside the mass around it
	tooNoisy           // no cut would help
)

// run returns the mass that each draft needs around it, for its error not to matter.
func (r *refinement) run() (needs []float64, err error) {
	r.rescale(r.fits())
	r.ampleFrom = r.calls + ampleCalls
	needs, err = r.cutAll()
	if err == nil && r.lookBetweenJumps() {
		return r.cutAll()
	}
	return needs, err
}

func (r *refinement) isAmple() bool { return r.calls > r.ampleFrom }

// cutAll goes over the drafts until none needs a cut.
func (r *refinement) cutAll() (needs []float64, err error) {
	for {
		beyond := r.weigh(r.fits())
		r.measureNoise()
		next := make([]*draft, 0, len(r.drafts)+16)
		needs = needs[:0]
		var worst, noisiest *draft // of those that need a cut, and those that are too noisy
		for i, d := range r.drafts {
			v := r.judge(d, beyond[i])
			if v == needsCut {
				next = append(next, r.parts(d)...)
			} else {
				next = append(next, d)
				needs = append(needs, r.need(d, v))
			}
			if v == needsCut {
				worst = worse(worst, d)
			} else if v == tooNoisy {
				noisiest = worse(noisiest, d)
			}
		}
		switch {
		case noisiest != nil && (worst == nil || r.isAmple()): // until then, cuts may find mass that dwarfs it
			return nil, fmt.Errorf("the density is too rough or too noisy near x = %.6g: it varies by about %.1g of "+
				"its height between close points, and the limit is about 1e-5", noisiest.middle(), noisiest.noise)
		case worst == nil:
			return needs, nil
		case r.cuts > maxCuts:
			return nil, fmt.Errorf("the density is too rough: it has too many peaks, kinks or jumps, as near x = %.6g",
				worst.middle())
		}
		r.cuts += len(next) - len(r.drafts)
		r.drafts = next
	}
}

// worse returns the draft with the larger error. The first may be nil.
func worse(a, b *draft) *draft {
	if a == nil || b.massError() > a.massError() {
		return b
	}
	return a
}

// leastMass is the share of the mass under which a draft is not worth a second look.
const leastMass = 0x1p-24

// lookBetweenJumps takes more samples if the density has many jumps, and reports whether it did. Two of them are
// then likely to lie closer than the survey's steps, and if they cancel, nothing else shows them.
func (r *refinement) lookBetweenJumps() bool {
	const (
		many      = 16
		samples   = 1 << 18
		mostInOne = 1 << 12
	)
	var flanked []*draft
	for _, d := range r.drafts {
		if d.isByJump && d.mass > leastMass*r.total {
			flanked = append(flanked, d)
		}
	}
	if r.jumps < many || len(flanked) == 0 || r.noise > 0 {
		return false
	}
	each := min(samples/len(flanked), mostInOne)
	for _, d := range flanked {
		more := make([]sample, each)
		for i := range more {
			more[i] = r.sampleAt(d.floats.nearest(d.valueAt(float64(2*i+1)/float64(each) - 1).Sum()))
		}
		d.take(d.surveyed, more)
		d.isChecked, d.isRough = false, true
	}
	return true
}

func (r *refinement) fits() []*fit {
	fits := make([]*fit, len(r.drafts))
	for i, d := range r.drafts {
		fits[i] = d.fit
	}
	return fits
}

func (r *refinement) parts(d *draft) []*draft {
	isNearNoise := d.error <= noiseMargin*noiseMargin*max(d.noise, r.noise)*d.mean // which would mislead a search
	parts, jump := r.split(d, d.isRough && !isNearNoise)
	if jump > 0 && d.mass > leastMass*r.total {
		r.jumps++
	}
	for _, part := range parts {
		// Once there have been many, a slight jump is taken for a step of the function's rounding.
		if r.isAmple() && jump <= maxNoise/4 {
			part.noise = max(part.noise, float64(jump/2))
		}
		part.mass = part.massOver(r.logUnit, 0)
	}
	return parts[:]
}

func (r *refinement) measureNoise() {
	r.noise = 0
	for _, d := range r.drafts {
		if d.mass > 0 && d.noise <= maxNoise && d.isNoisy() {
			r.noise = arith.MulAdd(d.mass/r.total, d.noise, r.noise)
		}
	}
}

// judge decides on a draft that has the mass beyond on its lighter side.
func (r *refinement) judge(d *draft, beyond float64) verdict {
	switch {
	case d.isFinal || d.isIndivisible() || math.IsInf(d.highest, -1):
		return accurate
	case d.hidesPeak():
		logBound := d.highest + arith.Log(d.hi-d.lo)
		if logBound > r.logUnit+logOf(float64(userFloor*r.total)) {
			return needsCut
		}
		return sufficient
	case d.mass <= userFloor*r.total*d.mean:
		return sufficient
	case r.dwarfs(d.fit, beyond):
		return needsCut
	}
	// The samples cost more than the last terms of the series, so they have their say second.
	v := r.judgeError(d, beyond)
	if v != needsCut && !d.isChecked {
		d.check()
		return r.judgeError(d, beyond)
	}
	return v
}

func (r *refinement) judgeError(d *draft, beyond float64) verdict {
	const logRounding = 0x1p-49 // a few units in the last place of the log-density
	const sharers = 64          // about how many panels may share the error of a tail
	isCoarse := d.isRough || d.hi-d.lo < minMovable*d.spacing()
	massError := d.massError()
	switch {
	case d.error <= arith.MulAdd(userTolerance, d.bottom, float64(logRounding*math.Abs(d.top))):
		return accurate
	case isCoarse && d.error <= d.nodeRounding(): // it is right to the spacing of floats
		return accurate
	case massError <= userFloor*r.total:
		return sufficient
	case r.isAmple() && massError <= arith.MulAdd(userTolerance/sharers, beyond, float64(negligible*r.total)):
		return sufficient
	case !d.isRough && d.noise == 0 && r.noise == 0:
		return needsCut
	}
	return r.judgeNoise(d)
}

// judgeNoise decides on a draft that cutting has not helped. The result need be no better than the function.
func (r *refinement) judgeNoise(d *draft) verdict {
	// Where a formula cancels, it rounds in steps too far apart for a probe and too many to cut at. Those
	// are let be if they hold next to no mass, or far less than the noise elsewhere moves.
	const nextToNoMass = 0x1p-50
	massError := d.massError()
	if d.error <= noiseMargin*r.noise*d.mean {
		return accurate
	}
	if r.isAmple() && massError <= max(nextToNoMass, r.noise/256)*r.total {
		return sufficient
	}
	if !d.isProbed {
		d.noise, d.isProbed = max(d.noise, r.probeNoise(d)), true
	}
	switch {
	case d.noise <= maxNoise && d.isNoisy():
		return accurate
	case d.noise <= maxNoise:
		return needsCut
	case massError <= max(maxLostMass, r.noise)*r.total:
		return sufficient
	}
	return tooNoisy
}

// need returns the share of the mass that a truncation must keep, if it keeps a draft with that verdict.
func (r *refinement) need(d *draft, v verdict) float64 {
	if v == accurate || d.mass == 0 {
		return 0
	}
	accuracy := max(4*maxLostMass, 64*r.noise)
	return d.massError() / r.total / accuracy
}

// unmarkedPoles returns the points at which cuts have run into a pole.
func (r *refinement) unmarkedPoles() (poles []float64) {
	const fewFloats, unseen = 128, 0x1p-46
	for i, d := range r.drafts {
		isSuspect := d.hi-d.lo <= fewFloats*d.spacing() && d.mass > unseen*r.total
		isHighest := d.top >= r.drafts[max(i-1, 0)].top && d.top >= r.drafts[min(i+1, len(r.drafts)-1)].top
		if !d.isFinal && isSuspect && isHighest {
			poles = append(poles, r.summit(d))
		}
	}
	return poles
}

// summit returns the float in or beside a narrow draft at which the function is largest. +Inf counts.
func (r *refinement) summit(d *draft) float64 {
	const beside = 4 // floats, which is the most that a draft of a pole's own float has
	best := sample{d.lo, math.Inf(-1)}
	for n := ordinal(d.lo) - beside; n <= ordinal(d.hi)+beside; n++ {
		if x := floatAt(n); r.mayCall(x) {
			if log := r.logDensity(x); log > best.log {
				best = sample{x, log}
			}
		}
	}
	return best.x
}
