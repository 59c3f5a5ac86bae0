package arith

import "math"

// A Wide is the number Frac * 2^Exp, which is positive. Its products and
// quotients round as floats do, but neither overflow nor underflow. They leave
// Frac as it comes out, so a Wide serves for a few operations only.
type Wide struct {
	Frac float64
	Exp  int
}

// Widen returns a positive, finite x with a Frac from 1 to 2.
func Widen(x float64) Wide {
	const fraction, one = 1<<52 - 1, 1023 << 52
	exp := -1023
	if x < 0x1p-1022 {
		x = x * 0x1p54
		exp = -1023 - 54
	}
	bits := math.Float64bits(x)
	return Wide{math.Float64frombits(bits&fraction | one), exp + int(bits>>52)}
}

// WideExp returns e^x for |x| <= 1400. It is slower than Exp, but nearly always the nearest float.
func WideExp(x float64) Wide {
	k, r := Reduce(x)
	lead := sum(1, MulAdd(-k, Ln2Hi, x))
	return Wide{lead.Hi + MulAdd(float64(r*r), expSeries(r), MulAdd(-k, Ln2Lo, lead.Lo)), int(k)}
}

// Times returns a * b.
func (a Wide) Times(b Wide) Wide { return Wide{float64(a.Frac * b.Frac), a.Exp + b.Exp} }

// Over returns a / b.
func (a Wide) Over(b Wide) Wide { return Wide{float64(a.Frac / b.Frac), a.Exp - b.Exp} }

// OutOfRange is an exponent that takes any Frac out of a float's range, with either sign.
const OutOfRange = 1200

// Near is an exponent so small that the sum of two keeps any Frac a normal float.
const Near = 480

// Float returns the nearest float, which may be 0 or infinite.
func (a Wide) Float() float64 {
	if uint(a.Exp+1022) > 2045 { // it takes two factors
		exp := min(max(a.Exp, -OutOfRange), OutOfRange)
		a = Wide{a.Frac * powerOfTwo(exp>>1), exp - exp>>1}
	}
	return float64(a.Frac * powerOfTwo(a.Exp))
}

// TimesExp2 returns the float nearest to a * 2^z, to about a unit in its last place.
// z may be infinite.
func (a Wide) TimesExp2(z float64) float64 {
	k, r := splitExponent(z) // as in Exp2, which is too long to inline
	r2 := float64(r * r)
	s := exp2Sum(r, float64(r2*r2), exp2Terms(r, r2, 0), exp2Terms(r, r2, 4), exp2Top(r, r2))
	return Wide{MulAdd(a.Frac, s, a.Frac), a.Exp + k}.Float()
}

// Exp2Series has the coefficients, lowest first, of the polynomial that equals
// (2^r - 1) / r at the 11 Chebyshev nodes of [-1/2, 1/2].
var Exp2Series = [...]float64{
	0.6931471805599453, 0.24022650695910097, 0.0555041086648216, 0.009618129107606888,
	0.0013333558146416936, 0.0001540353044173605, 1.525273382983612e-05, 1.321544258792169e-06,
	1.0178062445845774e-07, 7.072585949269223e-09, 4.4549605981865186e-10,
}

// Exp2 returns 2^z as 2^k * (1+s), where k is the integer nearest to z. The kernels repeat
// its operations one for one; base 2 spares them the reduction that Exp needs.
func Exp2(z float64) (k int, s float64) {
	k, r := splitExponent(z)
	r2 := float64(r * r)
	return k, exp2Sum(r, float64(r2*r2), exp2Terms(r, r2, 0), exp2Terms(r, r2, 4), exp2Top(r, r2))
}

// splitExponent returns the integer nearest to z, and what is left. It stops at 8192
// either way, which no Wide brings back into range.
func splitExponent(z float64) (k int, r float64) {
	if z > 8192 {
		z = 8192
	} else if z < -8192 {
		z = -8192
	}
	sum := z + ToInteger
	return int(int32(math.Float64bits(sum))), z - (sum - ToInteger)
}

// The series is summed as Estrin's tree: four terms from i on, the top three, and then those groups.

func exp2Terms(r, r2 float64, i int) float64 {
	c := Exp2Series[i:]
	return MulAdd(MulAdd(c[3], r, c[2]), r2, MulAdd(c[1], r, c[0]))
}

func exp2Top(r, r2 float64) float64 {
	return MulAdd(Exp2Series[10], r2, MulAdd(Exp2Series[9], r, Exp2Series[8]))
}

func exp2Sum(r, r4, low, mid, top float64) float64 {
	return float64(r * MulAdd(MulAdd(top, r4, mid), r4, low))
}

// Exp2Step returns the step that makes 2^(t*step) equal e^(t/divisor). It stays finite, so that
// no product with it is NaN: from maxStep on, every such power is 0 or infinite already.
func Exp2Step(divisor float64) float64 {
	const maxStep = 1e200
	if divisor < 1/maxStep {
		return maxStep
	}
	return math.Log2E / divisor
}
