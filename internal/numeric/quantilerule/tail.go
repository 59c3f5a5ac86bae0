package quantilerule

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/saddle"
)

// A Tail is the probability Factor * e^-Exponent that a gamma or beta value lies on one side of a
// point. It is the side away from the mean, or near the mean either, so it is under 0.87. In this
// form it has all its digits, however small it is.
type Tail struct {
	IsUpper  bool
	Exponent arith.Pair
	Factor   float64
	slope    float64 // of a gamma distribution: x times the density, over the tail
}

// LogOver returns the logarithm of t over a positive p.
func (t *Tail) LogOver(p float64) float64 {
	wide := arith.Widen(p)
	twos := float64(wide.Exp)
	// The large terms come first, and cancel exactly where the result is small.
	large := arith.MulAdd(-twos, arith.Ln2Hi, -t.Exponent.Hi)
	small := arith.MulAdd(-twos, arith.Ln2Lo, arith.Log(t.Factor/wide.Frac)-t.Exponent.Lo)
	return large + small
}

// deviance returns x log(x/mean) - (x - mean), to within 1e-13 while it is under 1000, and also the
// gap x - mean. x and mean are positive.
func deviance(x float64, mean arith.Pair) (d arith.Pair, gap float64) {
	gap = x - mean.Hi - mean.Lo
	if rough := saddle.Deviance(x, mean.Hi, gap); rough < 8 {
		return arith.Pair{Hi: rough}, gap
	}
	// Its two terms cancel, so a larger one takes the logarithm in double-double. That is
	// twos*ln(2) + 2 atanh(v).
	above, below := arith.Widen(x), arith.Widen(mean.Hi)
	twos := float64(above.Exp - below.Exp)
	if above.Frac > float64(math.Sqrt2*below.Frac) {
		below.Frac = float64(2 * below.Frac)
		twos++
	} else if below.Frac > float64(math.Sqrt2*above.Frac) {
		above.Frac = float64(2 * above.Frac)
		twos--
	}
	v := arith.Pair{Hi: above.Frac - below.Frac}.Over(arith.Pair{Hi: above.Frac}.Plus(below.Frac))
	square, rest := float64(v.Hi*v.Hi), 0.0
	series := [...]float64{ // of 2 atanh(v) / v, highest power first
		2.0 / 23, 2.0 / 21, 2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3,
	}
	for _, c := range series {
		rest = float64((rest + c) * square)
	}
	leading := arith.Pair{Hi: float64(2 * v.Hi), Lo: float64(2 * v.Lo)}
	small := arith.MulAdd(twos, arith.Ln2Lo, float64(rest*v.Hi))
	log := leading.Plus(small).Plus(float64(twos * arith.Ln2Hi))
	return log.Times(arith.Pair{Hi: x}).Plus(-x).Plus(mean.Hi).Plus(float64(-mean.Lo / mean.Hi * gap)), gap
}

// stirlingError returns log(a!) - log(sqrt(2πa) (a/e)^a) for a >= 1. Package saddle has the same
// function by another method, which rounds differently. Each decides released values, so neither can
// replace the other.
func stirlingError(a float64) float64 {
	inverse := 1 / a
	return float64(Stirling.At(inverse) * inverse)
}

// negligible is the share of a sum under which a falling term ends it.
const negligible = 0x1p-55

// An expansion is Temme's uniform asymptotic expansion of a tail of the gamma or the beta
// distribution. Let v be the shape, or ab/(a+b), and change the variable to the s at which the
// deviance is vs²/2. The density is then a normal one times a smooth function f(s). This holds the
// Taylor coefficients of f, whose series converges for |s| < 3.5.
type expansion [20]float64

// newExpansion takes a/(a+b) for a beta distribution, and 0 for the gamma distribution. It solves
// f - sf' = f³ + (1-2share)sf² - share(1-share)s²f term by term.
func newExpansion(share float64) (f expansion) {
	var square expansion
	f[0], square[0] = 1, 1
	skew := arith.MulAdd(-2, share, 1)
	spread := float64(share * (1 - share))
	twoBack := 0.0
	for n := 1; n < len(f); n++ {
		var inSquare, inCube float64 // the products that have no f[n]
		for i := 1; i < n; i++ {
			inSquare = arith.MulAdd(f[i], f[n-i], inSquare)
			inCube = arith.MulAdd(square[i], f[n-i], inCube)
		}
		f[n] = arith.MulAdd(spread, twoBack, -arith.MulAdd(skew, square[n-1], inSquare+inCube)) / float64(n+2)
		square[n] = arith.MulAdd(2, f[n], inSquare)
		twoBack = f[n-1]
	}
	return f
}

// isNearMean reports whether an expansion serves, which is from v = 32 on and for |s| up to 0.6.
// What it leaves out is then under 1e-15 of the tail. Elsewhere a series or a continued fraction
// needs under a hundred terms.
func isNearMean(v, deviance float64) bool { return v >= 32 && deviance <= 0.6*0.6/2*v }

// integral returns the integral of exp(-vs²/2) f(s) over a tail, divided by the exponential at the
// tail's start.
func (f *expansion) integral(v, deviance float64, isUpper bool) float64 {
	root, z := math.Sqrt(v), math.Sqrt(max(2*deviance, 0))
	s, inverse := z/root, 1/v
	// Integration by parts gives each moment of the normal tail from the one two before it.
	even := mills.At(z) / root
	odd := inverse
	power := inverse
	var evens, odds float64
	for n := 0; n < len(f); n += 2 {
		evens, odds = arith.MulAdd(f[n], even, evens), arith.MulAdd(f[n+1], odd, odds)
		power = float64(power * s)
		even = arith.MulAdd(float64(float64(n+1)*inverse), even, power)
		power = float64(power * s)
		odd = arith.MulAdd(float64(float64(n+2)*inverse), odd, power)
	}
	if isUpper {
		return evens + odds
	}
	return evens - odds
}
