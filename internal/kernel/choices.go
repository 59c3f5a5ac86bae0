package kernel

import "github.com/widerand/widerand/internal/mem"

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

func trialsGo(dst []bool, src []uint16, digit uint32) int {
	dst = dst[:len(src)]
	for i, x := range src {
		if uint32(mem.Little(x)) == digit {
			return i
		}
		dst[i] = uint32(mem.Little(x)) < digit
	}
	return len(src)
}

// TranslateGroup is the length that Translate's input must be a multiple of.
const TranslateGroup = 64

func translateGo(dst []byte, table *[256]byte, _ uint32) {
	for ; len(dst) >= 8; dst = dst[8:] {
		dst[0], dst[1], dst[2], dst[3] = table[dst[0]], table[dst[1]], table[dst[2]], table[dst[3]]
		dst[4], dst[5], dst[6], dst[7] = table[dst[4]], table[dst[5]], table[dst[6]], table[dst[7]]
	}
}

// prefetchGo does nothing: Go has no way to prefetch, and no result depends on it.
func prefetchGo(*byte, uintptr, *[16]uint32) {}
