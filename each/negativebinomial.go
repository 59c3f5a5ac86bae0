package each

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// NegativeBinomial sets dst[i] to the number of failures before successes[i] successes, in trials that
// each succeed with probability p[i]. The mean is successes*(1-p)/p.
//
// successes must be at least 0 and need not be whole, and p must be over 0 and at most 1. So that
// the count fits, the mean plus 10 standard deviations plus 50/p must be at most 9e18, or 2.147e9 if
// K is a 32-bit integer.
func NegativeBinomial[K Count, F widerand.Float](r *widerand.Rand, dst []K, successes, p []F) error {
	return drawNegativeBinomial(r, column.Of(dst), column.Of(successes), column.Of(p))
}

//go:noinline
func drawNegativeBinomial(r *widerand.Rand, dst, successes, p column.Slice) error {
	const fn = "each: NegativeBinomial"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Counts}
	shapes := column.Param{Name: "successes", Slice: successes, Domain: &param.NotNegatives}
	chances := column.Param{Name: "p", Slice: p, Domain: &param.SuccessProbabilities}
	if err := column.Check(fn, &out, &shapes, &chances); err != nil {
		return err
	}
	if v := checkFit(&dst, &shapes, &chances); v != nil {
		return v.In(fn)
	}
	var room negativeBinomialRoom
	for batch := range out.Batches(maxQuads) {
		src := take(s, batch, 4)
		counts := out.Counts(batch)
		negativeBinomialBatch(counts, src, shapes.Floats(batch), chances.Floats(batch), &room, areModerate(&shapes))
	}
	return nil
}

// checkFit returns the violation of the first element whose count may not fit the type of dst, or nil.
//
//go:noinline
func checkFit(dst *column.Slice, successes, p *column.Param) *param.Violation {
	maximum, typeName := param.MaxInt64, "int64"
	if dst.IsInt32() {
		maximum, typeName = param.MaxInt32, "int32"
	}
	if min(successes.Len(), p.Len()) == 0 || param.NegativeBinomialFits(successes.Max, p.Min, maximum) {
		return nil
	}
	for i := range max(successes.Len(), p.Len()) {
		j, k := min(i, successes.Len()-1), min(i, p.Len()-1)
		if !param.NegativeBinomialFits(successes.Float(j), p.Float(k), maximum) {
			return param.CountTooLarge(fmt.Sprintf("successes[%d]", j), successes.Shown(j), p.Shown(k), typeName).At(k)
		}
	}
	return nil
}

// A negativeBinomialRoom is the working memory of a batch.
type negativeBinomialRoom struct {
	words      [2][maxQuads]eachkernel.Pair
	odds, mean [maxQuads]float64
}

// negativeBinomialBatch makes a Poisson count from the element's last two words, whose mean is a
// gamma value from its first two.
//
//go:noinline
func negativeBinomialBatch(
	dst []int64, src []uint64, successes, p []float64, room *negativeBinomialRoom, areModerate bool,
) {
	var concentrated kernel.Marks
	odds, mean := room.odds[:len(dst)], room.mean[:len(dst)]
	first, second := splitQuads(&room.words, src)
	eachkernel.FailureOdds(&concentrated, odds, successes, p)
	if concentrated.Count() < len(dst) {
		gammaBatch(mean, first, successes, odds, areModerate)
		poissonBatch(dst, second, mean, math.Inf(1))
	}
	for i := range concentrated.All {
		x, y := eachkernel.WordsAt(first, i)
		exact := concentratedMean(x, y, successes[i], p[i])
		x, y = eachkernel.WordsAt(second, i)
		dst[i] = poisson(x, y, exact)
	}
}

// splitQuads returns the first two and the last two words of elements that have four, which it
// writes to room.
func splitQuads(room *[2][maxQuads]eachkernel.Pair, src []uint64) (first, second []uint64) {
	quads := mem.Regroup[[2]eachkernel.Pair](src)
	firsts, seconds := room[0][:len(quads)], room[1][:len(quads)]
	for i := range quads {
		firsts[i] = quads[i][0]
		seconds[i] = quads[i][1]
	}
	return wordsOf(firsts), wordsOf(seconds)
}

// concentratedMean returns the Poisson mean of a negative binomial count as a double-double number,
// for parameters of which eachkernel.IsConcentrated holds.
func concentratedMean(x, y uint64, successes, p float64) arith.Pair {
	deviation := variate.Deviation(eachkernel.OffsetShape(successes), marsagliaTsang(x, y, successes))
	return saddle.NegativeBinomialMean(successes, p).Plus(float64(deviation * ((1 - p) / p)))
}
