package qmckernel

import (
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestFillIns(t *testing.T) {
	testkit.CheckKernel(t, 40, func(rng *rand.Rand, size int) testkit.Trial[float64, float64] {
		steps := make([]FillIn, size)
		for i := range steps { // each reads two times that earlier steps have set, or the first, which stays 0
			at := int64(i + 1)
			steps[i] = FillIn{at, rng.Int64N(at), rng.Int64N(at), rng.Float64(), rng.Float64(), rng.Float64()}
		}
		run := func(paths, z []float64, _ bool) int {
			FillIns(paths, z, steps)
			return len(paths)
		}
		return testkit.Trial[float64, float64]{Room: (size + 1) * Paths, Src: testkit.Repeat(size*Paths, rng.NormFloat64), Run: run}
	})
}
