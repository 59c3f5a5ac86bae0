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

// Binomial sets dst[i] to the number of successes in n[i] trials that each succeed with probability p[i].
// n must be a whole number, at least 0 and under 2^63, and p must be from 0 to 1.
// Binomial(r, n, n, p) thins the counts in n.
func Binomial[K Count, F widerand.Float](r *widerand.Rand, dst, n []K, p []F) error {
	return drawBinomial(r, column.Of(dst), column.Of(n), column.Of(p))
}

//go:noinline
func drawBinomial(r *widerand.Rand, dst, n, p column.Slice) error {
	const fn = "each: Binomial"
	s := (*stream.State)(r).For(fn)
	out := column.Dst{Slice: dst, As: column.Counts}
	trials := column.Param{Name: "n", Slice: n, As: column.Counts, Domain: &trialCounts}
	chances := column.Param{Name: "p", Slice: p, Domain: &param.Probabilities}
	if err := column.Check(fn, &out, &trials, &chances); err != nil {
		return err
	}
	for batch := range out.Batches(maxPairs) {
		src := take(s, batch, 2)
		binomialBatch(out.Counts(batch), src, trials.Counts(batch), chances.Floats(batch))
	}
	return nil
}

var trialCounts = param.Domain{Max: 1 << 63, Rule: "a whole number, at least 0 and under 2^63"}

//go:noinline
func binomialBatch(dst []int64, src []uint64, n []int64, p []float64) {
	var classes [3]kernel.Marks
	classes[byTrials].SetFirst(len(dst))
	eachkernel.ManyTrials(&classes[bySearch], n)
	eachkernel.HatMeans(&classes[byHat], n, p)
	classes[byTrials].Drop(&classes[bySearch])
	classes[bySearch].Drop(&classes[byHat])
	for method, way := range column.Ways(classes[:], len(dst)) {
		members := &classes[method]
		switch way {
		case column.InPlace:
			binomialClass(method, members, dst, src, n, p)
		case column.Gathered:
			binomialGathered(method, members, dst, src, n, p)
		default:
			binomialLeftovers(members, dst, src, n, p)
		}
	}
}

//go:noinline
func binomialGathered(method int, members *kernel.Marks, dst []int64, src []uint64, n []int64, p []float64) {
	var class column.Subset
	var room struct { // as in poissonGathered
		counts, n [maxPairs / 2]int64
		words     [maxPairs / 2]eachkernel.Pair
		p         [maxPairs / 2]float64
	}
	class.Take(members)
	words := column.Gather(&class, room.words[:], eachkernel.Pairs(src))
	trials := column.Gather(&class, room.n[:], n)
	chances := column.Gather(&class, room.p[:], p)
	binomialClass(method, &class.Members, room.counts[:class.Padded], wordsOf(words), trials, chances)
	column.Scatter(&class, dst, room.counts[:])
}

// binomialClass draws the members, and may write anything to the other elements.
//
//go:noinline
func binomialClass(method int, members *kernel.Marks, dst []int64, src []uint64, n []int64, p []float64) {
	var leftovers kernel.Marks
	switch method {
	case byTrials:
		eachkernel.BinomialTrials(&leftovers, dst, src, n, p)
	case bySearch:
		var starts, numerator, odds [maxPairs]float64
		eachkernel.BinomialStarts(starts[:len(dst)], numerator[:], odds[:], src, n, p)
		eachkernel.BinomialInversions(dst, starts[:], numerator[:], odds[:], variate.Reciprocals[:])
		eachkernel.BinomialEnds(&leftovers, dst, n, p)
	case byHat:
		eachkernel.BinomialTries(&leftovers, dst, src, ziggurat.NormalTable(), n, p)
	}
	leftovers.Keep(members)
	binomialLeftovers(&leftovers, dst, src, n, p)
}

//go:noinline
func binomialLeftovers(leftovers *kernel.Marks, dst []int64, src []uint64, n []int64, p []float64) {
	for i := range leftovers.All {
		x, y := eachkernel.WordsAt(src, i)
		dst[i] = binomial(x, y, n[i], p[i])
	}
}

// binomial is the rule for one element.
func binomial(x, y uint64, n int64, p float64) int64 {
	more := ziggurat.Hashed{X: x, Y: y}
	q := variate.Rarer(p)
	switch {
	case n <= constants.FewTrials:
		k, ties, rest := eachkernel.RunTrials(x, y, n, q)
		for range ties {
			k += int64(mem.Bit(more.Float64() < rest))
		}
		return variate.Successes(k, n, p)
	case float64(n)*q < constants.HatMean:
		for u := kernel.Midpoint(x); ; u = more.Float64() {
			if k := variate.InvertBinomial(u, float64(n), q); k < constants.MaxTerms && k <= n {
				return variate.Successes(k, n, p)
			}
		}
	}
	binomial := saddle.Binomial{Mean: saddle.MeanOf(arith.Product(float64(n), q)), N: n, P: q}
	if n >= eachkernel.ExactTrials {
		binomial = saddle.NewBinomial(n, arith.Pair{Hi: q})
	}
	h := variate.BinomialHat(binomial.Mean.Value, q)
	for z, u := more.Normal(x), kernel.Midpoint(y); ; z, u = more.Normal(more.Uint64()), more.Float64() {
		if k, ok := h.TryBinomial(&binomial, z, u); ok {
			return variate.Successes(k, n, p)
		}
	}
}
