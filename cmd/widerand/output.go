package main

import (
	"io"
	"strconv"

	"github.com/widerand/widerand"
)

var (
	count  = option{"count", unsigned, "1", "how many values, one to a line"}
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

// printLines writes values, one to a line, a batch at a time.
func printLines[T uint64 | int64 | float64 | bool](out io.Writer, a arguments, fill func(*widerand.Rand, []T), format func([]byte, T) []byte) error {
	r, left := a.generator(), a.uint("count")
	values := make([]T, min(left, 4096))
	var text []byte
	for left > 0 {
		batch := values[:min(left, uint64(len(values)))]
		fill(r, batch)
		text = text[:0]
		for _, v := range batch {
			text = append(format(text, v), '\n')
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
		left -= uint64(len(batch))
	}
	return nil
}

func printFloats(out io.Writer, a arguments, fill func(*widerand.Rand, []float64)) error {
	style, decimals := byte('g'), -1
	if a.has("digits") {
		style, decimals = 'f', int(a.int("digits"))
	}
	return printLines(out, a, fill, func(b []byte, v float64) []byte { return strconv.AppendFloat(b, v, style, decimals, 64) })
}

func appendInt(b []byte, v int64) []byte   { return strconv.AppendInt(b, v, 10) }
func appendUint(b []byte, v uint64) []byte { return strconv.AppendUint(b, v, 10) }
