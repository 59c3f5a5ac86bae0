package inversion

import (
	"fmt"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/portable"
)

// These fix the values that a probability gives.
const (
	// tolerance is the relative error at which a series has converged. The estimate of that error is the
	// series' last two terms, and the true error is far smaller.
	tolerance = 5e-14

	// negligible is a share of the mass whose error no quantile shows.
	negligible = 0x1p-108

	// negligibleInAPart is the same for the least part that a truncation may keep.
	negligibleInAPart = negligible * minKnownMass / 2

	// maxDominance is how many times the mass beyond it a panel may hold. The rounding of a share of
	// the panel is then small beside the tail that ends in it.
	maxDominance = 16

	// Up to amplePanels, the density is made accurate relative to its own height, for the sake of
	// truncation. From there on it need only be accurate relative to the tails, and at maxPanels that
	// has failed. Both count beyond the first panels.
	amplePanels = 1 << 13
	maxPanels   = 1 << 15
)

// A refinement halves panels until each has converged.
type refinement struct {
	logDensity func(float64) float64
	fits       []*fit  // in order
	floor      float64 // the share of the mass under which an error never matters

	logUnit float64 // the logarithm of the unit of each fit's mass
	total   float64
	isAmple bool
}

// run returns an error if there is no mass, or the density is too rough. The fits can serve even then.
func (r *refinement) run() error {
	first := len(r.fits)
	r.rescale()
	for {
		beyond := r.weigh()
		r.isAmple = len(r.fits) > first+amplePanels
		next := make([]*fit, 0, len(r.fits)+16)
		var worst *fit
		for i, f := range r.fits {
			if !r.needsHalving(f, beyond[i]) {
				next = append(next, f)
				continue
			}
			left, right := r.halve(f)
			next = append(next, left, right)
			if worst == nil || f.massError() > worst.massError() {
				worst = f
			}
		}
		if worst == nil {
			return r.check()
		}
		if len(next) > first+maxPanels {
			return fmt.Errorf("the density is too rough to converge near x = %.6g", worst.lo)
		}
		r.fits = next
	}
}

// rescale makes the heaviest panel the unit of mass.
func (r *refinement) rescale() {
	r.logUnit = math.Inf(-1)
	for _, f := range r.fits {
		r.logUnit = max(r.logUnit, f.logMass())
	}
	for _, f := range r.fits {
		f.mass = f.massOver(r.logUnit, 0)
	}
}

// weigh sets the total. For each panel, it returns the lesser of the masses on its two sides.
func (r *refinement) weigh() (beyond []float64) {
	sum := func() (total float64) {
		for _, f := range r.fits {
			total += f.mass
		}
		return total
	}
	if total := sum(); !(total > 0x1p-20 && total < 0x1p20) { // the first panels misjudged a peak
		r.rescale()
	}
	beyond = make([]float64, len(r.fits))
	var below, above float64
	for i, f := range r.fits {
		beyond[i] = below
		below += f.mass
	}
	for i, f := range slices.Backward(r.fits) {
		beyond[i] = min(beyond[i], above)
		above += f.mass
	}
	r.total = below
	return beyond
}

// massError returns an estimate of the error in the panel's mass.
func (f *fit) massError() float64 { return float64(f.mass * (f.error / f.mean)) }

// relativeError returns an estimate of the largest relative error of the density.
func (f *fit) relativeError() float64 { return f.error / f.bottom }

// rounding returns the relative error that comes from rounding the log-density, and the nodes to floats.
func (f *fit) rounding() float64 {
	ofNodes := float64(f.spacing() / (f.hi - f.lo) * min(f.drop, 1))
	return portable.MulAdd(math.Abs(f.top), 0x1p-51, ofNodes)
}

// needsHalving decides on a panel that has the mass beyond on its lighter side.
func (r *refinement) needsHalving(f *fit, beyond float64) bool {
	isFlat := f.inner == f.outer
	if isFlat || f.mean == 0 || f.hi-f.lo <= 2*f.spacing() {
		return false
	}
	if f.hidesPeak && !r.isAmple {
		return true
	}
	const shareRounding = 0x1p-52
	if f.mass > maxDominance*beyond && f.mass*shareRounding > negligible*r.total {
		return true
	}
	massError := f.massError()
	if massError <= r.floor*r.total || f.relativeError() <= tolerance+f.rounding() {
		return false
	}
	suitsTails := massError <= portable.MulAdd(tolerance, beyond, float64(negligible*r.total))
	if f.stalls < 2 {
		return !(r.isAmple && suitsTails)
	}
	// Halving does not help, so the error is the function's own rounding, or a roughness finer than the
	// panel. A slight one is accepted anywhere, and a larger one where there is next to no mass.
	isSlight := f.relativeError() <= 0x1p-31
	isFarOut := f.relativeError() <= 0x1p-10 && massError <= 0x1p-64*r.total
	return !(isSlight || isFarOut || suitsTails)
}

func (r *refinement) halve(f *fit) (left, right *fit) {
	middle := f.lo + f.halfWidth()
	left = newFit(r.logDensity, f.lo, middle, f.inner, f.outer)
	right = newFit(r.logDensity, middle, f.hi, f.inner, f.outer)
	left.mass = left.massOver(r.logUnit, 0)
	right.mass = right.massOver(r.logUnit, 0)
	// Halving a smooth density gains far more than a factor of 8, and a kink or a jump spoils only
	// one half.
	if 8*min(left.relativeError(), right.relativeError()) > f.relativeError() {
		left.stalls, right.stalls = f.stalls+1, f.stalls+1
	}
	return left, right
}

// check finds what halving had to leave: mass that floats are too coarse to resolve, as at a pole.
func (r *refinement) check() error {
	if r.total == 0 {
		lo, hi := r.fits[0].lo, r.fits[len(r.fits)-1].hi
		return fmt.Errorf("the density has no mass: it is 0 wherever it was tried from x = %.6g to %.6g", lo, hi)
	}
	for _, f := range r.fits {
		// A series that ends this slowly has not resolved its panel, so any of the panel's mass may
		// be wrong.
		if f.error > 1e-5 && f.mass > 1e-11*r.total {
			return fmt.Errorf("the density changes faster near x = %.6g than floats can follow; "+
				"a pole must lie at 0, or its mass may be infinite", f.lo)
		}
	}
	return nil
}
