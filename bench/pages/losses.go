package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/bench/results"
	"github.com/widerand/widerand/bench/work"
)

// rivals are the peers that do a row's own job. The others are yardsticks.
var rivals = []string{work.MKL, work.Gonum, work.Std, work.Loop, work.Wide, work.Jitter}

// loses reports whether the peer is ahead, by a ratio that does not round to 1.
func (r run) loses(backend, row, peer string) bool {
	x := r.figure(backend, row).Faster[peer]
	return x != 0 && x < 0.995
}

func (r run) losesOnVectors(row, peer string) bool {
	return slices.ContainsFunc(r.vectorBackends(), func(backend string) bool { return r.loses(backend, row, peer) })
}

// rows returns the names of the small calls, without their sizes, and of the other rows.
func (r run) rows() (small, others []string) {
	for _, row := range slices.Sorted(maps.Keys(r.Backends[r.vectorBackends()[0]])) {
		if function, _, isSmall := strings.Cut(row, work.AtSize); isSmall {
			small = append(small, function)
		} else {
			others = append(others, row)
		}
	}
	return slices.Compact(small), others
}

// A loss is a row and the rival that is ahead in it.
type loss struct{ row, peer string }

// vectorLosses returns those on a vector backend, but for the small calls.
func (r run) vectorLosses() (all []loss) {
	_, rows := r.rows()
	for _, row := range rows {
		for _, peer := range rivals {
			if r.losesOnVectors(row, peer) {
				all = append(all, loss{row, peer})
			}
		}
	}
	return all
}

// losses lists the rows in which a rival is ahead on a vector backend.
func (r run) losses() string {
	cells := [][]string{{"work", "who is ahead", "our share of its speed"}}
	for _, l := range r.vectorLosses() {
		cells = append(cells, []string{l.row, l.peer, r.against(l.peer).cell(l.row)})
	}
	return "\n" + report.Markdown(cells)
}

// everyRow lists each row but the small calls, with its time and its ratios on every backend.
func (r run) everyRow() string {
	backends := append(r.vectorBackends(), "amd64", "go")
	cells := [][]string{{"work", "figure"}}
	for _, backend := range backends {
		cells[0] = append(cells[0], backendNames[backend])
	}
	add := func(row, title string, of func(results.Figure) float64) {
		line := []string{row, title}
		for _, backend := range backends {
			line = append(line, rounded(of(r.figure(backend, row))))
		}
		cells = append(cells, line)
	}
	_, rows := r.rows()
	for _, row := range rows {
		add(row, "ns", func(f results.Figure) float64 { return f.Ns })
		for _, peer := range slices.Sorted(maps.Keys(r.figure(r.best(), row).Faster)) {
			add(row, "against "+peer, func(f results.Figure) float64 { return f.Faster[peer] })
		}
	}
	return "\n" + report.Markdown(cells)
}

// smallLosses groups the functions by the size from which no loop is ahead on a vector backend. Each
// has its worse ratio at the least size.
func (r run) smallLosses() string {
	sizes := work.SmallSizes
	groups := make([][]string, len(work.SmallSizes)+1)
	functions, _ := r.rows()
	for _, function := range functions {
		from := len(sizes)
		for from > 0 && !r.losesOnVectors(work.SmallName(function, sizes[from-1]), work.Loop) {
			from--
		}
		var ratios []float64
		for _, backend := range r.vectorBackends() {
			ratios = append(ratios, r.figure(backend, work.SmallName(function, sizes[0])).Faster[work.Loop])
		}
		groups[from] = append(groups[from], fmt.Sprintf("`%s` (%s)", function, rounded(slices.Min(ratios))))
	}
	cells := [][]string{{"function", "wins from"}}
	for from, group := range groups {
		size := fmt.Sprint("not at ", sizes[len(sizes)-1])
		if from < len(sizes) {
			size = fmt.Sprint(sizes[from])
		}
		if group != nil {
			cells = append(cells, []string{strings.Join(group, ", "), size})
		}
	}
	return "\n" + report.Markdown(cells)
}
