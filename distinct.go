package widerand

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/internal/support/scratch"
)

// Distinct fills dst with different integers of [0, n), in random order: a sample
// without replacement. Every ordered sample is equally likely. Its time and
// scratch memory follow len(dst), not n. The scratch is kept between calls, and up
// to 32 values need none. It panics if n <= 0 or n < len(dst).
func Distinct[T Integer](r *Rand, dst []T, n T) {
	r.stateFor("Distinct")
	if n <= 0 {
		panic(badBound("Distinct", uint64(n)))
	}
	k := uint64(len(dst))
	if k > uint64(n) {
		panic(param.Message("widerand: Distinct", "n", n, fmt.Sprint("at least len(dst) = ", k)))
	}

	// This is the first k swaps of a Fisher-Yates shuffle of 0..n-1.
	switch {
	case k == 0:
	case k <= fewDistinct:
		var places [fewDistinct]T
		var front [fewDistinct]uint32
		var table [8 * fewDistinct]uint32
		distinctSparse(r, dst, uint64(n), places[:], front[:], table[:])
	case uint64(n) <= min(denseRatio*k, stream.MaxBound32):
		loan := scratch32.Get(int(n))
		distinctDense(r, dst, *loan)
		scratch32.Put(loan)
	case k <= math.MaxInt32:
		distinctPooled(r, dst, uint64(n), &scratch32)
	default:
		distinctPooled(r, dst, uint64(n), &scratch64)
	}
}

const (
	fewDistinct = 32
	denseRatio  = 16 // the most places for each value that are worth holding in full
)

var (
	scratch32 scratch.Pool[uint32]
	scratch64 scratch.Pool[uint64]
)

// distinctDense holds the whole array. Each value is stored XORed with its place,
// so that clearing the array makes it 0..n-1.
func distinctDense[T Integer](r *Rand, dst []T, array []uint32) {
	clear(array)
	var batch [256]uint32
	for i := uint32(0); len(dst) > 0; {
		out := dst[:min(len(dst), len(batch))]
		for at, j := range shuffleIndexes(r, batch[:len(out)], uint32(len(array))-i) {
			j += i
			out[at] = T(array[j] ^ j)
			array[j] = array[i] ^ i ^ j
			i++
		}
		dst = dst[len(out):]
	}
}

func distinctPooled[T Integer, S uint32 | uint64](r *Rand, dst []T, n uint64, pool *scratch.Pool[S]) {
	// An emptier table has fewer collisions, which pays while it fits the cache.
	k := len(dst)
	slots := max(2<<bits.Len(uint(k-1)), min(16<<bits.Len(uint(min(k, 1<<16)-1)), 1<<16))
	places, words := scratch64.Get(k), pool.Get(k+slots)
	clear(*words)
	distinctSparse(r, dst, n, mem.As[T](*places), (*words)[:k], (*words)[k:]) // a T is no larger than a uint64
	scratch64.Put(places)
	pool.Put(words)
}

// distinctSparse holds only what the swaps change. places[i] is the place that step i
// swaps with. front is the first len(dst) places, XORed as in distinctDense, and once
// step i is done, front[i] is what it left at places[i]. table finds the last step
// that swapped with a later place, counted from 1. Those places are uniform, so their
// low bits serve as the hash. front and table start as zeros.
func distinctSparse[T Integer, S uint32 | uint64](r *Rand, dst []T, n uint64, places []T, front, table []S) {
	drawPlaces(r, dst, n)
	places, front = places[:len(dst)], front[:len(dst)]
	copy(places, dst) // most steps find their place untouched, so it is their value too
	k, mask := uint64(len(dst)), uint64(len(table)-1)
	for i, place := range places {
		j := uint64(place)
		if j < k {
			dst[i] = T(front[j] ^ S(j))
			front[j] = front[i] ^ S(i) ^ S(j)
			continue
		}
		at := j & mask
		for ; table[at] != 0; at = (at + 1) & mask {
			if step := table[at] - 1; places[step] == place {
				dst[i] = T(front[step] ^ step)
				break
			}
		}
		table[at] = S(i + 1)
	}
}

// drawPlaces sets each dst[i] to i plus an integer below n-i.
func drawPlaces[T Integer](r *Rand, dst []T, n uint64) {
	i := 0
	for ; i < len(dst) && (n-uint64(i) > stream.MaxBound32 || len(dst) < 16); i++ {
		dst[i] = T(uint64(i) + below(r, n-uint64(i)))
	}
	if i == len(dst) {
		return
	}
	var batch [256]uint32
	for i < len(dst) {
		for _, j := range shuffleIndexes(r, batch[:min(len(batch), len(dst)-i)], uint32(n-uint64(i))) {
			dst[i] = T(uint64(i) + uint64(j))
			i++
		}
	}
}
