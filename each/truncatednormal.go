package each

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/kernel/portablekernel"
	"github.com/widerand/widerand/internal/numeric/portablerule"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
)

// TruncatedNormal sets dst[i] to a normal value with mean[i] and stddev[i], on condition that it lies from lo[i] to
// hi[i]. That is the step of a Gibbs sampler for a probit or a censored model. The mean and stddev must be finite,
// stddev at least 0, and lo at most hi. lo may be -Inf and hi +Inf, and the interval may be narrow or far out in a
// tail. If stddev is 0 or lo == hi, the value is the point of the interval nearest to the mean.
//
// The first call in a program builds a table of normal quantiles, which takes about a millisecond.
func TruncatedNormal[F widerand.Float](r *widerand.Rand, dst, mean, stddev, lo, hi []F) error {
	return drawTruncatedNormal(r, column.Of(dst), column.Of(mean), column.Of(stddev), column.Of(lo), column.Of(hi))
}

var (
	lowerBounds = param.Domain{Min: math.Inf(-1), Max: math.MaxFloat64, Rule: "finite or -Inf"}
	upperBounds = param.Domain{Min: -math.MaxFloat64, Max: math.Inf(1), Rule: "finite or +Inf"}
)

//go:noinline
func drawTruncatedNormal(r *widerand.Rand, dst, mean, stddev, lo, hi column.Slice) error {
	const fn = "each: TruncatedNormal"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Floats}
	means := column.Param{Name: "mean", Slice: mean, Domain: &param.Finites}
	stddevs := column.Param{Name: "stddev", Slice: stddev, Domain: &param.NotNegatives}
	los := column.Param{Name: "lo", Slice: lo, Domain: &lowerBounds}
	his := column.Param{Name: "hi", Slice: hi, Domain: &upperBounds}
	if err := column.Check(fn, &out, &means, &stddevs, &los, &his); err != nil {
		return err
	}
	if err := column.CheckOrder(fn, &los, &his); err != nil {
		return err
	}
	var work truncation
	for batch := range out.Batches(maxPairs) {
		src := take(s, batch, 2)
		work.draw(out.Floats(batch), src, means.Floats(batch), stddevs.Floats(batch), los.Floats(batch), his.Floats(batch))
	}
	return nil
}

// A truncation is the memory in which the steps of a batch hand on their results.
type truncation struct{ near, far, tails [maxPairs]float64 }

// draw inverts the normal distribution function between the bounds. Where that would lose digits, as in a narrow
// or a far interval, the element is a leftover, and is drawn by rejection. Only the parameters decide which.
//
//go:noinline
func (t *truncation) draw(dst []float64, src []uint64, mean, stddev, lo, hi []float64) {
	near, far, tails := t.near[:len(dst)], t.far[:len(dst)], t.tails[:len(dst)]
	eachkernel.StandardBounds(near, far, mean, stddev, lo, hi)
	portablekernel.SignedTail.Apply(near, near)
	if nearest, _ := kernel.Range(far); nearest < portablerule.MaxTailArgument {
		portablekernel.SignedTail.Apply(far, far)
	} else { // as with one infinite bound each; so small a tail changes no sum
		clear(far)
	}
	var leftovers [2]kernel.Marks
	eachkernel.TailsBetween(&leftovers[0], tails, src, near, far)
	quantiles := near
	inversion.StandardNormal().FillQuantiles(quantiles, tails)
	eachkernel.TruncatedNormals(&leftovers[1], dst, quantiles, mean, stddev, lo, hi)
	for k := range leftovers {
		for i := range leftovers[k].All {
			x, y := eachkernel.WordsAt(src, i)
			from := ziggurat.Either{Hashed: &ziggurat.Hashed{X: x, Y: y}}
			dst[i] = variate.DrawTruncatedNormal(from, mean[i], stddev[i], lo[i], hi[i])
		}
	}
}
