package inversion

import (
	"math"
	"slices"
)

// negligible is a share of the mass whose error no quantile from minNear on shows.
const negligible = 0x1p-108

// A weighing keeps the masses of panels that are being refined on one scale.
type weighing struct {
	logUnit float64 // the logarithm of the unit of each fit's mass
	total   float64
}

// rescale makes the heaviest panel the unit of mass.
func (w *weighing) rescale(fits []*fit) {
	w.logUnit = math.Inf(-1)
	for _, f := range fits {
		w.logUnit = max(w.logUnit, f.logMass())
	}
	for _, f := range fits {
		f.mass = f.massOver(w.logUnit, 0)
	}
}

// weigh sets the total. For each panel, it returns the lesser of the masses on its two sides.
func (w *weighing) weigh(fits []*fit) (beyond []float64) {
	var total float64
	for _, f := range fits {
		total += f.mass
	}
	if !(total > 0x1p-20 && total < 0x1p20) { // the first panels misjudged a peak
		w.rescale(fits)
	}
	beyond = make([]float64, len(fits))
	var below, above float64
	for i, f := range fits {
		beyond[i] = below
		below += f.mass
	}
	for i, f := range slices.Backward(fits) {
		beyond[i] = min(beyond[i], above)
		above += f.mass
	}
	w.total = below
	return beyond
}

// dwarfs reports whether a panel holds so much more than the mass beyond it that the rounding of a share of
// the panel would show in a tail that ends there.
func (w *weighing) dwarfs(f *fit, beyond float64) bool {
	const maxRatio, shareRounding = 16, 0x1p-52
	return f.mass > maxRatio*beyond && f.mass*shareRounding > negligible*w.total
}
