package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Exp sets dst[i] to a value of the exponential distribution whose mean is 1/rate[i]. The rate must
// be positive and finite. A value too large for F becomes an infinity.
func Exp[F widerand.Float](r *widerand.Rand, dst, rate []F) error {
	n, out := len(dst), mem.Bytes(dst)
	if r != nil && column.IsShort(n) && column.IsReady(rate, &param.Positives, n, out) {
		expBatch(mem.As[float64](dst), stream.TakeAll((*stream.State)(r), 2*n), mem.As[float64](rate))
		return nil
	}
	return drawExp(r, column.Of(dst), column.Of(rate))
}

//go:noinline
func drawExp(r *widerand.Rand, dst, rate column.Slice) error {
	const fn = "each: Exp"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Floats}
	rates := column.Param{Name: "rate", Slice: rate, Domain: &param.Positives}
	if err := column.Check(fn, &out, &rates); err != nil {
		return err
	}
	for batch := range out.Batches(maxPairs) {
		src := take(s, batch, 2)
		expBatch(out.Floats(batch), src, rates.Floats(batch))
	}
	return nil
}

func expBatch(dst []float64, src []uint64, rate []float64) {
	var leftovers kernel.Marks
	eachkernel.Exponentials(&leftovers, dst, src, ziggurat.ExponentialTable(), rate)
	for i := range leftovers.All {
		x, y := eachkernel.WordsAt(src, i)
		dst[i] = exponential(x, y, rate[i])
	}
}

// exponential is the rule for one element.
func exponential(x, y uint64, rate float64) float64 {
	more := ziggurat.Hashed{X: x, Y: y}
	return more.Exponential(x) / rate
}
