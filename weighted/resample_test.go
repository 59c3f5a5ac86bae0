package weighted

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func resample[W Weight](r *widerand.Rand, n int, weights []W) []int {
	dst := slices.Repeat([]int{math.MaxInt}, n)
	testkit.Must(0, Resample(r, dst, weights))
	return dst
}

// The first and the last start are where a sum's rounding would show.
func TestResampleGivesTheFloorOrTheCeiling(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range testkit.Draws(600) {
		n, unit := 1+rng.IntN([]int{4, 40, 3000}[rng.IntN(3)]), append(scales, 0.1, 1.0/3)[rng.IntN(len(scales)+2)]
		kind, multiples := rng.IntN(4), 0
		weights := mapped(n, func(i int) float64 {
			times := []int{1, rng.IntN(3), rng.IntN(3) * rng.IntN(2), 0}[kind]
			if kind == 3 && rng.IntN(3) > 0 {
				return math.Ldexp(rng.Float64(), -rng.IntN(70)) * unit
			}
			multiples += times
			return float64(times) * unit
		})
		if slices.Max(weights) == 0 {
			continue
		}
		total := new(big.Rat)
		for _, w := range weights {
			total.Add(total, new(big.Rat).SetFloat64(w))
		}
		length := max([]int{n, multiples, 3 * multiples, 1 + rng.IntN(2*n)}[rng.IntN(4)], 1)
		r := startingWith(t, []uint64{0, math.MaxUint64, rng.Uint64()}[rng.IntN(3)], 12345)
		dst, counts := resample(r, length, weights), make([]int64, n)
		if kind < 3 && length%multiples == 0 && r.Uint64() != 12345 {
			t.Fatalf("of %d from %d weights, counts that are whole needed a second start", length, n)
		}
		for _, i := range dst {
			counts[i]++
		}
		if !slices.IsSorted(dst) {
			t.Fatalf("%v does not ascend", dst)
		}
		perWeight := total.Quo(big.NewRat(int64(length), 1), total)
		for i, w := range weights {
			gap := new(big.Rat).SetFloat64(w)
			gap.Sub(gap.Mul(gap, perWeight), big.NewRat(counts[i], 1))
			if gap.Abs(gap).Cmp(big.NewRat(1, 1)) >= 0 {
				t.Fatalf("of %d from %d weights, index %d came %d times, which is off by %s", length, n, i,
					counts[i], gap.FloatString(3))
			}
		}
	}
}

func TestResampleHasTheRightMean(t *testing.T) {
	testkit.Statistical(t)
	r, weights := widerand.New(1), []float64{0, 0.3, 5, 0.02, 0, 1.7, 0.9, 0}
	for _, n := range []int{1, 3, 20} {
		fits(t, fmt.Sprint("one of ", n), weights, 200_000,
			func() int { return widerand.Choose(r, resample(r, n, weights)) })
	}
}

func TestGoldenResample(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		testkit.Golden(t, "Resample",
			slices.Concat(resample(widerand.New(1), 50, ramp(9)), resample(widerand.New(2), 777, ramp(5000))))
		want := resample(widerand.New(1), 999, whole[float64](1500))
		if !slices.Equal(resample(widerand.New(1), 999, whole[float32](1500)), want) ||
			!slices.Equal(resample(widerand.New(1), 999, whole[uint8](1500)), want) {
			t.Error("the type changed the indexes")
		}
	})
}

func TestResampleThatDrawsNothing(t *testing.T) {
	r, dst := widerand.New(1), []int{7, 7}
	for cause, weights := range map[string][]float64{
		"len(weights) = 0": nil, "the sum of weights = 0": {0, 0}, "[1] = -1": {3, -1}, "[0] = +Inf": {math.Inf(1)}, "[5000] = NaN": append(ramp(5000), math.NaN()),
	} {
		if err := Resample(r, dst, weights); !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
	testkit.Panics(t, func() { Resample(r, dst, dst[1:]) }, "dst overlaps weights")
	testkit.Panics(t, func() { Resample(nil, dst, []int{1}) }, "Resample: the generator is nil")
	resample(r, 0, []int{1})
	if !slices.Equal(dst, []int{7, 7}) {
		t.Errorf("dst became %v", dst)
	}
	testkit.SameState(t, "drawing nothing", r, widerand.New(1))
	if n := testing.AllocsPerRun(5, func() { var dst [99]int; Resample(r, dst[:], []float32{1, 2}) }); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}
