package each

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/param"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/saddle"
	"github.com/widerand/widerand/internal/variate"
	"github.com/widerand/widerand/internal/ziggurat"
)

var poissonLaw = law{name: "Poisson", params: [2]string{"mean"}, words: 2, scratch: 4, isCount: true}

// Poisson sets dst[i] to a count of the Poisson distribution with mean[i]. The mean must be from 0 to
// 9e18, or to 2.147e9 if K is a 32-bit integer. Poisson(r, image, image) adds shot noise to an image.
func Poisson[K Count, F widerand.Float](r *widerand.Rand, dst []K, mean []F) error {
	c := call{law: &poissonLaw, dst: columnOf(dst), params: [2]column{columnOf(mean)}}
	return c.run(c.begin(r), c.needPoissonMean())
}

func (c *call) needPoissonMean() *param.Violation {
	if c.dst.kind == ofInt32 {
		return c.need(0, func(name string, mean float64) *param.Violation {
			return param.Need(mean >= 0 && mean <= mostInt32, name, mean, "from 0 to 2.147e9, so that the count fits an int32")
		})
	}
	return c.need(0, func(_ string, mean float64) *param.Violation { return param.PoissonMean(mean) })
}

// mostMean is just under 2^63. The check of NegativeBinomial leaves a larger mean a chance of about e^-50.
const mostMean = 9.2e18

// poisson is the rule for one element.
func poisson(x, y uint64, mean portable.Pair) int64 {
	more := ziggurat.Hashed{X: x, Y: y}
	if mean.Hi < variate.HatMean {
		for u := kernel.Midpoint(x); ; u = more.Float64() {
			if k := variate.InvertPoisson(u, mean.Hi); k < variate.MostTerms {
				return k
			}
		}
	}
	if mean.Hi >= mostMean {
		mean = portable.Pair{Hi: mostMean}
	}
	h, exact := variate.PoissonHat(mean.Hi), saddle.MeanOf(mean)
	for z, u := more.Normal(x), kernel.Midpoint(y); ; z, u = more.Normal(more.Uint64()), more.Float64() {
		if k, ok := h.TryPoisson(exact, z, u); ok {
			return k
		}
	}
}

// poissonBatch takes a bound on the means, which may spare it sorting them into classes.
func poissonBatch(dst []int64, src []uint64, mean []float64, most float64, free scratch) {
	if most < variate.HatMean {
		(&counts{dst, src, nil, mean}).drawClass(&class{poissonSearch, firstMarks(len(dst))}, free)
		return
	}
	classes := [...]class{{poissonSearch, firstMarks(len(dst))}, {method: poissonHat}}
	small, large := &classes[0].members, &classes[1].members
	atLeast(large, mean, variate.HatMean)
	small.drop(large)
	(&counts{dst, src, nil, mean}).draw(classes[:], free)
}

func poissonStartsGo(dst []float64, src []uint64, mean []float64) {
	for i, m := range mean {
		if dst[i] = 0; m < variate.HatMean {
			dst[i] = variate.PoissonStart(kernel.Midpoint(mem.Little(src[2*i])), m)
		}
	}
}

func poissonSearchesGo(dst []int64, numerator, _ []float64) (unfinished int) {
	for i, start := range mem.As[float64](dst) {
		dst[i] = variate.SearchPoisson(start, numerator[i])
		unfinished |= mem.Bit(dst[i] == variate.MostTerms)
	}
	return unfinished
}

func poissonTriesGo(marked *marks, dst []int64, src []uint64, _, mean []float64) {
	for i, m := range mean {
		ok := m >= variate.HatMean && m < mostMean
		if x, y := wordsAt(src, i); ok {
			dst[i], ok = tryHat(variate.PoissonHat(m), saddle.MeanAt(m), x, y)
		}
		if !ok || dst[i] < 0 {
			marked.setIf(true, i)
		}
	}
}
