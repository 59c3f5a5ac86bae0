package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// This file builds the model behind the quantiles of a built-in distribution. Its constants and the order of
// its steps fix the values that a probability gives.
const (
	// unimodalTolerance is the relative error at which a series has converged. The estimate of that error is
	// the series' last two terms, and the true error is far smaller.
	unimodalTolerance = 5e-14

	// From ampleUnimodal halvings on, a panel need only be accurate relative to the tail beyond it, and not
	// to its own height. At maxUnimodal they stop. Only a density as narrow as the spacing of floats gets so
	// far, and the panels are then right to that spacing.
	ampleUnimodal = 1 << 13
	maxUnimodal   = 1 << 15
)

// A unimodal is a smooth density with one peak, and its panels so far.
type unimodal struct {
	logDensity func(float64) float64
	within     interval
	weighing
}

// unimodalModel returns the model from lo to hi of a density whose peak has about that width.
func unimodalModel(logDensity func(float64) float64, lo, peak, hi, width float64) *model {
	u := &unimodal{logDensity: logDensity, within: interval{max(lo, -math.MaxFloat64), min(hi, math.MaxFloat64)}}
	origin := u.within.nearest(peak)
	below, heaviest := u.widen(origin, u.within.lo, width, math.Inf(-1))
	above, _ := u.widen(origin, u.within.hi, width, heaviest)
	slices.Reverse(below)
	fits := u.refine(append(below, above...))
	return newModel(fits, u.logUnit, 1)
}

func (u *unimodal) fitOn(in interval) *fit {
	var logs nodeValues
	for k := range logs {
		logs[k] = u.logDensity(u.within.nearest(in.valueAt(cosines[k]).Sum()))
	}
	return fitOf(in, &logs)
}

// widen returns panels from origin towards end, whose distances from origin double. The first reaches the
// distance width. They stop once what is left is negligible, if their masses go on falling as the last two
// did. It takes the logarithm of the largest mass of a panel so far, and returns it too.
func (u *unimodal) widen(origin, end, width, heaviest float64) ([]*fit, float64) {
	var fits []*fit
	start, before := origin, math.Inf(-1)
	for width = math.Copysign(width, end-origin); start != end; width += width {
		next := spanning(origin, end).nearest(origin + width)
		if next == start {
			continue
		}
		f := u.fitOn(spanning(start, next))
		last := f.logMass()
		fits, heaviest = append(fits, f), max(heaviest, last)
		if last < before {
			if ratio := arith.Exp(last - before); arith.Exp(last-heaviest)*ratio < negligible*(1-ratio) {
				break
			}
		}
		start, before = next, last
	}
	return fits, heaviest
}

// refine halves the panels until each has converged.
func (u *unimodal) refine(fits []*fit) []*fit {
	first := len(fits)
	u.rescale(fits)
	for {
		beyond := u.weigh(fits)
		next := make([]*fit, 0, len(fits)+16)
		for i, f := range fits {
			if u.needsHalving(f, beyond[i], len(fits) > first+ampleUnimodal) {
				next = append(next, u.halves(f)...)
			} else {
				next = append(next, f)
			}
		}
		if len(next) == len(fits) || len(next) > first+maxUnimodal {
			return fits
		}
		fits = next
	}
}

// needsHalving decides on a panel that has the mass beyond on its lighter side.
func (u *unimodal) needsHalving(f *fit, beyond float64, isAmple bool) bool {
	if f.mean == 0 || f.isIndivisible() {
		return false
	}
	if u.dwarfs(f, beyond) {
		return true
	}
	massError := f.massError()
	rounding := arith.MulAdd(math.Abs(f.top), 0x1p-51, f.nodeRounding())
	if massError <= negligible*u.total || f.relativeError() <= unimodalTolerance+rounding {
		return false
	}
	suitsTails := massError <= arith.MulAdd(unimodalTolerance, beyond, float64(negligible*u.total))
	if f.stalls < 2 {
		return !(isAmple && suitsTails)
	}
	// Halving does not help, so the error is the function's own rounding. A slight one is accepted anywhere,
	// and a larger one where there is next to no mass.
	isSlight := f.relativeError() <= 0x1p-31
	isFarOut := f.relativeError() <= 0x1p-10 && massError <= 0x1p-64*u.total
	return !(isSlight || isFarOut || suitsTails)
}

func (u *unimodal) halves(f *fit) []*fit {
	middle := f.lo + f.halfWidth()
	left, right := u.fitOn(interval{f.lo, middle}), u.fitOn(interval{middle, f.hi})
	left.mass, right.mass = left.massOver(u.logUnit, 0), right.massOver(u.logUnit, 0)
	// Halving a smooth density gains far more than a factor of 8.
	if 8*min(left.relativeError(), right.relativeError()) > f.relativeError() {
		left.stalls, right.stalls = f.stalls+1, f.stalls+1
	}
	return []*fit{left, right}
}
