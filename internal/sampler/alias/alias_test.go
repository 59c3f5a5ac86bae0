package alias

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/kernel"
)

func TestTablesHoldTheirWeights(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 400 {
		weights := make([]float64, 1+rng.IntN(300))
		exponent, spread := []int{0, 1023, -1060}[trial%3], []int{1, 10, 80}[trial/3%3]
		sum := bigmath.New(0)
		for i := range weights {
			if i == 0 || rng.IntN(4) > 0 {
				weights[i] = math.Ldexp(1+rng.Float64()*float64(trial%2), exponent-rng.IntN(spread)*min(i, 1))
			}
			sum = bigmath.Add(sum, bigmath.New(weights[i]))
		}
		table := New(weights)
		masses := make([]uint64, len(table))
		Quantize(masses, weights)
		if !slices.Equal(table.Masses(), masses) {
			t.Fatalf("the table of %v lost mass", weights)
		}
		moved := 0.0
		for i, w := range weights {
			if w == 0 && masses[i] != 0 {
				t.Fatalf("the zero weight %d of %v has mass", i, weights)
			}
			moved += math.Abs(bigmath.Float(bigmath.Sub(bigmath.Quo(bigmath.New(w), sum), bigmath.Quo(bigmath.Uint(masses[i]), bigmath.New(Whole))))) / 2
		}
		if moved > float64(len(weights))*0x1p-64+0x1p-50 {
			t.Fatalf("rounding %v moved %g", weights, moved)
		}

		// Masses must describe what Pick does, on both sides of each column's threshold.
		mask := uint64(len(table) - 1)
		for i, entry := range table {
			at := entry&^mask | uint64(i)
			if kernel.Pick(table, at) != entry&mask || at > mask && kernel.Pick(table, at-mask-1) != uint64(i) {
				t.Fatalf("column %d does not switch at its threshold", i)
			}
		}
	}
}
