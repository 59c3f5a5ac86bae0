package weighted

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestQuantilesAgainstExactSums(t *testing.T) {
	r := widerand.New(1)
	for _, n := range []int{1, 2, 10, 1000, 5000} {
		weights := testkit.Repeat(n,
			func() float64 { return float64(float64(r.IntN(3)) * math.Ldexp(1+r.Float64(), -r.IntN(n))) })
		weights[n/2] = 1
		prepare := func() testkit.Quantiler[int] { return build(t, weights) }
		testkit.CheckQuantiles(t, prepare)
		sums := []*big.Float{bigmath.New(0)}
		for i, w := range weights {
			sums = append(sums, bigmath.Add(sums[i], bigmath.New(w)))
		}
		u := slices.Sorted(slices.Values(testkit.SomeU(2, 3000)))
		indexes := testkit.QuantilesAt(prepare(), u)
		testkit.Golden(t, fmt.Sprint("Quantiles of ", n), indexes)
		for at, i := range indexes {
			allowed := 1e-12*min(u[at], 1-u[at]) + 1e-15 + float64(n)*6e-20
			before, after := bigmath.Float(bigmath.Quo(sums[i], sums[n])), bigmath.Float(
				bigmath.Quo(sums[i+1], sums[n]),
			)
			if weights[i] == 0 || before > u[at]+allowed || after < u[at]-allowed ||
				!slices.IsSorted(indexes[max(at-1, 0):at+1]) {
				t.Fatalf("%d weights: the quantile at %v is %d, which spans %v to %v", n, u[at], i, before, after)
			}
		}
	}
}

func TestQuantilesOnStepsAndAtTheEnds(t *testing.T) {
	table := build(t, []float64{0, 1e-300, 1, 1, 0, 1, 1, 1, 1, 1e-300, 0})
	got := testkit.QuantilesAt[int](table, []float64{0, 1.0 / 6, 1.0 / 3, 0.3334, 0.5, 2.0 / 3, 1 - 0x1p-53, 1})
	if !slices.Equal(got, []int{1, 2, 3, 5, 5, 6, 8, 9}) || table.Len() != 11 {
		t.Errorf("got %v, and the length %d", got, table.Len())
	}
	testkit.Panics(t, func() { table.Quantile(1.5) }, "weighted: Quantile: u = 1.5")
	testkit.Panics(t, func() { new(Table).Len() }, "weighted: Len", "New")
}

func TestQuantilesAcrossGroups(t *testing.T) {
	if testing.Short() {
		t.Skip("needs much memory")
	}
	weights := make([]float64, 2*groupSize+3)
	weights[5], weights[groupSize-1], weights[2*groupSize+1] = 1, 2, 1
	got := testkit.QuantilesAt[int](build(t, weights), []float64{0.25, 0.26, 0.75, 0.76})
	if !slices.Equal(got, []int{5, groupSize - 1, groupSize - 1, 2*groupSize + 1}) {
		t.Errorf("got %v", got)
	}
}
