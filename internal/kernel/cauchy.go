package kernel

import (
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/mem"
)

func cauchysGo[F Float](dst []F, src []uint64, loc, scale float64) int {
	dst = dst[:len(src)]
	for i, x := range src {
		x = mem.Little(x)
		v := Midpoint(x)
		if v < constants.CauchyTail {
			return i
		}
		dst[i] = F(arith.MulAdd(Signed(arith.Cot(v), x), scale, loc))
	}
	return len(src)
}
