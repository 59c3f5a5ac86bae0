package weighted

import (
	"math"
	"math/bits"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/mem"
)

// maxHeapRank is the largest rank that a heap alone finds quickly.
const maxHeapRank = 64

// kthLargest returns the value of rank k, counted from 1 for the largest. It does not change values.
//
// A large rank goes by Floyd and Rivest's selection. A sample gives two bounds that almost surely have the
// answer between them, and the search goes on among the few values there.
func kthLargest(values []float64, k int) float64 {
	if k <= maxHeapRank {
		return kthByHeap(values, k)
	}
	lo, hi := bracket(values, k)
	loan := floatScratch.Get(len(values))
	defer floatScratch.Put(loan)
	between := *loan
	above, count := 0, 0
	for _, x := range values { // no branch depends on x, since it could not be predicted
		isAbove := mem.Bit(x > hi)
		between[count] = x
		count += mem.Bit(x >= lo) - isAbove
		above += isAbove
	}
	switch {
	case k <= above || k > above+count: // the sample misled
		return kthByHeap(values, k)
	case lo == hi:
		return lo
	case count > len(values)/4*3: // ties, or too few values for a sample to help
		return kthByHeap(between[:count], k-above)
	}
	return kthLargest(between[:count], k-above)
}

// bracket returns two values, or infinities, between which the value of rank k almost surely lies.
func bracket[F float32 | float64](values []F, k int) (lo, hi float64) {
	size := len(values) >> (bits.Len(uint(len(values)))/3 + 1) // about half of len(values)^(2/3)
	loan := floatScratch.Get(size)
	defer floatScratch.Put(loan)
	sample := *loan
	for i := range sample { // multiples of the golden ratio are even, and fall in step with no period
		at, _ := bits.Mul64(uint64(i)*constants.GoldenIncrement, uint64(len(values)))
		sample[i] = float64(values[at])
	}
	// The answer's rank in the sample is binomial. The margin is over three of its standard deviations.
	share := float64(k) / float64(len(values))
	mean := float64(share * float64(size))
	margin := arith.MulAdd(3, math.Sqrt(float64(mean*(1-share))), 2)
	lo, hi = math.Inf(-1), math.Inf(1)
	if rank := int(mean + margin); rank <= size {
		lo = kthLargest(sample, rank)
	}
	if rank := int(mean - margin); rank >= 1 {
		hi = kthLargest(sample, rank)
	}
	return lo, hi
}

// kthByHeap is kthLargest by a heap of the k largest values so far, whose root is the least of them.
func kthByHeap(values []float64, k int) float64 {
	loan := floatScratch.Get(k)
	defer floatScratch.Put(loan)
	heap := *loan
	copy(heap, values)
	sink := func(at int, x float64) {
		for child := 2*at + 1; child < k; at, child = child, 2*child+1 {
			child += mem.Bit(heap[min(child+1, k-1)] < heap[child])
			if heap[child] >= x {
				break
			}
			heap[at] = heap[child]
		}
		heap[at] = x
	}
	for at, x := range slices.Backward(heap[:k/2]) {
		sink(at, x)
	}
	for _, x := range values[k:] {
		if x > heap[0] {
			sink(0, x)
		}
	}
	return heap[0]
}
