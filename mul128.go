package widerand

import (
	"fmt"
	"math/bits"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/multiply"
)

// Mul128 returns the 128-bit product of a and b by the multiplication that this
// build uses for bounded draws: the processor's, unless the build tag
// mul128_optimized or mul128_naive chooses a long multiplication.
//
// The Mul128 functions draw nothing. A bounded integer is the high half of such a product, and they are
// here to time and test each way of forming it, as on a machine with no wide multiplication. For
// arithmetic of your own, use [bits.Mul64].
func Mul128(a, b uint64) (hi, lo uint64) {
	if multiply.Chosen == multiply.Naive {
		return Mul128Naive(a, b)
	}
	if multiply.Chosen == multiply.Optimized {
		return Mul128Optimized(a, b)
	}
	return bits.Mul64(a, b)
}

// Mul128Slice sets hi[i], lo[i] to Mul128(a[i], b[i]) for each i in order, so an
// output may be the same slice as an input. It panics unless all four have the
// same length.
func Mul128Slice(hi, lo, a, b []uint64) {
	if n := len(hi); len(lo) != n || len(a) != n || len(b) != n {
		panic(fmt.Sprintf("widerand: Mul128Slice: the lengths of hi, lo, a and b are %d, %d, %d and %d, "+
			"but they must be equal",
			n, len(lo), len(a), len(b)))
	}
	for len(hi) > 0 {
		n := min(len(hi), kernel.MaxBytes/16)
		products(hi[:n], lo[:n], a[:n], b[:n])
		hi, lo, a, b = hi[n:], lo[n:], a[n:], b[n:]
	}
}

func productsGo(hi, lo, a, b []uint64) {
	lo, a, b = lo[:len(hi)], a[:len(hi)], b[:len(hi)]
	for i := range hi {
		hi[i], lo[i] = Mul128(a[i], b[i])
	}
}
