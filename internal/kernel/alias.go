package kernel

import (
	"math/bits"

	"github.com/widerand/widerand/internal/support/mem"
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

// Bucket returns the first index of bucket id and its width, as the shift that makes it from 1.
// Buckets are spaced like floats whose fraction has that precision, in bits: the first 2^(precision+1)
// hold one index each, and then the width doubles after every 2^precision buckets.
func Bucket(id, precision uint64) (first, shift uint64) {
	shift = max(id>>(precision&63), 1) - 1
	return (id - shift<<(precision&63)) << (shift & 63), shift
}

// BucketOf returns the bucket that holds index k.
func BucketOf(k, precision uint64) uint64 {
	shift := max(uint64(bits.Len64(k)), precision+1) - (precision + 1)
	return shift<<precision + k>>shift
}

// InBucket returns the index that the low bits of the draw y choose in bucket id.
func InBucket(id, precision, y uint64) uint64 {
	first, shift := Bucket(id, precision)
	return first | y&(1<<(shift&63)-1)
}

func bucketsGo(dst []uint64, src []uint64, table []uint64, precision, count, n uint64) int {
	dst = dst[:len(src)/2]
	for i := range dst {
		id := Pick(table, mem.Little(src[2*i]))
		k := InBucket(id, precision, mem.Little(src[2*i+1]))
		if id >= count || k >= n {
			return i
		}
		dst[i] = k
	}
	return len(dst)
}
