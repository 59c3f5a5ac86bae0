package quantilerule

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// tailError returns the relative error of a tail.
func tailError(t Tail, want *big.Float) float64 {
	exponent := bigmath.Add(bigmath.New(t.Exponent.Hi), bigmath.New(t.Exponent.Lo))
	return bigmath.RelativeError(t.Factor, bigmath.Mul(want, bigmath.Exp(exponent)))
}

// Exact ties come out right only while the error is under tieMargin. The points lie on both sides of
// every change of method.
func TestTailsAgainstSums(t *testing.T) {
	testkit.Statistical(t)
	rng, one, worst := rand.New(rand.NewPCG(1, 2)), bigmath.New(1), map[string]float64{}
	check := func(distribution string, got Tail, want func() *big.Float, params ...float64) {
		if got.Exponent.Hi > 760 { // under every u
			return
		}
		e := tailError(got, want())
		worst[distribution] = max(worst[distribution], e)
		if !(e < tieMargin/4) {
			t.Errorf("%s %v: the relative error is %.2g", distribution, params, e)
		}
	}
	// away returns a mean at which s, the variable of the expansion, is about that of the first choices.
	away := func(count float64) float64 {
		s := []float64{0.6, 0.7, 3, 2 / math.Sqrt(count), 40 / math.Sqrt(count)}[rng.IntN(5)]
		return count * math.Exp(s*(2*rng.Float64()-1))
	}
	size := func() float64 {
		return math.Floor(math.Pow([]float64{100, 100, 3000, 1e6}[rng.IntN(4)], rng.Float64()))
	}
	for range testkit.Draws(1500) {
		a, b := size(), size()
		x := away(a)
		gamma := GammaTail(a, x)
		check("gamma", gamma, func() *big.Float {
			if gamma.IsUpper {
				return bigmath.PoissonAtMost(a-1, bigmath.New(x))
			}
			return bigmath.GammaBelow(a, bigmath.New(x))
		}, a, x)

		if rng.IntN(5) == 0 {
			b = 1e12 - a
		}
		p := x / (x + b)
		beta := BetaTail(a, b, p)
		check("beta", beta, func() *big.Float {
			if beta.IsUpper {
				return bigmath.BinomialAtMost(a-1, a+b-1, bigmath.New(p))
			}
			return bigmath.BinomialAtMost(b-1, a+b-1, bigmath.Sub(one, bigmath.New(p)))
		}, a, b, p)
	}
	t.Log("the worst relative errors:", worst)
}
