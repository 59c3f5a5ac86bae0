package weighted

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func fitLogits[F widerand.Float](t *testing.T, logits []F, temperature F, weights []float64, draws int) {
	t.Helper()
	r, counts, before := widerand.New(1), make([]int, len(logits)), slices.Clone(logits)
	for range testkit.Draws(draws) {
		counts[testkit.Must(ChooseLogits(r, logits, temperature))]++
	}
	testkit.Fits(t, fmt.Sprintf("%.4v at %v", logits[:min(len(logits), 4)], temperature), counts, weights)
	if !slices.Equal(logits, before) {
		t.Error("the logits changed")
	}
}

func TestLogitsFit(t *testing.T) {
	testkit.Statistical(t)
	inf, e := math.Inf(1), math.E
	// The second weight is 2^-0.557, where its bound is furthest above it.
	fitLogits(t, []float64{0, -0.386, -inf, -3}, 1, []float64{1, math.Exp(-0.386), 0, math.Exp(-3)}, 1e6)
	fitLogits(t, []float32{1000, 1001, float32(-inf)}, 0.5, []float64{1, e * e, 0}, 1e5)
	fitLogits(t, []float64{1e308, -1e308, 0, -inf}, 1e308, []float64{e, 1 / e, 1, 0}, 1e5)
	fitLogits(t, []float64{1.7e308, -1.7e308, 1.7e308}, 1, []float64{1, 0, 1}, 1e4)
	fitLogits(t, []float64{-1.7e308, -inf, -1.7e308}, 1e-310, []float64{1, 0, 1}, 1e4)
	fitLogits(t, []float64{0, 5e-324, 1e-323, -1}, 5e-324, []float64{1, e, e * e, 0}, 1e5)
	fitLogits(t, []float32{3e38, -3e38}, 3e38, []float64{e, 1 / e}, 1e5)
	fitLogits(t, []float32{0, 1e-45, -1}, 1e-45, []float64{1, e, 0}, 1e5)
	for _, n := range []int{256, 257, 1000, 20_001} {
		logits, weights := make([]float32, n), make([]float64, n)
		widerand.FillNormal(widerand.New(2), logits, 5, 2)
		for i := range logits {
			if i%700 > 400 || i%3 == 0 && i < n-1 {
				logits[i] = float32(-inf)
			}
			weights[i] = math.Exp(float64(logits[i]) / 0.75)
		}
		fitLogits(t, logits, 0.75, weights, 1e8/(n+1000))
	}
}

func TestGoldenLogits(t *testing.T) {
	type logit float32
	testkit.EachBackend(t, func(t *testing.T) {
		var picks []int
		r, twin, arena := widerand.New(1), widerand.New(1), testkit.NewArena(t)
		for _, n := range []int{1, 7, 8, 64, 255, 256, 264, 5000, 16384, 50257} {
			narrow, wide := make([]logit, n), make([]float64, n)
			widerand.FillNormal(widerand.New(2), narrow, 0, 4)
			for i, x := range narrow {
				wide[i] = float64(x)
			}
			if n <= 16384 {
				narrow = testkit.Place(arena, narrow, true)
			}
			for _, temperature := range slices.Repeat([]logit{0, 0.01, 0.8, 30}, 10) {
				i := testkit.Must(ChooseLogits(r, narrow, temperature))
				picks = append(picks, i)
				if i != testkit.Must(ChooseLogits(twin, wide, float64(temperature))) {
					t.Fatal("the type changed the choice")
				}
			}
		}
		testkit.Golden(t, "ChooseLogits", picks)
	})
}

func TestLogitsThatDrawNothing(t *testing.T) {
	r, inf, nan := widerand.New(1), math.Inf(1), math.NaN()
	if i, err := ChooseLogits(r, []float64{-inf, 1, 3, 2, 3}, 0); i != 2 || err != nil {
		t.Errorf("a temperature of 0 gives %d, %v", i, err)
	}
	for _, c := range []struct {
		logits      []float64
		temperature float64
		cause       string
	}{
		{nil, 1, "len(logits) = 0"}, {[]float64{-inf, -inf}, 0, "the largest logit = -Inf"}, {[]float64{1, inf}, 0, "[1] = +Inf"},
		{append(make([]float64, 9999), nan), 1, "[9999] = NaN"},
		{[]float64{1}, -1, "temperature = -1"}, {[]float64{1}, inf, "temperature = +Inf"}, {[]float64{1}, nan, "temperature = NaN"},
	} {
		if i, err := ChooseLogits(r, c.logits, c.temperature); i != -1 || err == nil ||
			!strings.Contains(err.Error(), c.cause) {
			t.Errorf("got %d and %v, want %s", i, err, c.cause)
		}
	}
	testkit.SameState(t, "drawing nothing", r, widerand.New(1))
	testkit.Panics(t, func() { ChooseLogits(nil, []float64{1}, 0) }, "ChooseLogits: the generator is nil")
	allocs := testing.AllocsPerRun(5, func() { var logits [1000]float32; ChooseLogits(r, logits[:], 1) })
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
