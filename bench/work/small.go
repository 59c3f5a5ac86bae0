package work

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/f32"
	"github.com/widerand/widerand/internal/sampler/cholesky"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/quantile"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
	"gonum.org/v1/gonum/stat/distuv"
)

// SmallSizes are the lengths at which each function is timed beside the loop that a user would write
// over our single draws.
var SmallSizes = []int{2, 4, 8, 16, 32, 64}

// SmallName returns the name of a function's row at one of those.
func SmallName(function string, n int) string { return fmt.Sprint(function, AtSize, n) }

// AtSize stands in the name of no other row.
const AtSize = ", at size "

// A smallRows collects the rows of one size.
type smallRows struct {
	n    int
	rows []Row
}

func (s *smallRows) add(function string, ours, byHand func()) *Row {
	s.rows = append(s.rows, Row{Name: SmallName(function, s.n), Values: s.n, Ours: ours, Peers: Peers{Loop: byHand}})
	return &s.rows[len(s.rows)-1]
}

func smallCalls() (rows []Row) {
	for _, n := range SmallSizes {
		s := smallRows{n: n}
		s.fills()
		s.distributions()
		s.choices()
		s.paired()
		rows = append(rows, s.rows...)
	}
	for _, dim := range []int{3, 5} {
		s := smallRows{n: dim}
		s.vector()
		rows = append(rows, s.rows...)
	}
	return rows
}

func (s *smallRows) fills() {
	n := s.n
	r := unaligned()
	items := make([]int, hundred)
	words := make([]uint64, n)
	ints := make([]int, n)
	wide := make([]float64, n)
	narrow := make([]float32, n)
	bools := make([]bool, n)
	s.add("Fill", func() { widerand.Fill(r, words) }, func() { loop(words, func() uint64 { return r.Uint64() }) })
	s.add("FillN", func() { widerand.FillN(r, ints, hundred) },
		func() { loop(ints, func() int { return r.IntN(hundred) }) })
	s.add("FillBetween", func() { widerand.FillBetween(r, ints, 1, hundred) },
		func() { loop(ints, func() int { return widerand.Between(r, 1, hundred) }) })
	s.add("FillFloat", func() { widerand.FillFloat(r, wide) },
		func() { loop(wide, func() float64 { return r.Float64() }) })
	s.add("FillUniform", func() { widerand.FillUniform(r, wide, -2, 5) },
		func() { loop(wide, func() float64 { return widerand.Uniform(r, -2.0, 5) }) })
	s.add("FillBool", func() { widerand.FillBool(r, bools) }, func() { loop(bools, func() bool { return r.Bool() }) })
	s.add("FillBernoulli", func() { widerand.FillBernoulli(r, bools, 0.3) },
		func() { loop(bools, func() bool { return r.Bernoulli(0.3) }) })
	s.add("FillNormal", func() { widerand.FillNormal(r, wide, 1, 3) },
		func() { loop(wide, func() float64 { return 1 + 3*r.NormFloat64() }) })
	s.add("FillExp", func() { widerand.FillExp(r, wide, 3) },
		func() { loop(wide, func() float64 { return r.ExpFloat64() / 3 }) })
	s.add("FillFrom", func() { widerand.FillFrom(r, ints, items) },
		func() { loop(ints, func() int { return widerand.Choose(r, items) }) })
	s.add("f32.FillNormal", func() { f32.FillNormal(r, narrow, 1, 3) },
		func() { loop(narrow, func() float32 { return float32(1 + 3*r.NormFloat64()) }) })
	s.add("f32.FillExp", func() { f32.FillExp(r, narrow, 3) },
		func() { loop(narrow, func() float32 { return float32(r.ExpFloat64() / 3) }) })
	s.add("f32.FillLogNormal", func() { f32.FillLogNormal(r, narrow, 0, 1) },
		func() { loop(narrow, func() float32 { return float32(dist.LogNormal(r, 0, 1)) }) })
	s.add("f32.FillGumbel", func() { f32.FillGumbel(r, narrow, 0, 1) },
		func() { loop(narrow, func() float32 { return float32(dist.Gumbel(r, 0, 1)) }) })
}

func (s *smallRows) distributions() {
	n := s.n
	r := unaligned()
	gamma := must(dist.NewGamma(2.5, 1))
	poisson := must(dist.NewPoisson(100))
	wide := make([]float64, n)
	counts := make([]int64, n)
	weights := logUniform(2, n, 1, 10)
	s.add("Continuous.Fill", func() { gamma.Fill(r, wide) },
		func() { loop(wide, func() float64 { return gamma.Sample(r) }) })
	s.add("Discrete.Fill", func() { poisson.Fill(r, counts) },
		func() { loop(counts, func() int64 { return poisson.Sample(r) }) })
	s.add("Dirichlet", func() { dist.Dirichlet(r, wide, weights) }, func() {
		total := 0.0
		for i, alpha := range weights {
			wide[i] = dist.Gamma(r, alpha, 1)
			total += wide[i]
		}
		for i := range wide {
			wide[i] /= total
		}
	})
	s.add("Multinomial", func() { dist.Multinomial(r, counts, 1000, weights) }, func() {
		left, total := int64(1000), 0.0
		for _, w := range weights {
			total += w
		}
		for i, w := range weights[:n-1] {
			counts[i] = dist.Binomial(r, left, min(w/total, 1))
			left, total = left-counts[i], total-w
		}
		counts[n-1] = left
	})
	s.vector()
	seen := map[string]bool{}
	for _, row := range eachRows(n) { // the first row of each function
		if function, _, _ := strings.Cut(row.Name, ","); !seen[function] {
			seen[function] = true
			s.add(function, row.Ours, row.Peers[Loop])
		}
	}
}

// vector times one vector of a MultiNormal, whose dimension is the size.
func (s *smallRows) vector() {
	r := unaligned()
	dst := make([]float64, s.n)
	z := make([]float64, s.n)
	mean := someWeights[float64](s.n)
	cov := fallingCorrelations(s.n)
	normal := must(dist.NewMultiNormal(mean, cov))
	factor, _ := cholesky.Factor(cov, s.n)
	s.add("MultiNormal.Fill", func() { normal.Fill(r, dst) }, func() {
		for i, row := range factor {
			z[i] = r.NormFloat64()
			sum := mean[i]
			for j, x := range row[:i+1] {
				sum += x * z[j]
			}
			dst[i] = sum
		}
	}).Targets = Targets{Loop: 0.8}
}

// scan is the usual draw by weight. It returns the last index if rounding leaves something over.
func scan(r *widerand.Rand, weights []float64) int {
	total := 0.0
	for _, w := range weights {
		total += w
	}
	left := r.Float64() * total
	for i, w := range weights {
		left -= w
		if left < 0 {
			return i
		}
	}
	return len(weights) - 1
}

func softmax(weights, logits []float64, temperature float64) []float64 {
	top := slices.Max(logits)
	for i, x := range logits {
		weights[i] = math.Exp((x - top) / temperature)
	}
	return weights
}

func (s *smallRows) choices() {
	const alphabet = "0123456789abcdefghijklmnopqrstuvwxyz"
	n := s.n
	r := unaligned()
	z := must(zipf.New(1e6, 1.1))
	ints := make([]int, n)
	keys := make([]uint64, n)
	text := make([]byte, n)
	weights := someWeights[float64](n)
	spare := make([]float64, n)
	table := must(weighted.New(someWeights[float64](1000)))
	order := permute.New(r, 1e6)
	logits := make([]float64, n)
	items := make([]int, 1000)
	widerand.FillNormal(r, logits, 0, 1)
	s.add("Shuffle", func() { widerand.Shuffle(r, ints) }, func() {
		for i := n - 1; i > 0; i-- {
			j := r.IntN(i + 1)
			ints[i], ints[j] = ints[j], ints[i]
		}
	})
	distinct := func(dst []int) []int {
		for i := 0; i < len(dst); {
			dst[i] = r.IntN(len(items))
			if !slices.Contains(dst[:i], dst[i]) {
				i++
			}
		}
		return dst
	}
	s.add("Distinct", func() { widerand.Distinct(r, ints, len(items)) }, func() { distinct(ints) })
	s.add("ChooseN", func() { lastSample = widerand.ChooseN(r, items, n) }, func() {
		lastSample = distinct(make([]int, n))
		for i, at := range lastSample {
			lastSample[i] = items[at]
		}
	})
	s.add("String", func() { LastString = widerand.String(r, n, alphabet) }, func() {
		loop(text, func() byte { return alphabet[r.IntN(len(alphabet))] })
		LastString = string(text)
	})
	s.add("Zipf.Fill", func() { z.Fill(r, keys) }, func() { loop(keys, func() uint64 { return z.Sample(r) }) })
	s.add("Permutation.Apply", func() { order.Apply(keys) }, func() {
		for i, key := range keys {
			keys[i] = order.At(key)
		}
	})
	s.add("Table.Fill", func() { table.Fill(r, ints) }, func() { loop(ints, func() int { return table.Sample(r) }) })
	s.add("weighted.Choose", func() { ints[0] = must(weighted.Choose(r, weights)) },
		func() { ints[0] = scan(r, weights) })
	s.add("weighted.Distinct", func() { must(0, weighted.Distinct(r, ints[:n/2], weights)) }, func() {
		copy(spare, weights)
		for i := range n / 2 {
			ints[i] = scan(r, spare)
			spare[ints[i]] = 0
		}
	})
	s.add("ChooseLogits", func() { ints[0] = must(weighted.ChooseLogits(r, logits, 0.8)) },
		func() { ints[0] = scan(r, softmax(spare, logits, 0.8)) }).Targets = Targets{Loop: 0.8}
	s.add("ChooseTop", func() { ints[0] = must(weighted.ChooseTop(r, logits, 0.8, weighted.Top{K: n / 2})) }, func() {
		for i := range ints {
			ints[i] = i
		}
		slices.SortFunc(ints, func(i, j int) int { return cmp.Compare(logits[j], logits[i]) })
		for rank, i := range ints[:n/2] {
			spare[rank] = logits[i]
		}
		Sink += uint64(ints[scan(r, softmax(spare[:n/2], spare[:n/2], 0.8))])
	})
	resample := resampleRow(n, 0)
	s.add("Resample", resample.Ours, resample.Peers[Loop])
}

var lastSample []int

// search is the usual inversion of a count, from the probability of 0. The next is
// numerator/k - odds times the last.
func search(u, term, numerator, odds float64) (k int64) {
	for u -= term; u > 0 && term > 0; u -= term {
		k++
		term *= numerator/float64(k) - odds
	}
	return k
}

// paired times keyed and quantile. Its loops take new uniforms as ours do, and have gonum's gamma quantile.
func (s *smallRows) paired() {
	n := s.n
	k := keyed.New(1)
	ids := make([]uint64, s.n)
	counts := make([]int64, s.n)
	wide := make([]float64, n)
	mean := logUniform(2, n, 1, 10)
	p := logUniform(3, n, 0.01, 0.9)
	trials := slices.Repeat([]int64{20}, n)
	s.add("keyed.FillFloat", func() { keyed.FillFloat(k, wide, ids) }, func() { keyedLoop(wide, ids, k) })
	s.add("keyed.FillN", func() { keyed.FillN(k, counts, ids, int64(hundred)) }, func() {
		for i, id := range ids {
			counts[i] = int64(k.Uint64N(id, uint64(hundred)))
		}
	})
	u := freshUniforms(n)
	s.add("quantile.Normal", func() { must(0, quantile.Normal(wide, u(), mean, p)) }, func() {
		for i, x := range u() {
			wide[i] = mean[i] + p[i]*math.Sqrt2*math.Erfinv(2*x-1)
		}
	})
	s.add("quantile.Exp", func() { must(0, quantile.Exp(wide, u(), mean)) }, func() {
		for i, x := range u() {
			wide[i] = -math.Log1p(-x) / mean[i]
		}
	})
	s.add("quantile.Gamma", func() { must(0, quantile.Gamma(wide, u(), mean, p)) }, func() {
		for i, x := range u() {
			wide[i] = distuv.Gamma{Alpha: mean[i], Beta: 1 / p[i]}.Quantile(x)
		}
	})
	s.add("quantile.Poisson", func() { must(0, quantile.Poisson(counts, u(), mean)) }, func() {
		for i, x := range u() {
			counts[i] = search(x, math.Exp(-mean[i]), mean[i], 0)
		}
	})
	s.add("quantile.Binomial", func() { must(0, quantile.Binomial(counts, u(), trials, p)) }, func() {
		for i, x := range u() {
			odds := p[i] / (1 - p[i])
			counts[i] = search(x, math.Pow(1-p[i], float64(trials[i])), float64(trials[i]+1)*odds, odds)
		}
	})
}
