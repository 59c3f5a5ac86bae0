package work

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/each"
	"gonum.org/v1/gonum/stat/distuv"
)

// logUniform returns parameters from lo to hi, even in their logarithm.
func logUniform(seed uint64, n int, lo, hi float64) []float64 {
	values := make([]float64, n)
	widerand.FillFloat(widerand.New(seed), values)
	for i, x := range values {
		values[i] = lo * math.Pow(hi/lo, x)
	}
	return values
}

// withoutSetUp times package each as the way to one short fill with the same parameters, where
// preparing would not repay itself.
func withoutSetUp() []Row {
	r, src := unaligned(), rand.NewPCG(1, 2)
	floats, counts := make([]float64, length), make([]int64, length)
	shape, scale, mean := []float64{2.5}, []float64{1}, []float64{100}
	gamma, poisson := distuv.Gamma{Alpha: 2.5, Beta: 1, Src: src}, distuv.Poisson{Lambda: 100, Src: src}
	return []Row{{
		Name: "each.Gamma(2.5)", Values: length,
		Ours:  func() { must(0, each.Gamma(r, floats, shape, scale)) },
		Peers: Peers{Gonum: func() { loop(floats, func() float64 { return gamma.Rand() }) }},
		MKL:   mkl.Fills(mkl.Gamma, floats, 2.5),
	}, {
		Name: "each.Poisson(100)", Values: length,
		Ours:  func() { must(0, each.Poisson(r, counts, mean)) },
		Peers: Peers{Gonum: func() { loop(floats, func() float64 { return poisson.Rand() }) }},
		MKL:   mkl.Fills(mkl.Poisson, make([]int32, length), 100),
	}}
}

// eachRows times package each on n elements. Its Loop peers are over the direct draws.
func eachRows(n int) (rows []Row) {
	r := unaligned()
	ones := []float64{1}
	floats, counts, bools := make([]float64, n), make([]int64, n), make([]bool, n)
	add := func(name string, target float64, ours func() error, direct func()) *Row {
		rows = append(rows,
			Row{"each." + name, n, func() { must(0, ours()) }, Peers{Loop: direct}, nil, Targets{Loop: target}})
		return &rows[len(rows)-1]
	}
	poisson := func(name string, mean []float64) *Row {
		return add("Poisson, "+name, 1, func() error { return each.Poisson(r, counts, mean) }, func() {
			for i, m := range mean {
				counts[i] = dist.Poisson(r, m)
			}
		})
	}
	for _, c := range []struct{ lo, hi, target float64 }{{0.01, 1, 3}, {0.1, 10, 1.7}, {10, 1000, 1.2}} {
		mean := logUniform(2, n, c.lo, c.hi)
		row := poisson(fmt.Sprintf("means %v to %v", c.lo, c.hi), mean)
		row.MKL = mkl.Fills(mkl.PoissonV, make([]int32, n), mean...)
		row.Targets[MKL] = c.target
	}
	outliers := logUniform(2, n, 0.01, 1)
	for i := 7; i < n; i += 100 {
		outliers[i] = 1e15
	}
	poisson("1e15 among means to 1", outliers)

	for _, c := range []struct{ lo, hi, target float64 }{{1, 10, 2.5}, {0.1, 1, 2}, {0.01, 1e6, 1}} {
		a := logUniform(2, n, c.lo, c.hi)
		b := logUniform(3, n, c.lo, c.hi)
		shapes := "shapes " + short(c.lo) + " to " + short(c.hi)
		add("Gamma, "+shapes, c.target, func() error { return each.Gamma(r, floats, a, ones) }, func() {
			for i := range a {
				floats[i] = dist.Gamma(r, a[i], ones[0])
			}
		})
		if c.hi == 1 {
			continue
		}
		add("Beta, "+shapes, c.target, func() error { return each.Beta(r, floats, a, b) }, func() {
			for i := range a {
				floats[i] = dist.Beta(r, a[i], b[i])
			}
		})
	}

	p := logUniform(3, n, 0.01, 0.9)
	for _, c := range []struct {
		name           string
		lo, hi, target float64
	}{{"20", 20, 20, 4}, {"1000", 1000, 1000, 2.5}, {"1 to 1000", 1, 1000, 1}} {
		var trials []int64
		for _, x := range logUniform(2, n, c.lo, c.hi) {
			trials = append(trials, int64(math.Round(x)))
		}
		add("Binomial, n = "+c.name, c.target, func() error { return each.Binomial(r, counts, trials, p) }, func() {
			for i := range p {
				counts[i] = dist.Binomial(r, trials[i], p[i])
			}
		})
	}
	successes := logUniform(2, n, 0.5, 50)
	add("NegativeBinomial", 2, func() error { return each.NegativeBinomial(r, counts, successes, p) }, func() {
		for i := range p {
			counts[i] = dist.NegativeBinomial(r, successes[i], p[i])
		}
	})
	add("Bernoulli", 2, func() error { return each.Bernoulli(r, bools, p) }, func() {
		for i := range p {
			bools[i] = r.Bernoulli(p[i])
		}
	})

	mean, scale := logUniform(2, n, 0.1, 10), logUniform(3, n, 0.1, 10)
	row := add("Normal", 1, func() error { return each.Normal(r, floats, mean, scale) }, func() {
		for i := range mean {
			floats[i] = mean[i] + scale[i]*r.NormFloat64()
		}
	})
	row.Peers[SameParameters] = func() { widerand.FillNormal(r, floats, mean[0], scale[0]) }
	row.Targets[SameParameters] = 0.7
	row = add("Exp", 1, func() error { return each.Exp(r, floats, scale) }, func() {
		for i := range scale {
			floats[i] = r.ExpFloat64() / scale[i]
		}
	})
	row.Peers[SameParameters] = func() { widerand.FillExp(r, floats, scale[0]) }
	row.Targets[SameParameters] = 0.7
	return rows
}
