package fused

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestEmulationRoundsOnce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	special := []float64{0, math.Copysign(0, -1), 1, 5e-324, 0x1p-1022, math.MaxFloat64, math.Inf(1), math.NaN()}
	// Fractions with few bits, or with long runs of ones, put a sum at or a hair from the middle of
	// two floats.
	some := func(exponent int) float64 {
		fraction := []uint64{rng.Uint64(), 1 << rng.IntN(52), 1<<rng.IntN(52) | 1<<rng.IntN(30), 0,
			math.MaxUint64 << rng.IntN(52)}[rng.IntN(5)]
		x := math.Ldexp(math.Float64frombits(1023<<52|fraction&(1<<52-1)), exponent)
		if rng.IntN(50) == 0 {
			x = special[rng.IntN(len(special))]
		}
		return math.Copysign(x, rng.Float64()-0.5)
	}
	tries := 2_000_000
	if testing.Short() {
		tries /= 20
	}
	for range tries {
		product := []int{0, rng.IntN(2200) - 1100, rng.IntN(200) - 1080, 1020 + rng.IntN(5)}[rng.IntN(4)]
		first := product/2 + []int{0, rng.IntN(2000) - 1000}[rng.IntN(2)]
		a, b := some(first), some(product-first)
		c := some(product + []int{0, 53, 54, -53, rng.IntN(240) - 120}[rng.IntN(5)])
		if rng.IntN(20) == 0 {
			c = -float64(a * b)
		}
		got, want := emulated(a, split(b), c), math.FMA(a, b, c)
		if math.Float64bits(got) != math.Float64bits(want) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("%x * %x + %x gave %x, want %x", a, b, c, got, want)
		}
	}
	coefficients := []float64{1, 0.3, 1e-3, 7, 0.1}
	for range 1000 {
		x, want := rng.Float64(), 0.0
		for i := range coefficients {
			want = math.FMA(want, x, coefficients[len(coefficients)-1-i])
		}
		if got := emulatedHorner(coefficients, x); got != want {
			t.Fatalf("the polynomial at %x is %x, want %x", x, got, want)
		}
		short := exactHorner(coefficients[:3], x)
		if emulatedQuotient(coefficients, coefficients[:3], x) != want/short ||
			emulatedQuotient(coefficients[:3], coefficients, x) != short/want {
			t.Fatalf("a quotient at %x is wrong", x)
		}
	}
}
