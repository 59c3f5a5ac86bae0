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

var binomialLaw = law{name: "Binomial", params: [2]string{"n", "p"}, words: 2, scratch: 7, isCount: true}

// Binomial sets dst[i] to the number of successes in n[i] trials that each succeed with probability p[i].
// n must be a whole number, at least 0 and under 2^63, and p must be from 0 to 1.
// Binomial(r, n, n, p) thins the counts in n.
func Binomial[K Count, F widerand.Float](r *widerand.Rand, dst, n []K, p []F) error {
	c := call{law: &binomialLaw, dst: columnOf(dst), params: [2]column{columnOf(n), columnOf(p)}}
	return c.run(c.begin(r), c.needTrials(0).Or(c.need(1, param.Probability)))
}

const (
	// fewTrials is the most trials that are run one by one. Each has 16 bits of the element's two words.
	fewTrials = 8
	// exactTrials is the n from which no kernel serves. They convert n to a float by writing it under the exponent of 2^52.
	exactTrials = 1 << 52
)

// rarer returns the probability of the rarer outcome, which is the one that is counted.
func rarer(p float64) float64 {
	if p > 0.5 {
		return 1 - p
	}
	return p
}

// successes returns their number, if the rarer outcome came k times.
func successes(k, n int64, p float64) int64 {
	if p > 0.5 {
		return n - k
	}
	return k
}

// binomial is the rule for one element.
func binomial(x, y uint64, n int64, p float64) int64 {
	more, q := ziggurat.Hashed{X: x, Y: y}, rarer(p)
	switch {
	case n <= fewTrials:
		k, ties, rest := runTrials(x, y, n, q)
		for range ties {
			k += int64(mem.Bit(more.Float64() < rest))
		}
		return successes(k, n, p)
	case float64(n)*q < variate.HatMean:
		for u := kernel.Midpoint(x); ; u = more.Float64() {
			if k := variate.InvertBinomial(u, float64(n), q); k < variate.MostTerms && k <= n {
				return successes(k, n, p)
			}
		}
	}
	law := saddle.Binomial{Mean: saddle.MeanOf(portable.Product(float64(n), q)), N: n, P: q}
	if n >= exactTrials {
		law = saddle.NewBinomial(n, portable.Pair{Hi: q})
	}
	h := variate.BinomialHat(law.Mean.Value, q)
	for z, u := more.Normal(x), kernel.Midpoint(y); ; z, u = more.Normal(more.Uint64()), more.Float64() {
		if k, ok := h.TryBinomial(&law, z, u); ok {
			return successes(k, n, p)
		}
	}
}

// runTrials compares the low 15 of each trial's bits with the first 15 bits of q. It returns how many
// were under those and how many equal, and the rest of q, which decides a tie.
func runTrials(x, y uint64, n int64, q float64) (under, ties int64, rest float64) {
	scaled := float64(q * (1 << 15))
	digit := int64(scaled)
	for range n {
		difference := int64(x&0x7fff) - digit
		under, ties = under-difference>>63, ties+int64(mem.Bit(difference == 0))
		x, y = x>>16|y<<48, y>>16
	}
	return under, ties, scaled - float64(digit)
}

func binomialBatch(dst []int64, src []uint64, n []int64, p []float64, free scratch) {
	classes := [...]class{{binomialTrial, firstMarks(len(dst))}, {method: binomialSearch}, {method: binomialHat}}
	few, small, large := &classes[0].members, &classes[1].members, &classes[2].members
	manyTrials(small, n)
	largeMeans(large, n, p)
	few.drop(small)
	small.drop(large)
	(&counts{dst, src, n, p}).draw(classes[:], free)
}

func manyTrialsGo(marked *marks, n []int64) {
	for i, trials := range n {
		marked.setIf(trials > fewTrials, i)
	}
}

func largeMeansGo(marked *marks, n []int64, p []float64) {
	for i, trials := range n {
		marked.setIf(float64(trials&(exactTrials-1))*rarer(p[i]) >= variate.HatMean, i)
	}
}

func binomialTrialsGo(marked *marks, dst []int64, src []uint64, n []int64, p []float64) {
	for i, trials := range n {
		if x, y := wordsAt(src, i); trials <= fewTrials {
			k, ties, _ := runTrials(x, y, trials, rarer(p[i]))
			if dst[i] = successes(k, trials, p[i]); ties != 0 {
				marked.setIf(true, i)
			}
		}
	}
}

func binomialStartsGo(dst, numerator, odds []float64, src []uint64, n []int64, p []float64) {
	for i := range dst {
		trials, q := float64(n[i]), rarer(p[i])
		odds[i] = q / (1 - q)
		if dst[i], numerator[i] = 0, trials*odds[i]; trials*q < variate.HatMean {
			dst[i] = variate.BinomialStart(kernel.Midpoint(mem.Little(src[2*i])), trials, q)
		}
	}
}

func binomialSearchesGo(dst []int64, numerator, odds, _ []float64) (unfinished int) {
	for i, start := range mem.As[float64](dst) {
		dst[i] = variate.SearchBinomial(start, numerator[i], odds[i])
		unfinished |= mem.Bit(dst[i] == variate.MostTerms)
	}
	return unfinished
}

func binomialEndsGo(marked *marks, dst, n []int64, p []float64) {
	for i, k := range dst {
		if dst[i] = successes(k, n[i], p[i]); k == variate.MostTerms || k > n[i] || n[i] >= exactTrials {
			marked.setIf(true, i)
		}
	}
}

func binomialTriesGo(marked *marks, dst []int64, src []uint64, _ []float64, n []int64, p []float64) {
	for i, trials := range n {
		k, q := int64(0), rarer(p[i])
		mean := portable.Product(float64(trials), q)
		ok := mean.Hi >= variate.HatMean && trials < exactTrials
		if x, y := wordsAt(src, i); ok {
			k, ok = tryHat(variate.BinomialHat(mean.Hi, q), saddle.MeanOf(mean), x, y)
		}
		if dst[i] = successes(k, trials, p[i]); !ok || k < 0 || k > trials {
			marked.setIf(true, i)
		}
	}
}
