package main

import (
	"fmt"
	"log"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/bench/results"
	"github.com/widerand/widerand/bench/work"
)

// A run is the results of one processor. Every table comes from one run.
type run struct{ results.File }

// vectorBackends returns those that the processor has. They share a cell of a table, in this order.
func (r run) vectorBackends() []string {
	return slices.DeleteFunc([]string{"avx512", "avx2"},
		func(backend string) bool { return r.Backends[backend] == nil })
}

// best returns the fastest backend. The chart, and a figure that stands alone, are from that.
func (r run) best() string { return r.vectorBackends()[0] }

var backendNames = map[string]string{"avx512": "AVX-512", "avx2": "AVX2", "amd64": "SSE2", "go": "pure Go"}

// machine names the processor, and the backends that share a cell.
func (r run) machine() string {
	var names []string
	for _, backend := range r.vectorBackends() {
		names = append(names, backendNames[backend])
	}
	return r.Processor + " with " + strings.Join(names, " / ")
}

// bestMachine names the processor, and its fastest backend alone.
func (r run) bestMachine() string { return r.Processor + " with " + backendNames[r.best()] }

func (r run) figure(backend, row string) results.Figure {
	f, ok := r.Backends[backend][row]
	if !ok {
		log.Fatalf("%s has no row %q on %s", r.Processor, row, backend)
	}
	return f
}

// rounded writes two digits, which is what a noisy machine supports, or nothing for a figure that is
// missing.
func rounded(x float64) string {
	if x == 0 {
		return ""
	}
	short, _ := strconv.ParseFloat(fmt.Sprintf("%.2g", x), 64)
	if short >= 1 && short < 10 {
		return fmt.Sprintf("%.1f", short)
	}
	return strconv.FormatFloat(short, 'f', -1, 64)
}

// A column has a title, and makes a cell from the name of a row.
type column struct {
	title string
	cell  func(row string) string
}

// onVectors returns a column that has a figure of each vector backend.
func (r run) onVectors(title string, of func(f results.Figure, row string) float64) column {
	return column{title, func(row string) string {
		var cells []string
		for _, backend := range r.vectorBackends() {
			if cell := rounded(of(r.figure(backend, row), row)); cell != "" {
				cells = append(cells, cell)
			}
		}
		return strings.Join(cells, " / ")
	}}
}

func (r run) against(peer string) column {
	return r.onVectors(peer, func(f results.Figure, _ string) float64 { return f.Faster[peer] })
}

func (r run) againstLibraries() []column {
	return []column{r.against(work.MKL), r.against(work.Gonum), r.against(work.Std)}
}

func (r run) inPureGo(peer string) column {
	return column{
		peer + ", without our assembly",
		func(row string) string { return rounded(r.figure("go", row).Faster[peer]) },
	}
}

func table(columns []column, rows ...string) string {
	cells := [][]string{{"work"}}
	for _, row := range rows {
		cells = append(cells, []string{row})
	}
	for _, c := range columns {
		cells[0] = append(cells[0], c.title)
		for i, row := range rows {
			cells[i+1] = append(cells[i+1], c.cell(row))
		}
	}
	return "\n" + report.Markdown(cells)
}

// headline is the short table that sums up a processor.
func (r run) headline() string {
	return table(r.againstLibraries(), "uint32 below 100", "float64", "normal", "f32.FillNormal", "Gamma(2.5)",
		"each.Gamma(2.5)", "Poisson(100)", "FillQuantiles, Beta(2, 5)", "Sobol, dim 32", work.Option)
}

// parts returns all that a page may ask for, with r as the processor that leads.
func (r run) parts(others []results.File) map[string]string {
	ns := r.onVectors("ns", func(f results.Figure, _ string) float64 { return f.Ns })
	peers := append([]column{ns}, r.againstLibraries()...)
	onlyPeer := func(row string) string { // or of several, the standard library
		faster := r.figure(r.best(), row).Faster
		if faster[work.Std] != 0 {
			return work.Std
		}
		return slices.Min(slices.Collect(maps.Keys(faster)))
	}
	return map[string]string{
		"processor": r.machine(),
		"method": fmt.Sprintf(
			"\nThe figures are from an %s in a shared virtual machine, at commit %s, with %s and MKL %s.\n%s\n",
			r.machine(), r.Commit, r.Go, r.MKL, r.Method,
		),
		"headline": r.headline(),
		"fills": table(append(peers, r.inPureGo(work.Std)),
			"uint64", "uint32 below 100", "uint32 below 1e9", "float64", "float64, 256 MiB", "normal", "exponential",
			"Gamma(2.5)", "LogNormal", "Cauchy", "Gumbel", "Laplace", "Triangular", "Poisson(100)",
			"MultiNormal, 16 dimensions"),
		"inversion": table(
			[]column{
				ns, r.against(work.Gonum), r.against(work.Formula), r.against(work.Loop), r.against(work.Prepared),
			},
			"FillQuantiles, normal",
			"FillQuantiles, Beta(2, 5)",
			"FillQuantiles, Gamma(40)",
			"Quantile, normal",
			"FillQuantiles, Poisson(100)",
			"FillQuantiles, 1000 weights",
			"FillQuantiles, Zipf of 1e6 keys",
			"a density with two peaks",
			"a truncated Gamma(2.5)",
			"a histogram of 1000 bins",
		),
		"first quantile": rounded(r.figure(r.best(), "NewBeta(2, 5) and its first quantile").Ns / 1e6),
		"by inversion":   rounded(r.figure(r.best(), "Gumbel by FillFloat and FillQuantiles").Faster[work.OwnFill]),
		"sobol": table([]column{ns, r.against(work.MKL), r.against(work.Random), r.against(work.Loop)},
			"Sobol, dim 1", "Sobol, dim 2", "Sobol, dim 3", "Sobol, dim 5", "Sobol, dim 12", "Sobol, dim 32",
			"Sobol, dim 40", "Sobol, 1024 points, dim 64", "Sobol, 1024 points, dim 1000", "Sobol, FillCoordinate",
			"FillLatinHypercube, dim 8", "Bridge, 64 times"),
		"option": table([]column{
			r.onVectors("ms", func(f results.Figure, _ string) float64 { return f.Ns / 1e6 }),
			r.against(work.Gonum), r.against(work.OwnNormal), r.against(work.Std),
		}, work.Option),
		"mcg59": table([]column{r.against(work.MKL), r.against(work.MCG59)},
			"uint64", "uint32 below 100", "float64", "normal", "exponential", "f32.FillNormal", "Gamma(2.5)"),
		"f32": table([]column{ns, r.against(work.MKL), r.against(work.Wide), r.inPureGo(work.Wide)},
			"f32.FillNormal", "f32.FillExp", "f32.FillLogNormal", "f32.FillGumbel"),
		"each": table([]column{ns, r.against(work.MKL), r.against(work.Loop), r.inPureGo(work.Loop)},
			"each.Bernoulli", "each.Normal", "each.Gamma, shapes 1 to 10", "each.Poisson, means 0.1 to 10",
			"each.Binomial, n = 20"),
		"paired": table([]column{ns, r.against(work.MKL), r.against(work.Gonum), r.against(work.Loop)},
			"keyed.FillFloat", "Key.Float64", "quantile.Normal", "quantile.Exp", "quantile.Gamma, shapes 1 to 10",
			"quantile.Gamma, shapes 20 to 1000", "quantile.Poisson, means 0.1 to 10",
			"quantile.Poisson, means 10 to 1000", "quantile.Binomial, n = 20", "quantile.Binomial, n = 1000"),
		"rest": table(
			[]column{
				{"against", onlyPeer},
				r.onVectors("times faster",
					func(f results.Figure, row string) float64 { return f.Faster[onlyPeer(row)] }),
				{"without our assembly", func(row string) string { return r.inPureGo(onlyPeer(row)).cell(row) }},
			},
			"r.IntN(100)",
			"Shuffle of 4096",
			"Zipf, 1e6 keys",
			"one of 1000 by weight",
			"Resample, 100000 weights",
			"ChooseLogits, 131072 float32",
			"ChooseTop, K 40, P 0.95",
			"ChooseTop, MinP 0.05",
			"ChooseTop, MinP 0.05, which drops none",
			"ChooseTop, P 0.9",
			"ChooseTop, K 10000, P 0.9",
			"weighted.Choose, 100 float32",
			"Reservoir, 100 of 1e6",
			"String of 12 from 62",
			"a fake row of 3 fields, by SeedStream",
			"a fake row of 3 fields, by keys",
			"Parallel, 1e7 gamma values",
		),
		"bridge":           rounded(r.figure(r.best(), "r.IntN(100)").Faster[work.Bridge]),
		"fastest backend":  r.bestMachine(),
		"pay-off":          r.payOff(),
		"losses":           r.losses(),
		"every row":        r.everyRow(),
		"small losses":     r.smallLosses(),
		"other processors": otherProcessors(others),
	}
}

// otherProcessors sums up each further run.
func otherProcessors(others []results.File) string {
	text := "\n"
	for _, file := range others {
		other := run{file}
		text += fmt.Sprintf("**%s**, at commit %s, with %s and MKL %s:\n%s\n",
			other.machine(), other.Commit, other.Go, other.MKL, other.headline())
	}
	return text
}

// payOff groups the distributions by the values that a fill needs to save the time of the set-up,
// rounded up.
func (r run) payOff() string {
	const filled = 2048 // by a row of a distribution
	groups, steps := map[float64][]string{}, []float64{10, 100, 1000, 30_000, 1e6, math.Inf(1)}
	for _, row := range slices.Sorted(maps.Keys(r.Backends[r.best()])) {
		if faster := r.figure(r.best(), row).Faster; faster[work.SetUp] != 0 {
			values := filled * faster[work.SetUp] / (faster[work.Loop] - 1)
			values = steps[slices.IndexFunc(steps, func(step float64) bool { return step >= values })]
			groups[values] = append(groups[values], row)
		}
	}
	cells := [][]string{{"distribution", "values, at most"}}
	for _, values := range slices.Sorted(maps.Keys(groups)) {
		cells = append(cells, []string{strings.Join(groups[values], ", "), fmt.Sprintf("%.0f", values)})
	}
	return "\n" + report.Markdown(cells)
}

// overview is the chart that the pages lead with.
func (r run) overview() *report.Table {
	const title = "Filling 2048 values on an %s: ns per value. The gamma's set-up is left out."
	t := &report.Table{Title: fmt.Sprintf(title, r.bestMachine())}
	t.Columns = []string{"uint32 below 100", "float64", "normal", "Gamma(2.5)"}
	for _, row := range t.Columns {
		f := r.figure(r.best(), row)
		t.Add("widerand", f.Ns)
		for _, peer := range []string{work.MKL, work.Gonum, work.Std} {
			if f.Faster[peer] == 0 {
				t.Add(peer, math.NaN())
			} else {
				t.Add(peer, f.Ns*f.Faster[peer])
			}
		}
	}
	return t
}
