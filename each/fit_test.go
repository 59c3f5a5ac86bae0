package each

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/support/mem"
)

// A reference is a distribution with points of its distribution function.
type reference[T float64 | int64] struct {
	name   string
	n      int64 // the first parameter, with all its digits
	a, b   float64
	points []T
	shares []float64
}

func references[T float64 | int64](distribution string) (all []reference[T]) {
	for _, line := range testkit.References() {
		if fields := append(strings.Fields(line.Distribution), "0"); fields[0] == distribution {
			ref := reference[T]{name: line.Distribution, points: testkit.PointsOf[T](line), shares: testkit.Shares(line.Below)}
			ref.n, _ = strconv.ParseInt(fields[1], 10, 64)
			testkit.Must(fmt.Sscan(fields[1]+" "+fields[2], &ref.a, &ref.b))
			all = append(all, ref)
		}
	}
	return all
}

// tabulated returns the reference of a distribution of counts from lo to hi, given the ratio of the
// probability of k+1 to that of k.
func tabulated(name string, a, b float64, lo, hi int64, ratio func(k float64) float64) reference[int64] {
	ref := reference[int64]{name: fmt.Sprint(name, " ", a, " ", b), n: int64(a), a: a, b: b}
	for k, p := lo, 1e-150; k <= hi; k++ {
		ref.points, ref.shares, p = append(ref.points, k), append(ref.shares, p), p*ratio(float64(k))
	}
	ref.shares = append(ref.shares, 0)
	return ref
}

func poissons() []reference[int64] {
	all := references[int64]("Poisson")
	for _, mean := range []float64{0.7, 15.99, 16, 23.5} {
		all = append(all, tabulated("Poisson", mean, 0, 0, 99, func(k float64) float64 { return mean / (k + 1) }))
	}
	return all
}

func binomials() []reference[int64] {
	all := references[int64]("Binomial")
	for _, c := range [][2]float64{{1, 0.3}, {4, 0.9}, {5, 0.5}, {8, 0.37}, {8, 3e-5}, {9, 0.6}, {31, 0.5}, {32, 0.5}, {70, 0.75}, {170, 0.1}} {
		n, p := c[0], c[1]
		all = append(all, tabulated("Binomial", n, p, 0, int64(n),
			func(k float64) float64 { return (n - k) / (k + 1) * p / (1 - p) }))
	}
	return all
}

// fitInterleaved draws all the distributions in turn in one slice, and fits each.
func fitInterleaved[T float64 | int64](
	t *testing.T,
	refs []reference[T],
	fill func(dst []T, n []int64, a, b []float64) error,
) {
	if len(refs) < 2 {
		t.Fatal("too few distributions")
	}
	var n []int64
	var a, b []float64
	for _, ref := range refs {
		n, a, b = append(n, ref.n), append(a, ref.a), append(b, ref.b)
	}
	draws := 400_000 // enough for the rarest success among the distributions
	dst := make([]T, draws*len(refs))
	testkit.Must(0, fill(dst, slices.Repeat(n, draws), slices.Repeat(a, draws), slices.Repeat(b, draws)))
	for i, ref := range refs {
		own := make([]T, draws)
		for j := range own {
			own[j] = dst[j*len(refs)+i]
		}
		testkit.Fits(t, ref.name, testkit.Histogram(own, ref.points), ref.shares)
	}
}

// located returns the references of a distribution with a location a and a scale b.
func located(
	name string, below func(z float64) float64, standard []float64, params ...[2]float64,
) (all []reference[float64]) {
	for _, p := range params {
		var points, levels []float64
		for _, z := range standard {
			points, levels = append(points, p[0]+z*p[1]), append(levels, below(z))
		}
		all = append(all, reference[float64]{fmt.Sprint(name, p), 0, p[0], p[1], points, testkit.Shares(levels)})
	}
	return all
}

var (
	normalCases = located("Normal", func(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 },
		[]float64{
			-4, -3.5, -3, -2, -1, -0.5, 0, 0.1, 0.7, 1.5, 2.5, 3.3, 3.9,
		}, [2]float64{0, 1}, [2]float64{-5, 1e-3}, [2]float64{1e300, 1e299})
	expCases = located("Exp", func(z float64) float64 { return -math.Expm1(-z) },
		[]float64{1e-4, 0.01, 0.2, 0.5, 1, 2, 4, 6, 8, 9.5}, [2]float64{0, 1}, [2]float64{0, 0x1p-900})
)

func TestInterleavedDistributionsFit(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(1)
	fitInterleaved(t, normalCases, func(dst []float64, _ []int64, a, b []float64) error { return Normal(r, dst, a, b) })
	fitInterleaved(t, expCases, func(dst []float64, _ []int64, _, scale []float64) error {
		for i := range dst {
			dst[i] = 1 / scale[i]
		}
		return Exp(r, dst, dst)
	})
	fitInterleaved(t, references[float64]("Gamma"),
		func(dst []float64, _ []int64, a, b []float64) error { return Gamma(r, dst, a, b) })
	fitInterleaved(t, references[float64]("Beta"),
		func(dst []float64, _ []int64, a, b []float64) error { return Beta(r, dst, a, b) })
	fitInterleaved(t, poissons(), func(dst, _ []int64, mean, _ []float64) error { return Poisson(r, dst, mean) })
	fitInterleaved(t, binomials(), func(dst, n []int64, _, p []float64) error { return Binomial(r, dst, n, p) })
	fitInterleaved(t, references[int64]("NegativeBinomial"),
		func(dst, _ []int64, a, b []float64) error { return NegativeBinomial(r, dst, a, b) })

	var trials []reference[int64]
	for _, p := range []float64{1e-3, 0.3, 0.5, 0.999} {
		trials = append(trials, tabulated("Bernoulli", 1, p, 0, 1, func(float64) float64 { return p / (1 - p) }))
	}
	fitInterleaved(t, trials, func(dst, _ []int64, _, p []float64) error {
		bools := make([]bool, len(dst))
		err := Bernoulli(r, bools, p)
		for i, b := range bools {
			dst[i] = int64(mem.Bit(b))
		}
		return err
	})
}

// After a first try that must fail, a value comes from the hash alone, and follows the whole distribution.
// The words differ in one bit or a few, which a weak hash would show.
func TestLeftoversFit(t *testing.T) {
	testkit.Statistical(t)
	draws := testkit.Draws(400_000)
	fitCounts := func(ref reference[int64], draw func(i uint64) int64) {
		i := uint64(0)
		testkit.Fits(t, ref.name,
			testkit.Histogram(testkit.Repeat(draws, func() int64 { i++; return draw(i) }), ref.points), ref.shares)
	}
	// This x proposes a sure z near 3, and a small y is a u near 0, which accepts next to nothing.
	x := uint64(0xb) << 60
	if z, sure := ziggurat.ProposeNormal(x); !sure || z < 2 {
		t.Fatalf("x proposes %v, %v", z, sure)
	}
	for _, ref := range poissons() {
		if ref.a >= constants.HatMean && ref.a < 1e9 {
			fitCounts(ref, func(i uint64) int64 { return poisson(x, i, arith.Pair{Hi: ref.a}) })
		}
	}
	for _, ref := range binomials() {
		if mean := ref.a * variate.Rarer(ref.b); mean >= constants.HatMean && mean < 1e9 {
			fitCounts(ref, func(i uint64) int64 { return binomial(x, i, ref.n, ref.b) })
		}
	}
	for _, ref := range references[float64]("Gamma") {
		if i := uint64(0); ref.a >= 1 && ref.a < 3 {
			// With the sign, w is near or under -1.
			values := testkit.Repeat(draws,
				func() float64 { i++; return eachkernel.Cube(marsagliaTsang(x|1<<11, i<<12, ref.a), ref.a) * ref.b })
			testkit.Fits(t, ref.name, testkit.Histogram(values, ref.points), ref.shares)
		}
	}

	// These words tie with the first digit of p in all 8 trials, so the rest of p decides them. Only
	// their 8 unused bits can differ.
	successes := 0
	for i := range uint64(256) {
		unused := func(four uint64) uint64 { return four&1<<15 | four&2<<30 | four&4<<45 | four&8<<60 }
		successes += int(binomial(unused(i), unused(i>>4), 8, 0.37/(1<<15)))
	}
	testkit.Fits(t, "ties", []int{successes, 8*256 - successes}, []float64{0.37, 0.63})
}

// The values are ranked into quarters, and each is paired with the one a vector or a batch further on.
func TestNeighboursAreIndependent(t *testing.T) {
	testkit.Statistical(t)
	params := map[string][2]float64{"Bernoulli": {0.4}, "Poisson": {17}, "Binomial": {6, 0.4}}
	for _, s := range subjects[float64]() {
		p := cmp.Or(params[s.name], [2]float64{0.8, 0.2})
		values := s.values(widerand.New(1), testkit.Draws(400_000), p[:1], p[1:])
		sorted, n := slices.Sorted(slices.Values(values)), len(values)
		quartiles := []float64{sorted[n/4], sorted[n/2], sorted[3*n/4]}
		margin := testkit.Histogram(values, quartiles)
		for _, lag := range []int{1, 2, 4, 8, 48, 96} {
			counts, want := make([]int, 16), make([]float64, 16)
			for i := range values[lag:] {
				first, _ := slices.BinarySearch(quartiles, values[i])
				second, _ := slices.BinarySearch(quartiles, values[i+lag])
				counts[4*first+second]++
			}
			for cell := range want {
				want[cell] = float64(margin[cell/4]) * float64(margin[cell%4])
			}
			testkit.Fits(t, fmt.Sprint(s.name, " at lag ", lag), counts, want)
		}
	}
}

// At each pair of edges, the values lie in the distribution's support, and agree with dist's direct
// draws by a test of ranks.
func TestExtremesAgreeWithDist(t *testing.T) {
	testkit.Statistical(t)
	r, n := widerand.New(1), testkit.Draws(2000)
	direct := map[string]func(a, b float64) float64{
		"Bernoulli":        func(p, _ float64) float64 { return float64(mem.Bit(r.Bernoulli(p))) },
		"Normal":           func(a, b float64) float64 { return arith.Affine(r.NormFloat64(), b, a) },
		"Exp":              func(rate, _ float64) float64 { return r.ExpFloat64() / rate },
		"Gamma":            func(a, b float64) float64 { return dist.Gamma(r, a, b) },
		"Beta":             func(a, b float64) float64 { return dist.Beta(r, a, b) },
		"Poisson":          func(mean, _ float64) float64 { return float64(dist.Poisson(r, mean)) },
		"Binomial":         func(n, p float64) float64 { return float64(dist.Binomial(r, int64(n), p)) },
		"NegativeBinomial": func(a, b float64) float64 { return float64(dist.NegativeBinomial(r, a, b)) },
	}
	for _, s := range subjects[float64]() {
		for _, a := range edges {
			for i, b := range edges {
				if !s.allows(a, b) || s.params[1] == "" && i > 0 {
					continue
				}
				above, below := 0, 0
				for _, x := range s.values(r, n, []float64{a}, []float64{b}) {
					if x != x || x < 0 && s.distribution != &normalDistribution || x > 1 && s.distribution == &betaDistribution ||
						x > a && s.distribution == &binomialDistribution {
						t.Fatalf("%s(%v, %v) = %v", s.name, a, b, x)
					}
					// Values that differ by rounding alone count as equal.
					y := direct[s.name](a, b)
					if slack := min(math.Abs(y), math.MaxFloat64) * 1e-15; x > y+slack {
						above++
					} else if x < y-slack {
						below++
					}
				}
				if math.Abs(float64(above-below)) > 5*math.Sqrt(float64(above+below)) {
					t.Errorf("%s(%v, %v): %d values are above dist's, and %d below", s.name, a, b, above, below)
				}
			}
		}
	}
}
