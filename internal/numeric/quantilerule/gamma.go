package quantilerule

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/fused"
)

var gammaExpansion = newExpansion(0)

// GammaTail returns a tail of the gamma distribution of shape a at x. Both are positive.
func GammaTail(a, x float64) Tail {
	if a < 1 {
		return smallShapeTail(a, x)
	}
	d, _ := deviance(a, arith.Pair{Hi: x})
	t := Tail{IsUpper: x >= a+1, Exponent: d.Plus(stirlingError(a))}
	var mass float64 // the tail over x times the density
	switch {
	case isNearMean(a, d.Hi):
		t.IsUpper = x >= a
		mass = gammaExpansion.integral(a, d.Hi, t.IsUpper)
	case t.IsUpper:
		mass = legendreFraction(a, x)
	default:
		for term, k := 1/a, a+1; term > negligible*mass; k++ {
			mass += term
			term = float64(term * (x / k))
		}
	}
	t.Factor = float64(mass * math.Sqrt(a/(2*math.Pi)))
	t.slope = 1 / mass
	return t
}

// legendreFraction returns the upper gamma tail at x, divided by x times the density. It sums
// Legendre's continued fraction as a series, as Gautschi does (Algorithm 542).
func legendreFraction(a, x float64) float64 {
	first := x - a + 1
	sum, term, ratio, below := 1.0, 1.0, 0.0, first
	for k := 1.0; math.Abs(term) > negligible*sum; k++ {
		partial := float64(k * (a - k) * (1 + ratio))
		ratio = -partial / arith.MulAdd(below, below+2, partial)
		term = float64(term * ratio)
		below += 2
		sum += term
	}
	return sum / first
}

// logFactorial returns log Γ(a+1) for a > 0.
func logFactorial(a float64) float64 {
	if a < 1 {
		return float64(a * (a - 1) * smallFactorial.At(a))
	}
	return arith.MulAdd(a+0.5, arith.Log(a), -a) + (stirlingError(a) + math.Ln2/2 + logPi/2)
}

const logPi = 1.14472988584940017414342735135305871

// smallShapeTail is GammaTail for a < 1. The upper tail is then small even for a small x, so it must
// not be 1 less the lower.
func smallShapeTail(a, x float64) Tail {
	logPower := arith.MulAdd(a, arith.Log(x), -logFactorial(a)) // of x^a / a!
	if x >= 1.5 {
		mass := legendreFraction(a, x)
		return Tail{true, arith.Pair{Hi: x - logPower}, float64(a * mass), 1 / mass}
	}
	// The lower tail is x^a / a! times 1 + a Σ (-x)^k / (k! (a+k)). Both logarithms vanish with a,
	// and keep their digits.
	var sum float64
	for term, k := -x, 1.0; math.Abs(term) > negligible; k++ {
		sum += term / (a + k)
		term = float64(term * (-x / (k + 1)))
	}
	logLower := logPower + arith.Log1p(float64(a*sum))
	if logLower < -math.Ln2 {
		return Tail{false, arith.Pair{Hi: -logLower}, 1, float64(a * arith.Exp(logPower-x-logLower))}
	}
	upper := float64(-logLower * arith.ExpRel(logLower))
	return Tail{true, arith.Pair{}, upper, a * arith.Exp(logPower-x) / upper}
}

// GammaQuantile returns the quantile at u, from 0 to 1, of the gamma distribution with shape a and
// scale 1. It uses Halley's method on the logarithms of x and of a tail.
func GammaQuantile(u, a float64) float64 {
	if u == 0 || a == 0 {
		return 0
	}
	if u == 1 {
		return math.Inf(1)
	}
	x, isExact := gammaGuess(u, a)
	// A guess is within a factor of 3, and the tails are log-concave, so a few steps do. The limit
	// only rules out a hang.
	for steps := 0; !isExact && steps < 20; steps++ {
		t, p := GammaTail(a, x), u
		slope := t.slope
		if t.IsUpper {
			slope, p = -slope, 1-u
		}
		miss := t.LogOver(p)
		newton := -miss / slope
		step := min(max(newton/max(arith.MulAdd(float64((a-x-slope)/2), newton, 1), 0.5), -1), 1)
		x = arith.MulAdd(x, float64(step*arith.ExpRel(step)), x)
		isExact = max(math.Abs(miss), math.Abs(newton)) < 0x1p-16 // what the step leaves is about the cube of that
	}
	return x
}

// gammaGuess returns where Halley's method starts, and whether that is the quantile already.
func gammaGuess(u, a float64) (x float64, isExact bool) {
	const widest = 3.1 // η for which GammaGuess is good
	if a >= 1 {
		inverse := 1 / a
		eta := float64(NormalQuantile(u) * math.Sqrt(inverse))
		if eta > widest { // the first terms of the series for a large η
			square := float64(eta * eta / 2)
			return float64(a * (1 + square + arith.Log(1+eta+square))), false
		} else if eta >= -widest {
			return float64(a * arith.Exp(GuessedLogRatio(eta, inverse))), false
		}
	}
	// Near 0 the distribution function is x^a / a!, which errs by a relative x.
	logU := arith.Log(u)
	logX := (logU + logFactorial(a)) / a
	isExact = logX < -45
	if isExact || a >= 1 {
		return arith.Exp(logX), isExact
	}
	// This inverts (1 - e^(-x/c))^a with c^a = a!, which is Alzer's bound on the distribution function.
	w := logU / a
	c := arith.Exp(logX - w)
	if w < -1 {
		return float64(-c * arith.Log1p(-arith.Exp(w))), false
	}
	return float64(-c * arith.Log(float64(-w*arith.ExpRel(w)))), false
}

// GuessedLogRatio returns a guess of log(x/a), for the quantile x of the shape a. eta is the normal
// quantile over the root of a, and inverse is 1/a. GammaGuess has the coefficients.
func GuessedLogRatio(eta, inverse float64) float64 {
	c := &GammaGuess
	higher := fused.FMA(fused.Horner(c[2], eta), inverse, fused.Horner(c[1], eta))
	return fused.FMA(higher, inverse, fused.Horner(c[0], eta))
}
