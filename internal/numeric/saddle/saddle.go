// Package saddle has the probabilities of counts in Catherine Loader's saddle-point form, in
// which nothing large cancels. Each is a product or quotient of Poisson probabilities.
package saddle

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A Mean is the mean of a count, held as a whole number and a rest so that its distance from a count
// has all its digits.
type Mean struct {
	Value float64 // rounded
	Whole int64   // near the mean
	rest  float64 // the mean less Whole
}

// MeanOf returns the Mean of a double-double number from 0 to under 2^63.
func MeanOf(mean arith.Pair) Mean {
	whole := int64(mean.Hi)
	return Mean{mean.Hi, whole, mean.Hi - float64(whole) + mean.Lo}
}

// MeanAt is MeanOf for a mean that is a float.
func MeanAt(mean float64) Mean { return MeanOf(arith.Pair{Hi: mean}) }

// Gap returns k less the mean.
func (m Mean) Gap(k int64) float64 { return float64(k-m.Whole) - m.rest }

// Floor returns the integer part of the mean plus x.
func (m Mean) Floor(x float64) int64 { return m.Whole + int64(math.Floor(m.rest+x)) }

// Nearest returns the count nearest to the mean plus x, and how far past it that sum lies. |x| < 2^50.
func (m Mean) Nearest(x float64) (k int64, residual float64) {
	x += m.rest
	rounded := x + arith.ToInteger - arith.ToInteger
	return m.Whole + int64(rounded), x - rounded
}

// A Prob is the probability e^-Exponent / sqrt(Radicand): Exponent has the deviances and Stirling
// errors, and Radicand the factors 2πx. In this form a product needs just one logarithm.
type Prob struct{ Exponent, Radicand float64 }

// Times, Over and Log are the product, the quotient and the natural logarithm.

func (m Prob) Times(n Prob) Prob {
	return Prob{m.Exponent + n.Exponent, float64(m.Radicand * n.Radicand)}
}
func (m Prob) Over(n Prob) Prob {
	return Prob{m.Exponent - n.Exponent, float64(m.Radicand / n.Radicand)}
}
func (m Prob) Log() float64 { return arith.MulAdd(-0.5, arith.Log(m.Radicand), -m.Exponent) }

// Exceeds reports whether m is more than x > 0.
func (m Prob) Exceeds(x float64) bool { return Prob{m.Exponent, float64(x * x * m.Radicand)}.Log() > 0 }

// PoissonProb returns mean^x e^-mean / x!, given gap = x - mean. x need not be whole.
func PoissonProb(x, mean, gap float64) Prob {
	if x == 0 {
		return Prob{mean, 1}
	}
	m := PeakProb(x)
	m.Exponent += Deviance(x, mean, gap)
	return m
}

// PeakProb returns the Poisson probability of x when the mean is x too, for x > 0.
func PeakProb(x float64) Prob { return Prob{stirlingError(x), float64(2 * math.Pi * x)} }

// Deviance returns x log(x/mean) - gap, which is Loader's bd0, given
// gap = x - mean. Neither x nor mean is negative.
func Deviance(x, mean, gap float64) float64 {
	if x == 0 {
		return mean
	}
	if mean == 0 {
		return math.Inf(1)
	}
	v := gap / (x + mean)
	if math.Abs(v) > 0.1 {
		return arith.MulAdd(x, arith.Log(x/mean), -gap)
	}
	// log(x/mean) is 2 atanh(v), and its first term cancels most of gap. With |v| at most 0.1, the
	// series up to v^15 leaves out less than a float can hold.
	z := float64(v * v)
	z2 := float64(z * z)
	low := arith.MulAdd(arith.MulAdd(z, 2.0/9, 2.0/7), z2, arith.MulAdd(z, 2.0/5, 2.0/3))
	high := arith.MulAdd(z2, 2.0/15, arith.MulAdd(z, 2.0/13, 2.0/11))
	return float64(v * arith.MulAdd(float64(x*z), arith.MulAdd(high, float64(z2*z2), low), gap))
}

// stirlingError returns log(x!) - log(sqrt(2πx) (x/e)^x) for x > 0. Package quantilerule has the
// same function by another method, which rounds differently. Each decides released values, so
// neither can replace the other.
func stirlingError(x float64) float64 {
	const seriesFrom = float64(len(stirlingErrors))
	if x < seriesFrom && x == math.Floor(x) {
		return stirlingErrors[int(x)]
	}
	// Below seriesFrom, Stirling's series is too coarse, and the recurrence of x! steps up to there.
	var steps float64
	for ; x < seriesFrom; x++ {
		steps += arith.MulAdd(x+0.5, arith.Log1p(1/x), -1)
	}
	r := 1 / x
	z := float64(r * r)
	high := arith.MulAdd(arith.MulAdd(z, 1.0/1188, -1.0/1680), z, 1.0/1260)
	return arith.MulAdd(r, arith.MulAdd(high, float64(z*z), arith.MulAdd(z, -1.0/360, 1.0/12)), steps)
}

// stirlingErrors has stirlingError of the small whole numbers from 1 on.
var stirlingErrors = [16]float64{
	0, 0.08106146679532726, 0.0413406959554093, 0.02767792568499834,
	0.020790672103765093, 0.016644691189821193, 0.013876128823070748, 0.01189670994589177,
	0.010411265261972096, 0.009255462182712733, 0.00833056343336287, 0.007573675487951841,
	0.00694284010720953, 0.006408994188004207, 0.0059513701127588475, 0.005554733551962801,
}
