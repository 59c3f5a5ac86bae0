package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Poisson sets dst[i] to a count of the Poisson distribution with mean[i]. The mean must be from 0 to
// 9e18, or to 2.147e9 if K is a 32-bit integer. Poisson(r, image, image) adds shot noise to an image.
func Poisson[K Count, F widerand.Float](r *widerand.Rand, dst []K, mean []F) error {
	return drawPoisson(r, column.Of(dst), column.Of(mean))
}

//go:noinline
func drawPoisson(r *widerand.Rand, dst, mean column.Slice) error {
	const fn = "each: Poisson"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Counts}
	domain := &param.PoissonMeans
	if dst.IsInt32() {
		domain = &param.PoissonMeans32
	}
	means := column.Param{Name: "mean", Slice: mean, Domain: domain}
	if err := column.Check(fn, &out, &means); err != nil {
		return err
	}
	for batch := range out.Batches(maxPairs) {
		src := take(s, batch, 2)
		poissonBatch(out.Counts(batch), src, means.Floats(batch), means.Max)
	}
	return nil
}

// These are the methods of drawing a count. Each is also the index of the class of elements that it serves.
const (
	bySearch = iota // for a mean under constants.HatMean
	byHat
	byTrials // for a binomial distribution with few of them
)

// poissonBatch draws a batch of counts. No mean is over maximum, so a small maximum spares it
// sorting the means into classes.
//
//go:noinline
func poissonBatch(dst []int64, src []uint64, mean []float64, maximum float64) {
	var classes [2]kernel.Marks
	classes[bySearch].SetFirst(len(dst))
	if maximum >= constants.HatMean {
		kernel.AtLeast(&classes[byHat], mean, constants.HatMean)
		classes[bySearch].Drop(&classes[byHat])
	}
	for method, way := range column.Ways(classes[:], len(dst)) {
		members := &classes[method]
		switch way {
		case column.InPlace:
			poissonClass(method, members, dst, src, mean)
		case column.Gathered:
			poissonGathered(method, members, dst, src, mean)
		default:
			poissonLeftovers(members, dst, src, mean)
		}
	}
}

//go:noinline
func poissonGathered(method int, members *kernel.Marks, dst []int64, src []uint64, mean []float64) {
	var class column.Subset
	var room struct { // a class that is not the largest has at most half the batch
		counts [maxPairs / 2]int64
		words  [maxPairs / 2]eachkernel.Pair
		mean   [maxPairs / 2]float64
	}
	class.Take(members)
	words := column.Gather(&class, room.words[:], eachkernel.Pairs(src))
	means := column.Gather(&class, room.mean[:], mean)
	poissonClass(method, &class.Members, room.counts[:class.Padded], wordsOf(words), means)
	column.Scatter(&class, dst, room.counts[:])
}

// poissonClass draws the members, and may write anything to the other elements.
//
//go:noinline
func poissonClass(method int, members *kernel.Marks, dst []int64, src []uint64, mean []float64) {
	var leftovers kernel.Marks
	if method == byHat {
		eachkernel.PoissonTries(&leftovers, dst, src, ziggurat.NormalTable(), mean)
	} else {
		starts := mem.As[float64](dst) // each waits in the place of its count, which spares clearing an array
		eachkernel.PoissonStarts(starts, src, mean)
		if eachkernel.PoissonInversions(dst, starts, mean, variate.Reciprocals[:]) != 0 {
			for i, k := range dst {
				leftovers.SetIf(k == constants.MaxTerms, i)
			}
		}
	}
	leftovers.Keep(members)
	poissonLeftovers(&leftovers, dst, src, mean)
}

//go:noinline
func poissonLeftovers(leftovers *kernel.Marks, dst []int64, src []uint64, mean []float64) {
	for i := range leftovers.All {
		x, y := eachkernel.WordsAt(src, i)
		dst[i] = poisson(x, y, arith.Pair{Hi: mean[i]})
	}
}

// poisson is the rule for one element.
func poisson(x, y uint64, mean arith.Pair) int64 {
	more := ziggurat.Hashed{X: x, Y: y}
	if mean.Hi < constants.HatMean {
		for u := kernel.Midpoint(x); ; u = more.Float64() {
			if k := variate.InvertPoisson(u, mean.Hi); k < constants.MaxTerms {
				return k
			}
		}
	}
	if mean.Hi >= constants.MaxMean {
		mean = arith.Pair{Hi: constants.MaxMean}
	}
	h := variate.PoissonHat(mean.Hi)
	exact := saddle.MeanOf(mean)
	for z, u := more.Normal(x), kernel.Midpoint(y); ; z, u = more.Normal(more.Uint64()), more.Float64() {
		if k, ok := h.TryPoisson(exact, z, u); ok {
			return k
		}
	}
}
