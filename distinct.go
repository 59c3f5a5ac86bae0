package widerand

import (
	"fmt"
	"math/bits"
)

// Distinct fills dst with different integers of [0, n), in random order: a sample
// without replacement. Every ordered sample is equally likely. Its time and
// scratch memory follow len(dst), not n, and up to 32 values need no allocation.
// It panics if n <= 0 or n < len(dst).
func Distinct[T Integer](r *Rand, dst []T, n T) {
	r.use("Distinct")
	if n <= 0 {
		panic(badBound("Distinct", uint64(n)))
	}
	k := uint64(len(dst))
	if k > uint64(n) {
		panic(mistake("Distinct", "n", n, fmt.Sprint("at least len(dst) = ", k)))
	}

	// This is the first k swaps of a Fisher-Yates shuffle of 0..n-1. dst is the
	// front of that array, and a hash table has the places after it that have
	// changed. Those places are uniform, so their low bits serve as the hash.
	type slot struct{ place, value T } // place 0 is in dst, so it marks a free slot
	var small [64]slot
	moved := small[:]
	if changes := min(k, uint64(n)-k); changes > uint64(len(small)/2) {
		moved = make([]slot, 2<<bits.Len64(changes-1))
	}
	mask := uint64(len(moved) - 1)

	for i := range dst {
		dst[i] = T(i)
	}
	for i := range k {
		j := i + below(r, uint64(n)-i)
		if j < k {
			dst[i], dst[j] = dst[j], dst[i]
			continue
		}
		at := j & mask
		for moved[at].place != 0 && moved[at].place != T(j) {
			at = (at + 1) & mask
		}
		value := T(j)
		if moved[at].place != 0 {
			value = moved[at].value
		}
		moved[at], dst[i] = slot{T(j), dst[i]}, value
	}
}
