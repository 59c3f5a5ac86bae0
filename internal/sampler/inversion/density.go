package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A density is a user's, of which only the model is kept. The function is never called again.
type density struct {
	model *model
	ends  [2]float64

	// A truncation is only as good as the panels that it keeps. For their errors not to matter, it must keep
	// at least the sum of their needs, and floorNeed on top. Each is a share of the mass.
	needs     []float64
	floorNeed float64
}

// support leaves out a gap only if mass that a draw can reach lies next to it.
func (u *density) support() [][2]float64 {
	intervals := [][2]float64{{u.ends[Lower], u.ends[Lower]}}
	before := 0.0 // the mass of the last panel
	add := func(in interval, mass float64) {
		if max(before, mass) < minNear {
			in.lo = intervals[len(intervals)-1][Upper]
		}
		intervals, before = append(intervals, [2]float64{in.lo, in.hi}), mass
	}
	for i, p := range u.model.panels {
		add(p.interval, u.model.masses[i])
	}
	add(interval{u.ends[Upper], u.ends[Upper]}, 0)
	return joined(intervals)
}

func (u *density) terms(depth) []term {
	var breaks []float64
	for _, p := range u.model.panels {
		breaks = append(breaks, p.lo, p.hi)
	}
	floor := float64(u.floorNeed * (userFloor / minKnown * unit))
	return []term{{1, u.model.massAt, math.SmallestNonzeroFloat64, floor, slices.Compact(breaks)}}
}

func (u *density) quantiles(d *Distribution) *Floats { return tabulate(d, u.exactQuantiles()) }

func (u *density) exactQuantiles() exactQuantiles {
	return exactQuantiles{u.model.runOfQuantiles(), u.model.quantile, ownAccuracy}
}

// A keptPiece is a part of one of the model's panels.
type keptPiece struct {
	*fit
	of int // the number of the panel
}

func (u *density) cut(lo, hi float64) portion {
	var pieces []keptPiece
	var total float64
	for i, p := range u.model.panels {
		if in := (interval{max(p.lo, lo), min(p.hi, hi)}); in.lo < in.hi {
			pieces = append(pieces, keptPiece{u.model.partOf(i, in), i})
			total += pieces[len(pieces)-1].mass
		}
	}
	if total == 0 {
		return portion{nil, math.Inf(-1), arith.Log(u.floorNeed)}
	}
	part := &density{ends: [2]float64{lo, hi}, floorNeed: u.floorNeed / total}
	need := u.floorNeed
	var fits []*fit
	for _, p := range u.gradeEnds(pieces, total) {
		if p.mass > 0 {
			whole := &u.model.panels[p.of]
			ownNeed := float64(u.needs[p.of] * ((p.hi - p.lo) / (whole.hi - whole.lo)))
			fits, part.needs = append(fits, p.fit), append(part.needs, ownNeed/total)
			need += ownNeed
		}
	}
	part.model = newModel(fits, 0, 1)
	return portion{part, arith.Log(total), arith.Log(need)}
}

// gradeEnds halves the pieces until none dwarfs the mass beyond it, as the new ends of a truncation need.
func (u *density) gradeEnds(pieces []keptPiece, total float64) []keptPiece {
	w := weighing{total: total}
	for _, side := range [...]Side{Lower, Upper} { // each pass leaves the pieces in the order from the other side
		var graded []keptPiece
		var beyond float64
		for slices.Reverse(pieces); len(pieces) > 0; {
			p := pieces[len(pieces)-1]
			pieces = pieces[:len(pieces)-1]
			if !w.dwarfs(p.fit, beyond) || p.isIndivisible() {
				graded, beyond = append(graded, p), beyond+p.mass
				continue
			}
			outer, inner := interval{p.lo, p.middle()}, interval{p.middle(), p.hi}
			if side == Upper {
				outer, inner = inner, outer
			}
			pieces = append(pieces, keptPiece{u.model.partOf(p.of, inner), p.of}, keptPiece{u.model.partOf(p.of, outer), p.of})
		}
		slices.Reverse(graded)
		pieces = graded
	}
	return pieces
}
