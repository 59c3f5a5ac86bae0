package dist

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// The number of successes is binomial, their places are uniform, and so are the lowest bits of those.
func TestSuccessesFit(t *testing.T) {
	testkit.Statistical(t)
	for _, c := range []struct {
		n int64
		p float64
	}{{8, 0.3}, {16, 0.99}, {4000, 1e-3}, {1 << 21, 1e-6}, {1 << 21, 9e-7}, {1e15, 3e-15}, {math.MaxInt64, 4e-19}, {math.MaxInt64, 2e-20}, {1 << 20, 1e-7}} {
		r, totals, places, lowBits := widerand.New(1), make([]int, 40), make([]int, 8), make([]int, 8)
		for range testkit.Draws(200_000) {
			total, last := 0, int64(-1)
			for i := range Successes(r, c.n, c.p) {
				if i <= last || i >= c.n {
					t.Fatalf("%v: %d follows %d", c, i, last)
				}
				total, last = total+1, i
				places[min(i/(c.n/8), 7)]++
				lowBits[i%8]++
			}
			totals[total]++
		}
		want := []float64{1}
		for k := range len(totals) - 1 {
			want = append(want, want[k]*max(float64(c.n)-float64(k), 0)/float64(k+1)*c.p/(1-c.p))
		}
		even := slices.Repeat([]float64{1}, 8)
		testkit.Fits(t, fmt.Sprint(c, " totals"), totals, want)
		testkit.Fits(t, fmt.Sprint(c, " places"), places, even)
		testkit.Fits(t, fmt.Sprint(c, " low bits"), lowBits, even)
	}
}

func TestSuccessesDrawOnlyWhatTheyNeed(t *testing.T) {
	r := widerand.New(1)
	if all := slices.Collect(Successes(r, 3, 1)); !slices.Equal(all, []int64{0, 1, 2}) {
		t.Errorf("p = 1 gives %v", all)
	}
	none := slices.Concat(slices.Collect(Successes(r, math.MaxInt64, 0)), slices.Collect(Successes(r, 0, 0.5)))
	if len(none) > 0 {
		t.Errorf("p = 0 and n = 0 give %v", none)
	}
	testkit.Panics(t, func() { Successes(r, -1, 0.5) }, "Successes: n = -1")
	testkit.Panics(t, func() { Successes(r, 1, math.NaN()) }, "Successes: p = NaN")
	testkit.Panics(t, func() { Successes(nil, 1, 1) }, "Successes: the generator is nil")
	twin := widerand.New(1)
	for i := range Successes(r, math.MaxInt64, 0.01) {
		if want := Geometric(twin, 0.01); i != want {
			t.Errorf("the first success is %d, want %d", i, want)
		}
		break
	}
	testkit.SameState(t, "a break", r, twin)
	for i := range Successes(r, math.MaxInt64, 5e-324) {
		t.Errorf("the least p has a success at %d", i)
	}
}

func TestGoldenSuccesses(t *testing.T) {
	r := widerand.New(1)
	testkit.Golden(t, "Successes",
		slices.Concat(slices.Collect(Successes(r, 1e5, 0.01)), slices.Collect(Successes(r, math.MaxInt64, 1e-16))))
}

func TestARangeOverSuccessesDoesNotAllocate(t *testing.T) {
	if testing.CoverMode() != "" {
		t.Skip("coverage keeps functions from inlining")
	}
	r, sum := widerand.New(1), int64(0)
	if n := testing.AllocsPerRun(10, func() {
		for i := range Successes(r, 200, 0.05) {
			sum += i
		}
	}); n != 0 || sum == 0 {
		t.Errorf("%v allocations", n)
	}
}
