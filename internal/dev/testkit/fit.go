package testkit

import (
	"math"
	"os"
	"runtime"
	"testing"
)

// MisfitLimit is the largest Misfit that a correct sampler should show: about
// one honest test in a million goes past it.
const MisfitLimit = 4.75

// Misfit returns Pearson's chi-square statistic as a standard normal score, by the
// approximation of Wilson and Hilferty. It pools neighbouring cells until each
// expects at least 20, and is infinite if an impossible cell has a count. It is NaN, which
// is under no limit and over none, if the draws are too few to leave two cells.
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
			left -= expected
			seen = 0
			expected = 0
		}
	}
	if cells < 2 {
		return math.NaN()
	}
	spread := 2 / (9 * (cells - 1))
	return (math.Cbrt(chi2/(cells-1)) - 1 + spread) / math.Sqrt(spread)
}

// Fits fails the test unless counts are in proportion to probabilities.
func Fits(t *testing.T, what string, counts []int, probabilities []float64) {
	t.Helper()
	if z := Misfit(counts, probabilities); math.IsNaN(z) {
		t.Errorf("%s: the draws are too few to tell", what)
	} else if z >= MisfitLimit {
		t.Errorf("%s: chi-square is %.1f standard deviations too high", what, z)
	}
}

// Draws returns n with WIDERAND_SLOW, a third of it in a usual run, and a tenth in a short one.
func Draws(n int) int {
	if testing.Short() {
		return n / 10
	}
	return Effort(n/3, n, n)
}

// Statistical marks a test that draws a great many values. WIDERAND_EMULATED=1 skips those:
// an emulator is slow, and the golden tests show that it gets the same values.
func Statistical(t *testing.T) {
	if os.Getenv("WIDERAND_EMULATED") != "" {
		t.Skip("a statistical test")
	}
}

// RaisesSignal skips, under qemu-i386, a test that makes the system send a signal. A write to a closed pipe does.
func RaisesSignal(t *testing.T) {
	if runtime.GOARCH == "386" && os.Getenv("WIDERAND_EMULATED") != "" {
		t.Skip("qemu-i386 crashes Go's runtime on a signal")
	}
}
