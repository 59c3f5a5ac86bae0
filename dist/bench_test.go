package dist

import (
	"testing"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/timing"
)

func timeDistribution[T number](b *testing.B, l distribution) {
	r, p, draw := widerand.New(1), prepared[T](l), direct[T](l)
	gamma, floats, dst := testkit.Must(NewGamma(2.5, 1)), make([]float64, 2048), make([]T, 2048)
	t := timing.Measure(21, time.Millisecond, func() { p.Fill(r, dst) }, func() { gamma.Fill(r, floats) },
		func() { draw(r) }, func() { l.prepare() })
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(t[0].Median()/float64(len(dst)), "fill-ns/value")
	b.ReportMetric(t[1].TimesFaster(t[0]), "x-gamma-cost")
	b.ReportMetric(t[2].Median(), "direct-ns")
	b.ReportMetric(t[3].Median()/1000, "prepare-us")
}

// BenchmarkCliffs looks for slow parameters. A fill should cost under 3 times
// what Gamma(2.5)'s does, and a constructor under 300 µs. bench/ has the peers.
func BenchmarkCliffs(b *testing.B) {
	distributions := []distribution{
		parse("Hypergeometric 160000 160000 160000"),
		parse("Hypergeometric 1000000000 1000000000 500000000"),
		parse("NegativeBinomial 0.5 1e-17"),
	}
	for _, ref := range references(b) {
		distributions = append(distributions, ref.distribution)
	}
	testkit.EachBackend(b, func(b *testing.B) {
		for _, l := range distributions {
			b.Run(l.String(), func(b *testing.B) {
				if l.isCount() {
					timeDistribution[int64](b, l)
				} else {
					timeDistribution[float64](b, l)
				}
			})
		}
	})
}
