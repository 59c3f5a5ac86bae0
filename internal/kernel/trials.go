package kernel

import "github.com/widerand/widerand/internal/support/mem"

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
