package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/widerand/widerand/bench/report"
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

// lossesBeyond lists the rows that lose on a vector backend here, but not on the lead.
func (r run) lossesBeyond(lead run) string {
	var lost []string
	for _, l := range r.vectorLosses() {
		if !lead.losesOnVectors(l.row, l.peer) {
			lost = append(lost, fmt.Sprintf("%s (%s of %s)", l.row, r.against(l.peer).cell(l.row), l.peer))
		}
	}
	return cmp.Or(strings.Join(lost, "; "), "none")
}

// otherLosses lists the further rows that lose with SSE2 or in pure Go, each with its worst ratio.
func (r run) otherLosses() string {
	var lost []string
	_, rows := r.rows()
	for _, row := range rows {
		worst := 1.0
		for _, peer := range rivals {
			for _, backend := range []string{"amd64", "go"} {
				if r.loses(backend, row, peer) && !r.losesOnVectors(row, peer) {
					worst = min(worst, r.figure(backend, row).Faster[peer])
				}
			}
		}
		if worst < 1 {
			lost = append(lost, row+" ("+rounded(worst)+")")
		}
	}
	return strings.Join(lost, "; ")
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
