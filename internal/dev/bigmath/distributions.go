package bigmath

import (
	"math"
	"math/big"
)

// series returns 1 + r(1) + r(1)r(2) + ..., whose terms are not negative and fall in the end.
func series(ratio func(i float64) *big.Float) *big.Float {
	sum, term := New(1), New(1)
	for i := 1.0; term.Sign() > 0 && term.MantExp(nil) > sum.MantExp(nil)-160; i++ {
		sum.Add(sum, term.Mul(term, ratio(i)))
	}
	return sum
}

func normalDensity(z *big.Float) *big.Float { return Quo(Exp(Mul(Mul(z, z), New(-0.5))), Sqrt(TwoPi)) }

// Mills returns Mills's ratio at z >= 0, which is the normal tail over the density.
func Mills(z *big.Float) *big.Float {
	if Float(z) < 6 {
		square := Mul(z, z)
		sum := series(func(i float64) *big.Float { return Quo(square, New(i+i+1)) })
		return Sub(Quo(New(0.5), normalDensity(z)), Mul(z, sum))
	}
	f := z
	for k := 100.0; k > 0; k-- { // Laplace's continued fraction
		f = Add(z, Quo(New(k), f))
	}
	return Quo(New(1), f)
}

// NormalTail returns the probability that a standard normal value is over z >= 0.
func NormalTail(z *big.Float) *big.Float { return Mul(Mills(z), normalDensity(z)) }

// NormalTailQuantile returns the z whose NormalTail is p <= 1/2. Newton's method on the logarithm
// nears it from above.
func NormalTailQuantile(p *big.Float) *big.Float {
	z := Sqrt(Mul(Log(p), New(-2)))
	for {
		mills := Mills(z)
		step := Mul(Log(Quo(Mul(mills, normalDensity(z)), p)), mills)
		z = Add(z, step)
		if math.Abs(Float(step)) < 1e-20 {
			return z
		}
	}
}

// poissonProb returns mean^k e^-mean / k!, where k need not be whole.
func poissonProb(k float64, mean *big.Float) *big.Float {
	return Exp(Sub(Sub(Mul(New(k), Log(mean)), mean), LogFactorial(New(k))))
}

// GammaBelow returns the probability that a gamma value of that shape is under x > 0. For a whole
// shape, it is also that of a Poisson count of at least the shape, with the mean x.
func GammaBelow(shape float64, x *big.Float) *big.Float {
	return Mul(poissonProb(shape, x), series(func(i float64) *big.Float { return Quo(x, Add(New(shape), New(i))) }))
}

// PoissonAtMost returns the probability of a count of at most k.
func PoissonAtMost(k float64, mean *big.Float) *big.Float {
	return Mul(poissonProb(k, mean), series(func(i float64) *big.Float { return Quo(New(k+1-i), mean) }))
}

// BinomialAtMost returns the probability of at most k successes in n trials, for 0 < p < 1.
func BinomialAtMost(k, n float64, p *big.Float) *big.Float {
	q := Sub(New(1), p)
	ways := Sub(LogFactorial(New(n)), Add(LogFactorial(New(k)), LogFactorial(New(n-k))))
	prob := Exp(Add(ways, Add(Mul(New(k), Log(p)), Mul(New(n-k), Log(q)))))
	odds := Quo(q, p)
	return Mul(prob, series(func(i float64) *big.Float { return Quo(Mul(New(k+1-i), odds), New(n-k+i)) }))
}
