package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/column"
	"github.com/widerand/widerand/internal/eachkernel"
	"github.com/widerand/widerand/internal/param"
	"github.com/widerand/widerand/internal/stream"
)

// Beta sets dst[i] to a value of the beta distribution, whose mean is a[i]/(a[i]+b[i]). Both must be
// positive and finite. It is the law of an unknown probability after a-1 successes and b-1 failures.
func Beta[F widerand.Float](r *widerand.Rand, dst, a, b []F) error {
	return drawBeta(r, column.Of(dst), column.Of(a), column.Of(b))
}

//go:noinline
func drawBeta(r *widerand.Rand, dst, a, b column.Slice) error {
	const fn = "each: Beta"
	s, out := (*stream.State)(r).For(fn), column.Dst{Slice: dst, As: column.Floats}
	as := column.Param{Name: "a", Slice: a, Domain: &param.Positives}
	bs := column.Param{Name: "b", Slice: b, Domain: &param.Positives}
	if err := column.Check(fn, &out, &as, &bs); err != nil {
		return err
	}
	for batch := range out.Batches(mostQuads) {
		src := take(s, batch, 4)
		betaBatch(out.Floats(batch), src, as.Floats(batch), bs.Floats(batch), areModerate(&as) && areModerate(&bs))
	}
	return nil
}

// betaBatch makes the share of one gamma value in the sum of two, each from two of the element's four words.
//
//go:noinline
func betaBatch(dst []float64, src []uint64, a, b []float64, areModerate bool) {
	var words [2][mostQuads]eachkernel.Pair
	var other [mostQuads]float64
	srcA, srcB := splitQuads(&words, src)
	cubeBatch(dst, srcA, a, areModerate)
	cubeBatch(other[:len(dst)], srcB, b, areModerate)
	if areModerate || !needsBoost(a) && !needsBoost(b) {
		eachkernel.Shares(dst, other[:])
		return
	}
	var logsA, logsB [mostQuads]float64
	eachkernel.BoostLogs(logsA[:len(dst)], srcA, a)
	eachkernel.BoostLogs(logsB[:len(dst)], srcB, b)
	eachkernel.BoostedShares(dst, other[:], logsA[:], logsB[:], a, b)
}
