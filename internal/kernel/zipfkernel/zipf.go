// Package zipfkernel has the kernel of the quantiles of package zipf.
package zipfkernel

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// LogRatio returns log(1+z) / z, which is 1 at 0, for z > -1.
func LogRatio(z float64) float64 {
	if z == 0 {
		return 1
	}
	return arith.Log1p(z) / z
}

// Reach inverts the integral of a power of x. It returns the length, from start on, over which the integral is
// flat times the power at start, and the x at which that ends. A negative flat goes downward. bend is 1 plus
// the exponent, over start.
func Reach(flat, start, bend float64) (length, x float64) {
	z := max(float64(bend*flat), constants.MinReach)
	stretched := float64(flat * LogRatio(z))
	g := min(stretched/start, constants.MaxReachExponent) // the logarithm of the ratio of the limits
	return float64(stretched * arith.ExpRel(g)), float64(start * arith.Exp(g))
}

func reachesGo(marked *kernel.Marks, lengths, xs, flats []float64, start, bend float64) {
	for i, flat := range flats {
		lengths[i], xs[i] = Reach(flat, start, bend)
		marked.SetIf(!(math.Abs(bend*flat) < constants.MaxReach), i)
	}
}
