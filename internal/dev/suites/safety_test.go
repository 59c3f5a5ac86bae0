package suites

import (
	"bytes"
	"iter"
	"maps"
	"math/bits"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/f32"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/qmc"
	"github.com/widerand/widerand/quantile"
	"github.com/widerand/widerand/zipf"
)

// bigFills has a fill for each loop that calls assembly.
var bigFills = map[string]func(r *widerand.Rand, dst []uint64){
	"Fill":          widerand.Fill[uint64],
	"FillN32":       func(r *widerand.Rand, dst []uint64) { widerand.FillN(r, dst, 100) },
	"FillN64":       func(r *widerand.Rand, dst []uint64) { widerand.FillN(r, dst, 1e9) },
	"FillBool":      func(r *widerand.Rand, dst []uint64) { widerand.FillBool(r, mem.As[bool](mem.Bytes(dst))) },
	"FillBernoulli": func(r *widerand.Rand, dst []uint64) { widerand.FillBernoulli(r, mem.As[bool](mem.Bytes(dst)), 0.3) },
	"FillFloat":     func(r *widerand.Rand, dst []uint64) { widerand.FillFloat(r, mem.As[float64](dst)) },
	"FillNormal":    func(r *widerand.Rand, dst []uint64) { widerand.FillNormal(r, mem.As[float64](dst), 0, 1) },
	"FillFrom":      func(r *widerand.Rand, dst []uint64) { widerand.FillFrom(r, mem.Bytes(dst), []byte("ACGT")) },
	"Mul128Slice":   func(_ *widerand.Rand, dst []uint64) { widerand.Mul128Slice(dst, dst, dst, dst) },
	"Zipf": func(r *widerand.Rand, dst []uint64) {
		z, _ := zipf.New(1e6, 1.1)
		z.Fill(r, dst)
	},
	"Gamma":          func(r *widerand.Rand, dst []uint64) { gamma.Fill(r, mem.As[float64](dst)) },
	"LogNormal":      func(r *widerand.Rand, dst []uint64) { logNormal.Fill(r, mem.As[float64](dst)) },
	"Poisson":        func(r *widerand.Rand, dst []uint64) { poisson.Fill(r, mem.As[int64](dst)) },
	"Cauchy":         func(r *widerand.Rand, dst []uint64) { cauchy.Fill(r, mem.As[float64](dst)) },
	"MultiNormal":    func(r *widerand.Rand, dst []uint64) { pairs.Fill(r, mem.As[float64](dst[len(dst)%2:])) },
	"f32.FillNormal": func(r *widerand.Rand, dst []uint64) { f32.FillNormal(r, mem.FromBytes[float32](mem.Bytes(dst)), 0, 1) },
	"keyed.Fill":     func(_ *widerand.Rand, dst []uint64) { keyed.Fill(keyed.New(1), dst, dst) },
	"quantile.Exp":   func(_ *widerand.Rand, dst []uint64) { quantile.Exp(mem.As[float64](dst), []float64{0.3}, []float64{1}) },
	"Truncated":      func(r *widerand.Rand, dst []uint64) { truncated.Fill(r, mem.As[float64](dst)) },
	"FillQuantiles": func(_ *widerand.Rand, dst []uint64) {
		gamma.FillQuantiles(mem.As[float64](dst), slices.Repeat([]float64{0.3}, len(dst)))
	},
	"Sobol":          func(_ *widerand.Rand, dst []uint64) { sobol.Fill(mem.As[float64](dst), 0) },
	"FillCoordinate": func(_ *widerand.Rand, dst []uint64) { sobol.FillCoordinate(mem.As[float64](dst), 0, 0) },
	"each.Binomial": func(r *widerand.Rand, dst []uint64) {
		each.Binomial(r, mem.As[int64](dst), []int64{100}, []float64{0.3})
	},
}

var withoutGenerator = []string{"Mul128Slice", "keyed.Fill", "quantile.Exp", "FillQuantiles", "Sobol", "FillCoordinate"}

var sobol = testkit.Must(qmc.NewSobol(widerand.New(1), 1))

var truncated = testkit.Must(gamma.Truncated(1, 9))

// The detector forgets an access while a table is being built, so that is done first.
var _ = gamma.Quantile(0.5)

var gamma, logNormal, poisson = testkit.Must(dist.NewGamma(2.5, 1)), testkit.Must(
	dist.NewLogNormal(0, 1),
), testkit.Must(dist.NewPoisson(1e9))

var cauchy, pairs = testkit.Must(dist.NewCauchy(0, 1)), testkit.Must(
	dist.NewMultiNormal([]float64{0, 0}, []float64{2, 1, 1, 2}),
)

// TestRaceDetectorSeesFills runs itself again, to race a read against each fill.
func TestRaceDetectorSeesFills(t *testing.T) {
	if fill := bigFills[os.Getenv(racing)]; fill != nil {
		dst := make([]uint64, 4096)
		var wg sync.WaitGroup
		wg.Add(1)
		go func() { defer wg.Done(); sink = dst[2001] }()
		time.Sleep(50 * time.Millisecond) // orders nothing, as far as the detector knows
		fill(widerand.New(1), dst)
		wg.Wait()
		return
	}
	detectsRaces(t, maps.Keys(bigFills))
}

var sink uint64

// racing is the variable that tells a test's child which race to run.
const racing = "WIDERAND_RACING"

// detectsRaces runs the test again for each name, and wants a race reported.
func detectsRaces(t *testing.T, names iter.Seq[string]) {
	if !mem.Race {
		t.Skip("needs -race")
	}
	for name := range names {
		// The detector forgets old accesses, so it misses a race now and then. One that it cannot
		// see fails every try.
		var out []byte
		isReported := func() bool { return bytes.Contains(out, []byte("DATA RACE")) }
		for try := 0; try < 10 && !isReported(); try++ {
			child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
			child.Env = append(os.Environ(), racing+"="+name, "GORACE=atexit_sleep_ms=0")
			out, _ = child.CombinedOutput()
		}
		if !isReported() {
			t.Errorf("the detector missed a race with %s:\n%s", name, out)
		}
	}
}

// TestHugeFills needs about 4 GiB of memory.
func TestHugeFills(t *testing.T) {
	if os.Getenv("WIDERAND_HUGE") == "" || bits.UintSize == 32 {
		t.Skip("set WIDERAND_HUGE=1, on a 64-bit machine, to fill more than 2^32 elements")
	}
	size := uint64(1<<32 + 12345)
	dst, piece := make([]byte, size), make([]byte, 1000003)
	for name, fill := range map[string]func(*widerand.Rand, []byte){
		"Fill":          widerand.Fill[byte],
		"FillN":         func(r *widerand.Rand, dst []byte) { widerand.FillN(r, dst, 251) },
		"FillBool":      func(r *widerand.Rand, dst []byte) { widerand.FillBool(r, mem.As[bool](dst)) },
		"FillBernoulli": func(r *widerand.Rand, dst []byte) { widerand.FillBernoulli(r, mem.As[bool](dst), 0.3) },
		"FillFrom":      func(r *widerand.Rand, dst []byte) { widerand.FillFrom(r, dst, []byte("ACGT")) },
	} {
		whole, pieces := widerand.New(1), widerand.New(1)
		fill(whole, dst)
		for got := range slices.Chunk(dst, len(piece)) {
			fill(pieces, piece[:len(got)])
			if !bytes.Equal(got, piece[:len(got)]) {
				t.Fatalf("%s: one huge fill differs from its pieces", name)
			}
		}
		testkit.SameState(t, name, whole, pieces)
	}
}

// BenchmarkStopTheWorld stops the world, by reading the memory statistics, while
// another goroutine fills 1 GiB again and again. A stop should take under 1 ms.
// The control has no assembly, so its slow stops are the operating system's doing.
func BenchmarkStopTheWorld(b *testing.B) {
	dst := make([]uint64, 1<<30/8)
	widerand.Fill(widerand.New(1), dst)
	fills := maps.Clone(bigFills)
	fills["control"] = func(_ *widerand.Rand, dst []uint64) { testkit.Looped((*rand.PCG).Uint64)(rand.NewPCG(1, 2), dst) }
	testkit.EachBackend(b, func(b *testing.B) {
		for _, name := range slices.Sorted(maps.Keys(fills)) {
			b.Run(name, func(b *testing.B) {
				var stop atomic.Bool
				var wg sync.WaitGroup
				wg.Add(1)
				go func() {
					defer wg.Done()
					for r := widerand.New(1); !stop.Load(); {
						fills[name](r, dst)
					}
				}()
				var stats runtime.MemStats
				pauses := testkit.Repeat(500, func() time.Duration {
					time.Sleep(time.Millisecond)
					start := time.Now()
					runtime.ReadMemStats(&stats)
					return time.Since(start)
				})
				stop.Store(true)
				wg.Wait()
				slices.Sort(pauses)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(pauses[len(pauses)/2].Microseconds()), "median-us")
				b.ReportMetric(float64(pauses[len(pauses)*99/100].Microseconds()), "p99-us")
				b.ReportMetric(float64(pauses[len(pauses)-1].Microseconds()), "worst-us")
			})
		}
	})
}
