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
	// Both kinds of range are offsets from lo, modulo 2^64.
	start, end, format := lo.Uint64(), hi.Uint64(), appendUint
	switch {
	case lo.Cmp(hi) > 0:
		return usagef("-min %v is greater than -max %v", lo, hi)
	case lo.IsUint64():
	case hi.IsInt64():
		start, end = uint64(lo.Int64()), uint64(hi.Int64())
		format = func(b []byte, v uint64) []byte { return appendInt(b, int64(v)) }
	default:
		return usagef("the range from -min %v to -max %v fits neither int64 nor uint64", lo, hi)
	}

	fill := func(r *widerand.Rand, dst []uint64) { widerand.FillBetween(r, dst, 0, end-start) }
	if n := a.uint("count"); a["unique"].on && n > 0 {
		if n-1 > end-start {
			return usagef("-count is %d, but there are only %d unique values from %v to %v", n, end-start+1, lo, hi)
		}
		if n > mostUnique {
			return usagef("-count is %d, but -unique holds its values in memory, and its limit is %d", n, mostUnique)
		}
		sample := make([]uint64, n)
		distinctUpTo(a.generator(), sample, end-start)
		fill = func(_ *widerand.Rand, dst []uint64) { sample = sample[copy(dst, sample):] }
	}
	return printLines(out, a, fill, func(b []byte, offset uint64) []byte { return format(b, start+offset) })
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
