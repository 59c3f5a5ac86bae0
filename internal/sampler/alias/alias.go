// Package alias is Walker's alias method, in integers.
package alias

import (
	"math/bits"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
)

// A Table has 2^k columns of equal probability, which kernel.Pick looks up. Each
// entry has the column's other outcome in its low k bits, and above them the
// share of the column that keeps the column's own number as its outcome.
type Table []uint64

// New builds a table in linear time from weights that suit Quantize.
func New(weights []float64) Table {
	k := bits.Len(uint(len(weights) - 1))
	table, masses := make(Table, 1<<k), make([]uint64, 1<<k)
	Quantize(masses, weights)

	// As in Vose's construction, each short column is topped up from one with a
	// surplus. Two cursors that only move forward stand in for his work lists.
	full := uint64(Whole) >> k
	donor := 0
	for i := range table {
		table[i] = uint64(i)
		for short := i; short <= i && masses[short] < full; short = donor {
			for masses[donor] <= full {
				donor++
			}
			table[short] = masses[short]<<(k+1) | uint64(donor)
			masses[donor] -= full - masses[short]
			masses[short] = full
		}
	}
	return table
}

// Fill fills dst with offset plus the outcomes of 8-byte draws. Inlined into another
// package, its call of a generic function would move s and dst to the heap.
//
//go:noinline
func (t Table) Fill(s *stream.State, dst []uint64, offset uint64) { fill(t, s, dst, offset) }

// Fill32 is Fill for the ints of a 32-bit machine.
//
//go:noinline
func (t Table) Fill32(s *stream.State, dst []uint32) { fill(t, s, dst, 0) }

func fill[T uint32 | uint64](t Table, s *stream.State, dst []T, offset uint64) {
	for len(dst) > 0 {
		src := stream.Take[uint64](s, len(dst))
		kernel.Picks(dst, src, t, offset)
		dst = dst[len(src):]
	}
}

// Masses returns the exact share of Whole that each outcome has.
func (t Table) Masses() []uint64 {
	k := bits.Len(uint(len(t) - 1))
	mask := uint64(len(t) - 1)
	masses := make([]uint64, len(t))
	for i, entry := range t {
		own := entry >> (k + 1)
		masses[i] += own
		masses[entry&mask] += Whole>>k - own
	}
	return masses
}
