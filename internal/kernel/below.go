package kernel

import "github.com/widerand/widerand/internal/mem"

// Below32 is the filter of Lemire's method on 4-byte draws. It writes lo plus
// the high half of x*n for each draw x whose low half is at least threshold.
// Every value below n must fit a T.
func Below32[T mem.Word](dst []T, src []uint32, n, threshold uint32, lo uint64) int {
	switch mem.Size[T]() {
	case 1:
		return below32To8(mem.As[uint8](dst), src, n, threshold, lo)
	case 2:
		return below32To16(mem.As[uint16](dst), src, n, threshold, lo)
	case 4:
		return below32To32(mem.As[uint32](dst), src, n, threshold, lo)
	}
	return below32To64(mem.As[uint64](dst), src, n, threshold, lo)
}

// StepBelow32 is Below32 on draws from the lanes.
func StepBelow32[T mem.Word](dst []T, l *Lanes, n, threshold uint32, lo uint64) int {
	switch mem.Size[T]() {
	case 1:
		return stepBelow32To8(mem.As[uint8](dst), l, n, threshold, lo)
	case 2:
		return stepBelow32To16(mem.As[uint16](dst), l, n, threshold, lo)
	case 4:
		return stepBelow32To32(mem.As[uint32](dst), l, n, threshold, lo)
	}
	return stepBelow32To64(mem.As[uint64](dst), l, n, threshold, lo)
}

func below32Go[T mem.Word](dst []T, src []uint32, n, threshold uint32, lo uint64) int {
	dst = dst[:len(src)]
	var done uintptr // never ahead of the draws, so within dst
	for _, x := range src {
		m := uint64(mem.Little(x)) * uint64(n)
		*mem.At(dst, done) = T(m>>32) + T(lo)
		if uint32(m) >= threshold {
			done++
		}
	}
	return int(done)
}

func stepBelow32Go[T mem.Word](dst []T, l *Lanes, n, threshold uint32, lo uint64) (done int) {
	var buf [2 * LaneCount]uint32
	for range len(dst) / (StepBytes / 4) {
		done += below32Go(dst[done:], StepGo(l, &buf), n, threshold, lo)
	}
	return done
}
