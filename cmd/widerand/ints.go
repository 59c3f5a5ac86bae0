package main

import (
	"bufio"
	"io"
	"math"
	"math/big"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/permute"
)

// maxUnique values take under 512 MiB, with the scratch of Distinct.
const maxUnique = 10_000_000

var ints = newCommand("ints", "integers from -min to -max, both included", "-min 1 -max 6 -count 10", []option{
	{"min", anyInteger, "0", "the least value"},
	{"max", anyInteger, required, "the greatest value"},
	{"unique", toggle, optional, "no repeats; a -count may be at most 1e7, which takes up to 512 MiB"},
	{"count", count.kind.or(theWhole), count.fallback,
		count.about + "; with -unique, all gives the whole range, by package permute if that is over 1e7"},
	seed, stream,
}, printInts)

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
	n := a.uint("count")
	word := a["count"].text
	last := uint64(hi - lo)
	unique := a["unique"].on
	switch {
	case word == theWhole && !unique:
		return usagef("-count all needs -unique")
	case word == endless && unique:
		return usagef("unique values run out, so -count cannot be inf: -count all gives the whole range")
	case word == theWhole && last >= maxUnique:
		return printPermuted(out, a.generator(), lo, last, format)
	case word == theWhole:
		n = last + 1
		a["count"] = value{integer: new(big.Int).SetUint64(n)}
	case !unique || n == 0:
		return printLines(out, a, func(r *widerand.Rand, dst []T) { widerand.FillBetween(r, dst, lo, hi) }, format)
	case n-1 > last:
		return usagef("-count is %d, but there are only %d unique values from %v to %v", n, last+1, lo, hi)
	case n > maxUnique:
		return usagef("-count is %d, but -unique holds its values in memory, and its limit is %d; "+
			"-count all has none", n, maxUnique)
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

// printPermuted writes every integer from lo to lo+last, which are too many to hold, in an order
// that package permute computes. The first is drawn apart, since there may be 2^64 of them.
func printPermuted[T int64 | uint64](
	out io.Writer, r *widerand.Rand, lo T, last uint64, format func([]byte, T) []byte,
) error {
	w := bufio.NewWriterSize(out, outputBytes)
	first := widerand.Between(r, 0, last)
	line := func(offset uint64) []byte { return append(format(w.AvailableBuffer(), lo+T(offset)), '\n') }
	w.Write(line(first)) // an error comes back from the next Write
	for offset := range permute.New(r, last).All() {
		if offset >= first {
			offset++
		}
		if _, err := w.Write(line(offset)); err != nil {
			return err
		}
	}
	return w.Flush()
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
		dst[i]++
		if dst[i] == dst[0] {
			dst[i] = 0
		}
	}
}
