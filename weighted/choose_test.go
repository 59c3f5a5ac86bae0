package weighted

import (
	"fmt"
	"math"
	"sort"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func choose[W Weight](t *testing.T, r *widerand.Rand, weights []W) int {
	i, err := Choose(r, weights)
	if err != nil {
		t.Fatal(err)
	}
	return i
}

func TestChooseFits(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(1)
	for _, n := range []int{3, 7, 64, 65, 200} {
		for _, scale := range scales {
			weights := scaled(whole[float64](n), scale)
			fits(t, fmt.Sprint(n, " weights times ", scale), weights, 4e4, func() int { return choose(t, r, weights) })
		}
	}
	// These take three rounds, and lie at the ends of parts.
	weights := make([]float64, 4200)
	for i, place := range []int{0, 63, 64, 127, 128, 4095, 4096, 4199} {
		weights[place] = float64(i + 1)
	}
	fits(t, "sparse weights", weights, 4e4, func() int { return choose(t, r, weights) })
}

// edgeWeights have zeros at both ends, and sums that round.
func edgeWeights(r *widerand.Rand, scale float64) []float64 {
	weights := make([]float64, 3+r.IntN(1<<r.IntN(11)))
	from := r.IntN(len(weights))
	part := weights[from : from+1+r.IntN(len(weights)-from)]
	widerand.FillUniform(r, part, 1, 7)
	return scaled(weights, scale)
}

func TestTheEndDrawsFindAWeight(t *testing.T) {
	r := widerand.New(1)
	for i := range testkit.Draws(3000) {
		weights := edgeWeights(r, scales[i%len(scales)])
		d := dynamic(t, weights)
		for _, x := range []uint64{0, math.MaxUint64} {
			sampled, _ := d.Sample(startingWith(t, x))
			if chosen := choose(t, startingWith(t, x, x, x), weights); weights[chosen] == 0 || weights[sampled] == 0 {
				t.Fatalf("draws of %#x give %d and %d, and one has the weight 0 in %v", x, chosen, sampled, weights)
			}
		}
	}
}

func TestChooseRescalesEachRound(t *testing.T) {
	weights := make([]float64, 200)
	weights[3], weights[100], weights[199] = 5e-324, 1, math.MaxFloat64
	if i := choose(t, startingWith(t, 0, 0), weights); i != 3 {
		t.Errorf("the least draws give %d, want 3", i)
	}
	// Unscaled, this fraction of 5e-324 would round up to all of it.
	if i := choose(t, startingWith(t, 0, math.MaxUint64), weights); i != 3 {
		t.Errorf("the least draw and then the greatest give %d, want 3", i)
	}
}

func TestChooseNeedsAWeight(t *testing.T) {
	r := widerand.New(1)
	for cause, weights := range map[string][]float32{"len(weights) = 0": nil, "the sum of weights = 0": make([]float32, 100)} {
		if i, err := Choose(r, weights); i != -1 || err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %d and %v, want -1 and an error with %q", i, err, cause)
		}
	}
	sameState(t, "an error", r, widerand.New(1))
	testkit.Panics(t, func() { Choose(nil, []int{1}) }, "weighted: Choose", "nil")
}

func TestChooseDoesNotAllocate(t *testing.T) {
	r := widerand.New(1)
	narrow := whole[float32](5000)
	ints := whole[int](70000)
	huge := scaled(whole[float64](5000), 1e307)
	n := testing.AllocsPerRun(10, func() { choose(t, r, narrow); choose(t, r, ints); choose(t, r, huge) })
	if n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}

func TestChooseGolden(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		r := widerand.New(42)
		for _, n := range []int{50, 1000, 300000} {
			weights := ramp(n)
			testkit.Golden(t, fmt.Sprint("Choose of ", n),
				mapped(1e6/(n+1000), func(int) int { return choose(t, r, weights) }))
			testkit.Golden(t, fmt.Sprint("the sum of ", n), []uint64{math.Float64bits(sum(weights, 1))})
		}
	})
}

func TestALoneWeightIsSure(t *testing.T) {
	r := widerand.New(1)
	for want, shape := range [][]float64{{1}, {0, 1}, {0, 0, 1, 0}} {
		for _, scale := range scales {
			weights := scaled(shape, scale)
			table, changing := build(t, weights), sampler(dynamic(t, weights))
			for range 1000 {
				if a, b, c := choose(t, r, weights), table.Sample(r), changing(); a != want || b != want || c != want {
					t.Fatalf("%v gave %d from Choose, %d from a Table and %d from a Dynamic", weights, a, b, c)
				}
			}
		}
	}
}

// Where the sums by groups are sure, they must give the index of the rule, also for a u at the end
// of a weight.
func TestGroupsAgreeWithRunningSums(t *testing.T) {
	r, sure := widerand.New(1), 0
	for range testkit.Draws(5000) {
		weights := mapped(1+r.IntN(maxParts), func(int) float64 { return float64(r.Float64() * float64(r.IntN(3))) })
		weights[r.IntN(len(weights))] = 0.1
		var buffer [maxParts]float64
		ends, total := runningSums(buffer[:], weights, 1, 1)
		edge := ends[r.IntN(len(ends))] / total
		for _, u := range []float64{r.Float64(), 0, edge, math.Nextafter(edge, 0), math.Nextafter(edge, 1), edge + 1e-12} {
			u = min(u, 1-0x1p-53)
			want := sort.Search(len(ends), func(i int) bool { return ends[i] > u*total })
			got, isSure := indexByGroups(weights, u)
			if isSure && got != want || partAt(ends, float64(u*total)) != want {
				t.Fatalf("u = %v among %v gives %d, want %d", u, weights, got, want)
			}
			sure += mem.Bit(isSure)
		}
	}
	if sure < testkit.Draws(5000) {
		t.Errorf("it was sure only %d times", sure)
	}
}
