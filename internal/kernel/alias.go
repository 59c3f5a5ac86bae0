package kernel

import (
	"math/bits"

	"github.com/widerand/widerand/internal/mem"
)

// Pick returns the outcome of the draw x in an alias table, whose length is a
// power of two. The low bits of x choose a column, and the others are compared
// with the entry's. It has no branch, since the comparison is unpredictable.
func Pick(table []uint64, x uint64) uint64 {
	mask := uint64(len(table) - 1)
	entry := table[x&mask]
	_, keep := bits.Sub64(x|mask, entry, 0)
	return (entry ^ (entry^x)&-keep) & mask
}

func picksGo[T uint32 | uint64](dst []T, src []uint64, table []uint64, offset uint64) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = T(Pick(table, mem.Little(x)) + offset)
	}
}

// Bucket returns the first index of bucket id and the logarithm of its width.
// Buckets are spaced like floats with fine bits of fraction: the first 2^(fine+1)
// hold one index each, and then the width doubles after every 2^fine buckets.
func Bucket(id, fine uint64) (first, log uint64) {
	log = max(id>>(fine&63), 1) - 1
	return (id - log<<(fine&63)) << (log & 63), log
}

// BucketOf returns the bucket that holds index k.
func BucketOf(k, fine uint64) uint64 {
	log := max(uint64(bits.Len64(k)), fine+1) - (fine + 1)
	return log<<fine + k>>log
}

// InBucket returns the index that the low bits of the draw y choose in bucket id.
func InBucket(id, fine, y uint64) uint64 {
	first, log := Bucket(id, fine)
	return first | y&(1<<(log&63)-1)
}

func bucketsGo(dst []uint64, src []uint64, table []uint64, fine, count, n uint64) int {
	dst = dst[:len(src)/2]
	for i := range dst {
		id := Pick(table, mem.Little(src[2*i]))
		k := InBucket(id, fine, mem.Little(src[2*i+1]))
		if id >= count || k >= n {
			return i
		}
		dst[i] = k
	}
	return len(dst)
}
