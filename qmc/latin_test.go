package qmc

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestOnePointToAStratum(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		r, arena := widerand.New(42), testkit.NewArena(t)
		for _, n := range []int{1, 2, 3, 10, 127, 1000} {
			const dim = 3
			dst := testkit.Place(arena, make([]float64, n*dim), true)
			FillLatinHypercube(r, dst, dim)
			seen := make([]bool, n*dim)
			for i, x := range dst {
				seen[int(x*float64(n))*dim+i%dim] = true
			}
			if slices.Contains(seen, false) {
				t.Errorf("%d points miss a stratum", n)
			}
			testkit.Golden(t, fmt.Sprint("LatinHypercube ", n), append(slices.Clone(dst), r.Float64()))
		}
	})
}

// The extreme draws must stay strictly inside, both in truth and when a user multiplies back.
func TestRoundingStaysInTheStratum(t *testing.T) {
	r := widerand.New(1)
	for try := range 4000 {
		n := 1 + r.Uint64N(1<<(try%48))
		for _, stratum := range []uint64{0, r.Uint64N(n), n - 1} {
			for _, draw := range []uint64{0, math.MaxUint64} {
				x := inStratum(stratum, n, draw)
				exact := new(big.Rat).SetFloat64(x)
				isInside := exact.Cmp(big.NewRat(int64(stratum), int64(n))) > 0 &&
					exact.Cmp(big.NewRat(int64(stratum)+1, int64(n))) < 0
				if !isInside || uint64(float64(x*float64(n))) != stratum {
					t.Fatalf("stratum %d of %d gives %v", stratum, n, x)
				}
			}
		}
	}
}

func TestAHypercubesPointIsUniform(t *testing.T) {
	testkit.Statistical(t)
	r, dst := widerand.New(1), make([]float64, 3*2)
	first, last := make([]int, 144), make([]int, 144)
	for range 50_000 {
		FillLatinHypercube(r, dst, 2)
		first[int(dst[0]*12)*12+int(dst[1]*12)]++
		last[int(dst[4]*12)*12+int(dst[5]*12)]++
	}
	even := slices.Repeat([]float64{1.0 / 144}, 144)
	testkit.Fits(t, "the first point", first, even)
	testkit.Fits(t, "the last point", last, even)
}

func TestHypercubeMistakes(t *testing.T) {
	r, dst := widerand.New(1), make([]float64, 5)
	testkit.Panics(t, func() { FillLatinHypercube(r, dst, 0) }, "qmc: FillLatinHypercube: dim = 0")
	testkit.Panics(t, func() { FillLatinHypercube(r, dst, 2) }, "qmc: FillLatinHypercube: len(dst) = 5", "dim = 2")
	testkit.Panics(t, func() { FillLatinHypercube(nil, dst, 1) }, "qmc: FillLatinHypercube", "nil")
	FillLatinHypercube(r, nil, 2) // no points are no mistake
	testkit.SameState(t, "FillLatinHypercube", r, widerand.New(1))
	if slices.Max(dst) != 0 {
		t.Error("a mistake changed dst")
	}
}
