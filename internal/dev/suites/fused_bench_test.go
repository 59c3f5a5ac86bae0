package suites

import (
	"math"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/quantile"
	"github.com/widerand/widerand/weighted"
)

// BenchmarkFusedRules times the rules that ask for a fused multiply-add, beside plain Go that needs
// none. It is for machines without the instruction, and its target is for GODEBUG=cpu.fma=off.
func BenchmarkFusedRules(b *testing.B) {
	const length = 2048
	r := widerand.New(1)
	u, x := testkit.Repeat(length, r.Float64), make([]float64, length)
	zero, one := []float64{0}, []float64{1}
	byErfinv := func() {
		for i := range u {
			x[i] = math.Sqrt2 * math.Erfinv(2*u[i]-1)
		}
	}
	b.Run("quantile.Normal", func(b *testing.B) {
		testkit.Compare(b, length, 0.09, func() { quantile.Normal(x, u, zero, one) }, byErfinv)
	})
	b.Run("FillQuantiles", func(b *testing.B) {
		normal := testkit.Must(dist.NewNormal(0, 1))
		testkit.Compare(b, length, 0, func() { normal.FillQuantiles(x, u) }, byErfinv)
	})
	b.Run("ChooseTop", func(b *testing.B) {
		logits := make([]float32, 131072)
		widerand.FillNormal(r, logits, 0, 3)
		testkit.Compare(b, 1, 0, func() { weighted.ChooseTop(r, logits, 0.8, weighted.Top{P: 0.9}) },
			func() { weighted.ChooseLogits(r, logits, 0.8) })
	})
}
