package inversion

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

var (
	inf                    = math.Inf(1)
	line, positive, toOne  = []float64{-inf, inf}, []float64{0, inf}, []float64{0, 1}
	exp, ln, pow, abs, sin = math.Exp, math.Log, math.Pow, math.Abs, math.Sin
)

type function = func(x float64) float64

// A trial is a density as a user would write it, with its distribution function up to a factor.
type trial struct {
	log       function
	points    []float64
	cdf       function
	tolerance float64 // relative to the nearer tail; 0 means 1e-10
	maxCalls  int     // 0 means 60,000
}

func logOfFormula(f function) function { return func(x float64) float64 { return ln(f(x)) } }

func bell(x, mean, stddev float64) float64 {
	return exp(-(x-mean)*(x-mean)/(2*stddev*stddev)) / (stddev * math.Sqrt(2*math.Pi))
}

func bellCDF(x, mean, stddev float64) float64 { return math.Erfc((mean-x)/stddev/math.Sqrt2) / 2 }

// bells returns a mixture of normal densities, each given by its weight, mean and standard deviation.
func bells(points []float64, parts ...[3]float64) trial {
	sum := func(f func(x, mean, stddev float64) float64) function {
		return func(x float64) (total float64) {
			for _, p := range parts {
				total += p[0] * f(x, p[1], p[2])
			}
			return total
		}
	}
	return trial{log: logOfFormula(sum(bell)), points: points, cdf: sum(bellCDF)}
}

// integrated returns the integral of a smooth density from lo on, by Gauss's rule on many short steps.
func integrated(density function, lo, hi float64) function {
	const steps, node = 4000, 0.3872983346207417
	over := func(a, b float64) float64 {
		h, x := b-a, (a+b)/2
		return h * (5*density(x-node*h) + 8*density(x) + 5*density(x+node*h)) / 18
	}
	h, sums := (hi-lo)/steps, []float64{0}
	for i := range float64Range(steps) {
		sums = append(sums, sums[len(sums)-1]+over(lo+i*h, lo+(i+1)*h))
	}
	return func(x float64) float64 {
		i := math.Floor((x - lo) / h)
		if x <= lo || i >= steps {
			return sums[int(min(max(i, 0), steps))]
		}
		return sums[int(i)] + over(lo+i*h, x)
	}
}

func float64Range(n int) func(func(float64) bool) {
	return func(yield func(float64) bool) {
		for i := 0; i < n && yield(float64(i)); i++ {
		}
	}
}

func clamp(x, lo, hi float64) float64 { return min(max(x, lo), hi) }

func is(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (c trial) check(t *testing.T, name string) {
	t.Helper()
	calls := 0
	s, err := OfDensity(func(x float64) float64 {
		calls++
		if _, isPoint := slices.BinarySearch(c.points, x); isPoint || !(x > c.points[0] && x < c.points[len(c.points)-1]) {
			t.Fatalf("%s: the function was called at %v", name, x)
		}
		return c.log(x)
	}, c.points)
	if err != nil {
		t.Errorf("%s: after %d calls: %v", name, calls, err)
		return
	}
	if calls > max(c.maxCalls, 60_000) {
		t.Errorf("%s: %d calls", name, calls)
	}
	lo, hi := c.points[0], c.points[len(c.points)-1]
	cdf := func(x float64) float64 { return (c.cdf(clamp(x, lo, hi)) - c.cdf(lo)) / (c.cdf(hi) - c.cdf(lo)) }
	q := NewDistribution(s).Quantiles()
	for _, u := range append(testkit.SomeU(1, 400), 0.25, 0.5, 0.75, 0.8, 0.95) {
		x := q.Quantile(u)
		slack, allowed := 1e-15*abs(x)+1e-300, max(c.tolerance, 1e-10)*min(u, 1-u)+max(c.tolerance/100, 1e-14)
		if !(cdf(x-slack) <= u+allowed && cdf(x+slack) >= u-allowed) {
			t.Errorf("%s: the quantile at %v is %v, which is that of %v", name, u, x, cdf(x))
			return
		}
	}
}

func checkAll(t *testing.T, trials map[string]trial) {
	testkit.Statistical(t)
	for name, c := range trials {
		c.check(t, name)
	}
}

func TestNoMassIsLost(t *testing.T) {
	checkAll(t, map[string]trial{
		"two peaks":         bells([]float64{-inf, 0, inf}, [3]float64{1, 0, 1}, [3]float64{1, 50, 1}),
		"a far small peak":  bells(positive, [3]float64{0.9, 5, 0.2}, [3]float64{0.1, 200, 5}),
		"no finite point":   bells(line, [3]float64{1, -7, 2}),
		"mass far from 0":   bells(positive, [3]float64{1, 5000, 1}),
		"many scales":       bells(line, [3]float64{1, 1e-9, 1e-11}, [3]float64{2, -3, 0.1}, [3]float64{1, 1e15, 1e13}),
		"a spike at 0":      bells(line, [3]float64{1, 0, 1e-30}, [3]float64{1, 500, 3}),
		"coarse and smooth": bells([]float64{-inf, 1e6, inf}, [3]float64{1, 1e6, 1e-4}, [3]float64{1, 0, 1}),
		"coarse floats":     bells([]float64{-inf, 1.7e9, inf}, [3]float64{1, 1.7e9, 0.001}),
		"a few floats":      bells([]float64{-inf, 1.7e9, inf}, [3]float64{1, 1.7e9, 1e-6}),
		"a needle in the logarithm": {log: func(x float64) float64 { return -pow((x-1234.567)/1e-7, 2) / 2 }, points: line,
			cdf: func(x float64) float64 { return bellCDF(x, 1234.567, 1e-7) }},
		"a block and a tail": {log: logOfFormula(func(x float64) float64 { return is(x < 1) + is(x > 5)*exp(5-x) }), points: positive,
			cdf: func(x float64) float64 { return min(x, 1) + 1 - exp(min(5-x, 0)) }},
		"a line beside its point": {log: logOfFormula(func(x float64) float64 { return 1.0/300 + bell(x, 656.279, 0.002) }),
			points: []float64{400, 656.3, 700}, cdf: func(x float64) float64 { return x/300 + bellCDF(x, 656.279, 0.002) }},
		"a day off": {log: logOfFormula(func(x float64) float64 { return is(x < 200 || x >= 201) }), points: []float64{0, 365},
			cdf: func(x float64) float64 { return x - clamp(x, 200, 201) }},
		"a Lorentzian line": {log: logOfFormula(func(x float64) float64 { return 1 + 1e-6/(pow(x-0.777, 2)+1e-12) }), points: toOne,
			cdf: func(x float64) float64 { return x + math.Atan((x-0.777)/1e-6) }},
	})
}

// These are as narrow as dist.NewDensity promises to find.
func TestThePromisedResolution(t *testing.T) {
	testkit.Statistical(t)
	rng := rand.New(rand.NewPCG(1, 2))
	for try := range testkit.Draws(60) {
		height := []float64{-1, 1e-6, 50}[try%3] // a gap, a low step and a peak
		lo := rng.NormFloat64() * 100
		length := math.Ldexp(1+rng.Float64(), rng.IntN(40)-10)
		points, width := []float64{lo, lo + length}, length/2000
		start := lo + rng.Float64()*(length-width)
		if try%2 == 1 {
			distance := math.Ldexp(1+rng.Float64(), rng.IntN(99)-40)
			lo, length, start, width = 0, 3*distance, distance, distance/100
			points = positive
		}
		formula := func(x float64) float64 { return is(x < lo+length) + height*is(x >= start && x < start+width) }
		cdf := func(x float64) float64 { return min(x-lo, length) + height*clamp(x-start, 0, width) }
		trial{log: logOfFormula(formula), points: points, cdf: cdf}.check(t, fmt.Sprint(points, start, width, height))
	}
}

func TestManyPointsThinTheSurvey(t *testing.T) {
	testkit.Statistical(t)
	for _, stretches := range []int{32, 1000} {
		points := slices.Collect(float64Range(stretches + 1))
		width := pow(2, math.Ceil(math.Log2(float64(stretches)/32))) / 2000
		formula := func(x float64) float64 { return is(x < 7.4 || x >= 7.4+width) }
		cdf := func(x float64) float64 { return x - clamp(x, 7.4, 7.4+width) }
		trial{log: logOfFormula(formula), points: points, cdf: cdf, maxCalls: 600_000}.check(t, fmt.Sprint(stretches))
	}
}

func TestPoles(t *testing.T) {
	arcsine := func(x float64) float64 { return math.Asin(math.Sqrt(x)) }
	signedPower := func(x, a float64) float64 { return math.Copysign(pow(abs(x), a), x) }
	trials := map[string]trial{
		"arcsine":         {log: logOfFormula(func(x float64) float64 { return 1 / math.Sqrt(x*(1-x)) }), points: toOne, cdf: arcsine, tolerance: 1e-9},
		"arcsine by x²":   {log: func(x float64) float64 { return -ln(1-x*x) / 2 }, points: []float64{-1, 1}, cdf: math.Asin, maxCalls: 200_000},
		"a logarithm":     {log: func(x float64) float64 { return ln(-ln(1 - x)) }, points: toOne, cdf: func(x float64) float64 { return x + (1-x)*ln(1-x+1e-300) }, maxCalls: 200_000},
		"a rounded one":   {log: func(x float64) float64 { return -ln(1-(x-1)/3) / 2 }, points: []float64{1, 4}, cdf: func(x float64) float64 { return -math.Sqrt(4 - x) }, tolerance: 1e-8, maxCalls: 200_000},
		"on a background": {log: func(x float64) float64 { return ln(5 + pow(2-x, -0.5)) }, points: []float64{1, 2}, cdf: func(x float64) float64 { return 5*x - 2*math.Sqrt(2-x) }, tolerance: 1e-9},
		"Beta(10.5, 0.5)": {log: func(x float64) float64 { return 9.5*ln(x) - 0.5*ln(1-x) }, points: toOne,
			cdf: func() function { // x = 1 - t²
				ofT := integrated(func(t float64) float64 { return pow(1-t*t, 9.5) }, 0, 1)
				return func(x float64) float64 { return -ofT(math.Sqrt(1 - x)) }
			}()},
	}
	for _, shift := range []float64{10, -3, 1e9} {
		trials[fmt.Sprint("a gamma shifted to ", shift)] = trial{log: func(x float64) float64 { return -ln(x-shift)/2 - (x - shift) },
			points: []float64{shift, inf}, cdf: func(x float64) float64 { return math.Erf(math.Sqrt(x - shift)) }}
	}
	for _, order := range []float64{0.02, 0.5, 0.9} {
		for _, at := range []float64{0, 0.3, 0.5} {
			c := trial{log: func(x float64) float64 { return (order - 1) * ln(abs(x-at)) }, points: []float64{-1, 1},
				cdf: func(x float64) float64 { return signedPower(x-at, order) }, maxCalls: 120_000}
			trials[fmt.Sprint("unmarked ", order, " at ", at)] = c
			c.points = []float64{-1, at, 1}
			trials[fmt.Sprint("marked ", order, " at ", at)] = c
		}
	}
	checkAll(t, trials)
}

func TestOverflowWhereThereIsNoMass(t *testing.T) {
	planck := func(n float64) trial {
		exact := func(x float64) float64 { return pow(x, n) / math.Expm1(x) }
		return trial{log: func(x float64) float64 { return ln(pow(x, n) / (exp(x) - 1)) }, points: positive,
			cdf: integrated(exact, 0, 60), maxCalls: 200_000}
	}
	likelihood := func(b float64) float64 {
		p := exp(b) / (1 + exp(b))
		return 7*ln(p) + 3*ln(1-p)
	}
	checkAll(t, map[string]trial{
		"Planck 1": planck(1), "Planck 2": planck(2), "Planck 3": planck(3),
		"a logistic likelihood": {log: likelihood, points: line, maxCalls: 200_000,
			cdf: integrated(func(b float64) float64 { return exp(7*b - 10*math.Log1p(exp(b))) }, -10, 20)},
		"0/0 at one point": {log: func(x float64) float64 { return ln(sin(x-1) / (x - 1)) }, points: []float64{0, 2},
			cdf: integrated(func(x float64) float64 { return sin(x-1+1e-200) / (x - 1 + 1e-200) }, 0, 2)},
		"a square that overflows": {log: func(x float64) float64 { return -0.6 * ln(1+x*x) }, points: []float64{1e9, inf},
			cdf: func(x float64) float64 { return -pow(x, -0.2) }},
	})
}

func TestNoise(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	counts := testkit.Repeat(500, func() float64 { return math.Round(200 + 14*rng.NormFloat64()) })
	var total float64
	for _, y := range counts {
		total += y
	}
	mode := total / 500
	in32 := func(f func(x float32) float32) function {
		return func(x float64) float64 { return float64(f(float32(x))) }
	}
	ln32 := func(x float32) float32 { return float32(ln(float64(x))) }
	standard := func(x float64) float64 { return bellCDF(x, 0, 1) }
	trials := map[string]trial{
		"a long sum": {log: func(x float64) (sum float64) {
			for _, y := range counts {
				sum += y*ln(x) - x
			}
			return sum
		}, points: positive, tolerance: 1e-8,
			cdf: integrated(func(x float64) float64 { return exp(total*math.Log1p((x-mode)/mode) - 500*(x-mode)) }, 190, 210)},
		"a huge power": {log: func(x float64) float64 { return 3*ln(x) + 1e8*ln(1-x) }, points: toOne, tolerance: 1e-7,
			cdf: integrated(func(x float64) float64 { return x * x * x * exp(1e8*math.Log1p(-x)) }, 0, 6e-7)},
		"a large constant": {log: func(x float64) float64 { return 1e10 - x*x/2 }, points: line, cdf: standard, tolerance: 1e-5},
		"random noise":     {log: func(x float64) float64 { return 1e-5*(2*rng.Float64()-1) - x*x/2 }, points: line, cdf: standard, tolerance: 2e-5},
		"float32":          {log: in32(func(x float32) float32 { return -x * x / 2 }), points: line, cdf: standard, tolerance: 1e-5},
		"float32 at 100": {log: in32(func(x float32) float32 { return -(x - 100) * (x - 100) / 2 }), points: line, tolerance: 1e-4,
			cdf: func(x float64) float64 { return bellCDF(x, 100, 1) }},
		"float32 without logarithms": {log: in32(func(x float32) float32 { return ln32(1 / (1 + x*x)) }), points: line, cdf: math.Atan, tolerance: 1e-5},
		"a float32 beta": {log: in32(func(x float32) float32 { return ln32(x) + ln32(1-x) }), points: toOne, tolerance: 1e-5,
			cdf: func(x float64) float64 { return x * x * (3 - 2*x) }},
		"a flat float32": {log: in32(func(x float32) float32 { return ln32(1000 + x) }), points: toOne, tolerance: 1e-5,
			cdf: func(x float64) float64 { return x * (2000 + x) }},
		"a tail that cancels": {log: func(x float64) float64 { return ln(1 - math.Tanh(x)) }, points: positive, tolerance: 1e-10,
			cdf: func(x float64) float64 { return -math.Log1p(exp(-2 * x)) }},
	}
	for name, c := range trials {
		c.maxCalls = 200_000
		trials[name] = c
	}
	checkAll(t, trials)
}

func TestManyKinksAndJumps(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	joined := func(start, step float64, heights []float64, points ...float64) trial {
		sums, last := []float64{0}, float64(len(heights)-1)
		for i, h := range heights[1:] {
			sums = append(sums, sums[i]+(heights[i]+h)/2)
		}
		at := func(x float64) (i int, t float64) {
			place := clamp((x-start)/step, 0, last)
			return int(min(place, last-1)), place - math.Floor(min(place, last-1))
		}
		return trial{points: points, maxCalls: 1_000_000, log: func(x float64) float64 {
			i, t := at(x)
			return ln(is(x >= start && x <= start+step*last) * (heights[i] + t*(heights[i+1]-heights[i])))
		}, cdf: func(x float64) float64 {
			i, t := at(x)
			return sums[i] + t*(heights[i]+t/2*(heights[i+1]-heights[i]))
		}}
	}
	var smooth []float64
	for i := range float64Range(2000) {
		smooth = append(smooth, bell(i, 1000, 250))
	}
	data := slices.Sorted(slices.Values(testkit.Repeat(1000, rng.NormFloat64)))
	const half = 0.05 // some jumps are closer than any search can see, so the kernel estimate has a tolerance
	checkAll(t, map[string]trial{
		"a random table":         joined(400, 0.15, testkit.Repeat(2000, rng.Float64), 400, 400+0.15*1999),
		"a smooth table":         joined(-1, 0.001, smooth, -1, 0.999),
		"a table on a long axis": joined(3, 0.01, smooth, line...),
		"a top-hat kernel estimate": {points: line, maxCalls: 1_000_000, tolerance: 1e-5, log: func(x float64) float64 {
			return ln(float64(sort.SearchFloat64s(data, x+half) - sort.SearchFloat64s(data, x-half)))
		}, cdf: func(x float64) (sum float64) {
			for _, centre := range data {
				sum += clamp(x-centre+half, 0, 2*half)
			}
			return sum
		}},
		"many zeros": {log: func(x float64) float64 { return ln(abs(sin(100 * x))) }, points: []float64{0, math.Pi}, maxCalls: 200_000,
			cdf: func(x float64) float64 { return 2*math.Floor(100*x/math.Pi) - math.Cos(math.Mod(100*x, math.Pi)) }},
		"fringes": {log: func(x float64) float64 { return ln(1 + math.Cos(3000*x)) }, points: toOne, maxCalls: 400_000,
			cdf: func(x float64) float64 { return x + sin(3000*x)/3000 }},
		"a cusp": {log: func(x float64) float64 { return -math.Sqrt(abs(x - 2)) }, points: line, cdf: func(x float64) float64 {
			root := math.Sqrt(min(abs(x-2), 1e9))
			return math.Copysign(1-(1+root)*exp(-root), x-2)
		}},
	})
}

func TestRefusalsNameTheCause(t *testing.T) {
	testkit.Statistical(t)
	rng := rand.New(rand.NewPCG(7, 8))
	for cause, all := range map[string][]trial{
		"too close":                        {{log: sin, points: []float64{1, 1 + 0x1p-52}}},
		"no mass":                          {{log: func(float64) float64 { return -inf }, points: line}},
		"is never finite, and logDensity(": {{log: func(float64) float64 { return inf }, points: toOne}},
		") = NaN, but": {{log: ln, points: []float64{-1, 1}}, {log: func(x float64) float64 { return ln(x) - x }, points: line},
			{log: func(x float64) float64 { return math.Sqrt(abs(x-0.5) - 0.01) }, points: toOne}},
		") = +Inf, but": {{log: func(x float64) float64 { return ln(exp(800 - x*x)) }, points: line}},
		"infinite mass towards": {
			{log: func(float64) float64 { return 0 }, points: []float64{-inf, 0}}, {log: func(x float64) float64 { return x }, points: positive},
			{log: func(x float64) float64 { return -ln(x) }, points: []float64{1, inf}},
			{log: func(x float64) float64 { return -0.5 * ln(1+x*x) }, points: line},
			{log: func(x float64) float64 { return -0.2 * ln(1+pow(x, 4)) }, points: positive}},
		"infinite mass at x = 0":   {{log: func(x float64) float64 { return -ln(x) }, points: toOne}, {log: func(x float64) float64 { return -2 * ln(x) }, points: toOne}},
		"infinite mass at x = 1":   {{log: func(x float64) float64 { return -ln(1 - x) }, points: toOne}},
		"infinite mass at x = 0.3": {{log: func(x float64) float64 { return -ln(abs(x-0.3) + 1e-300) }, points: toOne}, {log: func(x float64) float64 { return -1.5 * ln(abs(x-0.3)) }, points: toOne}},
		"is no power of the distance": {{log: func(x float64) float64 { return -ln(x) - 2*ln(-ln(x)) }, points: []float64{0, 0.5}},
			{log: func(x float64) float64 { return -ln(1-x) - 2*ln(-ln(1-x)) }, points: []float64{0.5, 1}}},
		"too rough or too noisy": {
			{log: func(float64) float64 { return rng.Float64() }, points: []float64{1, 2}},
			{log: func(x float64) float64 { return 0.01*rng.Float64() - x*x }, points: line},
			{log: func(x float64) float64 { return sin(1e9 * x) }, points: []float64{1, 2}}},
	} {
		for i, c := range all {
			calls := 0
			_, err := OfDensity(func(x float64) float64 { calls++; return c.log(x) }, c.points)
			if !strings.Contains(fmt.Sprint(err), cause) || calls > 200_000 {
				t.Errorf("case %d of %q: got %v after %d calls", i, cause, err, calls)
			}
		}
	}
}

func TestATieAtAGapGivesItsLowerEdge(t *testing.T) {
	for _, c := range []struct{ gap, u float64 }{{3, 0.75}, {1, 0.25}, {2, 0.5}, {2.8, 0.7}, {1.2, 0.3}} {
		flat := logOfFormula(func(x float64) float64 { return is(x < c.gap || x > c.gap+1) })
		for _, points := range [][]float64{{0, 5}, {0, c.gap, c.gap + 1, 5}} {
			if x := NewDistribution(testkit.Must(OfDensity(flat, points))).Quantiles().Quantile(c.u); abs(x-c.gap) > 1e-12 {
				t.Errorf("with the points %v, the quantile at %v is %v", points, c.u, x)
			}
		}
	}
}

func TestTruncationStopsAtWhatIsKnown(t *testing.T) {
	testkit.Statistical(t)
	d := NewDistribution(testkit.Must(OfDensity(func(x float64) float64 { return -x * x / 2 }, line)))
	for _, lo := range []float64{8, 12} {
		d = testkit.Must(d.Truncated(lo, inf))
		q := d.Quantiles()
		for _, u := range []float64{0.1, 0.5, 1 - 0x1p-53} {
			if got := bellCDF(-q.Quantile(u), 0, 1) / bellCDF(-lo, 0, 1); abs(got/(1-u)-1) > 1e-10 {
				t.Errorf("from %v on, the quantile at %v has the tail %v", lo, u, got)
			}
		}
	}
	for _, lo := range []float64{15, 17, 1e9} {
		if _, err := d.Truncated(lo, inf); err != errPastKnown {
			t.Errorf("from %v on: got %v", lo, err)
		}
	}
}

func BenchmarkOfDensity(b *testing.B) {
	for name, log := range map[string]function{
		"normal": func(x float64) float64 { return -x * x / 2 },
		"Cauchy": func(x float64) float64 { return -ln(1 + x*x) },
		"bells":  bells(line, [3]float64{1, 0, 1}, [3]float64{1, 50, 1}).log,
	} {
		b.Run(name, func(b *testing.B) {
			calls := 0
			for b.Loop() {
				NewDistribution(testkit.Must(OfDensity(func(x float64) float64 { calls++; return log(x) }, []float64{-inf, 2, inf}))).Quantiles()
			}
			b.ReportMetric(float64(calls)/float64(b.N), "calls")
		})
	}
}
