package alias

import "math"

// Whole is the total of the masses that Quantize returns.
const Whole = 1 << 63

// scale is a power of two as two factors, since it may be too large for one float.
type scale struct{ first, second float64 }

// scaleFor returns the scale that brings the largest weight into [1/2, 1), and that weight's index.
func scaleFor(weights []float64) (s scale, heaviest int) {
	for i, w := range weights {
		if w > weights[heaviest] {
			heaviest = i
		}
	}
	_, e := math.Frexp(weights[heaviest])
	return scale{math.Ldexp(1, -e/2), math.Ldexp(1, e/2-e)}, heaviest
}

func (s scale) apply(w float64) float64 { return float64(w * s.first * s.second) }

// sum adds the scaled weights with Kahan's compensation.
func (s scale) sum(weights []float64) (total float64) {
	var excess float64
	for _, w := range weights {
		term := s.apply(w) - excess
		next := total + term
		total, excess = next, next-total-term
	}
	return total
}

// Totals returns numbers in proportion to the sums of each run of size weights.
func Totals(weights []float64, size int) (totals []float64) {
	s, _ := scaleFor(weights)
	for ; len(weights) > 0; weights = weights[min(size, len(weights)):] {
		totals = append(totals, s.sum(weights[:min(size, len(weights))]))
	}
	return totals
}

// Quantize sets masses to integers in proportion to weights that add up to Whole.
// The weights are finite, not negative and not all zero, and may share the
// masses' memory. A zero weight gets no mass. Each mass is less than one unit
// off, on top of a relative 2^-51, so this moves less than len(weights)*2^-64 +
// 2^-50 of the total.
func Quantize(masses []uint64, weights []float64) {
	s, heaviest := scaleFor(weights)
	unit := Whole / s.sum(weights)
	var total uint64
	var carry float64 // the fractions dropped so far
	for i, w := range weights {
		exact := float64(s.apply(w) * unit)
		mass := uint64(exact)
		carry += exact - float64(mass)
		if carry >= 1 {
			carry--
			mass++
		}
		masses[i] = mass
		total += mass
	}
	masses[heaviest] += Whole - total
}
