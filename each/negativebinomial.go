package each

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/param"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/saddle"
	"github.com/widerand/widerand/internal/variate"
)

var negativeBinomialLaw = law{name: "NegativeBinomial", params: [2]string{"successes", "p"}, words: 4, scratch: 10, isCount: true}

// NegativeBinomial sets dst[i] to the number of failures before successes[i] successes, in trials that
// each succeed with probability p[i]. The mean is successes*(1-p)/p.
//
// successes must be at least 0 and need not be whole, and p must be over 0 and at most 1. So that the count
// fits, the mean plus 10 standard deviations plus 50/p must be at most 9e18, or 2.147e9 if K is a 32-bit integer.
func NegativeBinomial[K Count, F widerand.Float](r *widerand.Rand, dst []K, successes, p []F) error {
	c := call{law: &negativeBinomialLaw, dst: columnOf(dst), params: [2]column{columnOf(successes), columnOf(p)}}
	return c.run(c.begin(r), c.needNegativeBinomial())
}

func (c *call) needNegativeBinomial() *param.Violation {
	if v := c.need(0, param.NotNegative).Or(c.need(1, param.SuccessProbability)); v != nil {
		return v
	}
	most, typeName := param.MostInt64, "int64"
	if c.dst.kind == ofInt32 {
		most, typeName = mostInt32, "int32"
	}
	successes, p := &c.params[0], &c.params[1]
	if min(successes.len, p.len) == 0 || param.NegativeBinomialFits(c.most[0], c.least[1], most) {
		return nil
	}
	for i := range max(successes.len, p.len) {
		if j, k := min(i, successes.len-1), min(i, p.len-1); !param.NegativeBinomialFits(successes.float(j), p.float(k), most) {
			return param.CountTooLarge(fmt.Sprintf("successes[%d]", j), successes.shown(j), p.shown(k), typeName).At(k)
		}
	}
	return nil
}

// The count is a Poisson count from the element's last two words, whose mean is a gamma value from its first two.

// concentratedFrom is the squared mean over the variance, which is successes*(1-p), from which a law is narrow: rounding the gamma
// value to a float could then move the distribution function by more than 1e-13.
const concentratedFrom = 1 << 22

func isConcentrated(successes, p float64) bool { return (1-p)*successes >= concentratedFrom }

// concentratedMean returns the gamma value of a narrow law, with all the digits that matter.
func concentratedMean(x, y uint64, successes, p float64) portable.Pair {
	deviation := variate.Deviation(offsetShape(successes), marsagliaTsang(x, y, successes))
	return saddle.NegativeBinomialMean(successes, p).Plus(float64(deviation * ((1 - p) / p)))
}

func negativeBinomialBatch(dst []int64, src []uint64, successes, p []float64, isPlain bool, free scratch) {
	var narrow marks
	first, second := splitPairs(src, &free)
	odds, mean := cut[float64](&free, len(dst)), cut[float64](&free, len(dst))
	failureOdds(&narrow, odds, successes, p)
	if narrow.count() < len(dst) {
		gammaBatch(mean, first, successes, odds, isPlain, free)
		poissonBatch(dst, second, mean, math.Inf(1), free)
	}
	for i := range narrow.all {
		x, y := wordsAt(first, i)
		exact := concentratedMean(x, y, successes[i], p[i])
		x, y = wordsAt(second, i)
		dst[i] = poisson(x, y, exact)
	}
}

func failureOddsGo(marked *marks, dst, successes, p []float64) {
	for i := range dst {
		dst[i] = (1 - p[i]) / p[i]
		marked.setIf(isConcentrated(successes[i], p[i]), i)
	}
}
