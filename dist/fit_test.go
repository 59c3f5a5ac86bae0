package dist

import (
	"math"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func checkFit[T number](t *testing.T, ref reference) {
	for form, values := range bothForms[T](ref.distribution, testkit.Draws(1e6)) {
		testkit.Fits(t, form, testkit.Histogram(values, testkit.PointsOf[T](ref.Reference)), testkit.Shares(ref.Below))
	}
}

func TestFit(t *testing.T) {
	testkit.Statistical(t)
	eachReference(t, checkFit[float64], checkFit[int64])
}

func checkMisfit[T number](t *testing.T, ref reference) {
	if !slices.Contains([]string{
		"Gamma 2.5 0.1", "Beta 2 5", "StudentT 1", "LogNormal 0 1", "Weibull 1.5 2", "Pareto 2 1", "Gumbel 1 2",
		"TruncatedNormal 0 1 10 11", "Poisson 4", "Binomial 20 0.3", "Geometric 1e-16", "NegativeBinomial 5 0.4",
		"Hypergeometric 1000000 3000000 50000",
	}, ref.String()) {
		return
	}
	changed := 0
	for i, p := range ref.params {
		off := distribution{ref.name, slices.Clone(ref.params)}
		if x, ok := p.(float64); ok && x != 0 && i < 3 { // the far end of that truncated normal holds nothing
			off.params[i] = x * 1.01
		} else if n, _ := p.(int64); n >= 100 {
			off.params[i] = n + n/100
		} else {
			continue
		}
		changed++
		for form, values := range bothForms[T](off, 3e6) {
			if z := testkit.Misfit(testkit.Histogram(values, testkit.PointsOf[T](ref.Reference)),
				testkit.Shares(ref.Below)); !(z >= testkit.MisfitLimit) {
				t.Errorf("%v, %s, passes for it: %.1f", off, form, z)
			}
		}
	}
	if changed == 0 {
		t.Error("no parameter was changed")
	}
}

func TestFitNoticesOnePercent(t *testing.T) {
	testkit.Statistical(t)
	testkit.Slow(t)
	eachReference(t, checkMisfit[float64], checkMisfit[int64])
}

// Above 2^53 a float has no low bits, and a rounded mean or variance would show.
func TestHugeCounts(t *testing.T) {
	const most = math.MaxInt64
	for _, c := range []struct {
		distribution string
		mean         int64
		variance     float64
	}{
		{"Poisson 1e18", 1e18, 1e18},
		{"Poisson 9e18", 9e18, 9e18},
		{"Binomial 9223372036854775807 0.5", most / 2, most / 4.0},
		{"Binomial 9223372036854775807 0.9999999999999999", most - 1024, 1024},
		{"Geometric 1e-16", 1e16, 1e32},
		{"Geometric 7e-18", int64(1e18) / 7, 1e36 / 49},
		{"NegativeBinomial 1e18 0.25", 3e18, 12e18},
		{"NegativeBinomial 0.5 1e-17", 5e16, 5e33},
		{"Hypergeometric 9223372036854775807 9223372036854775807 9223372036854775807", most / 2, most / 8.0},
		{"Hypergeometric 6000000000000000000 3000000000000000000 6000000000000000000", 4e18, 4e18 / 9},
	} {
		n := testkit.Draws(200_000)
		for form, values := range bothForms[int64](parse(c.distribution), n) {
			var sum, squares float64
			low := make([]int, 32)
			for _, k := range values {
				z := float64(k-c.mean) / math.Sqrt(c.variance)
				sum, squares = sum+z, squares+z*z
				low[k&31]++
			}
			root := math.Sqrt(float64(n))
			if math.Abs(sum) > 5*root || math.Abs(squares-float64(n)) > 20*root {
				t.Errorf("%s, %s: the standard scores have the mean %g and the variance %g", c.distribution, form,
					sum/float64(n), squares/float64(n))
			}
			testkit.Fits(t, c.distribution+", "+form+": low bits", low, slices.Repeat([]float64{1}, len(low)))
		}
	}
}

// The references leave some branches of the direct draws out. The prepared forms share
// no sampling code with them, so the quantiles of one test the other.
func checkAgreement[T number](t *testing.T, l distribution) {
	both := bothForms[T](l, testkit.Draws(400_000))
	sample := make([]T, 2000)
	prepared[T](l).Fill(widerand.New(2), sample)
	slices.Sort(sample)
	var points []T
	for i := 20; i < len(sample); i += 40 {
		points = append(points, sample[i])
	}
	a, b := testkit.Histogram(both["direct"], points), testkit.Histogram(both["prepared"], points)
	var chi2, cells float64
	for i := range a {
		if a[i]+b[i] > 0 {
			chi2, cells = chi2+math.Pow(float64(a[i]-b[i]), 2)/float64(a[i]+b[i]), cells+1
		}
	}
	if cells < 2 || chi2 > cells+6*math.Sqrt(2*cells) {
		t.Errorf("%v: the forms differ: chi-square is %.0f over %.0f cells", l, chi2, cells)
	}
}

func TestFormsAgree(t *testing.T) {
	testkit.Statistical(t)
	for _, text := range []string{
		"Gamma 1.0001 1", "Gamma 4095 1", "Gamma 4096 1", "Gamma 0.002 1e300", "Gamma 30 1e-310", "Beta 1 0.3", "Beta 1e-49 1e-49", "Beta 5e-324 1.5e-323",
		"Beta 3 1e308", "Beta 1e7 0.7", "StudentT 0.004", "StudentT 2", "StudentT 1e9", "LogNormal 700 1e-9", "Weibull 1e6 1", "Weibull 1 3", "Weibull 2 3", "Weibull 1.0001 3", "Gamma 1 1e-250", "Beta 1 4", "Beta 1.5 1", "StudentT 4",
		"Weibull 0.003 1e-300",
		"Gumbel -1.7e308 1.7e308", "TruncatedNormal 0 1 0 Inf", "TruncatedNormal 0 1 -0.1 1.8", "TruncatedNormal 0 1 0.2 3", "TruncatedNormal 0 1 -6.2 -6",
		"TruncatedNormal -1e300 1 0 1", "TruncatedNormal -1e308 0.5 0 1", "TruncatedNormal -1.7e308 1.7e308 1e308 Inf", "TruncatedNormal 0 1 1 1.000000000001",
		"Poisson 1.99", "Poisson 2", "Poisson 15.99", "Poisson 16", "Poisson 12000.5", "Poisson 60000", "Binomial 1 0.3", "Binomial 8 0.6", "Binomial 9 0.5", "Binomial 31 0.5", "Binomial 32 0.5", "Binomial 1000 0.3",
		"Binomial 1000000000 0.7", "Geometric 0.01", "Geometric 9e-7", "Geometric 0.9", "NegativeBinomial 0.01 1e-15", "NegativeBinomial 1 1e-9",
		"NegativeBinomial 1.01 1e-9", "NegativeBinomial 5000 0.999", "NegativeBinomial 1e17 0.9999999999999999", "Hypergeometric 1 1 1", "Hypergeometric 7 3 8",
		"Hypergeometric 3 7 8", "Hypergeometric 700 300 200", "Hypergeometric 5 1000000 900000", "Hypergeometric 3000000 1000000 3500000",
	} {
		if l := parse(text); l.isCount() {
			checkAgreement[int64](t, l)
		} else {
			checkAgreement[float64](t, l)
		}
	}
}

func TestKnownShares(t *testing.T) {
	for _, c := range []struct {
		distribution string
		point, below float64
	}{
		{"Beta 1e-49 1e-40", 0.5, 1 - 1e-9},
		{"Beta 1e-300 3e-300", 0.5, 0.75},
		{"Beta 5e-324 1e-323", 0.5, 2.0 / 3},
		{"StudentT 5e-324", -math.MaxFloat64, 0.5},
		// A value is 0 or infinite only when the true one is out of range.
		{"Gamma 0.001 1e300", 0, math.Exp(0.001*(-1075*math.Ln2-300*math.Ln10)) / math.Gamma(1.001)},
		{"Gamma 2 1e308", math.MaxFloat64, 1 - 2.7976931348623157*math.Exp(-1.7976931348623157)},
		{"Weibull 0.001 1e-300", math.MaxFloat64, 1 - math.Exp(-math.Exp(0.001*(1024*math.Ln2+300*math.Ln10)))},
		{"Pareto 0.001 5e-324", math.MaxFloat64, 1 - math.Exp(-0.001*2098*math.Ln2)},
		{"LogNormal -1e308 1e308", math.MaxFloat64, 0.8413447460685429},
		{"Gumbel -1.7976931348623157e308 1.7976931348623157e308", math.MaxFloat64, math.Exp(-math.Exp(-2))},
		{"TruncatedNormal -1.7976931348623157e308 1.7976931348623157e308 -Inf Inf", math.MaxFloat64, 0.9772498680518208},
		{"TruncatedNormal -1e308 0.5 0 1", 2.5e-309, 1 - 1/math.E},
	} {
		for form, values := range bothForms[float64](parse(c.distribution), testkit.Draws(200_000)) {
			counts := testkit.Histogram(values, []float64{c.point})
			n := float64(len(values))
			if math.Abs(float64(counts[0])-n*c.below) > 5*math.Sqrt(n*c.below*(1-c.below)) {
				t.Errorf("%s, %s: %g of the values are at most %g, want %g", c.distribution, form, float64(counts[0])/n,
					c.point, c.below)
			}
		}
	}
}
