package inversion

import (
	"math"
	"sort"

	"github.com/widerand/widerand/internal/numeric/portable"
	"github.com/widerand/widerand/internal/sampler/envelope"
)

// MaxSpan is how far apart a distribution's quantiles at 2^-100 and 1 - 2^-53 may be, for its counts to be
// given a step each.
const MaxSpan = 1 << 22

// CountSteps returns the steps of a distribution of counts that has the given support, or nil if it
// is wider than MaxSpan.
func CountSteps(u envelope.Unimodal, support [2]uint64) *Steps {
	top := u.Prob(u.Mode)
	logProb := func(d int64) float64 { return u.Prob(u.Mode + d).Over(top).Log() }
	// reach returns how many counts on a side of the mode have mass that matters, up to limit. A
	// tail from the distance d on has at most about d times the probability there.
	reach := func(sign, limit int64) int64 {
		const drop = 80 // e^-80 is 2^-115
		isSpent := func(d int) bool { return logProb(sign*int64(d+1))+portable.Log(float64(d+1)) < -drop }
		return int64(sort.Search(int(limit), isSpent))
	}
	left := reach(-1, min(u.Mode-u.Lo, MaxSpan+1))
	right := reach(1, min(u.Hi-u.Mode, MaxSpan+1))
	var beyond float64
	if right > MaxSpan {
		beyond = tailMass(logProb, right+1, u.Hi-u.Mode)
	}
	// No count is likelier than the mode, so their number bounds the total. A lower tail that
	// outlasts MaxSpan has a bell above it, which makes the span longer still.
	if left > MaxSpan || beyond > 0x1p-53*(float64(left+right+1)+beyond) {
		return nil
	}
	masses := make([]float64, left+right+1, left+right+2)
	for i := range masses {
		masses[i] = portable.Exp(logProb(int64(i) - left))
	}
	steps := NewSteps(uint64(u.Mode-left), masses, beyond, support)
	if steps.Quantile(1-0x1p-53)-steps.Quantile(0x1p-100) > MaxSpan {
		return nil
	}
	return steps
}

// tailMass returns the sum of the probabilities from the distance first to last. They are that far out and
// change slowly, so the sum is an integral with the first correction of Euler and Maclaurin.
func tailMass(logProb func(d int64) float64, first, last int64) float64 {
	if first >= last {
		return 0
	}
	between := func(x float64) float64 { // the logarithms are nearly straight from one count to the next
		d := min(int64(min(x, 0x1p62)), last-1)
		here := logProb(d)
		return portable.MulAdd(min(x-float64(d), 1), logProb(d+1)-here, here)
	}
	start := float64(first) - 0.5
	m := unimodalModel(between, start, start, float64(last), start)
	if m == nil {
		return 0
	}
	slope := portable.Exp(logProb(first)) - portable.Exp(logProb(first-1))
	return math.Max(portable.Exp(m.logMass)+slope/24, 0)
}
