package kernel

import "github.com/widerand/widerand/internal/numeric/arith"

func affinesGo(dst, values []float64, shift, factor float64) {
	for i := range dst {
		dst[i] = arith.MulAdd(values[i], factor, shift)
	}
}
