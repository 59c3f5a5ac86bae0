package kernel

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/constants"
)

func sumsGo[F Float](sums *[constants.SumLanes]float64, terms []F) int {
	var signs uint64
	for lane := 0; lane < constants.SumLanes; lane += 4 { // as many as stay in registers
		var a, b, c, d float64
		for i := lane; i+4 <= len(terms); i += constants.SumLanes {
			four := (*[4]F)(terms[i:])
			w, x, y, z := float64(four[0]), float64(four[1]), float64(four[2]), float64(four[3])
			a, b, c, d = a+w, b+x, c+y, d+z
			signs |= math.Float64bits(w) | math.Float64bits(x) | math.Float64bits(y) | math.Float64bits(z)
		}
		*(*[4]float64)(sums[lane:]) = [4]float64{a, b, c, d}
	}
	return int(signs >> 63)
}
