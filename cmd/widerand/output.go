package main

import (
	"io"
	"iter"
	"strconv"

	"github.com/widerand/widerand"
)

var (
	count = option{
		"count", unsigned.or(endless), "1", "how many values, one to a line; inf goes on until the pipe closes",
	}
	digits = option{"digits", places, optional, "round to N decimals, and never print an exponent"}
	seed   = option{"seed", unsigned, optional, "makes the output repeatable; without it every run differs"}
	stream = option{"stream", unsigned, "0", "an independent stream of the seed; means nothing without -seed"}
)

// forLines and forFloats add the options that printLines and printFloats need.
func forLines(options ...option) []option  { return append(options, count, seed, stream) }
func forFloats(options ...option) []option { return forLines(append(options, digits)...) }

func (a arguments) generator() *widerand.Rand {
	if !a.has("seed") {
		return widerand.NewRandom()
	}
	return widerand.NewStream(a.uint("seed"), a.uint("stream"))
}

// batches yields lengths of at most most, which add up to -count.
func (a arguments) batches(maximum int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for left := a.uint("count"); left > 0; {
			n := min(left, uint64(maximum))
			if !yield(int(n)) {
				return
			}
			if a["count"].text != endless {
				left -= n
			}
		}
	}
}

// outputBytes is the size of a buffer for output, which is that of a pipe on Linux.
const outputBytes = 64 << 10

// batchLines is how many lines are written at a time.
const batchLines = 4096

// printLines writes -count values, one to a line.
func printLines[T uint64 | int64 | float64 | bool](
	out io.Writer, a arguments, fill func(*widerand.Rand, []T), format func([]byte, T) []byte,
) error {
	r := a.generator()
	values := make([]T, batchLines)
	var text []byte
	for n := range a.batches(batchLines) {
		fill(r, values[:n])
		text = text[:0]
		for _, v := range values[:n] {
			text = append(format(text, v), '\n')
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
	}
	return nil
}

func appendInt(b []byte, v int64) []byte   { return strconv.AppendInt(b, v, 10) }
func appendUint(b []byte, v uint64) []byte { return strconv.AppendUint(b, v, 10) }
