package dist

import (
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
	"github.com/widerand/widerand/internal/support/mem"
)

// named returns a *Continuous or a *Discrete, such as "Gamma 2 1 within 25 inf" or "Density slowTail".
func named(text string) any {
	text, bounds, isCut := strings.Cut(text, " within ")
	var whole any
	if name, ok := strings.CutPrefix(text, "Density "); ok {
		whole = testkit.Must(NewDensity(densities[name].log, densities[name].points...))
	} else {
		whole = testkit.Must(parse(text).prepare())
	}
	if !isCut {
		return whole
	}
	lo, hi := boundsOf(bounds)
	return testkit.Must(whole.(*Continuous).Truncated(lo, hi))
}

func boundsOf(text string) (lo, hi float64) {
	first, second, _ := strings.Cut(text, " ")
	return testkit.Must(strconv.ParseFloat(first, 64)), testkit.Must(strconv.ParseFloat(second, 64))
}

func checkQuantiles[T number](t *testing.T, name, answers string) {
	q := named(name).(testkit.Quantiler[T])
	testkit.CheckKnown(t, name, q, answers)
	testkit.Golden(t, "Quantiles of "+name, testkit.QuantilesAt(q, testkit.SomeU(2, 3000)))
	testkit.CheckQuantiles(t, func() testkit.Quantiler[T] { return named(name).(testkit.Quantiler[T]) })
}

func TestQuantilesAgainstKnownAnswers(t *testing.T) {
	known := testkit.KnownAnswers("quantiles.txt")
	for _, name := range slices.Sorted(maps.Keys(known)) {
		t.Run(name, func(t *testing.T) {
			if _, isCount := named(name).(*Discrete); isCount {
				checkQuantiles[int64](t, name, known[name])
			} else {
				checkQuantiles[float64](t, name, known[name])
			}
		})
	}
	for form := range forms {
		if !slices.ContainsFunc(slices.Collect(maps.Keys(known)),
			func(name string) bool { return strings.HasPrefix(name, form+" ") }) {
			t.Errorf("%s has no known quantiles", form)
		}
	}
}

// tails returns the probabilities of a value under x and over x, each with all its digits.
type tails func(x float64) (below, above float64)

// checkAccuracy holds the quantiles to their promise, with that share of the nearer tail.
func checkAccuracy(t *testing.T, name string, c *Continuous, truth tails, share float64) {
	t.Helper()
	checkAccuracyAt(t, name, c, truth, share, 0, testkit.SomeU(3, testkit.Draws(20_000)))
}

func checkAccuracyAt(t *testing.T, name any, c *Continuous, truth tails, share, absolute float64, u []float64) {
	t.Helper()
	for i, x := range testkit.QuantilesAt[float64](c, u) {
		slack := 1e-15*math.Abs(x) + 0x1p-1022
		lo, hi := x-slack, x+slack
		if math.IsInf(x, 0) {
			lo, hi = min(x, math.MaxFloat64), max(x, -math.MaxFloat64)
		}
		p := min(u[i], 1-u[i])
		small, _ := truth(lo)
		large, _ := truth(hi)
		if u[i] > 0.5 {
			_, small = truth(hi)
			_, large = truth(lo)
		}
		if allowed := share*p + absolute; !(small <= p+allowed && large >= p-allowed) {
			t.Errorf("%v at %v is %v, whose tail is from %v to %v, not %v", name, u[i], x, small, large, p)
			return
		}
	}
}

// farTail has values of u from 2^-63 down to the smallest normal float.
var farTail = func() (u []float64) {
	for x := 0x1p-63; x >= 0x1p-1022; x *= 0.3 {
		u = append(u, x)
	}
	return append(u, 0x1p-1022)
}()

// symmetric returns the tails of loc + scale*z, given the upper tail of z from 0 on.
func symmetric(loc, scale float64, beyond func(z float64) float64) tails {
	return func(x float64) (below, above float64) {
		z := (x - loc) / scale
		if z < 0 {
			return beyond(-z), 1 - beyond(-z)
		}
		return 1 - beyond(z), beyond(z)
	}
}

// byHazard returns the tails of a distribution that is over x > 0 with probability e^-hazard(x).
func byHazard(hazard func(x float64) float64) tails {
	return func(x float64) (below, above float64) {
		h := max(hazard(max(x, 0)), 0)
		return -math.Expm1(-h), math.Exp(-h)
	}
}

func fromRule(tail func(x float64) quantilerule.Tail, end float64) tails {
	return func(x float64) (below, above float64) {
		if x <= 0 || x >= end {
			return float64(mem.Bit(x > 0)), float64(mem.Bit(x <= 0))
		}
		t := tail(x)
		p := math.Exp(t.LogOver(1))
		if t.IsUpper {
			return 1 - p, p
		}
		return p, 1 - p
	}
}

func normalBeyond(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// logOver returns log(x/y), with all its digits where they are close.
func logOver(x, y float64) float64 {
	if math.Abs(x-y) < y/2 {
		return math.Log1p((x - y) / y)
	}
	fx, ex := math.Frexp(x)
	fy, ey := math.Frexp(y)
	return math.Log(fx/fy) + float64(ex-ey)*math.Ln2
}

// These distribution functions share no code with the quantiles.
func TestQuantilesAreAccurate(t *testing.T) {
	testkit.Statistical(t)
	all := map[string]tails{}
	add := func(truth tails, words ...any) { all[strings.TrimSpace(fmt.Sprintln(words...))] = truth }
	for _, p := range [][2]float64{{0, 1}, {-3, 2}, {1e9, 1e-3}, {1, 1e-15}, {1e-300, 1e-300}, {1e250, 1e260}} {
		loc, scale := p[0], p[1]
		add(symmetric(loc, scale, normalBeyond), "Normal", loc, scale)
		add(symmetric(loc, scale, func(z float64) float64 { return math.Exp(-z) / 2 }), "Laplace", loc, scale)
		add(symmetric(loc, scale, func(z float64) float64 { return 1 / (1 + math.Exp(z)) }), "Logistic", loc, scale)
		add(symmetric(loc, scale, func(z float64) float64 { return math.Atan(1/z) / math.Pi }), "Cauchy", loc, scale)
		add(func(x float64) (_, _ float64) {
			h := math.Exp((loc - x) / scale)
			return math.Exp(-h), -math.Expm1(-h)
		}, "Gumbel", loc, scale)
	}
	for _, shape := range []float64{1e-9, 1e-3, 0.05, 0.7, 1, 2.5, 40, 1e4, 1e11} {
		add(fromRule(func(x float64) quantilerule.Tail { return quantilerule.GammaTail(shape, x) }, inf), "Gamma",
			shape, 1)
		for _, scale := range []float64{3, 1e-200} {
			add(byHazard(func(x float64) float64 { return math.Exp(shape * logOver(x, scale)) }), "Weibull", shape,
				scale)
			add(byHazard(func(x float64) float64 { return shape * logOver(x, scale) }), "Pareto", shape, scale)
		}
		add(byHazard(func(x float64) float64 { return x * shape }), "Exp", shape)
		add(func(x float64) (_, _ float64) { return symmetric(0, 1/shape, normalBeyond)(logOver(max(x, 0), 1)) },
			"LogNormal", 0, 1/shape)
		add(func(x float64) (_, _ float64) {
			h := -shape * logOver(min(max(x, 0), 1), 1)
			return math.Exp(-h), -math.Expm1(-h)
		}, "Beta", shape, 1)
		add(byHazard(func(x float64) float64 { return -shape * math.Log1p(-min(x, 1)) }), "Beta", 1, shape)
	}
	for _, p := range [][2]float64{{2, 5}, {3, 1e9}, {1e9, 7}, {1e10, 3e10}} {
		add(fromRule(func(x float64) quantilerule.Tail { return quantilerule.BetaTail(p[0], p[1], x) }, 1), "Beta",
			p[0], p[1])
	}
	add(
		symmetric(0, 1, func(z float64) float64 { root := math.Hypot(z, math.Sqrt2); return 1 / (root * (root + z)) }),
		"StudentT 2",
	)
	add(symmetric(0, 1, normalBeyond), "StudentT +Inf")
	for _, p := range [][3]float64{{1, 2, 5}, {-1, -0.3, 0}, {0, 0, 1e-300}, {-4, 3, 3}, {1e9, 1e9 + 1e-3, 1e9 + 1}} {
		lo, mode, hi := p[0], p[1], p[2]
		add(func(x float64) (below, above float64) {
			x = min(max(x, lo), hi)
			a, b, w := x-lo, hi-x, hi-lo
			if x < mode || x == hi && mode == hi {
				return a / w * (a / (mode - lo)), (hi-mode)/w + (mode-x)/w*(1+a/(mode-lo))
			}
			return (mode-lo)/w + (x-mode)/w*(1+b/(hi-mode)), b / w * (b / (hi - mode))
		}, "Triangular", lo, mode, hi)
		add(func(x float64) (_, _ float64) { return (x - lo) / (hi - lo), (hi - x) / (hi - lo) }, "Uniform", lo, hi)
	}
	for _, p := range [][2]float64{{1e-6, 0.1}, {1, 1 + 1e-9}, {1e-300, 1e300}, {3, 7}} {
		width := logOver(p[1], p[0])
		add(func(x float64) (_, _ float64) { return logOver(x, p[0]) / width, logOver(p[1], x) / width },
			"LogUniform", p[0], p[1])
	}
	for name, truth := range all {
		c := named(name).(*Continuous)
		checkAccuracy(t, name, c, truth, 1e-12)
		checkAccuracyAt(t, name, c, truth, 1e-12, 0, farTail)
		checkCDF(t, name, c, truth, 1e-11, 0)
		checkOrderOfCDF(t, name, c, 50)
	}
}

// ladder ascends from the least u to the largest under 1.
var ladder = []float64{5e-324, 1e-40, 1e-17, 1e-6, 0.001, 0.1, 0.3, 0.5, 0.6, 0.9, 0.999, 1 - 1e-6, 1 - 0x1p-53}

// checkExtremeQuantiles compares the quantiles with the support and with the direct draw.
func checkExtremeQuantiles[T number](t *testing.T, l distribution, q testkit.Quantiler[T]) {
	x := make([]T, len(ladder))
	if err := q.FillQuantiles(x, ladder); err != nil {
		t.Errorf("%v: %v", l, err)
		return
	}
	lo, hi := support[T](l)
	isAtMost := func(a, b T) bool { return a <= b || float64(a-b) <= 2e-15*math.Abs(float64(b))+0x1p-1022 }
	for i := range x {
		if !(x[i] >= lo && x[i] <= hi) || i > 0 && !isAtMost(x[i-1], x[i]) {
			t.Errorf("%v: the quantiles are %v", l, x)
			return
		}
	}
	r, draw := widerand.New(1), direct[T](l)
	values := slices.Sorted(slices.Values(testkit.Repeat(101, func() T { return draw(r) })))
	if !isAtMost(x[5], values[50]) || !isAtMost(values[50], x[9]) || !isAtMost(values[15], x[7]) ||
		!isAtMost(x[7], values[85]) {
		t.Errorf("%v: the quantiles are %v, but the draws' median is %v", l, x, values[50])
	}
}

// WIDERAND_SLOW=all takes every mix, and not a sample of them.
func TestQuantilesOfExtremes(t *testing.T) {
	testkit.Statistical(t)
	for _, name := range slices.Sorted(maps.Keys(forms)) {
		all := slices.DeleteFunc(mixes(distribution{name: name}), func(l distribution) bool { _, err := l.prepare(); return err != nil })
		stride := len(all)/testkit.Effort(5, 100, len(all)) | 1
		for i := 0; i < len(all); i += stride {
			switch q := testkit.Must(all[i].prepare()).(type) {
			case *Discrete:
				checkExtremeQuantiles[int64](t, all[i], q)
			case *Continuous:
				if bytes := bytesKeptBy(func() { q.Quantile(0.5) }); bytes >= 256<<10 {
					t.Errorf("the tables of %v take %d bytes", all[i], bytes)
				}
				checkExtremeQuantiles[float64](t, all[i], q)
				checkExtremeTruncation(t, all[i], q)
			}
		}
	}
}

func bytesKeptBy(f func()) int64 {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	f()
	runtime.GC()
	runtime.ReadMemStats(&after)
	return int64(after.HeapAlloc - before.HeapAlloc)
}

// The part between two quantiles has the quantile midway between as its median.
func checkExtremeTruncation(t *testing.T, l distribution, whole *Continuous) {
	lo, hi := whole.Quantile(0.2), whole.Quantile(0.7)
	part, err := whole.Truncated(lo, hi)
	isResolved := hi-lo > 1e-10*max(-lo, hi) && min(math.Abs(lo), math.Abs(hi)) > 0x1p-1000 && max(-lo, hi) < inf
	if err != nil {
		if isResolved {
			t.Errorf("%v: %v", l, err)
		}
		return
	}
	median := part.Quantile(0.5)
	if isResolved {
		lo, hi = whole.Quantile(0.449), whole.Quantile(0.451)
	}
	if !(median >= lo && median <= hi) {
		t.Errorf("%v, truncated, has the median %v, want from %v to %v", l, median, lo, hi)
	}
}

func TestQuantilesAtTheEnds(t *testing.T) {
	for name, want := range map[string]string{
		"Normal 3 2": "-Inf 3 +Inf", "Normal 3 0": "3 3 3", "StudentT 3": "-Inf 0 +Inf", "Uniform -3 7": "-3 2 7",
		"Beta 0.3 0.3": "0 0.5 1", "Triangular 2 2 2": "2 2 2", "TruncatedNormal 0 1 -2 2": "-2 0 2", "LogNormal 0 9": "0 1 +Inf",
		"VonMises 0 3": fmt.Sprint(-math.Pi, 0, math.Pi), "Uniform 0 8 within -1 4": "0 2 4", "Normal 3 0 within 1 3": "3 3 3",
		"Laplace 3 0": "3 3 3", "Logistic 3 0": "3 3 3", "Gumbel 3 0": "3 3 3", "Cauchy 3 0": "3 3 3", "Gamma 0 2": "0 0 0", "Gamma 2 0": "0 0 0",
		"Binomial 9 0.5": "0 4 9", "Binomial 9 1e-200": "0 0 9", "Binomial 9 1": "9 9 9", "Binomial 9 0": "0 0 0",
		"Binomial 1000001 0.5": "0 500000 1000001", "Hypergeometric 5 5 7": "2 3 5", "Poisson 0": "0 0 0", "Geometric 1": "0 0 0",
	} {
		var got string
		switch q := named(name).(type) {
		case *Continuous:
			got = fmt.Sprint(q.Quantile(0), q.Quantile(0.5), q.Quantile(1))
		case *Discrete:
			got = fmt.Sprint(q.Quantile(0), q.Quantile(0.5), q.Quantile(1))
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	for _, name := range []string{"Poisson 4", "Poisson 1e-200", "Geometric 0.5", "NegativeBinomial 2 0.5"} {
		d := named(name).(*Discrete)
		testkit.Panics(t, func() { d.Quantile(1) }, "u = 1", "no largest count")
		if err := d.FillQuantiles(make([]int64, 1), []float64{1}); err == nil || d.Quantile(0) != 0 {
			t.Errorf("%s: got the error %v at 1, and %d at 0", name, err, d.Quantile(0))
		}
	}
	half := named("Geometric 0.5").(*Discrete)
	if got := testkit.QuantilesAt[int64](half, []float64{0.5, 0.75, 0.7501, 1 - 0x1p-53}); !slices.Equal(
		got,
		[]int64{0, 1, 2, 52},
	) {
		t.Errorf("the geometric quantiles on its steps are %v", got)
	}
}

func TestWideCounts(t *testing.T) {
	testkit.Statistical(t)
	if k := named("NegativeBinomial 2 5e-6").(*Discrete).Quantile(0.5); k != 335668 {
		t.Errorf("the negative binomial median is %d", k)
	}
	if k := named("Geometric 1e-17").(*Discrete).Quantile(0.5); math.Abs(float64(k)/(math.Ln2*1e17)-1) > 1e-12 {
		t.Errorf("the geometric median is %d", k)
	}
	if testing.Short() {
		return
	}
	// With one success, a negative binomial count is geometric. At 9e-6 its steps end before its mass does.
	u := append(testkit.SomeU(4, 2000), 1e-100, 1e-300)
	geometric := func(p float64) func(float64) int64 { return testkit.Must(NewGeometric(p)).Quantile }
	for name, truth := range map[string]func(u float64) int64{
		"Poisson 900":               func(u float64) int64 { return quantilerule.PoissonQuantile(u, 900) },
		"Poisson 4.4e10":            func(u float64) int64 { return quantilerule.PoissonQuantile(u, 4.4e10) },
		"Poisson 1e11":              func(u float64) int64 { return quantilerule.PoissonQuantile(u, 1e11) },
		"Binomial 999999999999 0.5": func(u float64) int64 { return quantilerule.BinomialQuantile(u, 999999999999, 0.5) },
		"NegativeBinomial 1 9e-6":   geometric(9e-6),
		"NegativeBinomial 1 1e-7":   geometric(1e-7),
	} {
		for i, k := range testkit.QuantilesAt[int64](named(name).(*Discrete), u) {
			if want := truth(u[i]); k != want {
				t.Fatalf("%s at %v: got %d, want %d", name, u[i], k, want)
			}
		}
	}
	for _, name := range []string{"Poisson 9e18", "NegativeBinomial 0.5 1e-16", "Hypergeometric 4000000000000000000 3000000000000000000 2000000000000000000"} {
		testkit.CheckQuantiles(t, func() testkit.Quantiler[int64] { return named(name).(*Discrete) })
		testkit.Golden(t, "Quantiles of "+name, testkit.QuantilesAt[int64](named(name).(*Discrete), u))
		if counts := testkit.QuantilesAt[int64](named(name).(*Discrete), slices.Sorted(slices.Values(u))); !slices.IsSorted(counts) {
			t.Errorf("%s: a larger u gave a smaller count", name)
		}
	}
}

// The far tail of this one is the exponential integral, of which only a sliver fits a table.
func TestALongThinTailCounts(t *testing.T) {
	const p, k = 1e-9, 10000
	if testing.Short() {
		t.Skip("builds a long table")
	}
	tail := -math.Log(p) // the sum of (1-p)^j / j
	for j := 1.0; j <= k; j++ {
		tail -= math.Exp(j*math.Log1p(-p)) / j
	}
	d := testkit.Must(NewNegativeBinomial(0x1p-53/tail*(1-1e-9), p))
	if got := d.Quantile(1 - 0x1p-53); got != k {
		t.Errorf("got %d, want %d", got, k)
	}
}

func TestACopySharesItsQuantiles(t *testing.T) {
	original := testkit.Must(NewGamma(2, 1))
	copied := *original
	if copied.Quantile(0.3) != original.Quantile(0.3) || copied != *original {
		t.Error("the copy differs")
	}
	testkit.Panics(t, func() { new(Continuous).Quantile(0.5) }, "dist: Quantile", "New")
	testkit.Panics(t, func() { new(Continuous).Truncated(0, 1) }, "dist: Truncated", "New")
	testkit.Panics(t, func() { new(Discrete).FillQuantiles(nil, nil) }, "dist: FillQuantiles", "New")
}
