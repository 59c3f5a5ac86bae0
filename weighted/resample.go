package weighted

import (
	"math"
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Resample fills dst with indexes by systematic resampling, as a particle filter needs them: it lays
// the weights end to end, and picks at len(dst) evenly spaced points from one random start. So the
// indexes ascend, and are not independent.
//
// Index i comes len(dst) times its share of the weight, rounded down or up, and that many times on
// average. Rounding moves that mean by less than 2e-13*len(dst). An index of zero weight never
// comes.
//
// It takes linear time, and neither allocates nor changes weights. It returns the errors of
// [Choose], and then changes nothing. An empty dst draws nothing. It panics if dst overlaps weights.
func Resample[W Weight](r *widerand.Rand, dst []int, weights []W) error {
	const fn = "weighted: Resample"
	s := (*stream.State)(r).For(fn)
	if mem.OverlapBytes(mem.Bytes(dst), mem.Bytes(weights)) {
		panic("weighted: Resample: dst overlaps weights, but it must be apart from them")
	}
	scale, total := 1.0, sum(weights, 1)
	if !(total >= minTotal && total <= math.MaxFloat64) {
		if err := checkDrawable(fn, weights); err != nil {
			return err
		}
		scale = scaleFor(total)
		total = sum(weights, scale)
	}
	if len(dst) == 0 {
		return nil
	}
	// Rounding leaves the expected counts a tiny excess over len(dst), or under it. A start that is
	// within that of the ends of its range then gives a point too many or too few, and is drawn
	// again.
	for tries := 1; !markRuns(dst, weights, scale, float64(len(dst))/total, s.Uint64()); tries++ {
		if tries == maxTries {
			panic("weighted: Resample: the weights do not match their sum: a goroutine changed them during the call")
		}
	}
	last := 0
	for at, i := range dst {
		last = max(last, i)
		dst[at] = last
	}
	return nil
}

// markRuns writes each index where its run starts, and 0 elsewhere. The next index overwrites that
// of an empty run, so no branch depends on the counts. It adds those in fixed point, which is exact,
// from a fraction of 64 bits. It reports whether they come to len(dst).
func markRuns[W Weight](dst []int, weights []W, scale, perWeight float64, fraction uint64) bool {
	clear(dst)
	var start uint64
	for i, w := range weights {
		if start < uint64(len(dst)) {
			dst[start] = i
		}
		// 44 bits are coarser than the error of the total. So a count that should be whole is, and
		// none passes a whole number.
		const dropped = 53 - 44
		exact := math.Float64bits(float64(float64(w)*scale) * perWeight)
		count := math.Float64frombits((exact + 1<<(dropped-1)) &^ (1<<dropped - 1))
		whole := int64(count)
		var carry uint64
		fraction, carry = bits.Add64(fraction, uint64(int64(float64((count-float64(whole))*0x1p63)))<<1, 0)
		start, _ = bits.Add64(start, uint64(whole), carry)
	}
	return start == uint64(len(dst))
}
