package suites

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"sort"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func checkUniformEnds[T widerand.Float](t *testing.T, next func(T) T, largest T) {
	r := widerand.New(1)
	for _, c := range [][2]T{{1, next(1)}, {-largest, largest}, {0, next(0)}, {-largest, next(-largest)}, {largest / 2, largest}, {-largest, largest / 1024}} {
		lo, hi := c[0], c[1]
		values := testkit.Filled(3000, func(dst []T) { widerand.FillUniform(r, dst, lo, hi) })
		values = append(values, testkit.Repeat(3000, func() T { return widerand.Uniform(r, lo, hi) })...)
		if least, most := slices.Min(values), slices.Max(values); !(least >= lo && most < hi) {
			t.Errorf("[%v, %v) gave %v to %v", lo, hi, least, most)
		}
	}
	equallyLikely(t, "three floats", 3, func() T { return widerand.Uniform(r, 1, next(next(next(1)))) })
	equallyLikely(t, "quarters of the widest interval", 4, func() float64 {
		return math.Floor(float64(widerand.Uniform(r, -largest, largest) / largest * 2))
	})
}

func TestUniformEnds(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		checkUniformEnds(t, func(x float64) float64 { return math.Nextafter(x, math.MaxFloat64) }, math.MaxFloat64)
		checkUniformEnds(t, func(x float32) float32 { return math.Nextafter32(x, math.MaxFloat32) }, math.MaxFloat32)
	})
}

// checkDistribution compares draws with the exact distribution between equally
// spaced edges, and then apart in the tail, which a few cells in a thousand would hide.
func checkDistribution[T widerand.Float](
	t *testing.T, fill func([]T), above func(float64) float64, from, tail float64,
) {
	var edges, probabilities []float64
	for x := from; x < 25; x += 1.0 / 32 {
		edges, probabilities = append(edges, x), append(probabilities, above(x)-above(x+1.0/32))
	}
	counts, batch := make([]int, len(edges)), make([]T, 1000)
	for range testkit.Draws(20000) {
		fill(batch)
		for _, v := range batch {
			counts[int((float64(v)-from)*32)]++
		}
	}
	testkit.Fits(t, "all", counts, probabilities)
	cut := sort.SearchFloat64s(edges, tail)
	testkit.Fits(t, "the tail", counts[cut:], probabilities[cut:])
	var inside, beyond int
	for i, c := range counts {
		inside, beyond = inside+c*mem.Bit(i < cut), beyond+c*mem.Bit(i >= cut)
	}
	testkit.Fits(t, "the tail's share", []int{inside, beyond}, []float64{1 - above(edges[cut]), above(edges[cut])})
}

func TestNormalAndExponentialFit(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(1)
	normal := func(x float64) float64 { return math.Erfc(x/math.Sqrt2) / 2 }
	exponential := func(x float64) float64 { return math.Exp(-x) }
	t.Run("normal", func(t *testing.T) {
		checkDistribution(t, func(dst []float64) { widerand.FillNormal(r, dst, 0, 1) }, normal, -7, 3.5)
		checkDistribution(t, func(dst []float32) { widerand.FillNormal(r, dst, 3, 0.5) },
			func(x float64) float64 { return normal(2 * (x - 3)) }, -1, 4.75)
	})
	t.Run("exponential", func(t *testing.T) {
		checkDistribution(t, func(dst []float64) { widerand.FillExp(r, dst, 1) }, exponential, 0, 8)
		checkDistribution(t, func(dst []float32) { widerand.FillExp(r, dst, 2) },
			func(x float64) float64 { return exponential(2 * x) }, 0, 4)
	})
}

func TestBernoulliFits(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(1)
	for _, p := range []float64{0, 1e-300, 0x1p-17, 0.3, 1 - 0x1p-17, 1} {
		counts := make([]int, 2)
		for _, b := range testkit.Filled(2e7, func(dst []bool) { widerand.FillBernoulli(r, dst, p) }) {
			counts[mem.Bit(b)]++
		}
		if p > 1e-300 && p < 1 {
			testkit.Fits(t, fmt.Sprint("p = ", p), counts, []float64{1 - p, p})
		} else if counts[mem.Bit(p != 1)] > 0 {
			t.Errorf("p = %v gave %v failures and successes", p, counts)
		}
	}
}

// Ties are too rare to meet by chance, so p is made from the draws to come.
func TestBernoulliTies(t *testing.T) {
	for seed := range uint64(100) {
		draws := testkit.Filled(5, func(dst []uint16) { widerand.Fill(widerand.New(seed), dst) })
		u, scale := new(big.Float).SetPrec(100), 1.0
		for _, d := range draws {
			scale /= 65536
			u.Add(u, big.NewFloat(float64(d)*scale))
		}
		for bits := uint(8); bits <= 53; bits++ {
			for _, mode := range []big.RoundingMode{big.ToZero, big.AwayFromZero} {
				near := new(big.Float).SetMode(mode).SetPrec(bits).Set(u)
				p, _ := near.Float64()
				if got, want := widerand.New(seed).Bernoulli(p), u.Cmp(near) < 0; got != want {
					t.Fatalf("seed %d: Bernoulli(%x) = %v after the draws %x", seed, p, got, draws)
				}
			}
		}
	}
}

// A product may overflow where the sum does not. Scaling by a power of two is exact,
// so the same fill at a sixteenth of the size has the right values.
func TestNormalOverflowsOnlyAtTheEnd(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for _, c := range [][2]float64{{1e308, 1e308}, {-math.MaxFloat64, math.MaxFloat64}, {0, 1e308}, {-1.7e308, 4.4e307}, {1.7e308, 2e307}} {
			got := testkit.Filled(1e5, func(dst []float64) { widerand.FillNormal(widerand.New(1), dst, c[0], c[1]) })
			want := testkit.Filled(1e5,
				func(dst []float64) { widerand.FillNormal(widerand.New(1), dst, c[0]/16, c[1]/16) })
			for i := range got {
				if got[i] != 16*want[i] {
					t.Fatalf("%v: value %d is %v, want %v", c, i, got[i], 16*want[i])
				}
			}
		}
	})
}
