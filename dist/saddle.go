package dist

import (
	"math"

	"github.com/widerand/widerand/internal/portable"
)

// The probabilities of counts are in Catherine Loader's saddle-point form, in which
// nothing large cancels. Each is a product or quotient of Poisson probabilities.

// leastMean is the mean under which a count is always 0, which spares the
// arithmetic the smallest floats.
const leastMean = 1e-100

// A centre is a mean, held so that its distance from a count has all its digits.
type centre struct {
	value float64 // rounded
	whole int64   // near the mean
	rest  float64 // the mean less whole
}

func centreOf(mean portable.Pair) centre {
	whole := int64(mean.Hi)
	return centre{mean.Hi, whole, mean.Hi - float64(whole) + mean.Lo}
}

// centreAt is centreOf for a mean that is a float.
func centreAt(mean float64) centre { return centreOf(portable.Pair{Hi: mean}) }

// gap returns k less the mean.
func (c centre) gap(k int64) float64 { return float64(k-c.whole) - c.rest }

// floor returns the integer part of the mean plus x.
func (c centre) floor(x float64) int64 { return c.whole + int64(math.Floor(c.rest+x)) }

// nearest returns the count nearest to the mean plus x, and how far past it that sum lies. |x| < 2^50.
func (c centre) nearest(x float64) (k int64, past float64) {
	x += c.rest
	rounded := x + portable.ToInteger - portable.ToInteger
	return c.whole + int64(rounded), x - rounded
}

// A mass is the probability e^-cost / sqrt(spread). In this form a product needs just one logarithm.
type mass struct{ cost, spread float64 }

func (m mass) times(n mass) mass { return mass{m.cost + n.cost, float64(m.spread * n.spread)} }
func (m mass) over(n mass) mass  { return mass{m.cost - n.cost, float64(m.spread / n.spread)} }
func (m mass) log() float64      { return portable.MulAdd(-0.5, portable.Log(m.spread), -m.cost) }

// exceeds reports whether m is more than x > 0.
func (m mass) exceeds(x float64) bool { return mass{m.cost, float64(x * x * m.spread)}.log() > 0 }

// poissonMass returns mean^x e^-mean / x!, given gap = x - mean. x need not be whole.
func poissonMass(x, mean, gap float64) mass {
	if x == 0 {
		return mass{mean, 1}
	}
	m := peakMass(x)
	m.cost += deviance(x, mean, gap)
	return m
}

// peakMass is poissonMass at the mean x > 0.
func peakMass(x float64) mass { return mass{stirlingError(x), float64(2 * math.Pi * x)} }

// deviance returns x log(x/mean) - gap, given gap = x - mean. Neither x nor mean is negative.
func deviance(x, mean, gap float64) float64 {
	if x == 0 {
		return mean
	} else if mean == 0 {
		return math.Inf(1)
	}
	v := gap / (x + mean)
	if math.Abs(v) > 0.1 {
		return portable.MulAdd(x, portable.Log(x/mean), -gap)
	}
	// log(x/mean) is 2 atanh(v), and its first term cancels most of gap.
	z := float64(v * v)
	z2 := float64(z * z)
	low := portable.MulAdd(portable.MulAdd(z, 2.0/9, 2.0/7), z2, portable.MulAdd(z, 2.0/5, 2.0/3))
	high := portable.MulAdd(z2, 2.0/15, portable.MulAdd(z, 2.0/13, 2.0/11))
	return float64(v * portable.MulAdd(float64(x*z), portable.MulAdd(high, float64(z2*z2), low), gap))
}

// stirlingError returns log(x!) - log(sqrt(2πx) (x/e)^x) for x > 0.
func stirlingError(x float64) float64 {
	const seriesFrom = float64(len(stirlingErrors))
	if x < seriesFrom && x == math.Floor(x) {
		return stirlingErrors[int(x)]
	}
	var steps float64
	for ; x < seriesFrom; x++ {
		steps += portable.MulAdd(x+0.5, portable.Log1p(1/x), -1)
	}
	r := 1 / x
	z := float64(r * r)
	high := portable.MulAdd(portable.MulAdd(z, 1.0/1188, -1.0/1680), z, 1.0/1260)
	return portable.MulAdd(r, portable.MulAdd(high, float64(z*z), portable.MulAdd(z, -1.0/360, 1.0/12)), steps)
}

// stirlingErrors has stirlingError of the small whole numbers from 1 on.
var stirlingErrors = [16]float64{
	0, 0.08106146679532726, 0.0413406959554093, 0.02767792568499834,
	0.020790672103765093, 0.016644691189821193, 0.013876128823070748, 0.01189670994589177,
	0.010411265261972096, 0.009255462182712733, 0.00833056343336287, 0.007573675487951841,
	0.00694284010720953, 0.006408994188004207, 0.0059513701127588475, 0.005554733551962801,
}
