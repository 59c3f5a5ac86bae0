// Package f32rule has the rules of package f32 for one draw, which docs/spec/f32.md states.
//
// A 4-byte draw x stands for the probability x/2^32. Read as a signed integer, it is 2^32 times the
// distance from the nearer end, so a float32 keeps the digits of both tails.
package f32rule

import "math"

//go:generate go run ./gen

// MaxRare is the largest distance from an end at which a draw is rare, and takes more bytes. That is
// one draw in 65,535.
const MaxRare = 1 << 15

// IsUsual reports whether a draw is not rare. The functions below take only those.
func IsUsual(x uint32) bool { return x+MaxRare > 2*MaxRare }

// These are bits of float32 values.
const (
	Fraction = 1<<23 - 1
	One      = 127 << 23
	RootTwo  = 0x3fb504f3
	Twos31   = 31 << 23 // adding it multiplies by 2^31
)

// step is a fused multiply-add of float32 values in float64 variables, where the product is exact.
// It rounds twice, which is cheaper than fused.FMA32. The polynomials below have few enough
// arguments to try them all, and the tests find that no result differs.
func step(a, b, c float64) float64 { return float64(float32(float64(a*b) + c)) }

// A Four holds draws, or the bits of float32 values. Each polynomial is a long chain of dependent
// steps, so the rules work on four at once, in place.
type Four = [4]uint32

// Normals turns draws into their normal quantiles.
func Normals(v *Four) {
	p, w := octave(v[0])
	q, x := octave(v[1])
	r, y := octave(v[2])
	s, z := octave(v[3])
	a, b, c, d := p[7], q[7], r[7], s[7]
	next := func(i int) { d, c, b, a = step(d, z, s[i]), step(c, y, r[i]), step(b, x, q[i]), step(a, w, p[i]) }
	// On amd64 a conversion waits for the register that it overwrites. Unrolled, and last value
	// first, each stays in its own.
	next(6)
	next(5)
	next(4)
	next(3)
	next(2)
	next(1)
	last := func(sum, t, c float64, draw uint32) uint32 { return bitsOf(float64(sum*t)+c) ^ draw&(1<<31) }
	v[3], v[2] = last(d, z, s[0], v[3]), last(c, y, r[0], v[2])
	v[1], v[0] = last(b, x, q[0], v[1]), last(a, w, p[0], v[0])
}

func bitsOf(x float64) uint32 { return math.Float32bits(float32(x)) }

// octave returns a draw's polynomial and its t. Taking the bits of the draw's distance from those of 2^31
// leaves the octave in the exponent's place, and t in the fraction's.
func octave(x uint32) (polynomial *[8]float64, t float64) {
	place := One + Twos31 - math.Float32bits(float32(int32(x)))
	return &NormalOctaves[place>>23&15], float64(float64(int32(place&Fraction)) * 0x1p-23)
}

// Exponentials turns each draw x into -log(x/2^32).
func Exponentials(v *Four) {
	a, w := reduceDraw(v[0])
	b, x := reduceDraw(v[1])
	c, y := reduceDraw(v[2])
	d, z := reduceDraw(v[3])
	minusLogs(v, a, b, c, d, w, x, y, z)
}

// reduceDraw prepares the logarithm of x/2^32. It writes that as m/2^k with m nearest to 1, and
// returns (m-1)/(m+1) and k ln(2). Shifting x left by k drops the leading 2^32 and leaves (m-1) 2^32
// exactly, so a logarithm near 0 keeps its digits.
func reduceDraw(x uint32) (s, offset float32) {
	k := (RootTwo + Twos31 - math.Float32bits(float32(int32(x>>1)))) >> 23
	f := float32(int32(x << (k & 31)))
	return f / (f + 0x1p33), float32(float32(int32(k)) * math.Ln2)
}

// Gumbels turns each result e of Exponentials into -log(e).
func Gumbels(v *Four) {
	a, w := reduceFloat(v[0])
	b, x := reduceFloat(v[1])
	c, y := reduceFloat(v[2])
	d, z := reduceFloat(v[3])
	minusLogs(v, a, b, c, d, w, x, y, z)
}

// reduceFloat is reduceDraw for the bits of a float, which 2^k brings nearest to 1.
func reduceFloat(e uint32) (s, offset float32) {
	k := (RootTwo - e) &^ Fraction // in the exponent's place
	m := math.Float32frombits(e + k)
	return (m - 1) / (m + 1), float32(float32(int32(k)) * (math.Ln2 * 0x1p-23))
}

// minusLogs writes offset - log(m) for four values of s and their offsets.
func minusLogs(v *Four, s0, s1, s2, s3, offset0, offset1, offset2, offset3 float32) {
	square := func(s float32) float64 { return float64(float32(s * s)) }
	last := func(sum float64, s, offset float32) uint32 { return bitsOf(float64(sum*float64(s)) + float64(offset)) }
	w, x, y, z := square(s0), square(s1), square(s2), square(s3)
	a, b, c, d := LogSeries[3], LogSeries[3], LogSeries[3], LogSeries[3]
	for i := 2; i >= 0; i-- {
		next := LogSeries[i]
		a, b, c, d = step(a, w, next), step(b, x, next), step(c, y, next), step(d, z, next)
	}
	v[0], v[1], v[2], v[3] = last(a, s0, offset0), last(b, s1, offset1), last(c, s2, offset2), last(d, s3, offset3)
}

// ToInteger rounds the fraction away when it is added.
const ToInteger = 0x1.8p23

// Exp returns e^y for any y but NaN. It takes out the multiple k of ln(2) that is nearest to y.
func Exp(y float32) float32 {
	if y < -104 {
		return 0
	} else if y > 89 {
		return float32(math.Inf(1))
	}
	k := step(float64(y), float64(float32(math.Log2E)), ToInteger) - ToInteger
	r, c := step(k, float64(float32(-math.Ln2)), float64(y)), &ExpSeries
	power := step(step(step(step(step(c[5], r, c[4]), r, c[3]), r, c[2]), r, c[1]), r, c[0])
	twoToK := math.Float64frombits(uint64(int32(k)+1023) << 52)
	return float32(power * twoToK)
}

// StaysNormal reports whether the log-normal value of every usual draw is a normal float32. The
// standard normal value of such a draw is within ±4.33, and e^±87 is within the range.
func StaysNormal(mu, sigma float32) bool {
	return math.Abs(float64(mu))+float64(4.33*float64(sigma)) < 87
}
