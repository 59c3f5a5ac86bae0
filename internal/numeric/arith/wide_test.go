package arith_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
	. "github.com/widerand/widerand/internal/numeric/arith"
)

func TestWide(t *testing.T) {
	huge, tiny, inf := Widen(math.MaxFloat64), Widen(5e-324), math.Inf(1)
	for i, c := range [][2]float64{
		{huge.Float(), math.MaxFloat64}, {tiny.Float(), 5e-324}, {huge.Times(huge).Float(), inf}, {tiny.Over(huge).Float(), 0},
		{tiny.Times(tiny).Over(tiny).Float(), 5e-324}, {Wide{Frac: 1.5, Exp: -1074}.Float(), 1e-323}, {Wide{Frac: 1, Exp: -1075}.Float(), 0},
		{tiny.TimesExp2(2097), 0x1p1023}, {huge.TimesExp2(-2098), 5e-324}, {tiny.TimesExp2(inf), inf}, {huge.TimesExp2(-inf), 0}, {Widen(0.3).TimesExp2(0), 0.3},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestPairs(t *testing.T) {
	exact := func(p Pair) *big.Float { return bigmath.Add(bigmath.New(p.Hi), bigmath.New(p.Lo)) }
	rng := rand.New(rand.NewPCG(1, 2))
	for range testkit.Draws(3000) {
		m, n, x := rng.Uint64()>>rng.IntN(20), rng.Uint64(), float64(rng.Float64())
		a, b := bigmath.Uint(m), bigmath.Uint(n)
		for got, want := range map[Pair]*big.Float{
			PairOf(m).Plus(x): bigmath.Add(a, bigmath.New(x)), PairOf(m).Times(PairOf(n)): bigmath.Mul(a, b), PairOf(m).Over(PairOf(n)): bigmath.Quo(a, b),
		} {
			if e := bigmath.RelativeError(1, bigmath.Quo(exact(got), want)); !(e < 0x1p-102) {
				t.Fatalf("with %d, %d and %v, the result %v is off by a relative %g", m, n, x, got, e)
			}
		}
	}
}
