package dist

import (
	"math"
	"math/big"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/variate"
)

var (
	exactly, exp, log  = bigmath.New, bigmath.Exp, bigmath.Log
	add, sub, mul, quo = bigmath.Add, bigmath.Sub, bigmath.Mul, bigmath.Quo
)

// closeLog fails unless a log-density is within 5e-14 * (1 + |want|). The mean of that
// over a distribution bounds what its rounding does to the distribution function.
func closeLog(t *testing.T, what any, at any, got float64, want *big.Float) {
	t.Helper()
	if off := math.Abs(bigmath.Float(sub(exactly(got), want))); !(off <= 5e-14*(1+math.Abs(bigmath.Float(want)))) {
		t.Errorf("%v at %v: the log-density %v is off by %g", what, at, got, off)
	}
}

// checkLogDensity compares f with exact, less its value at 0, across the core and into the tails.
func checkLogDensity(
	t *testing.T, what any, f func(float64) float64, g envelope.Grid, exact func(y *big.Float) *big.Float,
) {
	for i := 0; i < len(g.Edges); i += 1 + 30000/testkit.Draws(300)/2 {
		for _, position := range []float64{g.Edges[i], g.Edges[i%4], g.Edges[len(g.Edges)-1-i%4]} {
			if y := position * g.Line.Step; g.LogDensity(position) > -200 {
				closeLog(t, what, y, f(y), sub(exact(exactly(y)), exact(exactly(0))))
			}
		}
	}
}

func TestContinuousDensities(t *testing.T) {
	shapes := []float64{1e-3, 0.5, 2.5, 1000, 1e15, 1e30}
	for _, a := range shapes {
		checkLogDensity(t, a, logOfGammaDensity(a), envelope.NewUnboundedGrid(logOfGammaDensity(a)),
			func(y *big.Float) *big.Float { return mul(exactly(a), sub(y, exp(y))) })
		for _, b := range shapes {
			checkLogDensity(t, []float64{a, b}, logitOfBetaDensity(a, b),
				envelope.NewUnboundedGrid(logitOfBetaDensity(a, b)),
				func(y *big.Float) *big.Float {
					return sub(
						mul(exactly(a), y),
						mul(add(exactly(a), exactly(b)),
							log(add(exactly(1), mul(quo(exactly(a), exactly(b)), exp(y))))),
					)
				})
		}
	}
	power := func(base *big.Float, exponent float64) *big.Float { return mul(exactly(exponent), log(base)) }
	modes := []float64{1e-15, 0.5, 1.5, 1000, 1e15, 1e30}
	for _, m := range modes {
		checkLogDensity(t, m, gammaDensity(m), envelope.NewGrid(gammaDensity(m), -m, inf),
			func(d *big.Float) *big.Float { return sub(power(add(exactly(m), d), m), d) })
		for _, n := range modes {
			checkLogDensity(t, []float64{m, n}, betaDensity(m, n), envelope.NewGrid(betaDensity(m, n), -m, n),
				func(d *big.Float) *big.Float {
					return add(power(add(exactly(m), d), m), power(sub(exactly(n), d), n))
				})
		}
		df, shape := 4+m, 1+m
		checkLogDensity(t, df, studentTDensity(df), envelope.NewUnboundedGrid(studentTDensity(df)),
			func(x *big.Float) *big.Float {
				return power(add(exactly(1), quo(mul(x, x), exactly(df))), -(df+1)/2)
			})
		checkLogDensity(t, shape, weibullDensity(shape), envelope.NewGrid(weibullDensity(shape), -1, inf),
			func(v *big.Float) *big.Float {
				y := power(add(exactly(1), v), shape)
				return mul(quo(sub(exactly(shape), exactly(1)), exactly(shape)), sub(y, exp(y)))
			})
	}
	for _, p := range [][4]float64{{0, 1, -2, 2}, {0, 1, 100, 101}, {5, 2, math.Inf(-1), 0}, {0, 1e9, 0, 1}, {-1e20, 3, 0.1, 1}, {1, 1e-9, 2, 2 + 1e-15}} {
		b := variate.Standardize(p[0], p[1], p[2], p[3])
		checkLogDensity(t, p, b.LogDensity, envelope.NewGrid(b.LogDensity, b.Lo, b.Hi), func(v *big.Float) *big.Float {
			z := quo(add(sub(exactly(b.Mode), exactly(p[0])), mul(v, exactly(b.Unit))), exactly(p[1]))
			return mul(exactly(-0.5), mul(z, z))
		})
	}
}

func TestCountProbabilities(t *testing.T) {
	count := func(k int64) *big.Float { return bigmath.Uint(uint64(k)) }
	factorial := func(k int64) *big.Float { return bigmath.LogFactorial(count(k)) }
	check := func(what any, h envelope.Unimodal, exact func(k int64) *big.Float) {
		top := exact(h.Mode)
		for _, k := range []int64{h.Mode - 1, h.Mode + 1} {
			if k >= h.Lo && k <= h.Hi && bigmath.Float(sub(exact(k), top)) > 1e-15 {
				t.Errorf("%v: %d is likelier than the mode", what, k)
			}
		}
		for _, sign := range []int64{-1, 1} {
			for d := int64(1); d < 1e18; d += 1 + d*int64(3000/testkit.Draws(1000))/4 {
				k := h.Mode + sign*d
				if k < h.Lo || k > h.Hi || h.Prob(k).Over(h.Prob(h.Mode)).Log() < -100 {
					break
				}
				closeLog(t, what, k, h.Prob(k).Over(h.Prob(h.Mode)).Log(), sub(exact(k), top))
			}
		}
	}
	for _, mean := range []float64{1e-3, 4, 17.5, 100, 1e6 + 0.3, 1e16, 9e18} {
		distribution := poissonProbabilities(saddle.MeanAt(mean))
		exact := func(k int64) *big.Float {
			return sub(sub(mul(count(k), log(exactly(mean))), exactly(mean)), factorial(k))
		}
		check(mean, distribution, exact)
		closeLog(t, mean, "the mean", distribution.Prob(int64(mean)).Log(), exact(int64(mean)))
	}
	for _, c := range []struct {
		n int64
		p float64
	}{{1, 0.5}, {20, 0.3}, {1000, 1e-3}, {200000, 0.3}, {1e9, 0.3}, {1 << 61, 1e-18}, {math.MaxInt64, 0.1}} {
		distribution := saddle.NewBinomial(c.n, arith.Pair{Hi: c.p})
		exact := func(k int64) *big.Float {
			powers := add(mul(count(k), log(exactly(c.p))), mul(count(c.n-k), log(sub(exactly(1), exactly(c.p)))))
			return sub(add(powers, factorial(c.n)), add(factorial(k), factorial(c.n-k)))
		}
		check(c, binomialProbabilities(distribution), exact)
		closeLog(t, c, "the mean", distribution.Prob(distribution.Mean.Whole).Log(), exact(distribution.Mean.Whole))
	}
	for _, c := range [][2]float64{{1e-9, 0.5}, {0.3, 0.01}, {0.3, 1e-16}, {1, 1e-3}, {5, 0.4}, {1.5, 1e-17}, {1e12, 0.1}, {3e18, 0.3}, {1e30, 1 - 1e-15}} {
		check(c, negativeBinomialProbabilities(c[0], c[1]), func(k int64) *big.Float {
			ways := sub(bigmath.LogFactorial(add(sub(exactly(c[0]), exactly(1)), count(k))), factorial(k))
			return add(ways, mul(count(k), log(sub(exactly(1), exactly(c[1])))))
		})
	}
	for _, c := range [][3]int64{{50, 50, 49}, {3, 1e18, 4e17}, {30000, 40000, 35000}, {1e6, 3e6, 5e4}, {1 << 55, 1 << 55, 10}, {3e18, math.MaxInt64, 5e18}} {
		u := newUrn(c[0], c[1], c[2])
		check(c, u.probabilities(), func(k int64) *big.Float {
			return sub(exactly(0),
				add(add(factorial(k), factorial(c[0]-k)), add(factorial(c[2]-k), factorial(c[1]-c[2]+k))))
		})
	}
}
