package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/timing"
)

const lawValues = 2048 // in one call of the work

// A contest is the work to time for one law. Each loop is written out where it is
// listed, so that no side pays for a call through a function value.
type contest struct {
	name                 string
	fillGoal, directGoal float64 // times faster than gonum, on avx512
	prepare              func()
	fill, sample         func()
	direct, gonum        func()
}

// each returns a loop that stores draws. It inlines, and so does a literal draw.
func each[T widerand.Integer | widerand.Float](dst []T, draw func() T) {
	for i := range dst {
		dst[i] = draw()
	}
}

// short writes a million as 1e6.
func short(x float64) string { return strings.Replace(fmt.Sprint(x), "e+0", "e", 1) }

func contests() []contest {
	r, src := widerand.New(1), rand.NewPCG(1, 2)
	floats, counts, none := make([]float64, lawValues), make([]int64, lawValues), math.NaN()
	var all []contest
	continuous := func(name string, fillGoal, directGoal float64, prepare func() (*dist.Continuous, error), direct, gonum func()) {
		c := must(prepare())
		all = append(all, contest{name, fillGoal, directGoal, func() { must(prepare()) },
			func() { c.Fill(r, floats) }, func() { each(floats, func() float64 { return c.Sample(r) }) }, direct, gonum})
	}
	discrete := func(name string, fillGoal, directGoal float64, prepare func() (*dist.Discrete, error), direct, gonum func()) {
		d := must(prepare())
		all = append(all, contest{name, fillGoal, directGoal, func() { must(prepare()) },
			func() { d.Fill(r, counts) }, func() { each(counts, func() int64 { return d.Sample(r) }) }, direct, gonum})
	}

	for _, c := range [][3]float64{{2.5, 14, 2.5}, {0.5, 30, 2.5}} {
		peer := distuv.Gamma{Alpha: c[0], Beta: 1, Src: src}
		continuous(fmt.Sprintf("Gamma(%v)", c[0]), c[1], c[2], func() (*dist.Continuous, error) { return dist.NewGamma(c[0], 1) },
			func() { each(floats, func() float64 { return dist.Gamma(r, c[0], 1) }) },
			func() { each(floats, func() float64 { return peer.Rand() }) })
	}
	beta := distuv.Beta{Alpha: 2, Beta: 5, Src: src}
	continuous("Beta(2, 5)", 25, 2.5, func() (*dist.Continuous, error) { return dist.NewBeta(2, 5) },
		func() { each(floats, func() float64 { return dist.Beta(r, beta.Alpha, beta.Beta) }) },
		func() { each(floats, func() float64 { return beta.Rand() }) })
	student := distuv.StudentsT{Sigma: 1, Nu: 10, Src: src}
	continuous("StudentT(10)", 20, none, func() (*dist.Continuous, error) { return dist.NewStudentT(10) },
		func() { each(floats, func() float64 { return dist.StudentT(r, student.Nu) }) },
		func() { each(floats, func() float64 { return student.Rand() }) })
	logNormal := distuv.LogNormal{Sigma: 1, Src: src}
	continuous("LogNormal(0, 1)", 15, none, func() (*dist.Continuous, error) { return dist.NewLogNormal(0, 1) },
		func() { each(floats, func() float64 { return dist.LogNormal(r, logNormal.Mu, logNormal.Sigma) }) },
		func() { each(floats, func() float64 { return logNormal.Rand() }) })
	weibull := distuv.Weibull{K: 1.5, Lambda: 1, Src: src}
	continuous("Weibull(1.5)", 45, none, func() (*dist.Continuous, error) { return dist.NewWeibull(1.5, 1) },
		func() { each(floats, func() float64 { return dist.Weibull(r, weibull.K, weibull.Lambda) }) },
		func() { each(floats, func() float64 { return weibull.Rand() }) })
	pareto := distuv.Pareto{Xm: 1, Alpha: 2, Src: src}
	continuous("Pareto(2)", 15, none, func() (*dist.Continuous, error) { return dist.NewPareto(2, 1) },
		func() { each(floats, func() float64 { return dist.Pareto(r, pareto.Alpha, pareto.Xm) }) },
		func() { each(floats, func() float64 { return pareto.Rand() }) })
	gumbel := distuv.GumbelRight{Beta: 1, Src: src}
	continuous("Gumbel", 14, none, func() (*dist.Continuous, error) { return dist.NewGumbel(0, 1) },
		func() { each(floats, func() float64 { return dist.Gumbel(r, gumbel.Mu, gumbel.Beta) }) },
		func() { each(floats, func() float64 { return gumbel.Rand() }) })

	for _, c := range [][3]float64{{4, 90, 2}, {100, 70, 2}, {1e6, 25, 2}} {
		peer := distuv.Poisson{Lambda: c[0], Src: src}
		discrete(fmt.Sprintf("Poisson(%s)", short(c[0])), c[1], c[2], func() (*dist.Discrete, error) { return dist.NewPoisson(c[0]) },
			func() { each(counts, func() int64 { return dist.Poisson(r, c[0]) }) },
			func() { each(floats, func() float64 { return peer.Rand() }) })
	}
	for _, c := range [][3]float64{{1000, 400, 8}, {1e9, 200, 8}} {
		peer, n := distuv.Binomial{N: c[0], P: 0.3, Src: src}, int64(c[0])
		discrete(fmt.Sprintf("Binomial(%s, 0.3)", short(c[0])), c[1], c[2], func() (*dist.Discrete, error) { return dist.NewBinomial(n, 0.3) },
			func() { each(counts, func() int64 { return dist.Binomial(r, n, peer.P) }) },
			func() { each(floats, func() float64 { return peer.Rand() }) })
	}
	return all
}

func distributions(s size) []*report.Table {
	chart := &report.Table{Name: "dist-speed", Title: "Times faster than gonum's distuv, on " + widerand.Backend(), Ratios: true}
	chart.Columns = []string{"prepared, Fill", "prepared, Sample", "direct"}
	detail := &report.Table{Name: "dist-detail", Title: "Times faster than gonum beside the targets for avx512, and costs in ns"}
	detail.Columns = []string{"Fill", "target", "direct", "target", "ns, Fill", "ns, direct", "ns, gonum", "ns to prepare", "values to pay off"}
	for _, c := range contests() {
		log.Print("  ", c.name)
		t := timing.Measure(4*s.rounds, s.slice, c.fill, c.sample, c.direct, c.gonum, c.prepare)
		fill, sample, direct, gonum, prepare := t[0], t[1], t[2], t[3], t[4]
		chart.Rows = append(chart.Rows, report.Row{Name: c.name, Values: []float64{fill.TimesFaster(gonum), sample.TimesFaster(gonum), direct.TimesFaster(gonum)}})
		detail.Rows = append(detail.Rows, report.Row{Name: c.name, Values: []float64{
			fill.TimesFaster(gonum), c.fillGoal, direct.TimesFaster(gonum), c.directGoal,
			fill.Median() / lawValues, direct.Median() / lawValues, gonum.Median() / lawValues,
			prepare.Median(), math.Ceil(max(0, lawValues*prepare.Median()/(direct.Median()-fill.Median()))),
		}})
	}
	return []*report.Table{chart, detail, shapes()}
}
