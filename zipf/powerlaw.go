package zipf

import (
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
)

// A powerLaw gives index k of [0, n) the weight (k+v)^-s.
type powerLaw struct {
	n    uint64
	s, v float64
}

// newPowerLaw checks the parameters in the name of the function fn.
func newPowerLaw(fn string, n uint64, s, v float64) (powerLaw, error) {
	s, v = arith.Unfused(s), arith.Unfused(v)
	if n == 0 {
		return powerLaw{}, param.Error(fn, "n", n, "at least 1")
	}
	if bad := param.NotNegative("s", s).Or(param.Positive("v", v)); bad != nil {
		return powerLaw{}, bad.In(fn)
	}
	return powerLaw{n, s, v}, nil
}

// weight returns the weight of index k over that of index 0, so it cannot overflow.
func (l powerLaw) weight(k float64) float64 {
	ratio := k / l.v
	if ratio > 0x1p1000 {
		return arith.Exp(float64(l.s * (arith.Log(l.v) - arith.Log(k))))
	}
	return arith.Exp(float64(-l.s * arith.Log1p(ratio)))
}

// total returns the sum of the weights: the first terms one by one, and the rest
// by the Euler-Maclaurin formula.
func (l powerLaw) total() (sum float64) {
	const head = 256
	for k := range min(l.n, head) {
		sum += l.weight(float64(k))
	}
	// The formula needs weights that change slowly. Where they do not, s is over
	// 64 and they have fallen below e^-64 by now.
	if l.n <= head || l.s/(head+l.v) > 0.25 {
		return sum
	}
	// With x = head+v and g = log((n+v)/x), the integral of the weights from head
	// to n is weight(head) * x * (e^((1-s)g) - 1)/(1-s). This form holds at s = 1 too.
	x := head + l.v
	g := arith.Log1p(float64(l.n-head) / x)
	integral := float64(l.weight(head) * (x * g) * arith.ExpRel(float64((1-l.s)*g)))
	return sum + integral + l.correction(head) - l.correction(float64(l.n))
}

// correction returns the Euler-Maclaurin terms for an end of the sum at k.
func (l powerLaw) correction(k float64) float64 {
	x := k + l.v
	sum, slope := 0.5, l.s/x // slope is an odd derivative of the weight, over minus the weight
	for i, bernoulli := range [...]float64{1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600} {
		sum = arith.MulAdd(bernoulli, slope, sum)
		slope *= (l.s + float64(2*i+1)) / x * ((l.s + float64(2*i+2)) / x)
	}
	return float64(l.weight(k) * sum)
}
