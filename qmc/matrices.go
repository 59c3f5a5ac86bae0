package qmc

import (
	"math/bits"

	"github.com/widerand/widerand/internal/numeric/gf2"
)

// digits is the number of bits in a coordinate, and in the index of a point.
const digits = gf2.Digits

// scrambledColumns returns the columns of L times the matrix, each with its first row in bit 51. L
// is Matoušek's random unit lower triangular matrix, and the top bits of draws[i] are below the
// diagonal in its column i. Its last column needs no draw.
func scrambledColumns(rows *[digits]uint64, draws *[digits - 1]uint64) (columns [digits]uint64) {
	for i, row := range rows {
		ofL := uint64(1) << (digits - 1 - i)
		if i < len(draws) {
			ofL |= draws[i] >> (64 - (digits - 1 - i))
		}
		for ; row != 0; row &= row - 1 {
			columns[bits.TrailingZeros64(row)] ^= ofL
		}
	}
	return columns
}
