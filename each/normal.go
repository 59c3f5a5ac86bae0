package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Normal sets dst[i] to a value of the normal distribution with mean[i] and stddev[i]. Both must be
// finite, and stddev at least 0. Only a value too large for F becomes an infinity.
// Normal(r, x, x, sigma) adds noise to x.
func Normal[F widerand.Float](r *widerand.Rand, dst, mean, stddev []F) error {
	n, out := len(dst), mem.Bytes(dst)
	isShort := r != nil && column.IsShort(n)
	if isShort && column.IsReady(mean, &param.Finites, n, out) && column.IsReady(stddev, &param.NotNegatives, n, out) {
		src := stream.TakeAll((*stream.State)(r), 2*n)
		normalBatch(mem.As[float64](dst), src, mem.As[float64](mean), mem.As[float64](stddev))
		return nil
	}
	return drawNormal(r, column.Of(dst), column.Of(mean), column.Of(stddev))
}

//go:noinline
func drawNormal(r *widerand.Rand, dst, mean, stddev column.Slice) error {
	const fn = "each: Normal"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Floats}
	means := column.Param{Name: "mean", Slice: mean, Domain: &param.Finites}
	stddevs := column.Param{Name: "stddev", Slice: stddev, Domain: &param.NotNegatives}
	if err := column.Check(fn, &out, &means, &stddevs); err != nil {
		return err
	}
	for batch := range out.Batches(maxPairs) {
		src := take(s, batch, 2)
		normalBatch(out.Floats(batch), src, means.Floats(batch), stddevs.Floats(batch))
	}
	return nil
}

func normalBatch(dst []float64, src []uint64, mean, stddev []float64) {
	var leftovers kernel.Marks
	eachkernel.Normals(&leftovers, dst, src, ziggurat.NormalTable(), mean, stddev)
	for i := range leftovers.All {
		x, y := eachkernel.WordsAt(src, i)
		dst[i] = normal(x, y, mean[i], stddev[i])
	}
}

// normal is the rule for one element.
func normal(x, y uint64, mean, stddev float64) float64 {
	more := ziggurat.Hashed{X: x, Y: y}
	return arith.Affine(more.Normal(x), stddev, mean)
}
