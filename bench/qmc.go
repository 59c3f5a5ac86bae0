package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/jobs"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/qmc"
	"gonum.org/v1/gonum/stat"
)

// evenPoints shows Sobol points beside random ones, and what they do to the error of an Asian
// option's price.
func evenPoints(s size) []*report.Table {
	const shown = 256
	r := widerand.New(1)
	random, sobol := make([]float64, 2*shown), make([]float64, 2*shown)
	widerand.FillFloat(r, random)
	must(qmc.NewSobol(r, 2)).Fill(sobol, 0)
	picture := &report.Table{
		Name: "qmc-points", Title: fmt.Sprint(shown, " points in the unit square"),
		Scatters: []report.Scatter{{Name: "random", Points: random}, {Name: "Sobol", Points: sobol}},
	}

	runs := 16 * s.seeds
	errors := &report.Table{
		Name: "qmc-error", XLabel: "paths",
		Title: fmt.Sprintf("The standard deviation of an Asian option's price, over %d runs", runs),
	}
	src := rand.NewPCG(1, 2)
	ours, gonum, batch := jobs.Asian.Ours(), jobs.Asian.Gonum(), jobs.Asian.OursRandom(r)
	for paths := 64; paths <= min(s.largest/64, 1<<14); paths *= 4 {
		errors.X = append(errors.X, float64(paths))
		errors.Columns = append(errors.Columns, fmt.Sprint(paths))
		add := func(name string, price func() float64) {
			prices := make([]float64, runs)
			for i := range prices {
				prices[i] = price()
			}
			errors.Add(name, math.Sqrt(stat.Variance(prices, nil)))
		}
		add("random", func() float64 {
			var sum float64
			for range paths / jobs.Samples {
				sum += batch()
			}
			return sum / float64(paths)
		})
		add("gonum's Halton, with a bridge", func() float64 {
			return jobs.Asian.SumOfHalton(gonum, src, paths) / float64(paths)
		})
		add("widerand's Sobol, with a bridge", func() float64 {
			return jobs.SumOfSobol(ours, must(qmc.NewSobol(r, jobs.Steps)), 0, paths) / float64(paths)
		})
	}
	return []*report.Table{picture, errors}
}
