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

// headline is the short table of fills in the README.
func (r run) headline() string {
	return table(r.againstLibraries(), "uint32 below 100", "float64", "normal", "f32.FillNormal", "Gamma(2.5)",
		"each.Gamma(2.5)", "Poisson(100)", "FillQuantiles, Beta(2, 5)", "Sobol, dim 32")
}

// wholeJobs splits each gain over math/rand/v2 into two factors, at the job as widerand does it with random values.
func (r run) wholeJobs() string {
	columns := []column{
		r.onVectors("ms", func(f results.Figure, _ string) float64 { return f.Ns / 1e6 }),
		r.against(work.Gonum), r.against(work.Std),
		r.onVectors("from faster code", func(f results.Figure, _ string) float64 { return f.Faster[work.Std] / f.Faster[work.OwnRandom] }),
		r.onVectors("from better points", func(f results.Figure, _ string) float64 { return f.Faster[work.OwnRandom] }),
	}
	return strings.ReplaceAll(table(columns, work.WholeJobs()...), work.WholeJob, "")
}

// besideOnePeer compares each row with the standard library, or else with the first of its peers.
func (r run) besideOnePeer(rows ...string) string {
	peer := func(row string) string {
		faster := r.figure(r.best(), row).Faster
		for _, name := range []string{work.Std, work.Loop, work.Gonum} {
			if faster[name] != 0 {
				return name
			}
		}
		return slices.Min(slices.Collect(maps.Keys(faster)))
	}
	ratio := r.onVectors("times faster", func(f results.Figure, row string) float64 { return f.Faster[peer(row)] })
	return table([]column{{"against", peer}, ratio}, rows...)
}

// parts returns all that a page may ask for.
func (r run) parts() map[string]string {
	ns := r.onVectors("ns", func(f results.Figure, _ string) float64 { return f.Ns })
	best := func(row, peer string) string { return rounded(r.figure(r.best(), row).Faster[peer]) }
	return map[string]string{
		"processor": r.machine(),
		"method": fmt.Sprintf(
			"\nThe figures are from an %s in a shared virtual machine, at commit %s, with %s and MKL %s.\n%s\n",
			r.machine(), r.Commit, r.Go, r.MKL, r.Method,
		),
		"headline":   r.headline(),
		"whole jobs": r.wholeJobs(),
		"fills": table(append([]column{ns}, r.againstLibraries()...),
			"uint64", "uint32 below 100", "float64", "normal", "exponential", "f32.FillNormal", "Gamma(2.5)",
			"each.Gamma(2.5)", "Gumbel", "Laplace", "Poisson(100)", "MultiNormal, 16 dimensions",
			"FillQuantiles, Beta(2, 5)", "quantile.Normal", "Sobol, dim 32"),
		"portable": table([]column{ns, r.against(work.MKL), r.against(work.Loop)},
			"portable.ExpSlice", "portable.LogSlice", "portable.NormalCDFSlice"),
		"models": r.besideOnePeer("Joint.Fill, 8 gamma marginals", "each.TruncatedNormal, probit bounds",
			"each.Poisson, means 0.1 to 10", "CDF of Gamma(3)", "a mixture of two normal parts", "Bridge, 64 times"),
		"choosing": table([]column{r.against(work.Std)}, slices.Concat(
			[]string{"r.IntN(100)", "Shuffle of 4096", "Zipf, 1e6 keys", "Reservoir, 100 of 1e6"}, work.Recipes,
			[]string{"a fake row of 3 fields, by SeedStream", "a fake row of 3 fields, by keys"},
			[]string{"With, 1 by IntN", "With, 3 by IntN", "With, 2 by Distinct and 1 by N"})...),
		"first quantile":  rounded(r.figure(r.best(), "NewBeta(2, 5) and its first quantile").Ns / 1e6),
		"mcg59":           best("float64", work.MCG59),
		"bridge":          best("r.IntN(100)", work.Bridge),
		"fastest backend": r.bestMachine(),
		"pay-off":         r.payOff(),
		"losses":          r.losses(),
		"every row":       r.everyRow(),
		"small losses":    r.smallLosses(),
	}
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
