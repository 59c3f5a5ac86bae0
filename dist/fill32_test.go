package dist

import (
	"math"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// sample32 is the rule of Fill32 for a distribution whose support is one interval.
func sample32(c *Continuous) func(*widerand.Rand) float32 {
	lo, hi := c.Quantile(0), c.Quantile(1)
	isInside := func(x float32) bool {
		return float64(x) >= lo && (float64(x) < hi || float64(x) == hi && c.method != asUniform)
	}
	return func(r *widerand.Rand) float32 {
		x := float32(c.Sample(r))
		for _, y := range []float32{x, math.Nextafter32(x, float32(inf)), math.Nextafter32(x, float32(-inf))} {
			if isInside(y) {
				return y
			}
		}
		return x
	}
}

// Each support holds only a few float32 values, so many values round to outside it.
func TestFill32StaysInTheSupport(t *testing.T) {
	const under, over = 0.699999988079071, 0.7000000476837158 // the neighbours of 0.7
	all := map[*Continuous][]float32{
		testkit.Must(NewHistogram([]float64{0.5, 0.5, 0.7, 0.70000006, 0.8, 0.8}, []float64{1, 0, 1, 0, 1})): {0.5, over, 0.8},
		testkit.Must(NewHistogram([]float64{0, 0, 0.7, 0.70000006, 2, 2}, []float64{1, 0, 1, 0, 1})):         {0, over, 2},
	}
	for name, want := range map[string][]float32{
		"Uniform 0.99999994 1": {1 - 0x1p-24}, "Uniform 1 1.0000002384185791": {1, 1 + 0x1p-23},
		"Pareto 1e9 0.7": {over}, "Pareto 3 1e-50": {1e-45}, "LogUniform 0.7 0.7000001": {over},
		"Triangular 0.7 0.7 0.7000001": {over}, "TruncatedNormal 0 1 0.69999996 0.70000004": {under},
		"Normal 0 1 within 0.7 0.7000001": {over}, "Uniform 3.4028234e38 1e300": {math.MaxFloat32},
		"Uniform 0.7 0.70000001": {under}, "Normal 0.7 0": {under}, "VonMises 1e9 1": {1e9},
	} {
		all[named(name).(*Continuous)] = want
	}
	testkit.EachBackend(t, func(t *testing.T) {
		for c, want := range all {
			got := testkit.Filled(5000, func(dst []float32) { c.Fill32(widerand.New(1), dst) })
			if slices.Sort(got); !slices.Equal(slices.Compact(got), want) {
				t.Errorf("from %v to %v: got %v, want %v", c.Quantile(0), c.Quantile(1), slices.Compact(got)[:2], want)
			}
		}
	})
}
