package widerand

import (
	"unsafe"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
)

// Shuffle puts n elements in random order, calling swap to exchange two of them.
// swap may use r too. The function [Shuffle] gives a slice the same order faster.
// It panics if n < 0.
func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	r.stateFor("Shuffle")
	if n < 0 {
		panic(param.Message("widerand: Shuffle", "n", n, "at least 0"))
	}
	if swap == nil && n > 1 {
		panic("widerand: Shuffle: swap is nil")
	}
	for i := n - 1; i > 0; i-- {
		swap(i, int(below(r, uint64(i+1))))
	}
}

// Perm returns the integers of [0, n) in random order. It panics if n < 0.
func (r *Rand) Perm(n int) []int {
	r.stateFor("Perm")
	if n < 0 {
		panic(param.Message("widerand: Perm", "n", n, "at least 0"))
	}
	p := make([]int, n)
	for i := range p {
		p[i] = i
	}
	Shuffle(r, p)
	return p
}

// Shuffle puts s in random order, by the method of Fisher and Yates. Every order
// is equally likely.
func Shuffle[T any](r *Rand, s []T) {
	r.stateFor("Shuffle")
	n := len(s) // s[n:] is settled
	// Neither 8-byte draws nor a few elements gain from a batch.
	for ; n > stream.MaxBound32 || n > 1 && len(s) < 16; n-- {
		j := below(r, uint64(n))
		s[n-1], s[j] = s[j], s[n-1]
	}
	if n <= 1 {
		return
	}
	if cached := int(cacheBytes / max(unsafe.Sizeof(s[0]), 1)); n > cached+4*shuffleBatch && kernel.HasPrefetch() {
		n = shuffleAhead(r, s[:n], cached)
	}
	var batch [shuffleBatch]uint32
	for n > 1 {
		n = swapDown(s, n, shuffleIndexes(r, batch[:min(len(batch), n-1)], uint32(n)))
	}
}

const (
	shuffleBatch = 128
	cacheBytes   = 1 << 20 // past this, a swap is likely to wait for memory
)

// shuffleAhead settles the end of s until about stopAt elements are left, and returns how many are.
// It prefetches for one batch of swaps while it makes the swaps of the batch before.
func shuffleAhead[T any](r *Rand, s []T, stopAt int) int {
	var first, second [shuffleBatch]uint32
	n, now, next := len(s), &first, &second
	shuffleIndexes(r, now[:], uint32(n))
	for ; n > stopAt+2*shuffleBatch; now, next = next, now {
		shuffleIndexes(r, next[:], uint32(n-shuffleBatch))
		for i := 0; i < shuffleBatch; i += 16 {
			kernel.Prefetch((*byte)(unsafe.Pointer(&s[0])), unsafe.Sizeof(s[0]), (*[16]uint32)(next[i:]))
			n = swapDown(s, n, now[i:i+16])
		}
	}
	return swapDown(s, n, now[:])
}

// swapDown swaps s[n-1], s[n-2] and so on with the elements at indexes, and returns the n that is left.
func swapDown[T any](s []T, n int, indexes []uint32) int {
	// Sound: each index is below the n it was drawn for, whatever the draw. The
	// elements are assigned as Ts, so the collector sees any pointers move.
	base := unsafe.Pointer(unsafe.SliceData(s))
	size := unsafe.Sizeof(s[0])
	for _, j := range indexes {
		n--
		p, q := (*T)(unsafe.Add(base, uintptr(n)*size)), (*T)(unsafe.Add(base, uintptr(j)*size))
		*p, *q = *q, *p
	}
	return n
}

// shuffleIndexes fills dst with integers below n, n-1 and so on, and returns it.
//
//go:noinline
func shuffleIndexes(r *Rand, dst []uint32, n uint32) []uint32 {
	stream.Partial((*state)(r), len(dst), 1,
		func(at int, src []uint32) int { return kernel.Indexes(dst[at:], src, n-uint32(at)) },
		func(at int) bool { dst[at] = uint32(below(r, uint64(n)-uint64(at))); return true })
	return dst
}
