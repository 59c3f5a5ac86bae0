package dist

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/sampler/variate"
)

var (
	inf           = math.Inf(1)
	extremeFloats = []any{
		0.0, 5e-324, 1e-300, 1e-49, 1e-17, 1e-3, 0.5, 1 - 0x1p-53, 1.0, 3.0, 1e15, 9e18, 1e100, math.MaxFloat64,
		inf, -1.0, -math.MaxFloat64, -inf, math.NaN(),
	}
	extremeEnds = []any{
		0.0, 5e-324, 1e-300, 1.0, 1 + 0x1p-52, 40.0, 1e300, math.MaxFloat64, inf, -1.0, -math.MaxFloat64, -inf,
		math.NaN(),
	}
	extremeCounts = []any{
		int64(0), int64(1), int64(2), int64(17), int64(1e5), int64(1<<53 + 1), int64(math.MaxInt64 - 1),
		int64(math.MaxInt64), int64(-1), int64(math.MinInt64),
	}
)

// mixes returns the distribution with every mix of extreme parameters.
func mixes(l distribution) (all []distribution) {
	if len(l.params) == len(strings.Fields(forms[l.name].names)) {
		return []distribution{l}
	}
	choices := extremeFloats
	if l.takesCount(len(l.params)) {
		choices = extremeCounts
	} else if l.name == "TruncatedNormal" || l.name == "Triangular" {
		choices = extremeEnds
	}
	for _, p := range choices {
		all = append(all, mixes(distribution{l.name, append(slices.Clone(l.params), p)})...)
	}
	return all
}

// support returns the least and the largest value of a distribution.
func support[T number](l distribution) (lo, hi T) {
	param := func(i int) T { return l.params[i].(T) }
	endless := func(x float64) T { return T(x) }
	switch l.name {
	case "Beta":
		return 0, 1
	case "Pareto":
		return param(1), endless(inf)
	case "TruncatedNormal":
		return param(2), param(3)
	case "Uniform", "LogUniform":
		return param(0), param(1)
	case "Triangular":
		return param(0), param(2)
	case "VonMises":
		return param(0) - endless(math.Pi), param(0) + endless(math.Pi)
	case "StudentT", "Gumbel", "Cauchy", "Normal", "Laplace", "Logistic":
		return endless(-inf), endless(inf)
	case "Binomial":
		return 0, param(0)
	case "Hypergeometric":
		return max(0, param(2)-param(1)), min(param(0), param(2))
	}
	if l.isCount() {
		return 0, 9.2e18
	}
	return 0, endless(inf)
}

// checkExtreme reports whether the distribution is accepted.
func checkExtreme[T number](t *testing.T, l distribution) bool {
	r := widerand.New(1)
	if _, err := l.prepare(); err != nil {
		testkit.Panics(t, func() { direct[T](l)(r) }, strings.TrimPrefix(err.Error(), "dist: New"))
		testkit.SameState(t, l.String(), r, widerand.New(1))
		return false
	}
	lo, hi := support[T](l)
	var quartiles [][3]T
	for form, values := range bothForms[T](l, 200) {
		if i := slices.IndexFunc(values, func(x T) bool { return !(x >= lo && x <= hi) }); i >= 0 {
			t.Errorf("%v, %s: got %v", l, form, values[i])
		}
		slices.Sort(values)
		quartiles = append(quartiles, [3]T{values[40], values[100], values[160]})
	}
	// Each form's median is between the other's outer values, give or take the last bits.
	for i, q := range quartiles {
		median := quartiles[1-i][1]
		slack := 1e-15*math.Abs(float64(median)) + 5e-324
		if median < q[0] && !(float64(q[0]-median) <= slack) ||
			median > q[2] && !(float64(median-q[2]) <= slack) {
			t.Errorf("%v: the forms disagree: %v", l, quartiles)
		}
	}
	return true
}

func TestEveryMixOfExtremes(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(forms)) {
		accepted, all := 0, mixes(distribution{name: name})
		for i, l := range all {
			if testing.Short() && len(all) > 100 && i%(len(all)/60|1) != 0 {
				continue
			}
			if l.isCount() && checkExtreme[int64](t, l) || !l.isCount() && checkExtreme[float64](t, l) {
				accepted++
			}
		}
		if accepted < 5 {
			t.Errorf("%s accepts only %d mixes", name, accepted)
		}
	}
}

func checkConstant[T number](t *testing.T, l distribution, want string) {
	for form, values := range bothForms[T](l, 100) {
		if got := fmt.Sprint(slices.Compact(values)); got != "["+want+"]" {
			t.Errorf("%v, %s: got %s, want only %s", l, form, got, want)
		}
	}
}

func TestDegenerateDistributions(t *testing.T) {
	for text, want := range map[string]string{
		"LogNormal 0 0": "1", "LogNormal 1 0": fmt.Sprint(math.E), "LogNormal 1e9 0": "+Inf", "LogNormal -800 0": "0",
		"TruncatedNormal 3 0 -Inf Inf": "3", "TruncatedNormal 3 0 4 5": "4", "TruncatedNormal 0 1 -2.5 -2.5": "-2.5", "TruncatedNormal 0 0 0 0": "0",
		"Gamma 1e300 3": "3e+300", "Beta 1e308 1e308": "0.5", "Weibull 1e300 7": "7", "Pareto 1e300 7": "7",
		"Normal 3 0": "3", "Triangular -2 -2 -2": "-2", "LogUniform 0.3 0.3": "0.3", "InverseGaussian 3 1e300": "3",
		"Laplace 3 0": "3", "Logistic 3 0": "3", "Gumbel 3 0": "3", "Cauchy 3 0": "3",
		"Gamma 0 2": "0", "Gamma 2 0": "0", "Gamma 0.5 0": "0", "Gamma 0 0": "0", "Gamma 2 -0": "0",
		"Poisson 0": "0", "Binomial 0 0.5": "0", "Binomial 9 0": "0", "Binomial 99 0": "0", "Binomial 9 1": "9",
		"Binomial 9223372036854775807 1": "9223372036854775807", "Geometric 1": "0", "NegativeBinomial 1e308 1": "0", "NegativeBinomial 0 1e-30": "0",
		"Hypergeometric 0 0 0": "0", "Hypergeometric 5 7 0": "0", "Hypergeometric 5 7 12": "5", "Hypergeometric 5 0 3": "3", "Hypergeometric 0 7 3": "0",
	} {
		if l := parse(text); l.isCount() {
			checkConstant[int64](t, l, want)
		} else {
			checkConstant[float64](t, l, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"Gamma -1 1": "shape = -1", "Gamma 1 Inf": "scale = +Inf", "Beta NaN 1": "a = NaN", "Beta 1 -2": "b = -2", "StudentT 0": "df = 0",
		"LogNormal Inf 1": "mu = +Inf", "LogNormal 0 -1": "sigma = -1", "Weibull -1 1": "shape = -1", "Pareto 1 0": "scale = 0", "Gumbel 0 -1": "scale = -1",
		"Triangular 5 2 1": "lo = 5, but it must be at most mode = 2", "Triangular 1 5 2": "mode = 5, but it must be at most hi = 2",
		"Normal 0 -1": "stddev = -1", "Exp 0": "rate = 0", "Uniform 1 1": "lo = 1", "LogUniform 0 1": "lo = 0", "LogUniform 2 1": "lo = 2",
		"Laplace 0 -1": "scale = -1", "Logistic Inf 1": "loc = +Inf", "InverseGaussian 0 1": "mean = 0", "VonMises 0 -1": "kappa = -1",
		"Cauchy NaN 1": "loc = NaN", "Cauchy 0 -1": "scale = -1",
		"TruncatedNormal 0 1 2 1": "lo = 2, but it must be at most hi = 1", "TruncatedNormal 0 1 Inf Inf": "lo = +Inf", "TruncatedNormal 0 1 0 NaN": "hi = NaN",
		"Poisson -1": "mean = -1", "Poisson 1e19": "mean = 1e+19", "Binomial -9007199254740993 0.5": "n = -9007199254740993", "Binomial 1 1.5": "p = 1.5",
		"Geometric 0": "p = 0", "Geometric 1e-20": "p = 1e-20", "NegativeBinomial 1 0": "p = 0", "NegativeBinomial 1e19 0.5": "successes = 1e+19",
		"NegativeBinomial -1 0.5": "successes = -1", "Hypergeometric 2 3 6": "draws = 6, but it must be at most good + bad = 5", "Hypergeometric 2 -3 0": "bad = -3",
	} {
		l := parse(text)
		if _, err := l.prepare(); err == nil || !strings.HasPrefix(err.Error(), "dist: New"+l.name+": ") ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want an error with %q", l, err, want)
		}
	}
	r, ready := widerand.New(1), testkit.Must(NewGamma(1, 1))
	testkit.Panics(t, func() { Gamma(nil, 1, 1) }, "dist: Gamma", "nil")
	testkit.Panics(t, func() { ready.Fill32(nil, nil) }, "dist: Fill32", "nil")
	testkit.Panics(t, func() { new(Continuous).Sample(r) }, "dist: Sample", "New")
	testkit.Panics(t, func() { new(Continuous).Fill(r, nil) }, "dist: Fill", "New")
	testkit.Panics(t, func() { new(Discrete).Sample(r) }, "dist: Sample", "New")
	testkit.Panics(t, func() { new(Discrete).Fill(r, nil) }, "dist: Fill", "New")
}

func TestOrdinaryTruncatedNormalsNeedNoWideFloats(t *testing.T) {
	r, tried := widerand.New(1), 0
	some := func() float64 {
		return widerand.Choose(r, []float64{0, 1, inf, -inf, r.NormFloat64(), r.NormFloat64(), math.Ldexp(r.NormFloat64(), r.IntN(440)-220)})
	}
	for range testkit.Draws(200_000) {
		mean, stddev, lo, hi := some(), math.Abs(some()), some(), some()
		if !variate.IsOrdinary(mean, stddev, lo, hi) {
			continue
		}
		tried++
		var plain variate.TruncatedNormal
		if plain.SetOrdinary(mean, stddev, lo, hi); plain != variate.Standardize(mean, stddev, lo, hi) || checkTruncatedNormal(mean, stddev, lo, hi) != nil {
			t.Fatalf("%v, %v, %v, %v: got %v, want %v", mean, stddev, lo, hi, plain, variate.Standardize(mean, stddev, lo, hi))
		}
	}
	if tried < 1000 {
		t.Errorf("only %d were ordinary", tried)
	}
}
