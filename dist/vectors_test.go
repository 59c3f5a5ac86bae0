package dist

import (
	"math"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// A share, and a sum of shares, is a beta value. A count is a binomial one.
func checkMargin[T number](t *testing.T, name string, margin func(r *widerand.Rand) T) {
	all := references(t)
	ref := all[slices.IndexFunc(all, func(ref reference) bool { return ref.String() == name })]
	r, values := widerand.New(1), make([]T, testkit.Draws(300_000))
	for i := range values {
		values[i] = margin(r)
	}
	testkit.Fits(t, name, testkit.Histogram(values, testkit.PointsOf[T](ref.Reference)), testkit.Shares(ref.Below))
}

func TestDirichletMargins(t *testing.T) {
	for name, alpha := range map[string][]float64{
		"Beta 2 5": {0.5, 4, 1.5, 1}, "Beta 0.5 0.5": {0.1, 0.3, 0.4, 0.2}, "Beta 0.001 0.001": {0.001, 0.0004, 0, 0.0006},
		"Beta 0.2 3000": {0.15, 1000, 0.05, 2000}, "Beta 1 1": {1, 1, 0, 0},
	} {
		dst := make([]float64, 4)
		checkMargin(t, name, func(r *widerand.Rand) float64 { Dirichlet(r, dst, alpha); return dst[0] + dst[2] })
	}
}

func TestMultinomialMargins(t *testing.T) {
	for _, c := range []struct {
		name    string
		n       int64
		weights []float64
	}{
		{"Binomial 20 0.3", 20, []float64{1, 4, 2, 3}},
		{"Binomial 1000 0.999", 1000, []float64{1.7e308, 1.7e308 / 999, 1.7e308, 1.7e308 / 999}},
		{"Binomial 2305843009213693952 1e-18", 1 << 61, []float64{0, 0.5, 1e-18, 0.5}},
		{"Binomial 18014398509481984 0.5", 1 << 54, []float64{5e-324, 1e-323, 1.5e-323, 1e-323}},
	} {
		dst := make([]int64, 4)
		checkMargin(t, c.name,
			func(r *widerand.Rand) int64 { Multinomial(r, dst, c.n, c.weights); return dst[0] + dst[2] })
	}
}

func TestVectorsAtExtremes(t *testing.T) {
	r, extremes := widerand.New(1), []float64{0, 5e-324, 1e-300, 1e-4, 0.9, 1, 1e17, math.MaxFloat64}
	shares, counts := make([]float64, 3), make([]int64, 3)
	for mix := 1; mix < 512; mix++ {
		weights := []float64{extremes[mix&7], extremes[mix>>3&7], extremes[mix>>6]}
		for _, n := range []int64{0, 1, 1000, math.MaxInt64} {
			Dirichlet(r, shares, weights)
			Multinomial(r, counts, n, weights)
			ok := math.Abs(shares[0]+shares[1]+shares[2]-1) < 1e-15 && counts[0]+counts[1]+counts[2] == n
			for i, w := range weights {
				ok = ok && shares[i] >= 0 && shares[i] <= 1 && counts[i] >= 0 &&
					(w > 0 || shares[i] == 0 && counts[i] == 0)
			}
			if !ok {
				t.Fatalf("%v gives the shares %v, and the counts %v of %d", weights, shares, counts, n)
			}
		}
	}
	for _, tiny := range []float64{1e-4, 1e-300, 5e-324} {
		wins := make([]int, 3)
		for range 10000 {
			Dirichlet(r, shares, []float64{tiny, 0, 3 * tiny})
			wins[slices.Index(shares, slices.Max(shares))]++
		}
		testkit.Fits(t, "the largest of tiny shares", wins, []float64{1, 0, 3})
	}
}

func TestDirichletInPlace(t *testing.T) {
	for _, alpha := range [][]float64{{1, 0, 3}, {0.1, 0, 0.3}} {
		want := make([]float64, 3)
		Dirichlet(widerand.New(1), want, alpha)
		Dirichlet(widerand.New(1), alpha, alpha)
		if !slices.Equal(alpha, want) {
			t.Errorf("got %v, want %v", alpha, want)
		}
	}
}

func TestVectorRefusals(t *testing.T) {
	r, shares, counts := widerand.New(1), []float64{7, 7, 7}, []int64{7, 7, 7}
	for want, weights := range map[string][]float64{
		"len(dst) = 3": {1, 2}, "[2] = -1": {1, 2, -1}, "[1] = NaN": {1, math.NaN(), 1}, "[0] = +Inf": {inf, 1, 1}, "the sum of": {0, 0, 0},
	} {
		testkit.Panics(t, func() { Dirichlet(r, shares, weights) }, "dist: Dirichlet", "alpha", want)
		testkit.Panics(t, func() { Multinomial(r, counts, 5, weights) }, "dist: Multinomial", "weights", want)
	}
	testkit.Panics(t, func() { Dirichlet(r, nil, nil) }, "the sum of")
	testkit.Panics(t, func() { Dirichlet(r, shares[1:], shares[:2]) }, "overlaps")
	testkit.Panics(t, func() { Multinomial(r, counts, -1, shares) }, "n = -1")
	if !slices.Equal(shares, []float64{7, 7, 7}) || !slices.Equal(counts, []int64{7, 7, 7}) {
		t.Errorf("a refusal changed dst: %v, %v", shares, counts)
	}
	testkit.SameState(t, "a refusal", r, widerand.New(1))
	n := testing.AllocsPerRun(5, func() { Multinomial(r, counts, 99, shares); Dirichlet(r, shares, shares) })
	if n != 0 {
		t.Errorf("drawing allocates %v times", n)
	}
}
