package weighted

import (
	"math/big"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/state/stream"
)

func ramp(n int) []float64 {
	weights := make([]float64, n)
	for i := range weights {
		weights[i] = float64(i%7) / 3
	}
	return weights
}

// scales take small whole weights to where their sum overflows, to the subnormals, and to each side
// of minTotal.
var scales = []float64{1, 1e307, 5e-324, 0x1p-903, 0x1p897}

func scaled(weights []float64, scale float64) []float64 {
	return mapped(len(weights), func(i int) float64 { return weights[i] * scale })
}

func mapped[T any](n int, f func(i int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = f(i)
	}
	return values
}

// whole returns n weights from 0 to 6.
func whole[W Weight](n int) []W { return mapped(n, func(i int) W { return W((i + 1) % 7) }) }

// shares returns each weight over their sum, without the one at index skip, worked out exactly.
func shares(weights []float64, skip int) []float64 {
	total := new(big.Float).SetPrec(2200)
	for i, w := range weights {
		if i != skip {
			total.Add(total, big.NewFloat(w))
		}
	}
	return mapped(len(weights), func(i int) float64 {
		if i == skip {
			return 0
		}
		share, _ := new(big.Float).SetPrec(53).Quo(big.NewFloat(weights[i]), total).Float64()
		return share
	})
}

// fits checks that pick follows the weights.
func fits(t *testing.T, what string, weights []float64, draws int, pick func() int) {
	t.Helper()
	counts := make([]int, len(weights))
	for range testkit.Draws(draws) {
		counts[pick()]++
	}
	testkit.Fits(t, what, counts, shares(weights, -1))
}

func sameState(t *testing.T, what string, a, b *widerand.Rand) {
	t.Helper()
	testkit.SameState(t, what, (*stream.State)(a), (*stream.State)(b))
}

// startingWith returns a generator whose next draws of 8 bytes are words.
func startingWith(t *testing.T, words ...uint64) *widerand.Rand {
	r := widerand.New(1)
	testkit.Script(t, (*stream.State)(r), words...)
	return r
}
