package kernel

import (
	"math"
	"math/bits"

	"github.com/widerand/widerand/internal/support/mem"
)

// A kernel whose name starts with FirstPass is a partial kernel that makes its own draws and does not stop.
// It fills src, which is whole steps and at most MaxPass draws, from the lanes, and writes the value of
// each draw to the same place in dst. Where the partial kernel would stop, that value has no meaning,
// and the kernel clears its bit in finished. The caller sets all those bits beforehand.

// MaxPass is the most draws of a FirstPass kernel.
const MaxPass = 512

// Finished has a bit for each value of a FirstPass kernel, lowest first.
type Finished [MaxPass / 64]uint64

// SetAll sets every bit.
func (f *Finished) SetAll() {
	for w := range f {
		f[w] = math.MaxUint64
	}
}

// NextMissing returns the least index, at or after from, whose bit is clear, or MaxPass if there is none.
func (f *Finished) NextMissing(from int) int {
	wanted := uint64(math.MaxUint64) << (uint(from) % 64) // the bits of this word to look at
	for w := uint(from) / 64; w < uint(len(f)); w++ {
		if missing := wanted &^ f[w]; missing != 0 {
			return 64*int(w) + bits.TrailingZeros64(missing)
		}
		wanted = math.MaxUint64
	}
	return MaxPass
}

// firstPass is the twin of each FirstPass kernel. partial runs the partial kernel on src[at:].
func firstPass(src []uint64, l *Lanes, finished *Finished, partial func(at int) int) {
	generateGo(mem.Bytes(src), l)
	for at := 0; at < len(src); at++ {
		at += partial(at)
		if at < len(src) {
			finished[at/64] &^= 1 << (at % 64)
		}
	}
}
