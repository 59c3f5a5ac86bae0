package quantile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
	"github.com/widerand/widerand/internal/support/mem"
)

func sameBits(a, b []float64) bool { return slices.Equal(mem.As[uint64](a), mem.As[uint64](b)) }

func TestListCoversTheAPI(t *testing.T) {
	var listed []string
	for _, l := range distributions {
		listed = append(listed, l.name)
	}
	testkit.ListsEveryFunction(t, listed)
}

// The slow path gives the same values as the kernels, so only a count of the leftovers shows who did
// the work.
func TestKernelsFinishMostElements(t *testing.T) {
	const n, batches = longestBatch, 20
	x, counts := make([]float64, n), make([]int64, n)
	all := func(x float64) []float64 { return slices.Repeat([]float64{x}, n) }
	trials := slices.Repeat([]int64{1000}, n)
	testkit.EachBackend(t, func(t *testing.T) {
		for name, batch := range map[string]func(m *kernel.Marks, u []float64){
			"Normal":          func(m *kernel.Marks, u []float64) { normalBatch(m, x, u, all(1), all(2)) },
			"Gamma":           func(m *kernel.Marks, u []float64) { gammaBatch(m, x, u, all(2.5), all(2), 2.5, 2.5) },
			"Poisson, small":  func(m *kernel.Marks, u []float64) { poissonBatch(m, counts, u, all(4)) },
			"Poisson, large":  func(m *kernel.Marks, u []float64) { poissonBatch(m, counts, u, all(100)) },
			"Binomial, small": func(m *kernel.Marks, u []float64) { binomialBatch(m, counts, u, trials, all(0.996)) },
			"Binomial, large": func(m *kernel.Marks, u []float64) { binomialBatch(m, counts, u, trials, all(0.3)) },
		} {
			rng, slow := rand.New(rand.NewPCG(1, 2)), 0
			for range batches {
				var leftovers kernel.Marks
				batch(&leftovers, testkit.Repeat(n, rng.Float64))
				slow += leftovers.Count()
			}
			if slow > n*batches/40 {
				t.Errorf("%s left %d of %d elements to the slow path", name, slow, n*batches)
			}
		}
	})
}

func TestGolden(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for _, l := range distributions {
			testkit.Golden(t, l.name, l.values(l.elements(rand.New(rand.NewPCG(1, 2)), 5000)))
		}
	})
}

// The slices lie against pages that fault. A call on one element takes no assembly.
func TestFillsEqualSingleCalls(t *testing.T) {
	arenas := testkit.Repeat(4, func() testkit.Arena { return testkit.NewArena(t) })
	testkit.EachBackend(t, func(t *testing.T) {
		for _, l := range distributions {
			rng := rand.New(rand.NewPCG(1, 2))
			for n := 1; n < 700; n += 1 + n/30*17 {
				u, a, b := l.elements(rng, n)
				args, atEnd := [][]float64{u, a, b}, rng.IntN(2) == 0
				for i := range args {
					if rng.IntN(4) == 0 {
						args[i] = args[i][:1]
					}
					args[i] = testkit.Place(arenas[i], args[i], atEnd)
				}
				want, dst := make([]float64, n), testkit.Place(arenas[3], make([]float64, n), atEnd)
				for i := range want {
					want[i] = l.at(args[0][i%len(args[0])], args[1][i%len(args[1])], args[2][i%len(args[2])])
				}
				if inPlace := rng.IntN(6); inPlace < 3 && len(args[inPlace]) == n {
					dst = args[inPlace]
				}
				if err := l.fill(dst, args[0], args[1], args[2]); err != nil || !sameBits(dst, want) {
					t.Fatalf("%s of %d elements: got %v and the error %v, want %v", l.name, n, dst, err, want)
				}
			}
		}
	})
}

// Half the u lie just beside a step of the distribution function, where a kernel that is too sure
// would err.
func TestKernelsGiveTheRulesCounts(t *testing.T) {
	for _, l := range []*distribution{poissonDistribution, binomialDistribution} {
		rng := rand.New(rand.NewPCG(5, 6))
		u, a, b := l.elements(rng, testkit.Draws(100_000))
		want := make([]float64, len(u))
		for i := range u {
			rule := func() float64 { return float64(quantilerule.PoissonQuantile(u[i], a[i])) }
			tail := func(k float64) quantilerule.Tail { return quantilerule.GammaTail(k+1, a[i]) }
			if l == binomialDistribution {
				rule = func() float64 { return float64(quantilerule.BinomialQuantile(u[i], int64(a[i]), b[i])) }
				tail = func(k float64) quantilerule.Tail { return quantilerule.BetaTail(k+1, a[i]-k, b[i]) }
			}
			if k := rule(); i%2 == 0 && a[i] > 0 && (l == poissonDistribution || k < a[i] && b[i] > 0 && b[i] < 1) {
				at := tail(k)
				step := at.Factor * math.Exp(-at.Exponent.Hi) * (1 + pick(rng, -1, 1)*spread(rng, -36, -5))
				if !at.IsUpper {
					step = 1 - step
				}
				u[i] = min(step, 1-0x1p-53)
			}
			want[i] = rule()
		}
		testkit.EachBackend(t, func(t *testing.T) {
			for i, k := range l.values(u, a, b) {
				if k != want[i] {
					t.Fatalf("%s(%v, %v) at %v is %v, want %v", l.name, a[i], b[i], u[i], k, want[i])
				}
			}
		})
	}
}

func countsOfType[K each.Count](t *testing.T) {
	u, n, p, dst := []float64{0.01, 0.3, 0.6, 0.999999}, []K{5, 50, 500, 5e6}, []float64{0.3}, make([]K, 4)
	if err := Poisson(dst, u, []float64{3, 30, 300, 3e6}); err != nil || !slices.Equal(dst, []K{0, 27, 304, 3008237}) {
		t.Errorf("Poisson gave %v, %v as %[1]T", dst, err)
	}
	if err := Binomial(n, u, n, p); err != nil || !slices.Equal(n, []K{0, 13, 153, 1504872}) {
		t.Errorf("Binomial gave %v, %v as %[1]T", n, err)
	}
}

// The answers are from mpmath and SciPy.
func TestEveryTypeOfCount(t *testing.T) {
	countsOfType[int](t)
	countsOfType[int32](t)
	countsOfType[int64](t)
	countsOfType[float32](t)
	countsOfType[float64](t)
}

func TestBadArgumentsChangeNothing(t *testing.T) {
	const n = 1003
	nan, inf := math.NaN(), math.Inf(1)
	bad := map[string][]float64{
		"u": {
			nan, -5e-324, 1 + 0x1p-52,
		},
		"Poisson u":    {1},
		"mean":         {nan, inf, -inf},
		"Poisson mean": {-1, 1.0000001e12},
		"stddev":       {nan, -1, inf},
		"rate": {
			nan, 0, inf,
		},
		"shape": {nan, -1, 1.0000001e12},
		"scale": {nan, -1, inf},
		"n":     {nan, -1, 2.5, 1e12 + 1},
		"p":     {nan, -1, 1.5},
	}
	testkit.EachBackend(t, func(t *testing.T) {
		for _, l := range distributions {
			for which, name := range append([]string{"u"}, l.params...) {
				for _, x := range slices.Concat(bad[name], bad[l.name+" "+name]) {
					for _, at := range []int{0, 500, n - 1} {
						dst := slices.Repeat([]float64{7}, n)
						args := [][]float64{
							make([]float64, n), slices.Repeat([]float64{1}, n), slices.Repeat([]float64{1}, n),
						}
						args[which][at] = x
						err := l.fill(dst, args[0], args[1], args[2])
						want := fmt.Sprintf("quantile: %s: %s[%d] = %v, but it must be ", l.name, name, at, x)
						if !strings.HasPrefix(fmt.Sprint(err), want) || slices.Min(dst) != 7 || slices.Max(dst) != 7 {
							t.Fatalf("got the error %v, want one with %q and no change", err, want)
						}
					}
				}
			}
		}
	})
	half := []float64{0.5}
	if err := Poisson(make([]int32, 1), half, []float64{3e9}); !strings.Contains(fmt.Sprint(err), "fits an int32") {
		t.Errorf("a mean too large for an int32 gave the error %v", err)
	}
	if err := Binomial(make([]int64, 1), half, []int64{1e12 + 1}, half); !strings.Contains(fmt.Sprint(err),
		"n[0] = 1000000000001") {
		t.Errorf("an n too large gave the error %v", err)
	}
	for _, l := range distributions {
		all := make([]float64, 5)
		testkit.Panics(t, func() { l.fill(all, all[:2], half, half) }, "quantile: "+l.name+": len(u) = 2")
		testkit.Panics(t, func() { l.fill(all[:4], all[1:], half, half) }, "u overlaps dst")
	}
}

func TestNothingAllocates(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() {
		var floats [99]float64
		var counts [99]int32
		u, one, many := [1]float64{1e-9}, [1]float64{1}, [1]int32{1000}
		Normal(floats[:], u[:], one[:], one[:])
		Exp(floats[:], u[:], one[:])
		Gamma(floats[:], floats[:], one[:], one[:])
		Poisson(counts[:], u[:], one[:])
		Binomial(counts[:], u[:], many[:], u[:])
	}); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}

// BenchmarkSlowestElement should report no more than some tens of microseconds.
func BenchmarkSlowestElement(b *testing.B) {
	for _, l := range distributions {
		b.Run(l.name, func(b *testing.B) {
			u, x, y := l.elements(rand.New(rand.NewPCG(1, 2)), 100_000)
			var slowest time.Duration
			dst := make([]float64, 1)
			for i := range u {
				took := testkit.Repeat(5, func() time.Duration {
					start := time.Now()
					l.fill(dst, u[i:i+1], x[i:i+1], y[i:i+1])
					return time.Since(start)
				})
				slowest = max(slowest, slices.Min(took))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(slowest), "slowest-ns")
		})
	}
}

func TestGammaWithoutSpreadIsZero(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		u := slices.Repeat([]float64{0, 1e-300, 0.3, 1}, 5)
		for _, p := range [][2]float64{{0, 2}, {2, 0}, {0.1, 0}, {100, 0}, {0, 0}} {
			if x := gammaDistribution.values(u, p[:1], p[1:]); !slices.Equal(x, make([]float64, len(u))) {
				t.Errorf("the quantiles of %v are %v", p, x)
			}
		}
	})
}
