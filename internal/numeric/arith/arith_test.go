package arith_test

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
	. "github.com/widerand/widerand/internal/numeric/arith"
)

func TestAgainstBigFloats(t *testing.T) {
	rng, one, ln2 := rand.New(rand.NewPCG(1, 2)), bigmath.New(1), bigmath.Log(bigmath.New(2))
	// between returns a float whose exponent is in [from, to).
	between := func(from, to int) float64 { return math.Ldexp(1+float64(rng.Float64()), from+rng.IntN(to-from)) }
	signed := func(x float64) float64 { return x * float64(1-2*rng.IntN(2)) }
	for _, c := range []struct {
		name  string
		f     func(float64) float64
		exact func(*big.Float) *big.Float
		input func() float64
	}{
		{"Exp", Exp, bigmath.Exp, func() float64 { return signed(min(between(-8, 10), 708)) }},
		{"Log", Log, bigmath.Log, func() float64 { return between(-1074, 1023) }},
		{"Log near 1", Log, bigmath.Log, func() float64 { return 1 + signed(between(-30, -1)) }},
		{"Log1p", Log1p, func(x *big.Float) *big.Float { return bigmath.Log(bigmath.Add(x, one)) }, func() float64 { return between(-60, 60) }},
		{"ExpRel", ExpRel, func(x *big.Float) *big.Float { return bigmath.Quo(bigmath.Sub(bigmath.Exp(x), one), x) },
			func() float64 { return signed(between(-20, 6)) }},
		{"Log1p under 0", Log1p, func(x *big.Float) *big.Float { return bigmath.Log(bigmath.Add(x, one)) }, func() float64 { return -between(-60, 0) }},
		{"ExpExcess", ExpExcess, func(x *big.Float) *big.Float { return bigmath.Sub(bigmath.Sub(bigmath.Exp(x), one), x) },
			func() float64 { return signed(between(-20, 9)) }},
		{"WideExp", func(x float64) float64 { return WideExp(x).Float() }, bigmath.Exp, func() float64 { return signed(between(-8, 9)) }},
		{"TimesExp2", Wide{Frac: 1}.TimesExp2, func(z *big.Float) *big.Float { return bigmath.Exp(bigmath.Mul(z, ln2)) },
			func() float64 { return signed(between(-4, 9)) }},
	} {
		inputs := make([]float64, 3000)
		outputs := make([]float64, len(inputs))
		for i := range inputs {
			inputs[i] = c.input()
			outputs[i] = c.f(inputs[i])
		}
		testkit.Golden(t, cmp.Or(map[string]string{"TimesExp2": "Raised"}[c.name], c.name), outputs) // the name of its line in the file
		limit := cmp.Or(map[string]float64{"ExpExcess": 0x1p-47}[c.name], 0x1p-50)
		for i, x := range inputs[:testkit.Draws(len(inputs))] {
			if e := bigmath.RelativeError(outputs[i], c.exact(bigmath.New(x))); !(e <= limit) {
				t.Errorf("%s(%v) is off by a relative %g", c.name, x, e)
			}
		}
	}
}

func TestEdges(t *testing.T) {
	for i, c := range [][2]float64{
		{Exp(0), 1}, {Exp(-745), 5e-324}, {Exp(-745.9), 0}, {Exp(math.Inf(-1)), 0},
		{Log(1), 0}, {Log1p(0), 0}, {Log1p(5e-324), 5e-324}, {ExpRel(0), 1}, {ExpRel(math.Inf(-1)), 0},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}
