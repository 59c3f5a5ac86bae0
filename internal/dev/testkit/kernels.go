package testkit

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// An Arena is memory with a page that faults at each end.
type Arena []byte

// NewArena returns an arena of 64 KiB.
func NewArena(t *testing.T) Arena { return guardedPages(t, 64<<10) }

// Place copies values, which hold no pointers, against the end or the start of a.
func Place[T any](a Arena, values []T, atEnd bool) []T {
	start := 0
	if atEnd {
		start = len(a) - len(values)*mem.Size[T]()
	}
	placed := unsafe.Slice((*T)(unsafe.Pointer(&a[start])), len(values))
	copy(placed, values)
	return placed
}

// Noise returns n values with random bits.
func Noise[T any](rng *rand.Rand, n int) []T {
	values := make([]T, n)
	for b, i := mem.Bytes(values), 0; i < len(b); i++ {
		b[i] = byte(rng.Uint32())
	}
	return values
}

// A Trial is one call of a kernel.
type Trial[D, S comparable] struct {
	Room int // len(dst)
	Src  []S // the draws, or the lanes
	// Run calls the kernel, and returns how many values count. It should place
	// any other buffer on the same side as dst and src.
	Run func(dst []D, src []S, atEnd bool) int
}

// CheckKernel makes trials of sizes from 1 to most and runs each on every backend,
// with the buffers against a faulting page at one end and then at the other. The
// count, the values and src afterwards must be those of the Go twin.
func CheckKernel[D, S comparable](t *testing.T, maximum int, trial func(rng *rand.Rand, size int) Trial[D, S]) {
	defer func(b kernel.Backend, gather bool) {
		kernel.Active = b
		kernel.FastGather = gather
	}(kernel.Active, kernel.FastGather)
	rng := rand.New(rand.NewPCG(1, 2))
	dstArena := NewArena(t)
	srcArena := NewArena(t)
	for i := range max(4*maximum, 200) {
		size := 1 + i%maximum
		c := trial(rng, size)
		kernel.FastGather = i/maximum%2 == 0
		kernel.Active = kernel.Go
		want := make([]D, c.Room)
		wantSrc := slices.Clone(c.Src)
		want = want[:c.Run(want, wantSrc, false)]
		for _, kernel.Active = range kernel.Available() {
			for _, atEnd := range []bool{false, true} {
				dst := Place(dstArena, make([]D, c.Room), atEnd)
				src := Place(srcArena, c.Src, atEnd)
				if got := dst[:c.Run(dst, src, atEnd)]; !slices.Equal(got, want) || !slices.Equal(src, wantSrc) {
					t.Fatalf("%v, size %d: got %v, want %v; src is the same: %v", kernel.Active, size, got, want,
						slices.Equal(src, wantSrc))
				}
			}
		}
	}
}
