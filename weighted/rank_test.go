package weighted

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The last two kinds mislead the sample, whose places are multiples of the golden ratio.
func TestLargeRanksAgainstSorting(t *testing.T) {
	r := widerand.New(1)
	for _, n := range []int{65, 66, 300, 5000, 20_000} {
		misleading := func(sign float64) []float64 {
			values := mapped(n, func(int) float64 { return r.Float64() })
			for i := range uint64(n / 8) {
				at, _ := bits.Mul64(i*constants.GoldenIncrement, uint64(n))
				values[at] += sign * 5
			}
			return values
		}
		for kind, values := range [][]float64{
			mapped(n, func(int) float64 { return r.NormFloat64() }),
			mapped(n, func(i int) float64 { return float64(i) }),
			mapped(n, func(int) float64 { return float64(r.IntN(2)) }),
			mapped(n, func(int) float64 { return float64(r.IntN(40)) }),
			mapped(n, func(i int) float64 { return []float64{math.Inf(-1), r.Float64()}[i%2] }),
			make([]float64, n), misleading(1), misleading(-1),
		} {
			order := mapped(n, func(i int) int { return i })
			slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(values[j], values[i]) })
			all := newRuns(values, make([]float64, runCount(n)))
			for _, k := range []int{1, 64, 65, 1 + r.IntN(n), n / 2, n - 1, n} {
				if got := kthLargest(values, k); got != values[order[k-1]] {
					t.Fatalf("kind %d: rank %d of %d is %v, want %v", kind, k, n, got, values[order[k-1]])
				}
				want := slices.Sorted(slices.Values(order[:k]))
				want = slices.DeleteFunc(want, func(i int) bool { return math.IsInf(values[i], -1) })
				indexes := make([]int, n)
				if kept := all.keepLargest(k, make([]float64, n), indexes); !slices.Equal(indexes[:kept], want) {
					t.Fatalf("kind %d: the %d largest of %d are wrong", kind, k, n)
				}
			}
		}
	}
}
