package weighted

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Top says which logits [ChooseTop] keeps. The filters apply in the order of the fields, and a field
// of 0 filters nothing.
type Top struct {
	K    int     // keep the K largest
	P    float64 // of those, keep the fewest largest whose share of their probability reaches P
	MinP float64 // drop those whose probability is under MinP times the largest
}

// ChooseTop is [ChooseLogits] among the logits that top keeps: top-k, nucleus (top-p) and min-p
// sampling. The temperature applies before the filters. Of equal logits the lower index ranks first,
// and the first largest is always kept.
//
// This is the order of Hugging Face's Transformers. llama.cpp applies the temperature last, and vLLM
// applies min-p before the other filters.
//
// The zero Top gives the value of ChooseLogits, whose errors and temperature of 0 carry over. A
// negative K, and a P or MinP that is not from 0 to 1, are errors too. Rounding can decide only a
// logit that is within a relative 1e-12 of a filter's limit.
//
// It does not change logits, and does not allocate once warm. Its time is linear as a rule, and n
// log n at worst, on average over its draws. On a machine with no fused multiply-add, such as 386 or
// WebAssembly, each logit that K and MinP keep takes several times longer.
func ChooseTop[F widerand.Float](r *widerand.Rand, logits []F, temperature F, top Top) (int, error) {
	(*stream.State)(r).For(chooseTopName)
	top.P, top.MinP = arith.Unfused(top.P), arith.Unfused(top.MinP)
	if err := top.check(); err != nil {
		return -1, err
	}
	if top.K >= len(logits) {
		top.K = 0
	}
	if top.P == 1 {
		top.P = 0
	}
	switch t := float64(F(temperature)); {
	case top == Top{} || !(t > 0 && t <= math.MaxFloat64) || len(logits) == 0:
		return checkAndChoose(chooseTopName, r, logits, temperature)
	case mem.Size[F]() == 4:
		return chooseTop(r, mem.As[float32](logits), t, top)
	default:
		return chooseTop(r, mem.As[float64](logits), t, top)
	}
}

const chooseTopName = "weighted: ChooseTop"

func (t Top) check() error {
	v := param.Natural("K", int64(t.K)).Or(param.Probability("P", t.P)).Or(param.Probability("MinP", t.MinP))
	if v != nil {
		return v.In(chooseTopName)
	}
	return nil
}

// runs holds logits in runs of logitRun, with the largest of each run. A filter passes over a run
// whose largest logit it would drop.
type runs[F float32 | float64] struct {
	logits []F
	maxima []float64
}

func runCount(logits int) int { return (logits-1)/logitRun + 1 }

// runOf returns the run of s with that number.
func runOf[T any](s []T, run int) []T { return s[run*logitRun : min((run+1)*logitRun, len(s))] }

// newRuns writes the maxima to room. One is NaN if its run has a NaN.
func newRuns[F float32 | float64](logits []F, room []float64) runs[F] {
	maxima := room[:runCount(len(logits))]
	for run := range maxima {
		var ends [2]F
		kernel.Extremes(ends[:], runOf(logits, run))
		maxima[run] = float64(ends[1])
	}
	return runs[F]{logits, maxima}
}

func chooseTop[F float32 | float64](r *widerand.Rand, logits []F, temperature float64, top Top) (int, error) {
	room := floatScratch.Get(runCount(len(logits)))
	defer floatScratch.Put(room)
	all := newRuns(logits, *room)
	_, largest := kernel.Range(all.maxima)
	s := softmax{largest, temperature}
	if !arith.IsFinite(largest) {
		return -1, badLogits(chooseTopName, logits)
	}
	if top.K == 0 {
		return all.drawNucleus(r, s, top), nil
	}
	values, indexes := floatScratch.Get(len(logits)), countScratch.Get(len(logits))
	defer floatScratch.Put(values)
	defer countScratch.Put(indexes)
	kept := all.keepLargest(top.K, *values, *indexes)
	return (*indexes)[newRuns((*values)[:kept], *room).drawNucleus(r, s, top)], nil
}

// keepLargest writes the k largest logits to values and their indexes to indexes, in the order of
// the indexes, and returns how many it wrote. It leaves out any logit of -Inf.
func (all runs[F]) keepLargest(k int, values []float64, indexes []int) (kept int) {
	if k <= len(all.maxima) { // then at least k logits reach the maximum of rank k
		kept = all.keepFew(max(-math.MaxFloat64, kthLargest(all.maxima, k)), values, indexes)
	} else {
		if k > maxHeapRank {
			floor, _ := bracket(all.logits, k)
			kept = all.keepMany(max(-math.MaxFloat64, floor), values, indexes)
		}
		if kept < k {
			kept = all.keepMany(-math.MaxFloat64, values, indexes)
		}
	}
	if kept <= k {
		return kept
	}
	values, kept = values[:kept], 0
	last, ties := kthLargest(values, k), k
	for _, x := range values {
		ties -= mem.Bit(x > last)
	}
	for i, x := range values {
		values[kept], indexes[kept] = x, indexes[i]
		kept += mem.Bit(x > last)
		if x == last && ties > 0 {
			ties--
			kept++
		}
	}
	return kept
}

// keepFew is keepLargest for the logits that reach floor, where most runs have none.
func (all runs[F]) keepFew(floor float64, values []float64, indexes []int) (kept int) {
	for run, maximum := range all.maxima {
		if maximum < floor {
			continue
		}
		for i, logit := range runOf(all.logits, run) {
			if float64(logit) >= floor {
				values[kept] = float64(logit)
				indexes[kept] = run*logitRun + i
				kept++
			}
		}
	}
	return kept
}

// keepMany is keepFew where so many reach floor that a branch could not be predicted.
func (all runs[F]) keepMany(floor float64, values []float64, indexes []int) (kept int) {
	indexes = indexes[:len(values)]
	for i, logit := range all.logits {
		values[kept], indexes[kept] = float64(logit), i
		kept += mem.Bit(float64(logit) >= floor)
	}
	return kept
}
