package permute

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/timing"
)

func applying(n uint64) func() {
	r, values := widerand.New(1), make([]uint64, 2048)
	p := New(r, n)
	widerand.FillN(r, values, n)
	return func() { p.Apply(values) }
}

// BenchmarkApply sets each n beside 2^20, which never walks. The worst should cost at most 3 times
// the best.
func BenchmarkApply(b *testing.B) {
	testkit.EachBackend(b, func(b *testing.B) {
		for _, n := range []uint64{150, 4097, 8193, 1<<20 + 1, 1e9, 1<<63 + 1, math.MaxUint64} {
			b.Run(fmt.Sprint(n), func(b *testing.B) {
				t := timing.Measure(41, time.Millisecond, applying(n), applying(1<<20))
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(t[0].Median()/2048, "ns/value")
				b.ReportMetric(t[1].TimesFaster(t[0]), "x-cost")
			})
		}
	})
}
