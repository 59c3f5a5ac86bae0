package zipf

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/arith"
)

func TestQuantilesAgainstKnownAnswers(t *testing.T) {
	known := testkit.KnownAnswers("quantiles.txt")
	for _, name := range slices.Sorted(maps.Keys(known)) {
		var n, s float64
		testkit.Must(fmt.Sscanf(name, "Zipf %g %g", &n, &s))
		prepare := func() testkit.Quantiler[uint64] { return testkit.Must(New(uint64(n), s)) }
		testkit.CheckKnown(t, name, prepare(), known[name])
		testkit.CheckQuantiles(t, prepare)
		testkit.Golden(t, "Quantiles of "+name, testkit.QuantilesAt(prepare(), testkit.SomeU(2, 3000)))
	}
}

// Each u lies just beside a step, where an error of the integral would show.
func TestQuantilesAgainstSums(t *testing.T) {
	testkit.Statistical(t)
	for _, c := range []struct {
		n    int
		s, v float64
	}{{headLength + 1, 1, 1}, {60000, 0, 1}, {200000, 0.3, 1}, {100000, 1, 0.01}, {100000, 4, 1}, {150000, 40, 3e4}, {90000, 1e9, 1e13}} {
		z := testkit.Must(NewMandelbrot(uint64(c.n), c.s, c.v))
		weight := func(k int) float64 { return math.Exp(-c.s * math.Log1p(float64(k)/c.v)) }
		above := make([]arith.Pair, c.n+1)
		for k := c.n - 1; k >= 0; k-- {
			above[k] = above[k+1].Plus(weight(k))
		}
		for k := 0; k < c.n-1; k += 1 + min(k, c.n-k, 999)/9 {
			tail := above[k+1].Hi / above[0].Hi
			step := above[0].Plus(-above[k+1].Hi).Plus(-above[k+1].Lo).Hi / above[0].Hi
			margin := 1e-12*min(step, tail) + 0x1p-52*step
			if weight(k+1)/above[0].Hi < 2*margin {
				break
			}
			if got := [2]uint64{
				z.Quantile(step - margin), z.Quantile(step + margin),
			}; got != [2]uint64{
				uint64(k),
				uint64(k + 1),
			} {
				t.Fatalf("%+v: around the step of %d, got %v", c, k, got)
			}
		}
	}
}

func TestQuantilesOfExtremes(t *testing.T) {
	testkit.Statistical(t)
	u := []float64{0, 5e-324, 1e-19, 1e-9, 0.1, 0.5, 0.5 + 0x1p-30, 0.9, 1 - 1e-9, 1 - 0x1p-53, 1}
	for _, n := range []uint64{1, headLength, headLength + 1, 1e12, math.MaxUint64} {
		for _, s := range []float64{0, 5e-324, 0.01, 1, 1 + 1e-15, 2, 50, 1e300, math.MaxFloat64} {
			for _, v := range []float64{5e-324, 1e-9, 1, 1e6, 1e300, math.MaxFloat64} {
				z := testkit.Must(NewMandelbrot(n, s, v))
				k := testkit.QuantilesAt[uint64](z, u)
				draws := slices.Sorted(
					slices.Values(testkit.Filled(101, func(dst []uint64) { z.Fill(widerand.New(1), dst) })),
				)
				if !slices.IsSorted(k) || k[0] != 0 || k[len(k)-1] != n-1 || k[5] < draws[15] || k[5] > draws[85] {
					t.Errorf("n = %d, s = %v, v = %v: got %v, and the draws' median is %d", n, s, v, k, draws[50])
				}
			}
		}
	}
	if k := testkit.Must(New(1e6, 0)).Quantile(0.5); k != 499999 {
		t.Errorf("the median of a million equal weights is %d", k)
	}
}
