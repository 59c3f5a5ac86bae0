package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Beta sets dst[i] to a value of the beta distribution, whose mean is a[i]/(a[i]+b[i]). Both must be
// positive and finite. It is the distribution of an unknown probability after a-1 successes and b-1
// failures.
func Beta[F widerand.Float](r *widerand.Rand, dst, a, b []F) error {
	return drawBeta(r, column.Of(dst), column.Of(a), column.Of(b))
}

//go:noinline
func drawBeta(r *widerand.Rand, dst, a, b column.Slice) error {
	const fn = "each: Beta"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Floats}
	as := column.Param{Name: "a", Slice: a, Domain: &param.Positives}
	bs := column.Param{Name: "b", Slice: b, Domain: &param.Positives}
	if err := column.Check(fn, &out, &as, &bs); err != nil {
		return err
	}
	var room betaRoom
	for batch := range out.Batches(maxQuads) {
		src := take(s, batch, 4)
		bothModerate := areModerate(&as) && areModerate(&bs)
		betaBatch(out.Floats(batch), src, as.Floats(batch), bs.Floats(batch), &room, bothModerate)
	}
	return nil
}

// A betaRoom is the working memory of a batch, with two values for each element.
type betaRoom struct{ shapes, cubes [maxPairs]float64 }

// betaBatch makes the share of one gamma value in the sum of two, each from two of the element's
// four words. So it starts with a batch of gamma values of twice the length, whose shapes are a[0],
// b[0], a[1] and so on.
//
//go:noinline
func betaBatch(dst []float64, src []uint64, a, b []float64, room *betaRoom, areModerate bool) {
	shapes, cubes := room.shapes[:2*len(dst)], room.cubes[:2*len(dst)]
	interleave(shapes, a, b)
	cubeBatch(cubes, src, shapes, areModerate)
	if areModerate || !needsBoost(shapes) {
		eachkernel.Shares(dst, cubes)
		return
	}
	var logsA, logsB [maxQuads]float64
	logs := shapes // which are not needed again
	eachkernel.BoostLogs(logs, src, shapes)
	for i := range dst {
		logsA[i], logsB[i] = logs[2*i], logs[2*i+1]
	}
	eachkernel.BoostedShares(dst, cubes, logsA[:], logsB[:], a, b)
}

// interleave sets dst to a[0], b[0], a[1] and so on. As a function of its own, its loop keeps
// everything in registers.
//
//go:noinline
func interleave(dst, a, b []float64) {
	pairs, b := mem.Regroup[[2]float64](dst)[:len(a)], b[:len(a)]
	for i, x := range a {
		pairs[i][0], pairs[i][1] = x, b[i]
	}
}
