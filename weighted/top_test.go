package weighted

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

// sortedTop is the plain way. It returns the weight of each logit that is kept, and 0 for the others.
func sortedTop(logits []float64, temperature float64, top Top) []float64 {
	order := mapped(len(logits), func(i int) int { return i })
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(logits[j], logits[i]) })
	if top.K > 0 {
		order = order[:min(top.K, len(order))]
	}
	weights, total, before := make([]float64, len(logits)), 0.0, 0.0
	for _, i := range order {
		weights[i] = math.Exp(logits[i]/temperature - logits[order[0]]/temperature)
		total += weights[i]
	}
	for _, i := range order {
		w := weights[i]
		if top.P > 0 && top.P < 1 && before/total >= top.P || w < top.MinP {
			weights[i] = 0
		}
		before += w
	}
	return weights
}

// someLogits are often tied or masked, and sometimes in order.
func someLogits(rng *rand.Rand, n int) []float64 {
	levels, masked := []int{1, 3, 40, 1 << 20}[rng.IntN(4)], []int{0, 0, 50, 97}[rng.IntN(4)]
	logits := mapped(n, func(int) float64 {
		if rng.IntN(100) < masked {
			return math.Inf(-1)
		}
		return float64(float32(rng.IntN(levels)+rng.IntN(levels)) / float32(levels) * 4)
	})
	logits[rng.IntN(n)] = 4
	if rng.IntN(5) == 0 {
		slices.Sort(logits)
	}
	return logits
}

func someTop(rng *rand.Rand, n int) Top {
	return Top{
		[]int{0, 0, 1, 2, 7, 40, n - 1, n}[rng.IntN(8)],
		[]float64{0, 0, 1e-300, 0.1, 0.5, 0.93, 1}[rng.IntN(7)],
		[]float64{0, 0, 0, 0.05, 0.6, 1}[rng.IntN(6)],
	}
}

func TestTopAgainstSorting(t *testing.T) {
	testkit.Statistical(t)
	rng, r, fitted := rand.New(rand.NewPCG(1, 2)), widerand.New(1), 0
	for range testkit.Draws(300) {
		n := []int{1, 2, 10, 33, 256, 257, 700, 2100}[rng.IntN(8)]
		logits, top, temperature := someLogits(rng, n), someTop(rng, n), []float64{0.3, 1, 5, 1e305}[rng.IntN(4)]
		if temperature > 1e300 {
			logits = scaled(logits, 1e305)
		}
		want, counts, before := sortedTop(logits, temperature, top), make([]int, n), slices.Clone(logits)
		const draws = 1500
		for range draws {
			counts[testkit.Must(ChooseTop(r, logits, temperature, top))]++
		}
		total := sum(want, 1)
		for i, w := range want {
			if w == 0 && counts[i] > 0 || w/total*draws > 20 && counts[i] == 0 {
				t.Fatalf("%+v of %d at %v: index %d came %d times, and its share is %v", top, n, temperature, i,
					counts[i], w/total)
			}
		}
		if z := testkit.Misfit(counts, want); z >= testkit.MisfitLimit || !slices.Equal(logits, before) {
			t.Fatalf("%+v of %d at %v: the misfit is %.1f, or the logits changed", top, n, temperature, z)
		} else if !math.IsNaN(z) {
			fitted++
		}
	}
	if fitted < testkit.Draws(50) {
		t.Errorf("only %d distributions had two cells to fit", fitted)
	}
}

func TestTopAtItsLimits(t *testing.T) {
	r, equal := widerand.New(1), make([]float64, 30)
	for _, c := range []struct {
		logits      []float64
		temperature float64
		top         Top
		want        []int
	}{
		{equal, 1, Top{P: 0.1}, []int{0, 1, 2}}, {equal, 1, Top{K: 4, P: 0.5}, []int{0, 1}}, {equal, 1, Top{K: 4, P: 0.51}, []int{0, 1, 2}},
		{[]float64{1, 2, 2 - 1e-15, 2}, 1, Top{MinP: 1}, []int{1, 3}},
		{[]float64{1, 3, 2, 4}, 1e30, Top{P: 0.5}, []int{1, 3}}, // the weights round to the same
		{[]float64{-1.7e308, 1.7e308, 0}, 1e-310, Top{K: 2}, []int{1}},
		{[]float64{0, 0, -1, -1, -1}, 1, Top{P: 0.6, MinP: 0.5}, []int{0, 1}}, // P's share is of all five
	} {
		got := slices.Compact(
			slices.Sorted(
				slices.Values(
					mapped(300, func(int) int { return testkit.Must(ChooseTop(r, c.logits, c.temperature, c.top)) }),
				),
			),
		)
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v of %v keeps %v, want %v", c.top, c.logits, got, c.want)
		}
	}
}

func TestGoldenTop(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		var picks []int
		rng, r, twin, arena := rand.New(rand.NewPCG(1, 2)), widerand.New(1), widerand.New(1), testkit.NewArena(t)
		for _, n := range []int{1, 7, 8, 255, 264, 5000, 16384} {
			for range 40 {
				wide, top := someLogits(rng, n), someTop(rng, n)
				narrow := testkit.Place(arena, mapped(n, func(i int) float32 { return float32(wide[i]) }),
					rng.IntN(2) == 0)
				i := testkit.Must(ChooseTop(r, narrow, 0.75, top))
				picks = append(picks, i)
				if i != testkit.Must(ChooseTop(twin, wide, 0.75, top)) {
					t.Fatal("the type changed the choice")
				}
				if testkit.Must(ChooseTop(r, wide, 2, Top{})) != testkit.Must(ChooseLogits(twin, wide, 2)) {
					t.Fatal("the zero Top differs from ChooseLogits")
				}
			}
		}
		testkit.Golden(t, "ChooseTop", picks)
	})
}

func TestTopThatDrawsNothing(t *testing.T) {
	r, inf, nan, good := widerand.New(1), math.Inf(1), math.NaN(), []float64{1, 3, 3}
	if i, err := ChooseTop(r, good, 0, Top{K: 2}); i != 1 || err != nil {
		t.Errorf("a temperature of 0 gives %d, %v", i, err)
	}
	for _, c := range []struct {
		logits      []float64
		temperature float64
		top         Top
		cause       string
	}{
		{good, 0, Top{K: -1}, "K = -1"}, {good, 1, Top{P: 1.5}, ": P = 1.5"}, {good, 1, Top{P: nan}, ": P = NaN"}, {good, 1, Top{MinP: -0.1}, "MinP = -0.1"},
		{nil, 1, Top{P: 0.5}, "len(logits) = 0"}, {[]float64{-inf, -inf}, 1, Top{K: 1}, "the largest logit = -Inf"}, {[]float64{1, inf}, 1, Top{K: 1}, "[1] = +Inf"},
		{append(make([]float64, 9999), nan), 1, Top{MinP: 0.1}, "[9999] = NaN"}, {good, -1, Top{K: 1}, "temperature = -1"}, {good, inf, Top{K: 1}, "temperature = +Inf"},
	} {
		if i, err := ChooseTop(r, c.logits, c.temperature, c.top); i != -1 ||
			!strings.Contains(fmt.Sprint(err), c.cause) {
			t.Errorf("got %d and %v, want %s", i, err, c.cause)
		}
	}
	testkit.SameState(t, "drawing nothing", r, widerand.New(1))
	testkit.Panics(t, func() { ChooseTop(nil, good, 0, Top{}) }, "ChooseTop: the generator is nil")
	if allocs := testing.AllocsPerRun(5,
		func() { var logits [1000]float32; ChooseTop(r, logits[:], 1, Top{3, 0.9, 0.1}) }); allocs != 0 &&
		!mem.Race {
		t.Errorf("%v allocations", allocs)
	}
}
