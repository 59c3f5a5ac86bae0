package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A hill is a density that is smooth on each side of its one peak.
type hill struct {
	logDensity  func(t Value) float64
	ends        [2]float64 // which may be infinite
	peak, width float64    // where the peak is, within the ends, and about how wide
	rounding    float64    // how far logDensity's own rounding may move t
}

const (
	// The log-density falls by about aimedDrop across a panel of a hill, and never by more than maxDrop.
	// The density then has nearly all its digits everywhere in the panel.
	aimedDrop, maxDrop = 3, 4
	// maxGrowth is how many times wider a panel may be than the last, so that the rounding of its mass stays
	// small beside the masses before it.
	maxGrowth = 4
)

// tails returns a model of the hill whose masses add up to a unit, or nil if it has no mass. Its tails are
// right to a relative error down to the depth.
func (h *hill) tails(d depth) *model {
	const margin = 4 // by which the logarithm of what is left out stays under the floor
	logFloor := arith.Log(d.floor()) - unitBits*math.Ln2 - margin
	fits, heaviest := h.descend(Lower, logFloor, math.Inf(-1))
	slices.Reverse(fits)
	above, heaviest := h.descend(Upper, logFloor, heaviest)
	fits = append(fits, above...)
	for _, f := range fits {
		f.mass = f.massOver(heaviest, unitBits)
	}
	return newModel(fits, heaviest-unitBits*math.Ln2, unit)
}

// descend returns panels from the peak towards a side, until what is left has under e^logFloor of the mass.
// It takes the logarithm of the largest mass of a panel so far, and returns it too.
func (h *hill) descend(side Side, logFloor, heaviest float64) ([]*fit, float64) {
	const limit = math.MaxFloat64 / 4 // so that no width overflows
	var fits []*fit
	start, end := h.peak, min(max(h.ends[side], -limit), limit)
	for width := min(h.width, 1); start != end; {
		next := end // the last panel takes a little more, so that it is no sliver
		if math.Abs(end-start) > 1.5*width {
			next = start + math.Copysign(width, end-start)
		}
		if next == start {
			next = math.Nextafter(start, end)
		}
		f := h.fitOn(spanning(start, next))
		if f.mean == 0 {
			break
		}
		width = f.hi - f.lo
		if !h.isResolved(f, len(fits)) {
			width = float64(width / 2)
			continue
		}
		fits, heaviest = append(fits, f), max(heaviest, f.logMass())
		// What is left is at most about the density here times the distance from the peak, or the width.
		rest := min(max(math.Abs(next-h.peak), h.width), math.Abs(end-next))
		if f.top-f.drop+logOf(rest) < heaviest+logFloor {
			break
		}
		start, width = next, float64(width*min(aimedDrop/f.drop, maxGrowth))
	}
	return fits, heaviest
}

func (h *hill) fitOn(in interval) *fit {
	var logs nodeValues
	for k := range logs {
		logs[k] = h.logDensity(in.valueAt(cosines[k]))
	}
	return fitOf(in, &logs)
}

// isResolved reports whether a panel is as accurate as the log-density allows, which is to a relative 2^-47.
// No hill needs 4096 panels on a side. One that was noisier than that would never end, so from there on the
// allowance grows with the number of panels.
func (h *hill) isResolved(f *fit, panels int) bool {
	width := f.hi - f.lo
	ofNodes := float64(min(f.drop, maxDrop) * ((f.spacing() + h.rounding) / width))
	allowed := arith.MulAdd(math.Abs(f.top)+2, 0x1p-47, ofNodes)
	allowed = math.Ldexp(allowed, max(panels-4096, 0)/64)
	return width <= 4*f.spacing() || f.drop <= maxDrop && f.error <= allowed
}
