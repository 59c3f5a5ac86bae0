package zipf

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// BenchmarkZipf's peer is always math/rand/v2's Zipf with s = 1.1 and n = 10^6.
func BenchmarkZipf(b *testing.B) {
	r, dst := widerand.New(1), make([]uint64, 2048)
	std := rand.NewZipf(rand.New(rand.NewPCG(1, 2)), 1.1, 1, 1e6-1)
	peer := func() {
		for i := range dst {
			dst[i] = std.Uint64()
		}
	}
	testkit.EachBackend(b, func(b *testing.B) {
		run := func(name string, target float64, ours func()) {
			if widerand.Backend() != "avx512" {
				target = 0
			}
			b.Run(name, func(b *testing.B) { testkit.Compare(b, len(dst), target, ours, peer) })
		}
		for _, c := range []struct {
			n         uint64
			s, target float64
		}{{1e6, 1.1, 16}, {1e9, 0.99, 14}, {1000, 1.1, 30}, {math.MaxUint64, 0.99, 0}} {
			z := must(New(c.n, c.s))
			run(fmt.Sprintf("Fill,n=%d,s=%v", c.n, c.s), c.target, func() { z.Fill(r, dst) })
		}
		z := must(New(1e6, 1.1))
		run("Sample,n=1000000,s=1.1", 6, func() {
			for i := range dst {
				dst[i] = z.Sample(r)
			}
		})
	})
}

// BenchmarkNew should stay under 300,000 ns and 131,072 bytes.
func BenchmarkNew(b *testing.B) {
	for _, n := range []uint64{1000, 2048, 1<<16 - 200, 1e6, 1e9, math.MaxUint64} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(New(n, 0.99))
			}
		})
	}
}

// BenchmarkHybrid's peer is the same search with a head of 10.
func BenchmarkHybrid(b *testing.B) {
	r, dst := widerand.New(1), make([]uint64, 2048)
	for _, n := range []uint64{20, 1000, 1e6} {
		for _, s := range []float64{0.5, 0.99, 1.2, 1.5, 2, 3, 6} {
			chosen := must(NewCDF(n, s, Hybrid))
			fixed := &CDF{chosen.cumulative, 10}
			b.Run(fmt.Sprintf("n=%d,s=%v,head=%d", n, s, chosen.head), func(b *testing.B) {
				testkit.Compare(b, len(dst), 1, func() { chosen.Fill(r, dst) }, func() { fixed.Fill(r, dst) })
			})
		}
	}
}
