package testkit

import (
	"math"
	"testing"
)

// MisfitLimit is the largest Misfit that a correct sampler should show: about
// one honest test in a million goes past it.
const MisfitLimit = 4.75

// Misfit returns Pearson's chi-square statistic as a standard normal score, by the
// approximation of Wilson and Hilferty. It pools neighbouring cells until each
// expects at least 20, and is infinite if an impossible cell has a count.
func Misfit(counts []int, probabilities []float64) float64 {
	var draws, total float64
	for i, c := range counts {
		if c > 0 && probabilities[i] == 0 {
			return math.Inf(1)
		}
		draws, total = draws+float64(c), total+probabilities[i]
	}
	var chi2, cells, seen, expected float64
	left := draws
	for i, c := range counts {
		seen, expected = seen+float64(c), expected+float64(probabilities[i]/total*draws)
		if expected >= 20 && left-expected >= 20 || i == len(counts)-1 {
			chi2, cells = chi2+(seen-expected)*(seen-expected)/expected, cells+1
			left, seen, expected = left-expected, 0, 0
		}
	}
	if cells < 2 {
		return 0
	}
	spread := 2 / (9 * (cells - 1))
	return (math.Cbrt(chi2/(cells-1)) - 1 + spread) / math.Sqrt(spread)
}

// Fits fails the test unless counts are in proportion to probabilities.
func Fits(t *testing.T, what string, counts []int, probabilities []float64) {
	t.Helper()
	if z := Misfit(counts, probabilities); !(z < MisfitLimit) {
		t.Errorf("%s: chi-square is %.1f standard deviations too high", what, z)
	}
}

// Draws returns n, or a tenth of it in a short run.
func Draws(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}
