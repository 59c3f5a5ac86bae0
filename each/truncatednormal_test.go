package each

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// truncations has a mean, a standard deviation and two bounds, on both sides of each change of method.
var truncations = func() [][4]float64 {
	inf := math.Inf(1)
	return [][4]float64{
		{0, 1, -inf, inf}, {0.7, 1, 0, inf}, {0.7, 1, -inf, 0}, {-2, 1, 0, inf}, {5, 2, 4, 7}, {5, 2, 1, 4}, {0, 1, 3.4, inf},
		{0, 1, 3.6, inf}, {0, 1, -inf, -40}, {0, 1, 40, 40.01}, {0, 1, -0.15, 0.17}, {0, 1, -0.15, 0.15}, {1, 1, 3, 3 + 1e-9},
		{0, 1e-300, 0, 1}, {-1e308, 1e307, -1.1e308, 1e308}, {1e5, 1e-3, 1e5, inf},
		{3, 0, 0, 1}, {0, 0, 0, 0}, {0.5, 0, -inf, inf}, {0, 1, 2, 2}, // these have one value
	}
}()

// truncationsFor returns the columns for n elements, which take the first few of truncations in a random order.
func truncationsFor(n, few int) (kinds []int, columns [4][]float64) {
	r := widerand.New(2)
	kinds = testkit.Repeat(n, func() int { return r.IntN(few) })
	for _, kind := range kinds {
		for j, x := range truncations[kind] {
			columns[j] = append(columns[j], x)
		}
	}
	return kinds, columns
}

func TestTruncatedNormalFits(t *testing.T) {
	testkit.Statistical(t)
	kinds, c := truncationsFor(testkit.Draws(3_000_000), len(truncations))
	values := make([][]float64, len(truncations))
	for i, x := range testkit.Filled(len(kinds), func(dst []float64) {
		testkit.Must(0, TruncatedNormal(widerand.New(1), dst, c[0], c[1], c[2], c[3]))
	}) {
		values[kinds[i]] = append(values[kinds[i]], x)
	}
	for kind, p := range truncations {
		want := testkit.Must(dist.NewTruncatedNormal(p[0], p[1], p[2], p[3]))
		if !(slices.Min(values[kind]) >= want.Quantile(0) && slices.Max(values[kind]) <= want.Quantile(1)) {
			t.Errorf("%v: a value lies outside the support", p)
		}
		if below := []float64{0.005, 0.03, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97, 0.995}; want.Quantile(0) < want.Quantile(1) {
			testkit.Fits(t, fmt.Sprint(p), testkit.Histogram(values[kind], testkit.QuantilesAt(want, below)), testkit.Shares(below))
		}
	}
}

func TestTruncatedNormalEqualsSingleDraws(t *testing.T) {
	for _, few := range []int{4, len(truncations)} { // the first four have an infinite bound each
		_, c := truncationsFor(3000, few)
		fill := func(r *widerand.Rand, dst []float64, at int) {
			end := at + len(dst)
			testkit.Must(0, TruncatedNormal(r, dst, c[0][at:end], c[1][at:end], c[2][at:end], c[3][at:end]))
		}
		a, want := widerand.New(1), make([]float64, 3000)
		for i := range want {
			fill(a, want[i:i+1], i)
		}
		testkit.Golden(t, fmt.Sprint("TruncatedNormal ", few), want)
		testkit.EachBackend(t, func(t *testing.T) {
			b, got := widerand.New(1), make([]float64, len(want))
			for at, n := 0, 0; at < len(got); at, n = at+n, n+7 {
				fill(b, got[at:min(at+n, len(got))], at)
			}
			if !slices.Equal(got, want) {
				t.Error("the values differ from single draws")
			}
			testkit.SameState(t, "TruncatedNormal", a, b)
		})
		words := widerand.New(1)
		words.Read(make([]byte, 16*len(want)))
		testkit.SameState(t, "16 bytes an element", a, words)
	}
}

func TestTruncatedNormalInPlaceAndInFloat32(t *testing.T) {
	narrow := testkit.Filled(500, func(dst []float32) { widerand.FillNormal(widerand.New(3), dst, 0, 2) })
	mean, want := make([]float64, 500), make([]float64, 500)
	for i, x := range narrow {
		mean[i] = float64(x)
	}
	testkit.Must(0, TruncatedNormal(widerand.New(1), want, mean, slices.Repeat([]float64{1}, 500), make([]float64, 500), []float64{3}))
	r := widerand.New(1)
	draw := func() { testkit.Must(0, TruncatedNormal(r, narrow, narrow, []float32{1}, []float32{0}, []float32{3})) }
	draw()
	if !slices.EqualFunc(narrow, want, func(x float32, y float64) bool { return x == float32(y) }) {
		t.Error("the values differ")
	}
	if allocations := testing.AllocsPerRun(10, draw); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestTruncatedNormalRefusesBadParameters(t *testing.T) {
	r, dst, inf := widerand.New(1), make([]float64, 2), math.Inf(1)
	for cause, c := range map[string][4][]float64{
		"mean[1] = +Inf": {{0, inf}, {1}, {0}, {1}}, "stddev[0] = -1": {{0}, {-1}, {0}, {1}},
		"lo[0] = +Inf": {{0}, {1}, {inf}, {inf}}, "hi[1] = NaN": {{0}, {1}, {0}, {1, math.NaN()}},
		"lo[1] = 3, but it must be at most hi[1] = 2": {{0}, {1}, {0, 3}, {5, 2}}, "hi[1] = -1": {{0}, {1}, {0}, {5, -1}},
	} {
		if err := TruncatedNormal(r, dst, c[0], c[1], c[2], c[3]); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got the error %v, want one with %q", err, cause)
		}
	}
	testkit.Panics(t, func() { TruncatedNormal(r, dst, dst, dst, dst, make([]float64, 3)) }, "each: TruncatedNormal", "len(hi)")
	testkit.SameState(t, "refusals", r, widerand.New(1))
	if dst[0] != 0 || dst[1] != 0 {
		t.Error("a refusal changed dst")
	}
}
