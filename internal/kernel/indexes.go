package kernel

import "github.com/widerand/widerand/internal/support/mem"

func indexesGo(dst []uint32, src []uint32, bound uint32) int {
	dst = dst[:len(src)]
	for i, x := range src {
		m := uint64(mem.Little(x)) * uint64(bound)
		if uint32(m) < bound {
			return i
		}
		dst[i] = uint32(m >> 32)
		bound--
	}
	return len(src)
}

// prefetchGo does nothing: Go has no way to prefetch, and no result depends on it.
func prefetchGo(*byte, uintptr, *[16]uint32) {}
