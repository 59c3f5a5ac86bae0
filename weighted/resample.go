package weighted

import (
	"math"
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/stream"
)

// Resample fills dst with indexes by systematic resampling, as a particle filter needs them: it lays the weights end to end, and picks
// at len(dst) evenly spaced points from one random start. So the indexes ascend, and are not independent.
//
// Index i comes len(dst) times its share of the weight, rounded down or up, and that many times on average. Rounding moves
// that mean by less than 2e-13*len(dst). An index of zero weight never comes.
//
// It takes linear time, and neither allocates nor changes weights. It returns the errors of [Choose], and then changes nothing.
// An empty dst draws nothing. It panics if dst overlaps weights.
func Resample[W Weight](r *widerand.Rand, dst []int, weights []W) error {
	s := (*stream.State)(r).For("weighted: Resample")
	if mem.OverlapBytes(mem.Bytes(dst), mem.Bytes(weights)) {
		panic("weighted: Resample: dst overlaps weights, but it must be apart from them")
	}
	scale, total := 1.0, sum(weights, 1)
	if !(total >= leastTotal && total <= math.MaxFloat64) {
		if err := checkDrawable(weights); err != nil {
			return err
		}
		scale = scaleFor(total)
		total = sum(weights, scale)
	}
	if len(dst) == 0 {
		return nil
	}
	perWeight := float64(len(dst)) / total

	// The expected counts add up to len(dst) and a tiny excess, which may be negative. The start keeps that far
	// from the ends of its range, so exactly len(dst) points fall on the weights.
	var excess uint64
	for _, w := range weights {
		_, fraction := expectedCount(float64(float64(w)*scale), perWeight)
		excess += fraction
	}
	gap := min(excess, -excess)
	place, _ := bits.Mul64(s.Uint64(), ^gap)
	if int64(excess) < 0 {
		place += gap
	}

	// Each index is written where its run starts, and the next overwrites it if the run is empty. No branch depends on the counts.
	clear(dst)
	for i, start := 0, uint64(0); start < uint64(len(dst)); i++ {
		dst[start] = i
		whole, fraction := expectedCount(float64(float64(weights[i])*scale), perWeight)
		var carry uint64
		place, carry = bits.Add64(place, fraction, 0)
		start, _ = bits.Add64(start, whole, carry)
	}
	last := 0
	for at, i := range dst {
		last = max(last, i)
		dst[at] = last
	}
	return nil
}

// expectedCount returns w*perWeight in fixed point, whose sums are exact: a whole part, and a fraction of 64 bits.
// It first rounds to 44 bits, which is coarser than the error of the total. So a count that should be whole is, and none passes a whole number.
func expectedCount(w, perWeight float64) (whole, fraction uint64) {
	product := float64(w * perWeight)
	scaled := float64(product * (1<<(53-44) + 1))
	count := scaled - (scaled - product) // Veltkamp's splitting
	nearest := count + 0x1p52            // whose low bits hold the nearest whole number
	rest := int64(float64((count - (nearest - 0x1p52)) * 0x1p63))
	return math.Float64bits(nearest)&(1<<52-1) + uint64(rest>>63), uint64(rest) << 1
}
