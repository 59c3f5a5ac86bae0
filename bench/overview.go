package main

import (
	"log"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/loops"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/timing"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

// overview is the README's chart: a fill of everyday values beside a loop over each peer that has them.
func overview(s size) []*report.Table {
	r, src := widerand.New(1), rand.NewPCG(1, 2)
	std, weights := rand.New(src), someWeights[float64](1000)
	ints, keys, counts, floats := make([]int, lawValues), make([]uint64, lawValues), make([]int64, lawValues), make([]float64, lawValues)
	z, stdZipf := must(zipf.New(1e6, 1.1)), rand.NewZipf(std, 1.1, 1, 1e6-1)
	table, gamma, poisson := must(weighted.New(weights)), must(dist.NewGamma(2.5, 1)), must(dist.NewPoisson(100))
	uniform, normal, exp := distuv.Uniform{Max: 1, Src: src}, distuv.Normal{Sigma: 1, Src: src}, distuv.Exponential{Rate: 1, Src: src}
	categorical, gonumGamma := distuv.NewCategorical(weights, src), distuv.Gamma{Alpha: 2.5, Beta: 1, Src: src}
	gonumPoisson := distuv.Poisson{Lambda: 100, Src: src}

	t := &report.Table{Name: "overview", Title: "How many times faster a fill is than a loop, on " + widerand.Backend(), Ratios: true}
	t.Columns = []string{"than math/rand/v2", "than gonum"}
	for _, c := range []struct {
		name             string
		ours, std, gonum func()
	}{
		{"int below 100", func() { widerand.FillN(r, ints, loops.Hundred) },
			func() { each(ints, func() int { return std.IntN(loops.Hundred) }) }, nil},
		{"float64", func() { widerand.FillFloat(r, floats) },
			func() { each(floats, func() float64 { return std.Float64() }) },
			func() { each(floats, func() float64 { return uniform.Rand() }) }},
		{"normal", func() { widerand.FillNormal(r, floats, 0, 1) },
			func() { each(floats, func() float64 { return std.NormFloat64() }) },
			func() { each(floats, func() float64 { return normal.Rand() }) }},
		{"exponential", func() { widerand.FillExp(r, floats, 1) },
			func() { each(floats, func() float64 { return std.ExpFloat64() }) },
			func() { each(floats, func() float64 { return exp.Rand() }) }},
		{"Zipf, a million keys", func() { z.Fill(r, keys) },
			func() { each(keys, func() uint64 { return stdZipf.Uint64() }) }, nil},
		{"gamma, shape 2.5", func() { gamma.Fill(r, floats) }, nil,
			func() { each(floats, func() float64 { return gonumGamma.Rand() }) }},
		{"Poisson, mean 100", func() { poisson.Fill(r, counts) }, nil,
			func() { each(floats, func() float64 { return gonumPoisson.Rand() }) }},
		{"one of 1000 by weight", func() { table.Fill(r, ints) }, nil,
			func() { each(floats, func() float64 { return categorical.Rand() }) }},
	} {
		log.Print("  ", c.name)
		for _, peer := range []func(){c.std, c.gonum} {
			ratio := math.NaN()
			if peer != nil {
				times := timing.Measure(4*s.rounds, s.slice, c.ours, peer)
				ratio = times[0].TimesFaster(times[1])
			}
			t.Add(c.name, ratio)
		}
	}
	return []*report.Table{t}
}
