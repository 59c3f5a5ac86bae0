package main

import (
	"io"
	"math"

	"github.com/widerand/widerand"
)

// mostUnique values take under 512 MiB, with the scratch of Distinct.
const mostUnique = 10_000_000

var ints = command{"ints", "integers from -min to -max, both included", forLines(
	option{"min", anyInteger, "0", "the least value"},
	option{"max", anyInteger, required, "the greatest value"},
	option{"unique", toggle, optional, "no repeats; at most 1e7 values, which take up to 512 MiB"},
), printInts}

func printInts(out io.Writer, a arguments) error {
	lo, hi := a["min"].integer, a["max"].integer
	switch {
	case lo.Cmp(hi) > 0:
		return usagef("-min %v is greater than -max %v", lo, hi)
	case lo.IsUint64():
		return printRange(out, a, lo.Uint64(), hi.Uint64(), appendUint)
	case hi.IsInt64():
		return printRange(out, a, lo.Int64(), hi.Int64(), appendInt)
	}
	return usagef("the range from -min %v to -max %v fits neither int64 nor uint64", lo, hi)
}

func printRange[T int64 | uint64](out io.Writer, a arguments, lo, hi T, format func([]byte, T) []byte) error {
	n, last := a.uint("count"), uint64(hi-lo)
	switch {
	case !a["unique"].on || n == 0:
		return printLines(out, a, func(r *widerand.Rand, dst []T) { widerand.FillBetween(r, dst, lo, hi) }, format)
	case n-1 > last:
		return usagef("-count is %d, but there are only %d unique values from %v to %v", n, last+1, lo, hi)
	case n > mostUnique:
		return usagef("-count is %d, but -unique holds its values in memory, and its limit is %d", n, mostUnique)
	}
	offsets := make([]uint64, n)
	distinctUpTo(a.generator(), offsets, last)
	return printLines(out, a, func(_ *widerand.Rand, dst []T) {
		for i := range dst {
			dst[i] = lo + T(offsets[i])
		}
		offsets = offsets[len(dst):]
	}, format)
}

// distinctUpTo is Distinct for the integers from 0 to last, which may be all 2^64.
func distinctUpTo(r *widerand.Rand, dst []uint64, last uint64) {
	if last < math.MaxUint64 {
		widerand.Distinct(r, dst, last+1)
		return
	}
	// The first swap of the shuffle is made here, and leaves 0 in the place of dst[0].
	dst[0] = r.Uint64()
	widerand.Distinct(r, dst[1:], last)
	for i := 1; i < len(dst); i++ {
		if dst[i]++; dst[i] == dst[0] {
			dst[i] = 0
		}
	}
}
