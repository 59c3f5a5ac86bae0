package zipf

import (
	"fmt"
	"maps"
	"math"
	"math/bits"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
)

type sampler interface {
	Sample(*widerand.Rand) uint64
	Fill(*widerand.Rand, []uint64)
}

// samplers returns every sampler that can follow l in reasonable time.
func samplers(l powerLaw) map[string]sampler {
	all := map[string]sampler{"Zipf": must(NewMandelbrot(l.n, l.s, l.v))}
	if l.v == 1 {
		all["Rejection"] = must(NewRejection(l.n, l.s))
	}
	if l.v == 1 && l.n <= 1e5 {
		all["Binary"], all["Hybrid"] = must(NewCDF(l.n, l.s, Binary)), must(NewCDF(l.n, l.s, Hybrid))
	}
	if l.v == 1 && l.n <= 1000 {
		all["Linear"] = must(NewCDF(l.n, l.s, Linear))
	}
	return all
}

func draw(z sampler, n int) []uint64 {
	dst := make([]uint64, n)
	z.Fill(widerand.New(1), dst)
	return dst
}

// misfits compares values with l in cells a quarter of an octave wide: all of them, then the first
// 32 indexes alone, and then the rest alone. A part with too few values to tell gives NaN.
func misfits(t *testing.T, values []uint64, l powerLaw) (all, head, tail float64) {
	const precision, headCells = 2, 16
	counts := make([]int, kernel.BucketOf(l.n-1, precision)+1)
	for _, k := range values {
		if k >= l.n {
			t.Fatalf("%v gave the index %d", l, k)
		}
		counts[kernel.BucketOf(k, precision)]++
	}
	probabilities := make([]float64, len(counts))
	for id := range counts {
		first, log := kernel.Bucket(uint64(id), precision)
		probabilities[id] = l.referenceSum(first, min(1<<log, l.n-first))
	}
	cut := min(headCells, len(counts))
	return testkit.Misfit(
		counts,
		probabilities,
	), testkit.Misfit(counts[:cut], probabilities[:cut]), testkit.Misfit(counts[cut:], probabilities[cut:])
}

func TestFits(t *testing.T) {
	testkit.Statistical(t)
	sizes := []uint64{1, 2, 10, 1000, 2048, 2049, 1e5, 1e9 + 7, math.MaxUint64}
	exponents := []float64{0, 0.5, 0.99, 1, 1 + 1e-13, 1.5, 10000}
	if testing.Short() {
		sizes, exponents = []uint64{10, 2049, math.MaxUint64}, []float64{0.99, 10000}
	}
	for _, n := range sizes {
		for _, s := range exponents {
			for _, v := range []float64{1, 0.01, 1e7} {
				l := powerLaw{n, s, v}
				for name, z := range samplers(l) {
					values := draw(z, 1e5)
					all, head, tail := misfits(t, values, l)
					if isSure := l.referenceSum(0, 1) > l.referenceSum(0, n)*(1-1e-12); isSure {
						if most := slices.Max(values); most != 0 {
							t.Errorf("%s %v gave the index %d, where 0 is all but sure", name, l, most)
						}
					} else if !(all < testkit.MisfitLimit) || head >= testkit.MisfitLimit || tail >= testkit.MisfitLimit {
						t.Errorf("%s %v: misfit %.1f, head %.1f, tail %.1f", name, l, all, head, tail)
					}
				}
			}
		}
	}
}

func TestFitNoticesAWrongExponent(t *testing.T) {
	testkit.Statistical(t)
	for _, l := range []powerLaw{{1000, 0.99, 1}, {1e9, 1.1, 1}} {
		for name, z := range samplers(l) {
			if all, _, _ := misfits(t, draw(z, 3e5), powerLaw{l.n, l.s + 0.01, l.v}); !(all >= testkit.MisfitLimit) {
				t.Errorf("%s %v passes with an exponent off by 0.01", name, l)
			}
		}
	}
}

// Wedges are too thin to show in TestFits, so this draws from them alone.
func TestWedgesFit(t *testing.T) {
	testkit.Statistical(t)
	for _, l := range []powerLaw{{math.MaxUint64, 1.5, 1}, {math.MaxUint64, 10000, 3e5}} {
		z, r := must(NewMandelbrot(l.n, l.s, l.v)), widerand.New(1)
		counts, want := make([]int, 1024), make([]float64, 1024)
		for k := range uint64(len(want)) {
			if first, log := kernel.Bucket(kernel.BucketOf(k, z.precision), z.precision); log > 0 {
				want[k] = l.reference(float64(k)) - l.reference(float64(first+1<<log))
			}
		}
		for range testkit.Draws(3e6) {
			if k, ok := z.tryWedge((*stream.State)(r), r.Uint64()); ok && k < uint64(len(counts)) {
				counts[k]++
			}
		}
		testkit.Fits(t, fmt.Sprint(l), counts, want)
	}
}

func TestLowBitsOfHugeIndexes(t *testing.T) {
	for name, z := range samplers(powerLaw{math.MaxUint64, 0.5, 1}) {
		counts := make([]int, 256)
		for _, k := range draw(z, 1e5) {
			if bits.Len64(k) > 61 {
				counts[k%256]++
			}
		}
		testkit.Fits(t, name, counts, slices.Repeat([]float64{1}, 256))
	}
}

var extremes = []powerLaw{
	{
		1,
		1,
		1,
	},
	{3, 0, 1},
	{2049, 0, 1},
	{1<<40 + 1, 0, 1},
	{math.MaxUint64, 0, 1},
	{math.MaxUint64, 5e-324, 1},
	{1000, 10000, 1},
	{
		math.MaxUint64,
		math.MaxFloat64,
		1,
	},
	{math.MaxUint64, 0.05, 5e-324},
	{1e6, 2, math.MaxFloat64},
	{1e6, math.MaxFloat64, math.MaxFloat64},
	{math.MaxUint64, math.MaxFloat64, 5e-324},
	{1e6, 1.1, 1},
	{1e9, 0.99, 1},
	{1000, 1.1, 1},
}

// startingWith returns a generator whose next 16 words are x.
func startingWith(t *testing.T, x uint64) *widerand.Rand {
	r := widerand.New(1)
	testkit.Script(t, (*stream.State)(r), slices.Repeat([]uint64{x}, kernel.LaneCount)...)
	return r
}

func TestExtremeDrawsStayInRange(t *testing.T) {
	for _, l := range extremes {
		for name, z := range samplers(l) {
			for _, x := range []uint64{0, math.MaxUint64} {
				dst := make([]uint64, 1000)
				z.Fill(startingWith(t, x), dst)
				if k := max(z.Sample(startingWith(t, x)), slices.Max(dst)); k >= l.n {
					t.Errorf("%s %v gave %d from draws of %#x", name, l, k, x)
				}
			}
		}
	}
}

func TestFillEqualsSample(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for _, l := range extremes {
			for name, z := range samplers(l) {
				bulk, single := widerand.New(1), widerand.New(1)
				for n := 0; n < 3000; n += 1 + n/2 {
					dst := make([]uint64, n)
					z.Fill(bulk, dst)
					for i, got := range dst {
						if want := z.Sample(single); got != want {
							t.Fatalf("%s %v: value %d of %d is %d, want %d", name, l, i, n, got, want)
						}
					}
					testkit.SameState(t, name, (*stream.State)(bulk), (*stream.State)(single))
					bulk.Uint32()
					single.Uint32()
				}
			}
		}
	})
}

func TestGolden(t *testing.T) {
	for _, l := range []powerLaw{{1000, 0.99, 1}, {1e5, 1.1, 1}, {1e9, 0.99, 2.7}, {math.MaxUint64, 1, 1}} {
		all := samplers(l)
		for _, name := range slices.Sorted(maps.Keys(all)) {
			testkit.Golden(t, fmt.Sprint(name, " ", l), draw(all[name], 20000))
		}
		// The last bits of a table decide too few draws to show in them.
		testkit.Golden(t, fmt.Sprint("table ", l), all["Zipf"].(*Zipf).table)
	}
}

func TestSharedBetweenGoroutines(t *testing.T) {
	for name, z := range samplers(powerLaw{1e5, 1, 1}) {
		want := draw(z, 5000)
		var wg sync.WaitGroup
		for range 4 {
			wg.Add(1)
			go func() {
				defer wg.Done()
				if !slices.Equal(draw(z, len(want)), want) {
					t.Errorf("%s changed while it was shared", name)
				}
			}()
		}
		wg.Wait()
	}
}

func TestMemory(t *testing.T) {
	for shift := range 64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		must(New(math.MaxUint64>>shift, 0.99))
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used >= 128<<10 {
			t.Errorf("New with n = 2^%d-1 allocated %d bytes", 64-shift, used)
		}
	}
	z, rejection, cdf := must(New(1e9, 1)), must(NewRejection(1e9, 1)), must(NewCDF(100, 1, Hybrid))
	if n := testing.AllocsPerRun(10, func() {
		var r widerand.Rand
		var dst [500]uint64
		z.Fill(&r, dst[:])
		rejection.Fill(&r, dst[:])
		cdf.Fill(&r, dst[:])
		dst[0] = z.Sample(&r) + cdf.Sample(&r)
	}); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}

func TestBadInput(t *testing.T) {
	refuses := func(cause string) func(any, error) {
		return func(_ any, err error) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("got the error %v, want one with %q", err, cause)
			}
		}
	}
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1)} {
		refuses(fmt.Sprint("s = ", bad))(New(5, bad))
		refuses(fmt.Sprint("s = ", bad))(NewRejection(5, bad))
		refuses(fmt.Sprint("s = ", bad))(NewCDF(5, bad, Binary))
		refuses(fmt.Sprint("v = ", bad))(NewMandelbrot(5, 1, bad))
	}
	refuses("v = 0")(NewMandelbrot(5, 1, 0))
	refuses("n = 0")(New(0, 1))
	refuses("search = 3")(NewCDF(5, 1, 3))
	refuses("use zipf.New")(NewCDF(1<<24+1, 1, Binary))
	for _, z := range samplers(powerLaw{5, 1, 1}) {
		testkit.Panics(t, func() { z.Fill(nil, nil) }, "zipf: Fill", "nil")
	}
	for _, z := range []sampler{new(Zipf), new(Rejection), new(CDF)} {
		testkit.Panics(t, func() { z.Sample(widerand.New(1)) }, "zipf: Sample", "New")
	}
}
