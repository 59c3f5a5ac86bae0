package dist

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
)

type density struct {
	log    func(x float64) float64
	points []float64
}

// These have golden values, so they round alike on every machine.
var densities = map[string]density{
	"twoPeaks": {func(x float64) float64 {
		wide, narrow := float64(-0.5*(x+3)*(x+3)), arith.MulAdd(-8*(x-4), x-4, 2*math.Ln2)
		top := max(wide, narrow)
		return top + arith.Log(arith.Exp(wide-top)+arith.Exp(narrow-top))
	}, []float64{-inf, -3, 4, inf}},
	"rootPole": {func(x float64) float64 { return arith.MulAdd(-0.5, arith.Log(x), -x) }, []float64{0, inf}},
	"slowTail": {func(x float64) float64 { return float64(-1.5 * arith.Log1p(x)) }, []float64{0, inf}},
}

// within returns the tails of the part from lo to hi, given a function for the mass between two points.
func within(lo, hi float64, mass func(a, b float64) float64) tails {
	return func(x float64) (below, above float64) {
		x = min(max(x, lo), hi)
		return mass(lo, x) / mass(lo, hi), mass(x, hi) / mass(lo, hi)
	}
}

// integral returns the function for the mass of a smooth density. It takes Gauss's rule on many
// short steps.
func integral(density func(float64) float64) func(a, b float64) float64 {
	return func(a, b float64) (sum float64) {
		const steps, node = 200, 0.3872983346207417
		h := (b - a) / steps
		for i := range steps {
			x := a + h*(float64(i)+0.5)
			sum += (5*density(x-node*h) + 8*density(x) + 5*density(x+node*h)) / 18
		}
		return sum * h
	}
}

func TestUsersDensitiesAreAccurate(t *testing.T) {
	testkit.Statistical(t)
	normal := func(mean, stddev float64) func(float64) float64 {
		return func(x float64) float64 { z := (x - mean) / stddev; return -z * z / 2 }
	}
	power := func(a float64) func(float64) float64 {
		return func(x float64) float64 { return (a - 1) * math.Log(math.Abs(x)) }
	}
	ofPower := func(a float64) tails {
		return func(x float64) (_, _ float64) {
			h := a * logOver(min(max(x, 0), 1), 1)
			return math.Exp(h), -math.Expm1(h)
		}
	}
	steps := func(x float64) float64 { return math.Log([]float64{1, 0, 3}[int(x/1.1)]) }
	ofSteps := within(0, 3.25, func(a, b float64) float64 { return max(min(b, 1.1)-a, 0) + 3*max(b-max(a, 2.2), 0) })
	for name, c := range map[string]struct {
		density
		truth tails
	}{
		"a narrow peak at a point": {density{normal(1e6, 1e-3), []float64{-inf, 1e6, inf}}, symmetric(1e6, 1e-3, normalBeyond)},
		"a peak far from 0":        {density{normal(5000, 1), []float64{-inf, 0, inf}}, symmetric(5000, 1, normalBeyond)},
		"a wide support":           {density{normal(3, 2), []float64{-1e100, 1e100}}, symmetric(3, 2, normalBeyond)},
		"a tiny scale":             {density{normal(0, 1e-200), []float64{-inf, 0, inf}}, symmetric(0, 1e-200, normalBeyond)},
		"a huge scale":             {density{normal(0, 1e200), []float64{-inf, 0, inf}}, symmetric(0, 1e200, normalBeyond)},
		"a large constant": {density{func(x float64) float64 { return 1e4 - x }, []float64{0, inf}},
			byHazard(func(x float64) float64 { return x })},
		"a formula that overflows": {density{func(x float64) float64 { return math.Log(math.Exp(x) / math.Pow(1+math.Exp(x), 2)) }, []float64{-inf, 0, inf}},
			symmetric(0, 1, func(z float64) float64 { return 1 / (1 + math.Exp(z)) })},
		"an unmarked kink": {density{func(x float64) float64 { return -math.Abs(x - 0.3) }, []float64{-inf, 1, inf}},
			symmetric(0.3, 1, func(z float64) float64 { return math.Exp(-z) / 2 })},
		"a marked gap":    {density{steps, []float64{0, 1.1, 2.2, 3.25}}, ofSteps},
		"an unmarked gap": {density{steps, []float64{0, 3.25}}, ofSteps},
		"a pole":          {density{power(0.3), []float64{0, 1}}, ofPower(0.3)},
		"a steep pole":    {density{power(0.005), []float64{0, 1}}, ofPower(0.005)},
		"a zero":          {density{power(7.5), []float64{0, 1}}, ofPower(7.5)},
		"a pole inside": {density{power(0.5), []float64{-1, 1}},
			symmetric(0, 1, func(z float64) float64 { return -math.Expm1(logOver(min(z, 1), 1)/2) / 2 })},
		"a slow tail": {density{power(-0.2), []float64{2, inf}}, byHazard(func(x float64) float64 { return 0.2 * logOver(x, 2) })},
		"an end at 0": {density{func(x float64) float64 { return x }, []float64{-inf, 0}},
			func(x float64) (_, _ float64) { return math.Exp(x), -math.Expm1(x) }},
	} {
		isOver := false
		watched := func(x float64) float64 {
			if isOver || slices.Contains(c.points, x) || !(x > c.points[0] && x < c.points[len(c.points)-1]) {
				t.Fatalf("%s: the function was called at %v; after the constructor: %v", name, x, isOver)
			}
			return c.log(x)
		}
		d, err := NewDensity(watched, c.points...)
		isOver = true
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		checkAccuracyAt(t, name, d, c.truth, 1e-10, 0x1p-100, testkit.SomeU(3, testkit.Draws(20_000)))
		testkit.Must(d.Truncated(d.Quantile(0.1), d.Quantile(0.9))).Quantile(0.5)
	}
}

// Their rounding is far over a float's, but they are honest densities.
func TestNoisyFormulasAreAccepted(t *testing.T) {
	for name, c := range map[string]struct {
		density
		median float64
	}{
		"Planck's law": {density{func(x float64) float64 { return math.Log(x * x * x / (math.Exp(x) - 1)) }, []float64{0, inf}}, 3.5030188258849},
		"a likelihood": {density{func(x float64) float64 { return 1e6*math.Log(x) + 1e6*math.Log(1-x) + 2e6*math.Ln2 }, []float64{0, 1}}, 0.5},
		"many zeros":   {density{func(x float64) float64 { return math.Log(math.Abs(math.Sin(100 * x))) }, []float64{0, math.Pi}}, math.Pi / 2},
	} {
		d, err := NewDensity(c.log, c.points...)
		if err != nil || math.Abs(d.Quantile(0.5)-c.median) > 1e-5 {
			t.Errorf("%s: got the error %v, or a wrong median", name, err)
		}
	}
}

// The tests of package inversion have the refusals that come from the function.
func TestDensityRefusals(t *testing.T) {
	flat := func(float64) float64 { return 0 }
	for _, c := range []struct {
		density
		cause string
	}{
		{density{nil, []float64{0, 1}}, "logDensity = nil"},
		{density{flat, []float64{0}}, "len(points) = 1"},
		{density{flat, []float64{0, 2, 2}}, "points[2] = 2, but it must be over points[1] = 2"},
		{density{flat, []float64{math.NaN(), 1}}, "points[0] = NaN"},
		{density{flat, []float64{1, 1 + 0x1p-52}}, "too close"},
		{density{flat, []float64{-inf, inf}}, "infinite mass"},
		{density{math.Log, []float64{-1, 1}}, ") = NaN, but"},
		{density{func(float64) float64 { return inf }, []float64{0, 1}}, ") = +Inf"},
	} {
		d, err := NewDensity(c.log, c.points...)
		if text := fmt.Sprint(err); d != nil || !strings.HasPrefix(text, "dist: NewDensity: ") ||
			!strings.Contains(text, c.cause) {
			t.Errorf("got %v, want %q", err, c.cause)
		}
	}
}

func TestTruncatedIsAccurate(t *testing.T) {
	testkit.Statistical(t)
	if testing.Short() {
		t.Skip("integrates for every value")
	}
	bell := func(x float64) float64 { return math.Exp(-x * x / 2) }
	peaks := func(x float64) float64 { return math.Exp(densities["twoPeaks"].log(x)) }
	for name, density := range map[string]func(float64) float64{
		"Normal 0 1 within 8 8.5":               bell,
		"Normal 0 1 within -1 0":                bell,
		"Normal 3 1 within 0 1e-12":             func(x float64) float64 { return bell(x - 3) },
		"Normal 3 1 within -2 0":                func(x float64) float64 { return bell(x - 3) },
		"TruncatedNormal 3 1 -2 0":              func(x float64) float64 { return bell(x - 3) },
		"Gamma 2 1 within 30 30.000001":         func(x float64) float64 { return x * math.Exp(-x) },
		"Gamma 0.001 1 within 1e-100 2e-100":    func(x float64) float64 { return math.Pow(x, -0.999) },
		"Beta 0.5 0.5 within 0.2 0.9":           func(x float64) float64 { return 1 / math.Sqrt(x*(1-x)) },
		"StudentT 1 within 1e12 3e12":           func(x float64) float64 { return 1 / (1 + x*x) },
		"Cauchy 5 1 within -3e12 -1e12":         func(x float64) float64 { return 1 / (1 + (x-5)*(x-5)) },
		"VonMises 1 4 within -1 0":              func(x float64) float64 { return math.Exp(4 * math.Cos(x-1)) },
		"Triangular -1 0.5 2 within 0 1e-9":     func(x float64) float64 { return x + 1 },
		"Density twoPeaks within 1 2":           peaks,
		"Density twoPeaks within -11.5 -11":     peaks,
		"Density slowTail within 1e30 1.01e+30": func(x float64) float64 { return math.Pow(x, -1.5) },
	} {
		words := strings.Fields(name)
		lo, hi := boundsOf(strings.Join(words[len(words)-2:], " "))
		checkAccuracyAt(t, name, named(name).(*Continuous), within(lo, hi, integral(density)), 1e-10, 0x1p-100, testkit.SomeU(3, 400))
	}
	twice := testkit.Must(named("Normal 0 1 within 1 9").(*Continuous).Truncated(-5, 1.5))
	checkAccuracyAt(t, "truncated twice", twice, within(1, 1.5, integral(bell)), 1e-10, 0x1p-100, testkit.SomeU(3, 400))
}

func TestTruncatedRefusals(t *testing.T) {
	for _, c := range []struct{ name, bounds, cause string }{
		{"Normal 0 1", "NaN 1", "lo = NaN"}, {"Normal 0 1", "0 NaN", "hi = NaN"},
		{"Normal 0 1", "2 1", "lo = 2, but it must be at most hi = 1"},
		{"Normal 0 1", "1 1", "[1, 1], but it must be an interval with at least 1e-300"},
		{"Normal 0 1", "38 inf", "1e-300"}, {"Normal 0 1", "1e300 inf", "1e-300"}, {"Normal 0 1", "0 1e-301", "1e-300"},
		{"Gamma 2 1", "-inf 0", "1e-300"}, {"Uniform 0 1", "0 1e-301", "1e-300"}, {"Uniform 0 1", "2 3", "1e-300"},
		{"Normal 3 0", "4 5", "1e-300"},
		{"Density rootPole", "100 inf", "where the density is known"}, {"Density rootPole", "1e9 inf", "where the density is known"},
	} {
		if _, err := named(c.name).(*Continuous).Truncated(boundsOf(c.bounds)); !strings.Contains(
			fmt.Sprint(err),
			c.cause,
		) {
			t.Errorf("%s within %s: got %v, want %q", c.name, c.bounds, err, c.cause)
		}
	}
}

func TestHistogram(t *testing.T) {
	edges, weights := []float64{-9, -1, 0, 2, 4, 8, 9}, []float64{0, 1e307, 1e307, 0, 2e307, 0}
	prepare := func() testkit.Quantiler[float64] { return testkit.Must(NewHistogram(edges, weights)) }
	testkit.CheckQuantiles(t, prepare)
	u := []float64{0, 0.125, 0.25, 0.375, 0.5, 0.625, 1}
	if got := fmt.Sprint(testkit.QuantilesAt(prepare(), u)); got != "[-1 -0.5 0 1 2 5 8]" {
		t.Errorf("got %s", got)
	}
	part := testkit.Must(prepare().(*Continuous).Truncated(1, 7))
	if got := fmt.Sprint(testkit.QuantilesAt[float64](part, []float64{0, 0.25, 0.5, 1})); got != "[1 2 5 7]" {
		t.Errorf("truncated: got %s", got)
	}
	gap := testkit.Must(NewHistogram([]float64{0, 3, 5, 6}, []float64{3, 0, 1}))
	wide := testkit.Must(NewHistogram([]float64{-math.MaxFloat64, math.MaxFloat64}, []float64{5e-324}))
	if math.Abs(gap.Quantile(0.75)-3) > 1e-15 || wide.Quantile(0.75) != math.MaxFloat64/2 {
		t.Errorf("got %v and %v", gap.Quantile(0.75), wide.Quantile(0.75))
	}

	// A table of percentiles whose minimum is its median, and buckets as Prometheus writes them.
	atoms := testkit.Must(NewHistogram([]float64{-inf, 2, 2, 2, 4, 4, inf, inf}, []float64{0, 1, 1, 1, 1, 0, 0}))
	if got := fmt.Sprint(testkit.QuantilesAt[float64](atoms, append(u, 0.8))); got != "[2 2 2 2 2 3 4 4]" {
		t.Errorf("with point masses: got %s", got)
	}
	for bounds, want := range map[string]string{"2 2": "[2 2 2]", "2 3": "[2 2 3]", "3 9": "[3 4 4]", "4 4": "[4 4 4]"} {
		part := testkit.Must(atoms.Truncated(boundsOf(bounds)))
		if got := fmt.Sprint(testkit.QuantilesAt[float64](part, []float64{0, 0.5, 1})); got != want {
			t.Errorf("with point masses, within %s: got %s, want %s", bounds, got, want)
		}
	}

	// Bin i has the weight i+1, so the running sums are whole numbers.
	bins := testkit.Draws(1e6)
	edges, weights = make([]float64, bins+1), make([]float64, bins)
	for i := range weights {
		edges[i+1], weights[i] = float64(i+1), float64(i+1)
	}
	n := float64(bins)
	checkAccuracy(t, "a ramp", testkit.Must(NewHistogram(edges, weights)), func(x float64) (below, above float64) {
		k, total := math.Floor(x), n*(n+1)/2
		return (k*(k+1)/2 + (x-k)*(k+1)) / total, (total - (k+1)*(k+2)/2 + (k+1-x)*(k+1)) / total
	}, 1e-12)

	for cause, c := range map[string][2][]float64{
		"len(edges) = 2": {{0, 1}, {1, 1}}, "edges[1] = -1, but it must be at least": {{0, -1}, {1}},
		"edges[1] = +Inf, but it must be finite, since its bin has weight; choose a finite edge": {{0, inf}, {1}},
		"edges[0] = -Inf": {{-inf, 0, 1}, {1, 1}}, "edges[1] = NaN": {{0, math.NaN()}, {1}},
		"weights[0] = -1": {{0, 1}, {-1}}, "weights[0] = NaN": {{0, 1}, {math.NaN()}}, "the sum of weights = 0": {{0}, {}},
	} {
		if _, err := NewHistogram(c[0], c[1]); !strings.HasPrefix(fmt.Sprint(err), "dist: NewHistogram: "+cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func TestOwnFillsEqualSingleDraws(t *testing.T) {
	all := []*Continuous{testkit.Must(NewHistogram([]float64{0, 1, 3, 7}, []float64{5, 0.1, 2}))}
	for _, name := range []string{"Density twoPeaks", "Density rootPole", "Gamma 2 1 within 25 inf", "Beta 0.005 0.005 within 0 0.9"} {
		all = append(all, named(name).(*Continuous))
	}
	for i, c := range all {
		testkit.EachBackend(t, func(t *testing.T) {
			checkFill(t, c.Fill, c.Sample)
			checkFill(t, c.Fill32, sample32(c))
		})
		values := testkit.Filled(testkit.Draws(200_000), func(dst []float64) { c.Fill(widerand.New(1), dst) })
		testkit.Golden(t, fmt.Sprint("Own ", i), values[:3000])
		below := []float64{0.05, 0.3, 0.5, 0.6, 0.99, 0.999}
		testkit.Fits(t, "own", testkit.Histogram(values, testkit.QuantilesAt[float64](c, below)), testkit.Shares(below))
	}
	// The draws nearest to both ends reach past 2^-60.
	c, r := named("Normal 0 1 within -20 20").(*Continuous), widerand.New(1)
	testkit.Script(t, (*stream.State)(r), 0, 1<<63)
	if x := testkit.Filled(32, func(dst []float64) { c.Fill(r, dst) }); math.Abs(normalBeyond(-x[0])*0x1p64-1) > 1e-9 ||
		x[1] < 9 {
		t.Errorf("the farthest values are %v", x[:2])
	}
}

func TestTextbookDistributions(t *testing.T) {
	r, root := widerand.New(1), widerand.New(1)
	for name, fill := range map[string]func([]float64){
		"Normal 3 2":   func(dst []float64) { widerand.FillNormal(root, dst, 3, 2) },
		"Exp 0.3":      func(dst []float64) { widerand.FillExp(root, dst, 0.3) },
		"Uniform -3 7": func(dst []float64) { widerand.FillUniform(root, dst, -3, 7) },
	} {
		for form, values := range bothForms[float64](parse(name), 3000) {
			root.Seed(1)
			if !slices.Equal(values, testkit.Filled(3000, fill)) {
				t.Errorf("%s, %s, differs from the root's values", name, form)
			}
		}
	}
	n := testkit.Draws(100_000)
	for name, want := range map[string]float64{"VonMises 0 0": math.Pi / math.Sqrt(3), "VonMises 0 1e-8": math.Pi / math.Sqrt(3), "VonMises 0 1e30": 1e-15} {
		for form, values := range bothForms[float64](parse(name), n) {
			var squares float64
			for _, x := range values {
				squares += x * x
			}
			if stddev := math.Sqrt(squares / float64(n)); !(math.Abs(stddev/want-1) < 0.03) {
				t.Errorf("%s, %s, has the standard deviation %v", name, form, stddev)
			}
		}
	}
	for _, name := range []string{"InverseGaussian 1e8 2.25", "InverseGaussian 1e17 2.25"} {
		for form, values := range bothForms[float64](parse(name), n) {
			slices.Sort(values)
			if !(values[0] > 0) || math.Abs(values[n/2]/4.946-1) > 0.08 ||
				math.Abs(named(name).(*Continuous).Quantile(0.5)-4.946) > 5e-4 {
				t.Errorf("%s, %s, has the least value %v and the median %v", name, form, values[0], values[n/2])
			}
		}
	}
	for _, x := range []uint64{0, 1, 1<<64 - 1, 1 << 63} {
		for _, name := range []string{"Laplace 0 1", "Logistic 0 1"} {
			for _, draw := range []func(*widerand.Rand) float64{direct[float64](parse(name)), prepared[float64](parse(name)).Sample} {
				r.Seed(1)
				testkit.Script(t, (*stream.State)(r), x, ^x, x)
				if v := draw(r); !arith.IsFinite(v) {
					t.Errorf("%s gave %v for the draw %#x", name, v, x)
				}
			}
		}
	}
}
