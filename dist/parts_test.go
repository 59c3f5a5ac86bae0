package dist

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/portable"
)

// These test the distributions that are built from others: Scaled, NewMixture and Discrete.Truncated.

func isClose(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want)
}

func constant(x float64) *Continuous { return testkit.Must(NewNormal(x, 0)) }

func mustRefuse(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

// someParts has each kind of source, and each kind of scale.
func someParts() map[string]*Continuous {
	must := testkit.Must[*Continuous]
	gamma, pole := must(NewGamma(3, 2)), func(x float64) float64 { return float64(-0.5*portable.Log(x)) - x }
	return map[string]*Continuous{
		"normal": must(NewNormal(1, 2)), "gamma": gamma, "pole": must(NewGamma(0.1, 1)), "beta": must(NewBeta(0.5, 2.5)),
		"t": must(NewStudentT(3)), "Cauchy": must(NewCauchy(0, 1)), "Pareto": must(NewPareto(2, 1)),
		"triangle": must(NewTriangular(0, 1, 3)), "uniform": must(NewUniform(-1, 3)), "Gumbel": must(NewGumbel(0, 1)),
		"log-uniform": must(NewLogUniform(0.01, 5)), "von Mises": must(NewVonMises(0, 2)), "Exp": must(NewExp(2)),
		"heavy": must(NewPareto(0.2, 1)), "cut": must(gamma.Truncated(1, 4)), "density": must(NewDensity(pole, 0, inf)),
		"histogram": must(NewHistogram([]float64{0, 1, 2, 5}, []float64{1, 0.1, 2})),
		"mixture":   must(NewMixture([]float64{1, 2}, gamma, must(NewNormal(-3, 0.5)))),
		"scaled":    must(must(NewWeibull(1.5, 1)).Scaled(1, -2)),
	}
}

var someTails = []float64{1e-200, 1e-25, 1e-12, 1e-5, 0.01, 0.2, 0.45}

// checkInverts checks that the distribution function passes p within a few floats of its quantile.
func checkInverts(t *testing.T, what string, c *Continuous, tails []float64) {
	t.Helper()
	for _, p := range tails {
		x := c.Quantile(p)
		step := max(math.Abs(x)*2e-15, 1e-320)
		if below, above := c.CDF(x-step), c.CDF(x+step); !math.IsInf(x, 0) && !(below <= p*(1+1e-10) && above >= p*(1-1e-10)) {
			t.Errorf("%s: Quantile(%v) = %v, where the CDF is from %v to %v", what, p, x, below, above)
		}
		u := 1 - p
		x, p = c.Quantile(u), 1-u
		step = max(math.Abs(x)*2e-15, 1e-320)
		if below, above := c.Survival(x-step), c.Survival(x+step); x < inf && p > 0 && !(above <= p*(1+1e-10) && below >= p*(1-1e-10)) {
			t.Errorf("%s: Quantile(%v) = %v, where Survival is from %v to %v", what, u, x, below, above)
		}
	}
}

func TestScaledMapsDrawsTailsAndQuantiles(t *testing.T) {
	testkit.Statistical(t)
	for name, c := range someParts() {
		tails := someTails
		if name == "density" {
			tails = tails[2:]
		}
		for _, m := range [][2]float64{{0, 4}, {0, 0.3}, {0, -0.5}, {10, 3}, {0.1, -0.7}, {-1, 1}, {0, -0x1p-800}, {0, 0x1p400}} {
			shift, factor := m[0], m[1]
			s, what := testkit.Must(c.Scaled(shift, factor)), fmt.Sprint(name, m)
			a, b := widerand.New(1), widerand.New(1)
			for i, x := range testkit.Filled(77, func(dst []float64) { s.Fill(a, dst) }) {
				if want := shift + float64(factor*c.Sample(b)); x != want {
					t.Fatalf("%s: value %d is %v, want %v", what, i, x, want)
				}
			}
			checkInverts(t, what, s, tails)
			for _, u := range []float64{1e-3, 0.1, 0.4, 0.7, 0.999} {
				y := s.Quantile(u)
				x := (y - shift) / factor
				blur := 4e-16 * (math.Abs(x) + math.Abs(shift/factor))
				least, most, got := c.CDF(x-blur), c.CDF(x+blur), s.CDF(y)
				if factor < 0 {
					got = s.Survival(y)
				}
				if !(got >= least*(1-1e-10) && got <= most*(1+1e-10)) {
					t.Errorf("%s: the tail at %v is %v, want %v to %v", what, y, got, least, most)
				}
			}
			part := testkit.Must(s.Truncated(s.Quantile(0.6), s.Quantile(0.8)))
			if got := s.CDF(part.Quantile(0.5)); !isClose(got, 0.7, 1e-9) {
				t.Errorf("%s: the median of a truncation is at %v", what, got)
			}
		}
	}
}

func TestScaledKnownAnswers(t *testing.T) {
	must := testkit.Must[*Continuous]
	claims := must(NewHistogram([]float64{0.1, 0.1, 1}, []float64{7, 3}))
	mirrored, atom := must(claims.Scaled(0.3, -3)), claims.Quantile(0.5)
	atom = 0.3 + float64(-3*atom)
	for i, c := range [][2]float64{
		{must(must(NewExp(1)).Scaled(0, -1)).Quantile(1e-100), -230.25850929940458},
		{must(must(NewBeta(2, 1)).Scaled(-1, 1)).Survival(-1e-30), 2e-30}, // the shift cancels the value
		{must(must(NewBeta(2, 1)).Scaled(1, -1)).Quantile(2e-18), 1e-18},
		{must(must(NewLogUniform(1e-49, 1)).Scaled(1, 1)).CDF(1 + 0x1p-20), 1 - 20*math.Ln2/(49*math.Ln10)}, // it swallows an end
		{mirrored.CDF(atom), 1}, {mirrored.CDF(math.Nextafter(atom, -1)), 0.3}, {mirrored.Quantile(0.5), atom},
		{must(must(NewCauchy(0, 1)).Scaled(4, 0)).Quantile(0), 4},
		{must(must(NewUniform(1, 2)).Scaled(-math.MaxFloat64, math.MaxFloat64)).Quantile(0.5), math.MaxFloat64 / 2},
	} {
		if !isClose(c[0], c[1], 1e-10) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
	_, err := claims.Scaled(0, math.NaN())
	mustRefuse(t, err, "dist: Scaled", "factor")
	_, err = claims.Scaled(inf, 1)
	mustRefuse(t, err, "shift")
	_, err = must(NewUniform(0, 4)).Scaled(0, 1e308)
	mustRefuse(t, err, "past the largest float")
}

func someMixtures() map[string][]*Continuous {
	must := testkit.Must[*Continuous]
	normal := func(mean, stddev float64) *Continuous { return must(NewNormal(mean, stddev)) }
	var all []*Continuous
	parts := someParts()
	for _, name := range []string{"normal", "pole", "beta", "Cauchy", "histogram", "mixture", "scaled", "cut", "Pareto"} {
		all = append(all, parts[name])
	}
	return map[string][]*Continuous{
		"apart":     {normal(0, 1), normal(1e6, 1)},
		"scales":    {normal(0, 1e-200), normal(0, 1), normal(5, 1e-9), normal(0, 1e200)},
		"claims":    {constant(0), must(NewLogNormal(7, 1.5)), constant(1000)},
		"constants": {constant(3), constant(-1), constant(3), constant(0.1)},
		"poles":     {must(NewBeta(0.01, 0.01)), must(must(NewGamma(0.3, 1)).Scaled(0.5, -1))},
		"underflow": {must(NewLaplace(3, 3)), must(NewGamma(1e-4, 1)), must(NewLogNormal(0, 1e3))},
		"all":       all,
	}
}

func TestMixturesAreWeightedSums(t *testing.T) {
	testkit.Statistical(t)
	for name, parts := range someMixtures() {
		weights, total := make([]float64, len(parts)), 0.0
		for i := range weights {
			weights[i] = float64(3 + i*i)
			total += weights[i]
		}
		m := testkit.Must(NewMixture(weights, parts...))
		checkInverts(t, name, m, slices.Concat(someTails, testkit.Filled(300, func(u []float64) { widerand.FillUniform(widerand.New(1), u, 0, 0.5) })))
		for _, part := range parts {
			for _, u := range slices.Concat(someTails, []float64{0.9, 1 - 1e-9}) {
				x := part.Quantile(u)
				if x != 0 && math.Abs(x) < 0x1p-1022 { // where no accuracy is promised
					continue
				}
				var below, above float64
				for i, other := range parts {
					below += other.CDF(x) * weights[i] / total
					above += other.Survival(x) * weights[i] / total
				}
				if !isClose(m.CDF(x), below, 1e-10) || !isClose(m.Survival(x), above, 1e-10) {
					t.Errorf("%s at %v: got %v and %v, want %v and %v", name, x, m.CDF(x), m.Survival(x), below, above)
				}
			}
		}
		lo, hi := m.Quantile(0.3), m.Quantile(0.9)
		part, before := testkit.Must(m.Truncated(lo, hi)), m.CDF(math.Nextafter(lo, -inf))
		x := m.Quantile(0.6)
		if want := (m.CDF(x) - before) / (m.CDF(hi) - before); !isClose(part.CDF(x), want, 1e-5) && name != "poles" {
			t.Errorf("%s: a truncation has %v up to %v, want %v", name, part.CDF(x), x, want)
		}
	}
}

func TestMixtureKnownAnswers(t *testing.T) {
	must := testkit.Must[*Continuous]
	claims := must(NewMixture([]float64{7, 3, 0}, constant(0), must(NewExp(1)), constant(-5)))
	gap := must(NewMixture([]float64{1e308, 1e308}, must(NewUniform(0, 1)), must(NewUniform(9, 10))))
	rare := must(NewMixture([]float64{1, 1e-250}, must(NewExp(1)), constant(-1)))
	for i, c := range [][2]float64{
		{claims.Quantile(0), 0}, {claims.Quantile(0.7), 0}, {claims.Quantile(0.85), math.Ln2}, {claims.CDF(0), 0.7},
		{claims.CDF(-1e-320), 0}, {must(claims.Truncated(0, 0)).Quantile(0.9), 0},
		{must(claims.Truncated(600, inf)).Quantile(0.5), 600 + math.Ln2},
		{gap.Quantile(0.5), 1}, {gap.Quantile(0.75), 9.5}, {gap.CDF(5), 0.5}, {gap.Quantile(1), 10},
		{rare.CDF(-0.5), 1e-250}, {rare.Quantile(1e-260), -1}, {rare.Quantile(1e-100), 1e-100},
	} {
		if !isClose(c[0], c[1], 1e-10) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
	for _, x := range testkit.Filled(100_000, func(dst []float64) { gap.Fill(widerand.New(1), dst) }) {
		if x > 1 && x < 9 {
			t.Fatalf("%v lies in the gap", x)
		}
	}
	_, err := gap.Truncated(2, 8)
	mustRefuse(t, err, "1e-300")
	_, err = NewMixture(nil)
	mustRefuse(t, err, "dist: NewMixture", "len(parts)")
	_, err = NewMixture([]float64{1}, gap, gap)
	mustRefuse(t, err, "len(weights)")
	_, err = NewMixture([]float64{1, -1}, gap, gap)
	mustRefuse(t, err, "weights[1]")
	_, err = NewMixture([]float64{1, 0}, gap, new(Continuous))
	mustRefuse(t, err, "parts[1]")
}

func TestBuiltFromPartsFillsAsItSamples(t *testing.T) {
	must := testkit.Must[*Continuous]
	claims := must(NewMixture([]float64{7, 2, 1}, someMixtures()["claims"]...))
	for i, c := range []*Continuous{
		must(must(NewBeta(2, 4)).Scaled(10, -20)), claims, must(must(claims.Scaled(1, -2)).Truncated(-9000, 0)),
		must(NewMixture([]float64{1, 1}, someMixtures()["apart"]...)),
		must(must(NewUniform(1, 2)).Scaled(-math.MaxFloat64, math.MaxFloat64)),
	} {
		testkit.EachBackend(t, func(t *testing.T) {
			a, b := widerand.New(1), widerand.New(1)
			for _, n := range []int{0, 1, 7, 8, 33, 200, 4099} {
				got := testkit.Filled(n, func(dst []float64) { c.Fill(a, dst) })
				if !slices.Equal(got, testkit.Repeat(n, func() float64 { return c.Sample(b) })) {
					t.Fatalf("case %d differs at the length %d", i, n)
				}
				testkit.SameState(t, "Fill", a, b)
			}
		})
		testkit.Golden(t, fmt.Sprint("From parts ", i), testkit.Filled(5000, func(dst []float64) { c.Fill(widerand.New(1), dst) }))
		testkit.Golden(t, fmt.Sprint("Quantiles from parts ", i), testkit.QuantilesAt(c, testkit.SomeU(1, 1000)))
	}
}

func TestTruncatedCounts(t *testing.T) {
	must := testkit.Must[*Discrete]
	const top = math.MaxInt64
	for i, c := range []struct {
		whole  *Discrete
		lo, hi int64
	}{
		{must(NewPoisson(2)), 1, top}, {must(NewPoisson(2)), -5, 3}, {must(NewPoisson(2)), 150, top},
		{must(NewPoisson(1e-30)), 1, top}, {must(NewPoisson(1e7)), 1e7 - 100, 1e7 + 5000},
		{must(NewPoisson(1e12)), 1e12 + 3e7, top}, {must(NewBinomial(1e9, 0.7)), 0, 7e8 - 2e5},
		{must(NewGeometric(1e-9)), 1e11, top}, {must(NewGeometric(1e-15)), 5, 1e6},
		{must(NewNegativeBinomial(0.3, 1e-6)), 1, top}, {must(NewNegativeBinomial(0.3, 1e-6)), 1e8, 1.02e8},
		{must(NewNegativeBinomial(1e-20, 1e-5)), 1, 70_000}, {must(NewHypergeometric(50, 60, 40)), 30, 39},
	} {
		part := must(c.whole.Truncated(c.lo, c.hi))
		between := func(lo, hi int64) float64 {
			if c.whole.CDF(c.lo) > 0.5 {
				return c.whole.Survival(lo-1) - c.whole.Survival(hi)
			}
			return c.whole.CDF(hi) - c.whole.CDF(lo-1)
		}
		var points []int64
		var below []float64
		for _, u := range []float64{0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999} {
			k := part.Quantile(u)
			want := between(c.lo, k) / between(c.lo, c.hi)
			if !isClose(part.CDF(k), want, 1e-8) || part.CDF(k) < u*(1-1e-11) || part.CDF(k-1) >= u {
				t.Errorf("case %d: Quantile(%v) = %d, where the CDF is %v, want %v", i, u, k, part.CDF(k), want)
			}
			if !slices.Contains(points, k) && want < 0.9999 {
				points, below = append(points, k), append(below, want)
			}
		}
		counts := testkit.Filled(100_000, func(dst []int64) { part.Fill(widerand.New(1), dst) })
		r := widerand.New(1)
		if !slices.Equal(counts, testkit.Repeat(len(counts), func() int64 { return part.Sample(r) })) ||
			slices.Min(counts) < c.lo || slices.Max(counts) > c.hi || part.Quantile(0) != max(c.lo, 0) {
			t.Errorf("case %d: the counts differ from single draws, or leave the interval", i)
		}
		if len(points) > 0 {
			testkit.Fits(t, fmt.Sprint("case ", i), testkit.Histogram(counts, points), testkit.Shares(below))
		}
		testkit.Golden(t, fmt.Sprint("Truncated counts ", i), counts)
	}
	poisson := must(NewPoisson(1e-30))
	if got := must(poisson.Truncated(9, top)).Survival(9); !isClose(got, 1e-31, 1e-11) {
		t.Errorf("got %v, want 1e-31", got)
	}
	if got := must(poisson.Truncated(1, 3)).Quantile(1); got != 3 {
		t.Errorf("the largest count is %d", got)
	}
	for _, ends := range [][2]int64{{10, top}, {-9, -1}, {top, top}, {1e18, top}} {
		_, err := poisson.Truncated(ends[0], ends[1])
		mustRefuse(t, err, "dist: Truncated", "1e-300")
	}
	_, err := poisson.Truncated(3, 2)
	mustRefuse(t, err, "lo = 3", "hi = 2")
}

func BenchmarkAThousandParts(b *testing.B) {
	for b.Loop() {
		r := widerand.New(1)
		parts := testkit.Repeat(1000, func() *Continuous { return testkit.Must(NewGamma(0.5+50*r.Float64(), math.Exp(3*r.NormFloat64()))) })
		testkit.Must(NewMixture(testkit.Repeat(1000, r.Float64), parts...))
	}
}
