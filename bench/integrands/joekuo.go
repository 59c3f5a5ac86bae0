package main

import (
	"math/bits"
	"os"
	"strconv"
	"strings"

	"github.com/widerand/widerand"
)

// directions has the first 32 columns of a coordinate's matrix, each with its first row in the top bit.
type directions [32]uint32

// readJoeKuo reads a table of Stephen Joe and Frances Kuo. After a heading, each line has a dimension, the
// degree of its polynomial, the inner coefficients of that as a number, and the first direction numbers.
func readJoeKuo(name string) []directions {
	all := make([]directions, 1)
	for i := range all[0] {
		all[0][i] = 1 << (31 - i)
	}
	_, text, _ := strings.Cut(string(must(os.ReadFile(name))), "\n")
	for line := range strings.Lines(text) {
		var numbers []int
		for _, field := range strings.Fields(line) {
			numbers = append(numbers, must(strconv.Atoi(field)))
		}
		degree, inner, first := numbers[1], numbers[2], numbers[3:]
		var v directions
		for i := range v {
			if i < degree {
				v[i] = uint32(first[i]) << (31 - i)
				continue
			}
			v[i] = v[i-degree] ^ v[i-degree]>>degree // Sobol's recurrence
			for k := 1; k < degree; k++ {
				v[i] ^= uint32(inner>>(degree-1-k)&1) * v[i-k]
			}
		}
		all = append(all, v)
	}
	return all
}

// fillScrambled fills dst with the first points of a table, under the kind of scramble that package qmc uses.
func fillScrambled(r *widerand.Rand, dst []float64, table []directions) {
	for j, plain := range table {
		var v directions
		for row := range 32 {
			diagonal := uint32(1) << (31 - row)
			column := diagonal | r.Uint32()&(diagonal-1)
			for i := range v {
				v[i] ^= plain[i] >> (31 - row) & 1 * column
			}
		}
		cell := r.Uint32()
		for i := 0; i*len(table) < len(dst); i++ {
			dst[i*len(table)+j] = (float64(cell) + 0.5) * 0x1p-32
			cell ^= v[bits.TrailingZeros(uint(i+1))]
		}
	}
}
