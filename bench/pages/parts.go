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

// withSetUp after the name of a prepared law adds the time of preparing it to that of one fill.
const withSetUp = ", with its set-up"

func (r run) figure(backend, row string) results.Figure {
	if law, ok := strings.CutSuffix(row, withSetUp); ok {
		f := r.figure(backend, law)
		slower := 1 + f.Faster[work.SetUp]
		f.Ns, f.Faster = f.Ns*slower, maps.Clone(f.Faster)
		for peer := range f.Faster {
			f.Faster[peer] /= slower
		}
		return f
	}
	f, ok := r.Backends[backend][row]
	if !ok {
		log.Fatalf("%s has no row %q on %s", r.Processor, row, backend)
	}
	return f
}

// rounded writes two digits, which is what a noisy machine supports, or nothing for a figure that is missing.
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

func (r run) ratio(title, backend, peer string) column {
	return column{title, func(row string) string { return rounded(r.figure(backend, row).Faster[peer]) }}
}

func (r run) against(peer string) column { return r.ratio(peer, leadBackend, peer) }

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

// parts returns all that a page may ask for.
func (r run) parts(others []results.File) map[string]string {
	ns := column{"ns", func(row string) string { return rounded(r.figure(leadBackend, row).Ns) }}
	peers := []column{ns, r.against(work.MKL), r.against(work.Gonum), r.against(work.Std)}
	onlyPeer := func(row string) string { // or of several, the standard library
		faster := r.figure(leadBackend, row).Faster
		if faster[work.Std] != 0 {
			return work.Std
		}
		return slices.Min(slices.Collect(maps.Keys(faster)))
	}
	onBackend := func(title, backend string) column {
		return column{title, func(row string) string { return r.ratio("", backend, onlyPeer(row)).cell(row) }}
	}
	parts := map[string]string{
		"processor": r.Processor,
		"method": fmt.Sprintf("\nThe figures are from an %s in a shared virtual machine, on the backend %s, at commit %s, with %s and MKL %s.\n%s\n",
			r.Processor, leadBackend, r.Commit, r.Go, r.MKL, r.Method),
		"headline": table(peers[1:], "uint32 below 100", "float64", "normal", "Gamma(2.5)", "Gamma(2.5)"+withSetUp, "Poisson(100)", "Poisson(100)"+withSetUp),
		"fills": table(append(peers, r.ratio("math/rand/v2, without our assembly", "go", work.Std)),
			"uint64", "uint32 below 100", "uint32 below 1e9", "float64", "normal", "exponential",
			"Gamma(2.5)", "LogNormal", "Cauchy", "Poisson(100)", "MultiNormal, 16 dimensions"),
		"each": table([]column{ns, r.against(work.MKL), r.against(work.Loop), r.ratio("a loop, without our assembly", "go", work.Loop)},
			"each.Bernoulli", "each.Normal", "each.Gamma, shapes 1 to 10", "each.Poisson, means 0.1 to 10", "each.Binomial, n = 20"),
		"rest": table([]column{{"against", onlyPeer}, onBackend(leadBackend, leadBackend), onBackend("pure Go", "go")},
			"r.IntN(100)", "Shuffle of 4096", "Zipf, 1e6 keys", "one of 1000 by weight", "ChooseLogits, 131072 float32", "Parallel, 1e7 gamma values"),
		"bridge":  rounded(r.figure(leadBackend, "r.IntN(100)").Faster[work.Bridge]),
		"seeding": rounded(1 / r.figure(leadBackend, "Seed and one draw").Faster[work.Std]),
		"losses":  r.losses(),
		"pay-off": r.payOff(),
	}
	for _, f := range others {
		other := run{f}
		var columns []column
		for _, backend := range slices.Backward(slices.Sorted(maps.Keys(f.Backends))) {
			columns = append(columns, other.ratio(backend, backend, work.Std))
		}
		parts["other processors"] += fmt.Sprintf("\nTimes faster than math/rand/v2 on an %s, at commit %s:\n", f.Processor, f.Commit) +
			table(columns, "uint32 below 100", "float64", "normal")
	}
	return parts
}

// losses lists the rows in which MKL is faster.
func (r run) losses() string {
	var lost []string
	for _, row := range slices.Sorted(maps.Keys(r.Backends[leadBackend])) {
		if x := r.figure(leadBackend, row).Faster[work.MKL]; x != 0 && x < 0.995 {
			lost = append(lost, row+" ("+rounded(x)+")")
		}
	}
	return strings.Join(lost, "; ")
}

// payOff groups the laws by the values that a fill needs to save the time of the set-up, rounded up.
func (r run) payOff() string {
	const filled = 2048 // by a row of a law
	groups, steps := map[float64][]string{}, []float64{10, 100, 1000, 20_000, 1e6, math.Inf(1)}
	for _, row := range slices.Sorted(maps.Keys(r.Backends[leadBackend])) {
		if faster := r.figure(leadBackend, row).Faster; faster[work.SetUp] != 0 {
			values := filled * faster[work.SetUp] / (faster[work.Loop] - 1)
			values = steps[slices.IndexFunc(steps, func(step float64) bool { return step >= values })]
			groups[values] = append(groups[values], row)
		}
	}
	cells := [][]string{{"law", "values, at most"}}
	for _, values := range slices.Sorted(maps.Keys(groups)) {
		cells = append(cells, []string{strings.Join(groups[values], ", "), fmt.Sprintf("%.0f", values)})
	}
	return "\n" + report.Markdown(cells)
}

// overview is the chart that the pages lead with.
func (r run) overview() *report.Table {
	t := &report.Table{Title: fmt.Sprintf("Filling 2048 values on an %s with AVX2: ns per value", r.Processor)}
	t.Columns = []string{"uint32 below 100", "float64", "normal", "Gamma(2.5)"}
	for _, row := range t.Columns {
		f := r.figure(leadBackend, row)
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
