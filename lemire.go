package widerand

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// These kernels follow the rules of internal/kernel. They live here because
// their twins multiply with Mul128.

func below64Go[T uint32 | uint64](dst []T, src []uint64, n, threshold, lo uint64) int {
	dst = dst[:len(src)]
	var done uintptr // never ahead of the draws, so within dst
	for _, x := range src {
		high, low := Mul128(mem.Little(x), n)
		*mem.At(dst, done) = T(high + lo)
		if low >= threshold {
			done++
		}
	}
	return int(done)
}

func stepBelow64Go[T uint32 | uint64](dst []T, l *kernel.Lanes, n, threshold, lo uint64) (done int) {
	var buf [2 * kernel.LaneCount]uint64
	for range len(dst) / kernel.LaneCount {
		done += below64Go(dst[done:], kernel.StepGo(l, &buf), n, threshold, lo)
	}
	return done
}

func stepBelowShortGo[T uint32 | uint64](dst []T, l *kernel.Lanes, n, threshold, lo uint64) int {
	return stepBelow64Go(dst, l, n, threshold, lo)
}
