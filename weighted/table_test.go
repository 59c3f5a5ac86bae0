package weighted

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/state/stream"
)

func build(t *testing.T, weights []float64) *Table {
	t.Helper()
	table, err := New(weights)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func draw(table *Table, n int) []int {
	dst := make([]int, n)
	table.Fill(widerand.New(1), dst)
	return dst
}

func TestFits(t *testing.T) {
	testkit.Statistical(t)
	for _, shape := range [][]float64{{1, 1, 1}, {3, 0, 1, 2, 0}, ramp(1000)} {
		for _, scale := range []float64{1, 5e307, 3 * 5e-324} {
			weights, counts := make([]float64, len(shape)), make([]int, len(shape))
			for i, w := range shape {
				weights[i] = w * scale
			}
			kept := slices.Clone(weights)
			table := build(t, weights)
			if !slices.Equal(weights, kept) {
				t.Fatal("New changed the weights")
			}
			clear(weights)
			for _, i := range draw(table, testkit.Draws(1e6)) {
				counts[i]++
			}
			testkit.Fits(t, fmt.Sprint(len(shape), " weights times ", scale), counts, shape)
		}
	}
}

func TestGroups(t *testing.T) {
	if testing.Short() {
		t.Skip("needs 400 MiB")
	}
	places, want := []int{0, groupSize - 1, 2 * groupSize, 2*groupSize + 2}, []float64{1, 2, 3, 4}
	weights, counts := make([]float64, 2*groupSize+3), make([]int, len(places))
	for i, place := range places {
		weights[place] = want[i] * 4e307
	}
	table, single := build(t, weights), widerand.New(1)
	values := draw(table, 1e5)
	for _, v := range values {
		counts[slices.Index(places, v)]++
		if v != table.Sample(single) {
			t.Fatal("Fill differs from Sample")
		}
	}
	testkit.Fits(t, "three groups", counts, want)
	testkit.Golden(t, "groups", values)
}

func TestFillEqualsSample(t *testing.T) {
	table := build(t, ramp(1000))
	testkit.EachBackend(t, func(t *testing.T) {
		testkit.Golden(t, "ramp", draw(table, 20000))
		bulk, single := widerand.New(1), widerand.New(1)
		for n := range 300 {
			dst := make([]int, n)
			table.Fill(bulk, dst)
			for i, got := range dst {
				if want := table.Sample(single); got != want {
					t.Fatalf("value %d of %d is %d, want %d", i, n, got, want)
				}
			}
			testkit.SameState(t, "Fill", (*stream.State)(bulk), (*stream.State)(single))
			bulk.Uint32()
			single.Uint32()
		}
	})
	if n := testing.AllocsPerRun(10, func() {
		var r widerand.Rand
		var dst [100]int
		table.Fill(&r, dst[:])
		table.Sample(&r)
	}); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}

func TestBadInput(t *testing.T) {
	for cause, weights := range map[string][]float64{
		"len(weights) = 0":       nil,
		"the sum of weights = 0": {0, math.Copysign(0, -1)},
		"[1] = -1":               {1, -1},
		"[2] = NaN":              {0, 0, math.NaN()},
		"[0] = +Inf":             {math.Inf(1), 1},
	} {
		if table, err := New(weights); table != nil || err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("New(%v) gave the error %v, want one with %q", weights, err, cause)
		}
	}
	testkit.Panics(t, func() { build(t, []float64{1}).Fill(nil, nil) }, "weighted: Fill", "nil")
	testkit.Panics(t, func() { new(Table).Sample(widerand.New(1)) }, "weighted: Sample", "New")
}
