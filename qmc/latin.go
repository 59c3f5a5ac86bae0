package qmc

import (
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/internal/support/scratch"
)

// floats lends the memory in which one coordinate of a hypercube is shuffled, or a bridge's paths
// are made.
var floats scratch.Pool[float64]

// FillLatinHypercube fills dst with n = len(dst)/dim points of the unit cube, one after another, by
// the method of McKay, Beckman and Conover. In each coordinate, every one of n equal strata has
// exactly one point, at a random place inside it, so no value is 0 or 1. The coordinates are
// independent of each other.
//
// Unlike Sobol points, these are even along each axis alone, but n can be any number. It panics
// unless dim is at least 1 and divides len(dst).
func FillLatinHypercube(r *widerand.Rand, dst []float64, dim int) {
	const fn = "qmc: FillLatinHypercube"
	(*stream.State)(r).For(fn)
	if dim < 1 {
		panic(param.Message(fn, "dim", dim, "at least 1"))
	}
	mustBeWhole(fn, len(dst), "dim", dim)
	if len(dst) == 0 {
		return
	}
	n := len(dst) / dim
	loan := floats.Get(n)
	defer floats.Put(loan)
	column := (*loan)[:n]
	draws := mem.As[uint64](column)
	for j := range dim {
		widerand.Fill(r, draws)
		for stratum, draw := range draws {
			column[stratum] = inStratum(uint64(stratum), uint64(n), draw)
		}
		widerand.Shuffle(r, column)
		for i, x := range column {
			dst[i*dim+j] = x
		}
	}
}

// inStratum returns (stratum + u) / n, for a u in (0, 1) that is made from the top bits of draw. The
// sum has 51 bits, the last of which is 1. So it is exact, and so far inside the stratum that
// neither the division nor a product of the result with n can round it onto an edge.
func inStratum(stratum, n, draw uint64) float64 {
	places := uint(51 - bits.Len64(n))
	sum := stratum<<places | draw>>(64-places) | 1
	return float64(int64(sum)) / float64(int64(n<<places))
}
