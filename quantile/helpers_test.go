package quantile

import (
	"math"
	"math/rand/v2"

	"github.com/widerand/widerand/internal/dev/testkit"
)

// A distribution is one function of the package, with counts as floats.
type distribution struct {
	name   string
	params []string
	fill   func(dst, u, a, b []float64) error
	// some returns parameters from the whole domain, most of them ordinary.
	some func(rng *rand.Rand) (a, b float64)
}

var (
	normalDistribution = &distribution{"Normal", []string{"mean", "stddev"}, Normal, func(rng *rand.Rand) (a, b float64) {
		return pick(rng, 0, -3, 1e308, rng.Float64()), pick(rng, 0, 5e-324, 1, 1e308, rng.Float64())
	}}
	expDistribution = &distribution{"Exp", []string{"rate"}, func(dst, u, rate, _ []float64) error { return Exp(dst, u, rate) },
		func(rng *rand.Rand) (a, b float64) { return spread(rng, -1074, 1023), 1 }}
	gammaDistribution = &distribution{"Gamma", []string{"shape", "scale"}, Gamma, func(rng *rand.Rand) (a, b float64) {
		return pick(rng, spread(rng, 0, 4), spread(rng, 0, 4), spread(rng, -4, 8), spread(rng, -70, 39),
			pick(rng, 5e-324, 1-0x1p-53, 1, 16, 32, 1e12)), pick(rng, 1, 0.3, 1e300)
	}}
	poissonDistribution = &distribution{
		"Poisson",
		[]string{"mean"},
		func(dst, u, mean, _ []float64) error { return Poisson(dst, u, mean) },
		func(rng *rand.Rand) (a, b float64) {
			return pick(rng, spread(rng, -4, 4), spread(rng, 3, 10), spread(rng, -70, 39),
				pick(rng, 0, 5e-324, 10-0x1p-49, 10, 1e12)), 1
		},
	}
	binomialDistribution = &distribution{"Binomial", []string{"n", "p"}, Binomial[float64], func(rng *rand.Rand) (a, b float64) {
		n := math.Floor(pick(rng, spread(rng, -1, 6), spread(rng, 4, 12), spread(rng, 0, 39), pick(rng, 1, 20, 1e12)))
		p := pick(rng, rng.Float64(), rng.Float64(), min(spread(rng, -3, 6)/n, 1), pick(rng, 0, 5e-324, 0x1p-53, 0.5))
		return n, pick(rng, p, 1-p)
	}}
	distributions = []*distribution{normalDistribution, expDistribution, gammaDistribution, poissonDistribution, binomialDistribution}
)

func pick(rng *rand.Rand, choices ...float64) float64 { return choices[rng.IntN(len(choices))] }

// spread returns a float from 2^lo to under 2^hi. It takes no math.Exp, which differs between machines.
func spread(rng *rand.Rand, lo, hi int) float64 {
	return math.Ldexp(1+float64(rng.Float64()), lo+rng.IntN(hi-lo))
}

// someU returns a u under 1: mostly uniform, but often far in a tail or where a method changes.
func someU(rng *rand.Rand) float64 {
	u := float64(rng.Float64())
	return pick(rng, u, u, u, u, spread(rng, -20, -1), 1-spread(rng, -53, -1), spread(rng, -1074, -1),
		pick(rng, 0, 5e-324, 0.5, 0.000977518, 0.000977519, 1-0x1p-6, 1-0x1p-53))
}

// elements returns n of each argument.
func (l *distribution) elements(rng *rand.Rand, n int) (u, a, b []float64) {
	for range n {
		x, y := l.some(rng)
		u, a, b = append(u, someU(rng)), append(a, x), append(b, y)
	}
	return u, a, b
}

// values panics if the arguments are refused.
func (l *distribution) values(u, a, b []float64) []float64 {
	return testkit.Filled(max(len(u), len(a), len(b)), func(dst []float64) { testkit.Must(0, l.fill(dst, u, a, b)) })
}

func (l *distribution) at(u, a, b float64) float64 {
	return l.values([]float64{u}, []float64{a}, []float64{b})[0]
}
