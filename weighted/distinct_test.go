package weighted

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func distinct[W Weight](t *testing.T, r *widerand.Rand, k int, weights []W) []int {
	dst := make([]int, k)
	if err := Distinct(r, dst, weights); err != nil {
		t.Fatal(err)
	}
	return dst
}

// checkPairs fits the first two of k picks, with the weights spaced out by zeros. With few picks of
// many, there are passes.
func checkPairs(t *testing.T, weights []float64, k, spacing int) {
	t.Helper()
	r, n := widerand.New(1), len(weights)
	spaced, counts, want := make([]float64, n*spacing), make([]int, n*n), make([]float64, n*n)
	for i, first := range shares(weights, -1) {
		spaced[i*spacing] = weights[i]
		for j, second := range shares(weights, i) {
			want[i*n+j] = first * second
		}
	}
	for range testkit.Draws(5e4) {
		dst := distinct(t, r, k, spaced)
		if dst[0]%spacing != 0 || dst[1]%spacing != 0 {
			t.Fatalf("%v has a weight of zero", dst)
		}
		counts[dst[0]/spacing*n+dst[1]/spacing]++
	}
	testkit.Fits(t, fmt.Sprintf("%d of %g, spaced by %d", k, weights[:3], spacing), counts, want)
}

func TestDistinctPairsFit(t *testing.T) {
	testkit.Statistical(t)
	all := [][]float64{
		{4e-5, 3.7e-9, 2e-8}, {1e300, 1e-300, 3e-300}, {1e200, 1e-200, 3e-200}, {1000, 1, 3},
		{math.MaxFloat64, 5e-324, 1e-323}, {math.MaxFloat64, math.MaxFloat64, 1e308}, whole[float64](21),
	}
	for _, scale := range scales {
		all = append(all, scaled([]float64{3, 0, 1, 2, 6}, scale))
	}
	for _, weights := range all {
		checkPairs(t, weights, 2, 1)
		checkPairs(t, weights, 3, 1)
		checkPairs(t, weights, 2, 11)
	}
}

// The steep weights finish a few in each keysUnderLimit, so later picks come from later passes and
// the allKeys.
func TestDistinctOrdersFit(t *testing.T) {
	testkit.Statistical(t)
	r, weights := widerand.New(1), make([]float64, 60)
	for i := range 12 {
		weights[5*i] = math.Pow(1e9, float64(-(i/2))) * float64(1+i%2)
	}
	counts, want := make([]int, 64), slices.Repeat([]float64{1}, 64)
	for outcome := range want {
		for pair := range 6 {
			want[outcome] *= float64(1 + outcome>>pair&1)
		}
	}
	for range testkit.Draws(1e5) {
		dst, outcome := distinct(t, r, 12, weights), 0
		for pair := range 6 {
			if dst[2*pair]+dst[2*pair+1] != 20*pair+5 {
				t.Fatalf("%v is not in order of size", dst)
			}
			outcome |= dst[2*pair] / 5 % 2 << pair
		}
		counts[outcome]++
	}
	testkit.Fits(t, "six pairs of weights", counts, want)
}

// The last pick of a large sample has the distribution that drawing and removing one at a time gives.
func TestDistinctLastPickFits(t *testing.T) {
	testkit.Statistical(t)
	const n, k = 200, 40
	r, weights := widerand.New(1), mapped(n, func(i int) float64 { return 1 / float64(i+1) })
	counts, want := make([]int, n), make([]float64, n)
	for range testkit.Draws(3e4) {
		counts[distinct(t, r, k, weights)[k-1]]++
		left, total := slices.Clone(weights), 0.0
		for range k - 1 {
			left[choose(t, r, left)] = 0
		}
		for _, w := range left {
			total += w
		}
		for i, w := range left {
			want[i] += w / total
		}
	}
	testkit.Fits(t, "the last pick", counts, want)
}

func TestWeightedShuffle(t *testing.T) {
	r, weights := widerand.New(1), whole[uint8](7000)
	got := slices.Sorted(slices.Values(distinct(t, r, 6000, weights)))
	if want := mapped(6000, func(i int) int { return i + i/6 }); !slices.Equal(got, want) {
		t.Error("the shuffle is not every index that has a weight, once")
	}

	before, dst := r.Clone(), make([]int, 6001)
	err := Distinct(r, dst, weights)
	if err == nil || !strings.Contains(err.Error(), "len(dst) = 6001") ||
		!strings.HasSuffix(err.Error(), " 6000") {
		t.Errorf("one too many gave the error %v", err)
	}
	distinct(t, r, 0, weights)
	distinct(t, r, 0, []int(nil))
	sameState(t, "no picks", r, before)
	if slices.Max(dst) != 0 {
		t.Error("dst changed")
	}
	testkit.Panics(t, func() { Distinct(nil, nil, weights) }, "weighted: Distinct", "nil")
}

func TestTiesGoByIndex(t *testing.T) {
	if got := distinct(t, startingWith(t, slices.Repeat([]uint64{0x4040404040404040}, 9)...), 9,
		slices.Repeat([]int{5}, 9)); !slices.IsSorted(
		got,
	) {
		t.Errorf("equal times give %v", got)
	}
	r := widerand.New(1)
	for n := 1; n < 30000; n += 1 + n/2 {
		for _, mask := range []uint64{0, 3, 1<<63 | 255, 0xff0000ff0000ff, math.MaxUint64} {
			got := mapped(n, func(i int) keyed { return keyed{r.Uint64() & mask >> (r.Uint64() & mask & 63), i} })
			want := slices.SortedStableFunc(slices.Values(got),
				func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
			sortByKey(got)
			if !slices.Equal(got, want) {
				t.Fatalf("%d times under the mask %#x are not sorted stably", n, mask)
			}
		}
	}
}

func TestDistinctReusesItsScratch(t *testing.T) {
	if mem.Race {
		t.Skip("pools drop things under the race detector")
	}
	r, weights, dst := widerand.New(1), whole[float32](700), make([]int, 600)
	if n := testing.AllocsPerRun(100, func() { Distinct(r, dst, weights); Distinct(r, dst[:10], weights) }); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}

func TestDistinctGolden(t *testing.T) {
	steep := mapped(2000, func(i int) float64 { return math.Ldexp(1.1, 800-i*7%1800) })
	testkit.EachBackend(t, func(t *testing.T) {
		for name, weights := range map[string][]float64{"a ramp": ramp(2000), "steep weights": steep, "huge weights": scaled(ramp(2000), 1e307)} {
			r, values := widerand.New(42), []int{}
			for _, k := range []int{1, 10, 499, 500, 1700} {
				values = append(values, distinct(t, r, k, weights)...)
			}
			testkit.Golden(t, "Distinct of "+name, append(values, r.IntN(1e9)))
		}
	})
}
