package kernel

import "github.com/widerand/widerand/internal/support/mem"

func below32Go[T mem.Word](dst []T, src []uint32, n, threshold uint32, lo uint64) int {
	dst = dst[:len(src)]
	i := 0
	// Rejections are rare, so go four at a time until there is one.
	for ; !mem.BigEndian && i+4 <= len(src); i += 4 {
		x := mem.Four(src, i)
		m0 := uint64(x[0]) * uint64(n)
		m1 := uint64(x[1]) * uint64(n)
		m2 := uint64(x[2]) * uint64(n)
		m3 := uint64(x[3]) * uint64(n)
		if uint32(m0) < threshold || uint32(m1) < threshold || uint32(m2) < threshold || uint32(m3) < threshold {
			break
		}
		out := mem.Four(dst, i)
		out[0], out[1], out[2], out[3] = T(m0>>32+lo), T(m1>>32+lo), T(m2>>32+lo), T(m3>>32+lo)
	}
	done := uintptr(i) // never ahead of the draws, so within dst
	for _, x := range src[i:] {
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
