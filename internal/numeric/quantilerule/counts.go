package quantilerule

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// PoissonQuantile returns the quantile of the Poisson distribution at u, which is from 0 to under 1.
// Its distribution function is a gamma tail: at most k arrivals come in a time if arrival k+1, a
// gamma value, comes after that time.
func PoissonQuantile(u, mean float64) int64 {
	if u == 0 || mean == 0 {
		return 0
	}
	const farBeyond = 1 << 53 // any count that a mean up to 1e12 gives
	tail := func(k int64) Tail { return GammaTail(float64(k+1), mean) }
	return leastReaching(u, guessCount(u, mean, 0), farBeyond, tail)
}

// BinomialQuantile returns the quantile of the binomial distribution at u, which is from 0 to 1. Its
// distribution function is a beta tail: at most k of n uniform values lie under p if the next in
// order, a beta value, lies over p.
func BinomialQuantile(u float64, n int64, p float64) int64 {
	if p == 0 || u == 0 && p < 1 {
		return 0
	}
	if p == 1 || u == 1 {
		return n
	}
	guess := guessCount(u, float64(float64(n)*p), p)
	return leastReaching(u, guess, n, func(k int64) Tail { return BetaTail(float64(k+1), float64(n-k), p) })
}

// guessCount returns where the search for a quantile starts, by the expansion of Cornish and Fisher.
// p is 0 for a Poisson distribution. No value depends on the guess.
func guessCount(u, mean, p float64) int64 {
	z := NormalQuantile(u)
	skew := float64(arith.MulAdd(z, z, -1) * arith.MulAdd(p, -1.0/3, 1.0/6))
	return int64(max(arith.MulAdd(z, math.Sqrt(float64(mean*(1-p))), mean+0.5+skew), 0))
}

// tieMargin is the share of u's nearer tail by which a distribution function may fall short of u and
// still reach it. That is more than a Tail's error, so an exact tie such as u = 1/2 in a symmetric
// distribution gives the lower count, as it should.
const tieMargin = 0x1p-41

// leastReaching returns the least count k at which the distribution function reaches u, given that
// it does at maximum. The distribution function at k is the upper side of tail(k).
func leastReaching(u float64, guess, maximum int64, tail func(k int64) Tail) int64 {
	nearer := min(u, 1-u)
	// The steps from the guess double until they have passed the answer, and then bisect.
	short, enough := int64(-1), maximum
	for k, step := min(guess, maximum-1), int64(1); enough-short > 1; step *= 2 {
		t := tail(k)
		var reaches bool
		if t.IsUpper {
			reaches = t.LogOver(u) >= -tieMargin*(nearer/u)
		} else {
			reaches = t.LogOver(1-u) <= tieMargin*(nearer/(1-u))
		}
		if reaches {
			enough, k = k, k-step
		} else {
			short, k = k, k+step
		}
		if k <= short || k >= enough {
			k = short + (enough-short)/2
			step = 0
		}
	}
	return enough
}

// BetaTail returns a tail at p, strictly between 0 and 1, of the beta distribution whose shapes are
// the whole numbers a and b.
func BetaTail(a, b, p float64) Tail {
	total := a + b
	q := arith.Pair{Hi: 1}.Plus(-p)
	d, gap := deviance(a, arith.Product(total, p))
	other, _ := deviance(b, q.Times(arith.Pair{Hi: total}))
	d = d.Plus(other.Hi).Plus(other.Lo)
	t := Tail{IsUpper: gap <= 0, Exponent: d.Plus(stirlingError(a) + stirlingError(b) - stirlingError(total))}
	v := a * b / total
	var mass float64 // the tail over pq times the density
	switch {
	case isNearMean(v, d.Hi):
		f := newExpansion(a / total)
		mass = f.integral(v, d.Hi, t.IsUpper)
	case t.IsUpper:
		mass = binomialSum(b, a, q.Hi, p)
	default:
		mass = binomialSum(a, b, p, q.Hi)
	}
	t.Factor = float64(mass * math.Sqrt(v/(2*math.Pi)))
	return t
}

// binomialSum returns the mass of a beta distribution's lower tail: the sum of the binomial
// probabilities of a or more successes in a+b-1 trials.
func binomialSum(a, b, p, q float64) (sum float64) {
	odds := p / q
	for term := 1 / (a * q); term > negligible*sum; {
		a++
		b--
		sum += term
		term = float64(term * (b * odds / a))
	}
	return sum
}
