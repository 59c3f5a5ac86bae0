package each

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// A distribution describes one exported function.
type distribution struct {
	name    string
	params  [2]string
	words   int // of an element
	isCount bool
}

var (
	bernoulliDistribution        = distribution{name: "Bernoulli", params: [2]string{"p"}, words: 1}
	betaDistribution             = distribution{name: "Beta", params: [2]string{"a", "b"}, words: 4}
	binomialDistribution         = distribution{name: "Binomial", params: [2]string{"n", "p"}, words: 2, isCount: true}
	expDistribution              = distribution{name: "Exp", params: [2]string{"rate"}, words: 2}
	gammaDistribution            = distribution{name: "Gamma", params: [2]string{"shape", "scale"}, words: 2}
	negativeBinomialDistribution = distribution{name: "NegativeBinomial", params: [2]string{"successes", "p"}, words: 4, isCount: true}
	normalDistribution           = distribution{name: "Normal", params: [2]string{"mean", "stddev"}, words: 2}
	poissonDistribution          = distribution{name: "Poisson", params: [2]string{"mean"}, words: 2, isCount: true}
)

// A subject is a function of the package, with all its slices of one type. Bernoulli's values are 0 and 1.
type subject[F widerand.Float] struct {
	*distribution
	fill func(r *widerand.Rand, dst, a, b []F) error
}

func subjects[F widerand.Float]() []subject[F] {
	return []subject[F]{
		{&bernoulliDistribution, func(r *widerand.Rand, dst, p, _ []F) error {
			bools := make([]bool, len(dst))
			err := Bernoulli(r, bools, p)
			for i := 0; err == nil && i < len(dst); i++ {
				dst[i] = F(mem.Bit(bools[i]))
			}
			return err
		}},
		{&normalDistribution, Normal[F]},
		{&expDistribution, func(r *widerand.Rand, dst, rate, _ []F) error { return Exp(r, dst, rate) }},
		{&gammaDistribution, Gamma[F]},
		{&betaDistribution, Beta[F]},
		{&poissonDistribution, func(r *widerand.Rand, dst, mean, _ []F) error { return Poisson(r, dst, mean) }},
		{&binomialDistribution, Binomial[F, F]},
		{&negativeBinomialDistribution, NegativeBinomial[F, F]},
	}
}

func TestSubjectsCoverTheAPI(t *testing.T) {
	listed := []string{"TruncatedNormal"} // which has four parameters, and tests of its own
	for _, s := range subjects[float64]() {
		listed = append(listed, s.name)
	}
	testkit.ListsEveryFunction(t, listed)
}

// values returns n values, and panics if the parameters are refused.
func (s subject[F]) values(r *widerand.Rand, n int, a, b []F) []F {
	return testkit.Filled(n, func(dst []F) { testkit.Must(0, s.fill(r, dst, a, b)) })
}

// allows reports whether the parameters are in the distribution's domain. It draws nothing and words
// no error, since it is called often.
func (s subject[F]) allows(first, second F) bool {
	a, b := float64(first), float64(second)
	isPositive, isProbability := a > 0 && b > 0 && max(a, b) <= math.MaxFloat64, b >= 0 && b <= 1
	switch s.distribution {
	case &bernoulliDistribution:
		return a >= 0 && a <= 1
	case &normalDistribution:
		return b >= 0 && max(math.Abs(a), b) <= math.MaxFloat64
	case &gammaDistribution:
		return a >= 0 && b >= 0 && max(a, b) <= math.MaxFloat64
	case &expDistribution:
		return a > 0 && a <= math.MaxFloat64
	case &poissonDistribution:
		return a >= 0 && a <= 9e18
	case &binomialDistribution:
		return a >= 0 && a < 1<<63 && a == math.Floor(a) && isProbability
	case &negativeBinomialDistribution:
		return a >= 0 && a <= math.MaxFloat64 && b > 0 && isProbability && param.NegativeBinomialFits(a, b, 9e18)
	}
	return isPositive
}

// isGolden is allows without the gamma distributions that are always 0, which have a test of their own.
func (s subject[F]) isGolden(a, b F) bool {
	return s.allows(a, b) && !(s.distribution == &gammaDistribution && (a == 0 || b == 0))
}

// edges has the ends of a float's range, and both sides of each place where a rule changes its method.
var edges = []float64{
	0, 5e-324, 0x1p-1022, 1e-300, 1e-200, 1e-40, 1e-18, 0x1p-15, 1e-3, 0.3, 0.5, 0.5 + 0x1p-53, 0.9, 1 - 0x1p-53, 1,
	1 + 0x1p-52, 2, 4, 5, 8, 9, 16 - 0x1p-49, 16, 31, 32, 100, 4096 - 0x1p-40, 4096, 0x1p23, 2e9, 0x1p52 - 1,
	0x1p52, 1e17, 9e18, 1e40, 1e200, math.MaxFloat64, -1, -math.MaxFloat64,
}

// parameters returns n pairs for which isGolden holds. They come from one to three ranges, so that each method
// is sometimes alone in a batch, sometimes the commonest, and sometimes rare.
func (s subject[F]) parameters(rng *rand.Rand, n int) (a, b []F) {
	ranges := [][2]float64{
		{0.01, 1}, {0.01, 1}, {0.5, 1}, {1, 9}, {0.1, 30}, {16, 2000}, {1e-20, 1e19}, {1e-323, 1e308}, {},
	}
	from := func(ends [2]float64) F {
		if ends[0] == 0 {
			return F(edges[rng.IntN(len(edges))])
		}
		// Whole powers of 2, since math.Exp differs between machines.
		_, lo := math.Frexp(ends[0])
		_, hi := math.Frexp(ends[1])
		return F(min(math.Ldexp(1+rng.Float64(), lo-1+rng.IntN(hi-lo+1)), ends[1]))
	}
	draw := func(pair [2][2]float64) (x, y F) {
		x, y = from(pair[0]), from(pair[1])
		if s.distribution == &binomialDistribution {
			x = F(math.Floor(float64(x)))
		}
		return x, y
	}
	var mix [][2][2]float64
	for want := 1 + rng.IntN(3); len(mix) < want; {
		if pair := [2][2]float64{ranges[rng.IntN(len(ranges))], ranges[rng.IntN(len(ranges))]}; s.isGolden(draw(pair)) {
			mix = append(mix, slices.Repeat([][2][2]float64{pair}, 1+rng.IntN(2)*rng.IntN(2)*30)...)
		}
	}
	for len(a) < n {
		if x, y := draw(mix[rng.IntN(len(mix))]); s.isGolden(x, y) {
			a, b = append(a, x), append(b, y)
		}
	}
	return a, b
}

// byRule returns an element's value by the rules alone, with no kernel and no twin.
func byRule(l *distribution, r *widerand.Rand, a, b float64) float64 {
	w := append(testkit.Repeat(l.words, r.Uint64), 0, 0, 0)
	x, y, x2, y2 := w[0], w[1], w[2], w[3]
	gamma := func(scale float64) float64 {
		return eachkernel.Boost(eachkernel.Cube(marsagliaTsang(x, y, a), a), eachkernel.BoostLog(y, a), a, scale)
	}
	switch l {
	case &bernoulliDistribution:
		return float64(mem.Bit(kernel.Midpoint(x) <= a))
	case &normalDistribution:
		return normal(x, y, a, b)
	case &expDistribution:
		return exponential(x, y, a)
	case &gammaDistribution:
		return gamma(b)
	case &betaDistribution:
		return eachkernel.BoostedShare(eachkernel.Cube(marsagliaTsang(x, y, a), a),
			eachkernel.Cube(marsagliaTsang(x2, y2, b), b), eachkernel.BoostLog(y, a), eachkernel.BoostLog(y2, b), a,
			b)
	case &poissonDistribution:
		return float64(poisson(x, y, arith.Pair{Hi: a}))
	case &binomialDistribution:
		return float64(binomial(x, y, int64(a), b))
	}
	if eachkernel.IsConcentrated(a, b) {
		return float64(poisson(x2, y2, concentratedMean(x, y, a, b)))
	}
	return float64(poisson(x2, y2, arith.Pair{Hi: gamma((1 - b) / b)}))
}
