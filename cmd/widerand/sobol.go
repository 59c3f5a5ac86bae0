package main

import (
	"io"
	"slices"

	"github.com/widerand/widerand/qmc"
)

// sobolPoints is the length of the sequence.
const sobolPoints = 1 << 52

var sobol = newCommand("sobol", "evenly spread points between 0 and 1, as CSV", "-dim 5 -count 1024", []option{
	{"dim", dimension, required, "how many coordinates a point has"},
	digits,
	{"count", count.kind, "1", "how many points, one to a line; a power of two is the most even"},
	seed, stream,
}, printSobol)

func printSobol(out io.Writer, a arguments) error {
	if a["count"].text != endless && a.uint("count") > sobolPoints {
		return usagef("-count is %d, but the sequence has only 2^52 points", a.uint("count"))
	}
	dim := int(a.int("dim"))
	s, err := qmc.NewSobol(a.generator(), dim)
	if err != nil {
		return refused(err)
	}
	format, err := floatFormat(a, bounds{0x1p-53, 1 - 0x1p-53}) // so that -digits rounds to neither 0 nor 1
	if err != nil {
		return err
	}
	batchPoints := max(1, batchLines/dim)
	values := make([]float64, batchPoints*dim)
	var text []byte
	var first uint64
	for n := range a.batches(batchPoints) {
		s.Fill(values[:n*dim], first)
		first += uint64(n)
		text = text[:0]
		for point := range slices.Chunk(values[:n*dim], dim) {
			for _, x := range point {
				text = append(format(text, x), ',')
			}
			text[len(text)-1] = '\n'
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
	}
	return nil
}
