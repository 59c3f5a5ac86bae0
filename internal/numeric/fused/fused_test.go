package fused_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/fused"
)

func exactly(a, b, c float32) float32 {
	wide := func(x float32) *big.Float { return big.NewFloat(float64(x)).SetPrec(1000) }
	sum := wide(a)
	rounded, _ := sum.Add(sum.Mul(sum, wide(b)), wide(c)).Float32()
	return rounded
}

func TestMulAdd32RoundsOnce(t *testing.T) {
	rng, wrongTwice, subnormal := rand.New(rand.NewPCG(1, 2)), 0, 0
	sign := func() float32 { return float32(1 - 2*rng.IntN(2)) }
	for range testkit.Draws(200_000) {
		// (1+e)(1-e) is just under 1, and (1+e)(1-e+e²) just over. Scaled, they put a sum at, or a
		// hair from, the middle of two floats.
		e := float32(math.Ldexp(1, -8-rng.IntN(16)))
		a, b := 1+e, []float32{1 - e, 1 - e + float32(e*e), 1, rng.Float32()}[rng.IntN(4)]
		exponent := []int{rng.IntN(100) - 50, -149, -148, 104}[rng.IntN(4)] // of the last digit of c
		digits := []int32{1<<23 + rng.Int32N(1<<23), 1<<24 - 1, rng.Int32N(1 << 23), 0}[rng.IntN(4)]
		a = sign() * float32(math.Ldexp(float64(a), exponent/2))
		b = float32(math.Ldexp(float64(b), exponent-1-exponent/2))
		c := sign() * float32(math.Ldexp(float64(digits), exponent))
		got, want := fused.FMA32(a, b, c), exactly(a, b, c)
		if math.Float32bits(got) != math.Float32bits(want) {
			t.Fatalf("%x * %x + %x gave %x, want %x", a, b, c, got, want)
		}
		if float32(float64(float64(a)*float64(b))+float64(c)) != want {
			wrongTwice++
			if math.Abs(float64(want)) < 0x1p-126 {
				subnormal++
			}
		}
	}
	if wrongTwice < 500 || subnormal < 50 {
		t.Errorf("rounding twice was wrong in only %d cases, of which %d were subnormal", wrongTwice, subnormal)
	}
	minusZero := float32(math.Copysign(0, -1))
	if !math.Signbit(float64(fused.FMA32(minusZero, 1, minusZero))) || math.Signbit(float64(fused.FMA32(1, -1, 1))) {
		t.Error("a zero has the wrong sign")
	}
}
