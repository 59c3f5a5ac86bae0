package qmc

import (
	"math/bits"

	"github.com/widerand/widerand/internal/kernel/qmckernel"
)

const (
	// maxBlockDim is the most dimensions that go by blocks. A longer point repays a kernel's call on
	// its own.
	maxBlockDim = 64
	// maxBlockValues keeps a block's table small beside the nearest cache.
	maxBlockValues = 1024
	// maxCycle has room for a point that repeats as qmckernel.ToggleCycle needs, in whole rounds.
	maxCycle = maxBlockDim + qmckernel.Round
)

// blocks makes the points of a sequence in few dimensions. A block is an aligned run of 2^shift
// points. In every block, each point differs from the first in the same bits, so one table and the
// first point give them all.
type blocks struct {
	dim, shift int
	within     []uint64 // those bits, for each coordinate of each point of a block

	// These hold cycles: the coordinates of one point, repeated to the length width. The origin is
	// point 0. A step is what flips between the first points of neighbouring blocks. There is one
	// for each bit of the Gray code of a block's number.
	width  int
	origin []float64
	steps  []uint64
}

func newBlocks(s *Sobol) *blocks {
	b := &blocks{dim: s.dim, shift: bits.Len(uint(maxBlockValues/s.dim)) - 1}
	b.within = make([]uint64, s.dim<<b.shift)
	for point := 1; point < 1<<b.shift; point++ {
		for j, column := range s.directionsAt(bits.TrailingZeros(uint(point))) {
			b.within[point*s.dim+j] = b.within[(point-1)*s.dim+j] ^ column
		}
	}

	const round = qmckernel.Round
	b.width = (s.dim + 2*(round-1)) / round * round // dim + round - 1, rounded up
	b.origin = make([]float64, b.width)
	b.steps = make([]uint64, (digits-b.shift)*b.width)
	for i := range b.width {
		j := i % s.dim
		b.origin[i] = s.origin[j]
		for bit := range digits - b.shift {
			carried := uint64(2)<<bit - 1 // the bits of a block's number that change when this one is set
			b.steps[bit*b.width+i] = s.flips(j, carried<<b.shift)
		}
	}
	return b
}

// fill is Sobol.Fill for at least one point.
func (b *blocks) fill(dst []float64, first uint64) {
	var room [maxCycle]float64
	cycle := room[:b.width] // of the block's first point
	block := first >> b.shift
	qmckernel.ToggleRows(cycle, b.origin, b.steps, gray(block))
	within := b.within[int(first-block<<b.shift)*b.dim:]
	for len(dst) > len(within) {
		qmckernel.ToggleCycle(dst[:len(within)], cycle, within, b.dim)
		dst, within = dst[len(within):], b.within
		block++
		qmckernel.ToggleRows(cycle, cycle, b.steps, gray(block)^gray(block-1)) // which has one bit
	}
	qmckernel.ToggleCycle(dst, cycle, within, b.dim)
}
