package eachkernel

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// A truncated normal value comes by inversion in three steps, between which the caller takes normal tails and
// quantiles. If the lower bound is the farther from the mean, the interval is mirrored. So only upper tails are
// small, and they keep their digits.

func standardBoundsGo(near, far, mean, stddev, lo, hi []float64) {
	for i := range near {
		under, over := mean[i]-lo[i], hi[i]-mean[i]
		inverse := 1 / max(stddev[i], 1/constants.MaxInvertedSize)
		near[i] = 0 - float64(min(under, over)*inverse) // neither is ever -0
		far[i] = arith.MulAdd(max(under, over), inverse, 0)
	}
}

// near and far are now the signed tails of the bounds, which are negative for a bound over 0.
func tailsBetweenGo(marked *kernel.Marks, dst []float64, src []uint64, near, far []float64) {
	for i := range dst {
		largest, least := -near[i], math.Abs(far[i])
		if near[i] >= 0 {
			largest = 1 - near[i]
		}
		mass := largest - least
		isNear := largest >= constants.MinInvertedTail
		isWide := mass >= min(largest, 0.5)*constants.MinInvertedShare
		marked.SetIf(!isNear || !isWide, i)

		dst[i] = 0.5 // which spares a marked element the slow quantile of a far tail
		if x, _ := WordsAt(src, i); isNear {
			dst[i] = min(max(arith.MulAdd(kernel.Midpoint(x), mass, least), 0x1p-64), 1-0x1p-53)
		}
	}
}

// The quantile of an upper tail is minus the standard value, so it is added only where the interval was mirrored.
func truncatedNormalsGo(marked *kernel.Marks, dst, quantiles, mean, stddev, lo, hi []float64) {
	for i := range dst {
		step := float64(quantiles[i] * stddev[i])
		if isMirrored := hi[i]-mean[i] < mean[i]-lo[i]; !isMirrored {
			step = -step
		}
		dst[i] = min(max(mean[i]+step, lo[i]), hi[i]) + 0
		isLarge := max(math.Abs(mean[i]), stddev[i]) >= constants.MaxInvertedSize
		marked.SetIf(isLarge || stddev[i] < 1/constants.MaxInvertedSize, i)
	}
}
