package weighted

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/internal/support/scratch"
)

// Distinct fills dst with different indexes, each drawn by weight among those that
// are left: a sample without replacement, in the order drawn. With dst as long as
// there are positive weights, it is a weighted shuffle. Small weights keep their
// proportions however large the others are.
//
// Its time and scratch memory follow len(weights) at most, and the scratch is kept
// between calls. It returns an error, and changes nothing, if a weight is bad or fewer than
// len(dst) are positive.
func Distinct[W Weight](r *widerand.Rand, dst []int, weights []W) error {
	const fn = "weighted: Distinct"
	s := (*stream.State)(r).For(fn)
	total := sum(weights, 1)
	if !(total <= math.MaxFloat64) {
		if err := check(fn, weights); err != nil {
			return err
		}
	}
	if n := positives(weights, len(dst)); n < len(dst) {
		return param.Error(fn, "len(dst)", len(dst), fmt.Sprint("at most the number of positive weights, ", n))
	}
	if len(dst) > 0 {
		smallestKeys(s, dst, weights, total)
	}
	return nil
}

// maxJumpPasses is how many times keysUnderLimit may fall short before every index gets a key.
const maxJumpPasses = 4

// smallestKeys is the method of Efraimidis and Spirakis. Each index has the key E/weight, for an
// exponential value E, and the sample is those with the smallest keys, in order.
//
// A few of many are found by exponential jumps, which need a draw only for the keys under a limit.
// The limit aims at an eighth more than are wanted, plus two standard deviations, and doubles with
// each pass. The exponential distribution has no memory, so the other indexes start the next pass afresh.
func smallestKeys[W Weight](s *stream.State, dst []int, weights []W, total float64) {
	var left []float64
	var loan *[]float64
	own := func() {
		loan = floatScratch.Get(len(weights))
		left = convert(*loan, weights, 1)
	}
	if mem.IsFloat[W]() && mem.Size[W]() == 8 {
		left = mem.As[float64](weights)
	} else {
		own()
	}
	for passes := 0; len(dst) > 0; passes++ {
		var keyLoan *[]keyed
		var items []keyed
		wanted := float64(len(dst))
		if passes < maxJumpPasses && len(dst) < len(left)/4 && total >= minTotal && total <= 1/minTotal {
			expected := float64(float64(int(1)<<passes) * arith.MulAdd(2, math.Sqrt(wanted), float64(1.125*wanted)))
			keyLoan = keyScratch.Get(int(min(2*expected+16, float64(len(left)))))
			items = keysUnderLimit(s, (*keyLoan)[:0], left, total/expected)
		} else {
			keyLoan = keyScratch.Get(len(left))
			items = allKeys(s, (*keyLoan)[:0], left)
		}
		sortByKey(items)
		if len(items) < len(dst) {
			if loan == nil {
				own()
			}
			for _, r := range items {
				left[r.index] = 0
			}
			total = sum(left, 1)
		}
		items = items[:min(len(items), len(dst))]
		for i, r := range items {
			dst[i] = r.index
		}
		dst = dst[len(items):]
		keyScratch.Put(keyLoan)
	}
	if loan != nil {
		floatScratch.Put(loan)
	}
}

var floatScratch scratch.Pool[float64]

// keysUnderLimit appends the indexes whose keys are under 1/stride. With the weights end to
// end, it jumps an exponential distance. How far into a weight it lands is that index's
// own exponential value, times stride. The next jump starts at the weight after it.
func keysUnderLimit(s *stream.State, items []keyed, weights []float64, stride float64) []keyed {
	gap := float64(ziggurat.Exponential(s) * stride)
	for i := 0; i < len(weights); {
		var lost float64 // to rounding, which would add up over a long jump
		for ; i+8 <= len(weights); i += 8 {
			eight := (*node)(weights[i:]).total()
			if gap < eight {
				break
			}
			next := gap - eight
			gap, lost = next, lost+(gap-next-eight)
		}
		gap += lost
		if gap < 0 {
			gap = 0
		}
		for end := min(i+8, len(weights)); i < end; i++ {
			if w := weights[i]; gap >= w {
				gap -= w
			} else {
				items = append(items, keyed{math.Float64bits(gap / w), i})
				gap = float64(ziggurat.Exponential(s) * stride)
			}
		}
	}
	return items
}

// allKeys appends every index that has weight. A key is a float64 without a sign, whose exponent has
// 12 bits. So it neither overflows nor underflows, and its order is that of the integer.
func allKeys(s *stream.State, items []keyed, weights []float64) []keyed {
	loan := floatScratch.Get(min(len(weights), 1024))
	for start := 0; start < len(weights); start += len(*loan) {
		draws := (*loan)[:min(len(*loan), len(weights)-start)]
		ziggurat.FillExponential64(s, draws, 1)
		for i, draw := range draws {
			if w := weights[start+i]; w > 0 {
				wide := arith.Widen(w)
				items = append(items, keyed{math.Float64bits(draw/wide.Frac) + uint64(1024-wide.Exp)<<52, start + i})
			}
		}
	}
	floatScratch.Put(loan)
	return items
}
