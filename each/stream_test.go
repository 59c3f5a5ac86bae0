package each

import (
	"bytes"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func sameBits[F widerand.Float](a, b []F) bool { return bytes.Equal(mem.Bytes(a), mem.Bytes(b)) }

// The slices lie against a page that faults, and the stream starts at every alignment.
func checkAgainstRules[F widerand.Float](t *testing.T) {
	arenas := testkit.Repeat(3, func() testkit.Arena { return testkit.NewArena(t) })
	for _, s := range subjects[F]() {
		rng := rand.New(rand.NewPCG(1, 2))
		for trial := range testkit.Draws(300) {
			n, atEnd := 1+rng.IntN([]int{20, 120, 500}[trial%3]), trial%2 == 0
			a, b := s.parameters(rng, n)
			start := widerand.New(uint64(trial))
			start.Read(make([]byte, rng.IntN(3000)))
			ruled, single := start.Clone(), start.Clone()
			want := make([]F, n)
			for i := range want {
				want[i] = s.values(single, 1, a[i:i+1], b[i:i+1])[0]
				// A count that passed through float64 could be rounded twice.
				if x := byRule(s.distribution, ruled, float64(a[i]), float64(b[i])); F(x) != want[i] &&
					!(s.isCount && mem.Size[F]() == 4 && x > 1<<53) {
					t.Fatalf("%s(%v, %v) = %v, but the rule gives %v", s.name, a[i], b[i], want[i], x)
				}
			}
			testkit.SameState(t, s.name, ruled, single)

			r, dst := start.Clone(), testkit.Place(arenas[0], make([]F, n), atEnd)
			testkit.Must(0, s.fill(r, dst, testkit.Place(arenas[1], a, atEnd), testkit.Place(arenas[2], b, atEnd)))
			for i := range dst {
				if !sameBits(dst[i:i+1], want[i:i+1]) {
					t.Fatalf("%s(%v, %v), element %d of %d: got %v, want %v", s.name, a[i], b[i], i, n, dst[i], want[i])
				}
			}
			testkit.SameState(t, s.name, r, single)
			if x, y := r.Uint64(), ruled.Uint64(); x != y {
				t.Fatalf("%s: the next draw is %#x, want %#x", s.name, x, y)
			}
		}
	}
}

func TestFillsEqualSingleElements(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		checkAgainstRules[float64](t)
		checkAgainstRules[float32](t)
	})
}

func checkShapes[F widerand.Float](t *testing.T) {
	for _, s := range subjects[F]() {
		rng := rand.New(rand.NewPCG(3, 4))
		for range testkit.Draws(40) {
			n := 2 + rng.IntN(400)
			a, b := s.parameters(rng, n)
			whole := widerand.New(1)
			want := s.values(whole, n, a, b)
			check := func(what string, r *widerand.Rand, got, want []F) {
				testkit.SameState(t, what, r, whole)
				if !sameBits(got, want) {
					t.Fatalf("%s, %s: got %v, want %v", s.name, what, got, want)
				}
			}

			r, at := widerand.New(1), rng.IntN(n)
			check("cut in two", r, append(s.values(r, at, a[:at], b[:at]), s.values(r, n-at, a[at:], b[at:])...), want)

			r, x := widerand.New(1), slices.Clone(a)
			testkit.Must(0, s.fill(r, x, x, b))
			check("in place of the first parameter", r, x, want)
			r, x = widerand.New(1), slices.Clone(b)
			testkit.Must(0, s.fill(r, x, a, x))
			check("in place of the second", r, x, want)

			r = widerand.New(1)
			check("one parameter for all", r, s.values(r, n, a[:1], b[:1]),
				s.values(widerand.New(1), n, slices.Repeat(a[:1], n), slices.Repeat(b[:1], n)))

			otherA, otherB := s.parameters(rng, n)
			otherA[at], otherB[at], r = a[at], b[at], widerand.New(1)
			check("other neighbours", r, s.values(r, n, otherA, otherB)[at:at+1], want[at:at+1])
		}
	}
}

func TestCutsOverlapsAndNeighboursChangeNothing(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		checkShapes[float64](t)
		checkShapes[float32](t)
	})
}

func TestLargerProbabilityKeepsEachSuccess(t *testing.T) {
	before, after := make([]bool, 5000), make([]bool, 5000)
	for _, p := range []float64{0, 1e-3, 0.1, 0.5, 0.5 + 1e-9, 0.99, 1} {
		testkit.Must(0, Bernoulli(widerand.New(1), after, []float64{p}))
		for i := range after {
			if before[i] && !after[i] || p == 0 && after[i] || p == 1 && !after[i] {
				t.Fatalf("p = %v: element %d is %v after %v", p, i, after[i], before[i])
			}
		}
		copy(before, after)
	}
}

// someCounts returns counts of each distribution, as K, from the same parameters.
func someCounts[K Count](scale float64) []K {
	const n = 300
	r, dst, trials := widerand.New(1), make([]K, 3*n), make([]K, n)
	mean, p := make([]float64, n), make([]float32, n)
	for i := range n {
		mean[i], p[i], trials[i] = float64(i*i)*scale, float32(i+1)/n, K(float64(i*i)*scale)
	}
	testkit.Must(0, errors.Join(Poisson(r, dst[:n], mean), Binomial(r, dst[n:2*n], trials, p),
		NegativeBinomial(r, dst[2*n:], mean, []float64{0.6})))
	return dst
}

func checkType[K Count](t *testing.T, scale float64) {
	got := someCounts[K](scale)
	for i, k := range someCounts[int64](scale) {
		want := K(k)
		if mem.IsFloat[K]() && mem.Size[K]() == 4 {
			nearest, _ := new(big.Float).SetInt64(k).Float32()
			want = K(nearest)
		}
		if got[i] != want {
			t.Fatalf("count %d is %v as a %[2]T, but %v as an int64", i, got[i], k)
		}
	}
}

func TestTypeDoesNotChangeACount(t *testing.T) {
	type photons int32
	testkit.EachBackend(t, func(t *testing.T) {
		for _, scale := range []float64{1, 1 << 14} {
			checkType[int](t, scale)
			checkType[photons](t, scale)
		}
		for _, scale := range []float64{1, 1 << 46} {
			checkType[float32](t, scale)
			checkType[float64](t, scale)
		}
	})
}

func TestGolden(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for _, s := range subjects[float64]() {
			var mixed, atEdges []float64
			r, rng := widerand.New(42), rand.New(rand.NewPCG(5, 6))
			for range 60 {
				a, b := s.parameters(rng, 200)
				mixed = append(mixed, s.values(r, len(a), a, b)...)
			}
			for _, a := range edges {
				for _, b := range edges {
					if s.isGolden(a, b) {
						atEdges = append(atEdges, s.values(r, 8, []float64{a}, []float64{b})...)
					}
				}
			}
			testkit.Golden(t, s.name, mixed)
			testkit.Golden(t, s.name+" at the edges", atEdges)
		}
	})
}

func TestAGammaWithoutSpreadIsZeroAndDisturbsNoOther(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		shape, scale := slices.Repeat([]float64{0.3, 1, 2.5, 1e20, 7}, 40), slices.Repeat([]float64{2}, 200)
		want := make([]float64, len(shape))
		testkit.Must(0, Gamma(widerand.New(1), want, shape, scale))
		for i := 0; i < len(want); i += 7 {
			shape[i], scale[i+1], want[i], want[i+1] = 0, 0, 0, 0
		}
		if err := Gamma(widerand.New(1), shape, shape, scale); err != nil || !slices.Equal(shape, want) {
			t.Errorf("got %v and %v", err, shape)
		}
	})
}

func TestNothingAllocates(t *testing.T) {
	r := widerand.New(1)
	if allocs := testing.AllocsPerRun(5, func() {
		var wide [200]float64
		var narrow [200]float32
		var counts [200]int32
		var bools [200]bool
		half, fifty := []float32{0.5}, []float64{50}
		Bernoulli(r, bools[:], half)
		Normal(r, wide[:], wide[:], fifty)
		Exp(r, wide[:], fifty)
		Gamma(r, narrow[:], half, half)
		Beta(r, narrow[:], narrow[:], half)
		Poisson(r, counts[:], fifty)
		Binomial(r, counts[:], counts[:], narrow[:])
		NegativeBinomial(r, counts[:], narrow[:], half)
	}); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
