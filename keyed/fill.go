package keyed

import (
	"fmt"
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/keyedkernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// Fill sets dst[i] to k.Uint64(uint64(ids[i])). dst may be ids itself. It panics if
// their lengths differ, or if they overlap in any other way.
func Fill[I widerand.Integer](k Key, dst []uint64, ids []I) {
	mustMatch("Fill", dst, ids)
	for n := 0; len(dst) > 0; dst, ids = dst[n:], ids[n:] {
		n = batchLength(len(dst), maxAtOnce)
		keyedkernel.Words(dst[:n], widen(dst[:n], ids), k.a, k.b)
	}
}

// FillFloat sets dst[i] to k.Float64(uint64(ids[i])), which is in (0, 1). It panics as [Fill] does.
func FillFloat[I widerand.Integer](k Key, dst []float64, ids []I) {
	mustMatch("FillFloat", dst, ids)
	for n := 0; len(dst) > 0; dst, ids = dst[n:], ids[n:] {
		n = batchLength(len(dst), maxAtOnce)
		keyedkernel.Midpoints(dst[:n], widen(mem.As[uint64](dst[:n]), ids), k.a, k.b)
	}
}

// FillN sets dst[i] to the [Key.Uint64N] of ids[i], an integer in [0, n). It panics as [Fill] does,
// and if n < 1.
func FillN[T, I widerand.Integer](k Key, dst []T, ids []I, n T) {
	if n < 1 {
		panic(badBound("FillN", int64(n)))
	}
	mustMatch("FillN", dst, ids)
	var room [128]uint64 // not dst, since a rejection needs its id again
	for bound := uint64(n); len(dst) > 0; {
		words := room[:batchLength(len(dst), len(room))]
		keyedkernel.Words(words, widen(words, ids), k.a, k.b)
		for i, x := range words {
			high, low := bits.Mul64(x, bound)
			if low < bound {
				high = k.retry64(uint64(ids[i]), bound)
			}
			dst[i] = T(high)
		}
		dst, ids = dst[len(words):], ids[len(words):]
	}
}

// maxAtOnce keeps the ids that were widened in the nearest cache until the kernel reads them.
const maxAtOnce = 1024

// batchLength returns how many of the elements that are left come next: whole groups, which the
// assembly takes, and at last the rest.
func batchLength(left, maximum int) int {
	if left < kernel.Group {
		return left
	}
	return min(left, maximum) &^ (kernel.Group - 1)
}

// widen returns the first len(room) ids as words. It writes them to room if they are narrower.
func widen[I widerand.Integer](room []uint64, ids []I) []uint64 {
	ids = ids[:len(room)]
	if mem.Size[I]() == 8 {
		return mem.As[uint64](ids)
	}
	for i, id := range ids {
		room[i] = uint64(id)
	}
	return room
}

func mustMatch[T, I any](fn string, dst []T, ids []I) {
	if len(ids) != len(dst) || mem.OverlapsPartly(mem.Bytes(dst), mem.Bytes(ids)) {
		panic(badIDs(fn, len(dst), len(ids)))
	}
}

//go:noinline
func badIDs(fn string, dst, ids int) string {
	if ids != dst {
		return param.Message("keyed: "+fn, "len(ids)", ids, fmt.Sprint("len(dst) = ", dst))
	}
	return param.Overlap("keyed: "+fn, "ids")
}

//go:noinline
func badBound(fn string, n int64) string {
	return param.Message("keyed: "+fn, "n", n, "positive")
}
