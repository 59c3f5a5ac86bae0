package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Bernoulli sets dst[i] to true with probability p[i], which must be from 0 to 1. From the same
// state, a larger p never turns a true into a false. A p under 2^-53 gives no success; for
// rarer ones, use dist.Successes.
func Bernoulli[F widerand.Float](r *widerand.Rand, dst []bool, p []F) error {
	n, out := len(dst), mem.Bytes(dst)
	if r != nil && column.IsShort(n) && column.IsReady(p, &param.Probabilities, n, out) {
		bernoulliBatch(dst, stream.TakeAll((*stream.State)(r), n), mem.As[float64](p))
		return nil
	}
	return drawBernoulli(r, column.OfBools(dst), column.Of(p))
}

//go:noinline
func drawBernoulli(r *widerand.Rand, dst, p column.Slice) error {
	const fn = "each: Bernoulli"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Bools}
	chances := column.Param{Name: "p", Slice: p, Domain: &param.Probabilities}
	if err := column.Check(fn, &out, &chances); err != nil {
		return err
	}
	for batch := range out.Batches(maxSingles) {
		src := take(s, batch, 1)
		bernoulliBatch(out.Bools(batch), src, chances.Floats(batch))
	}
	return nil
}

func bernoulliBatch(dst []bool, src []uint64, p []float64) {
	if len(dst) <= 2*kernel.Group { // too few to repay turning marks into bools
		src, p = src[:len(dst)], p[:len(dst)]
		for i := range dst {
			dst[i] = kernel.Midpoint(mem.Little(src[i])) <= p[i]
		}
		return
	}
	var successes kernel.Marks
	eachkernel.Bernoullis(&successes, src, p)
	for at := 0; at < len(dst); at += 64 {
		kernel.SpreadBits(dst[at:min(at+64, len(dst))], successes[at>>6])
	}
}
