// Package arith has the arithmetic that decides random values. Package math's
// logarithms and exponentials differ in the last bit between machines. These use
// only the basic operations of IEEE 754, never fused, so they are the same
// everywhere, and changing their rounding changes the values that a seed gives.
// Each is within a relative 2^-50 of the true value, unless it says otherwise.
package arith

import "math"

// Ln2Hi has 32 significant bits, so its product with an exponent is exact.
const (
	Ln2Hi = 0xb17217f7p-32
	Ln2Lo = math.Ln2 - Ln2Hi
)

// MulAdd returns a*b + c with two roundings. The conversion forbids fusing them.
func MulAdd(a, b, c float64) float64 { return float64(a*b) + c }

// Unfused returns x, rounded. Once a function is inlined, Go may fuse a caller's product with a sum
// inside it, on some machines only. So an exported function passes each float argument through this.
func Unfused(x float64) float64 { return float64(x) }

// IsFinite reports whether x is neither infinite nor NaN, for each of which x-x is NaN.
func IsFinite(x float64) bool { return x-x == 0 }

// Affine is MulAdd, but infinite only if the sum is too large, not just the product.
func Affine(a, b, c float64) float64 {
	if v := MulAdd(a, b, c); math.Abs(v) <= math.MaxFloat64 {
		return v
	}
	return float64(2 * MulAdd(a, float64(b/2), float64(c/2)))
}

func powerOfTwo(k int) float64 { return math.Float64frombits(uint64(k+1023) << 52) }

// expSeries returns (e^r - 1 - r) / r^2 for |r| <= ln(2)/2, by the Taylor series
// up to r^13/13!, arranged as Estrin's tree to shorten the chain of operations.
func expSeries(r float64) float64 {
	r2 := float64(r * r)
	r4 := float64(r2 * r2)
	low := MulAdd(MulAdd(1.0/120, r, 1.0/24), r2, MulAdd(1.0/6, r, 1.0/2))
	mid := MulAdd(MulAdd(1.0/362880, r, 1.0/40320), r2, MulAdd(1.0/5040, r, 1.0/720))
	high := MulAdd(MulAdd(1.0/6227020800, r, 1.0/479001600), r2, MulAdd(1.0/39916800, r, 1.0/3628800))
	return MulAdd(MulAdd(high, r4, mid), r4, low)
}

// ToInteger rounds the fraction away when it is added, and leaves the integer in the sum's low bits.
const ToInteger = 0x1.8p52

// Reduce returns the whole k and the small r with x = k*ln(2) + r.
func Reduce(x float64) (k, r float64) {
	k = MulAdd(x, math.Log2E, ToInteger) - ToInteger
	return k, MulAdd(-k, Ln2Lo, MulAdd(-k, Ln2Hi, x))
}

// ReducedExp returns e^r for the small r that Reduce leaves.
func ReducedExp(r float64) float64 { return 1 + MulAdd(float64(r*r), expSeries(r), r) }

// Exp returns e^x for x <= 710.
func Exp(x float64) float64 {
	if x < -746 {
		return 0
	}
	k, r := Reduce(x)
	y := 1 + MulAdd(float64(r*r), expSeries(r), r) // which is ReducedExp, without its call
	// Two factors, because 2^k alone may be too small for a normal float.
	half := int(k) / 2
	return float64(y * powerOfTwo(half) * powerOfTwo(int(k)-half))
}

// ExpRel returns (e^x - 1) / x, which is 1 at 0, for x <= 709.
func ExpRel(x float64) float64 {
	if math.Abs(x) <= math.Ln2/2 {
		return MulAdd(x, expSeries(x), 1)
	}
	return (Exp(x) - 1) / x
}

// ExpExcess returns e^x - 1 - x for x <= 709, to a relative 2^-47.
func ExpExcess(x float64) float64 {
	if math.Abs(x) <= math.Ln2/2 {
		return float64(x * x * expSeries(x))
	}
	return Exp(x) - 1 - x
}

// Log returns the natural logarithm of a positive, finite x.
func Log(x float64) float64 {
	k := 0
	if x < 0x1p-1022 {
		x, k = float64(x*0x1p54), -54
	}
	// Split x into 2^e * (1+f), with 1+f between sqrt(1/2) and sqrt(2).
	bits := math.Float64bits(x)
	e := int64(bits-math.Float64bits(math.Sqrt2/2)) >> 52
	f := math.Float64frombits(bits-uint64(e)<<52) - 1

	// log(1+f) = 2 atanh(s) = 2s + s*rest, and 2s = f - s*f, which keeps the largest term exact.
	s := f / (2 + f)
	z := float64(s * s)
	z2 := float64(z * z)
	z4 := float64(z2 * z2)
	low := MulAdd(MulAdd(2.0/9, z, 2.0/7), z2, MulAdd(2.0/5, z, 2.0/3))
	mid := MulAdd(MulAdd(2.0/17, z, 2.0/15), z2, MulAdd(2.0/13, z, 2.0/11))
	rest := float64(z * MulAdd(MulAdd(MulAdd(2.0/21, z, 2.0/19), z4, mid), z4, low))

	exponent := float64(k + int(e))
	return MulAdd(exponent, Ln2Hi, f+MulAdd(s, rest-f, float64(exponent*Ln2Lo)))
}

// Log1p returns log(1+x) for a finite x > -1.
func Log1p(x float64) float64 {
	u := 1 + x
	return Log(u) + (x-(u-1))/u // the second term makes up for the rounding of u
}
