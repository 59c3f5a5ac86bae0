package zipfkernel

import (
	"math"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestReaches(t *testing.T) {
	testkit.CheckColumnKernel(t, func(c *testkit.Call) {
		start := math.Ldexp(1+c.Float64(), 10+c.IntN(50))
		bend := (1 - []float64{0, 0.5, 1, 1 + 1e-9, 1.1, 3, 40}[c.IntN(7)]) / start
		flats := testkit.In(c, func() float64 {
			return float64(float64(c.IntN(3)-1) * math.Ldexp(float64(start*c.Float64()), c.IntN(80)-60))
		})
		Reaches(&c.Marks, testkit.Out[float64](c), testkit.Out[float64](c), flats, start, bend)
	})
}
