package main

import (
	"maps"
	"regexp"
	"slices"
	"time"

	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/bench/results"
	"github.com/widerand/widerand/bench/work"
	"github.com/widerand/widerand/internal/support/timing"
)

const (
	rounds    = 21
	slice     = time.Millisecond
	hugeBytes = 256 << 20

	// mklValues is the least that MKL makes in one call through cgo, which costs about as much as
	// 200 of them.
	mklValues = 1 << 15
)

// pass times each row whose name matches, on the backend of this process.
func pass(only *regexp.Regexp) results.Figures {
	figures := results.Figures{}
	for _, row := range work.All(hugeBytes) {
		if only.MatchString(row.Name) {
			figures[row.Name] = measure(row, rounds)
		}
	}
	return figures
}

// measureWholeJob times each peer once, and our side a few times before and after each.
func measureWholeJob(row work.Row) results.Figure {
	once := func(job func()) float64 {
		start := time.Now()
		job()
		return float64(time.Since(start))
	}
	var ours timing.Rounds
	timeOurs := func() {
		for range 3 {
			ours = append(ours, once(row.Ours))
		}
	}
	timeOurs()
	figure := results.Figure{Faster: map[string]float64{}}
	for name, peer := range row.Peers {
		figure.Faster[name] = once(peer)
		timeOurs()
	}
	for name := range figure.Faster {
		figure.Faster[name] /= ours.Median()
	}
	figure.Ns = ours.Median() / float64(row.Values)
	return figure
}

func measure(row work.Row, rounds int) results.Figure {
	if row.IsWholeJob() {
		return measureWholeJob(row)
	}
	peers := slices.Sorted(maps.Keys(row.Peers))
	jobs := []func(){row.Ours}
	for _, name := range peers {
		jobs = append(jobs, row.Peers[name])
	}
	figure := results.Figure{Faster: map[string]float64{}}
	times := max(1, mklValues/row.Values)
	for _, peer := range []string{work.MKL, work.MCG59} {
		isOther := func(f mkl.Fill) bool { return f.IsMCG59 != (peer == work.MCG59) }
		fills := slices.DeleteFunc(slices.Clone(row.MKL), isOther)
		if len(fills) == 0 {
			continue
		}
		best := fastest(fills, times)
		peers = append(peers, peer)
		jobs = append(jobs, func() { best.Run(times) })
		if peer == work.MKL {
			figure.MKL = best.Name
		}
	}
	timing.Measure(2, slice, jobs...) // fresh memory is slow, and would count against whoever touches it first
	t := timing.Measure(rounds, slice, jobs...)
	figure.Ns = t[0].Median() / float64(row.Values)
	for i, name := range peers {
		figure.Faster[name] = t[0].TimesFaster(t[i+1])
		if name == work.MKL || name == work.MCG59 {
			figure.Faster[name] /= float64(times)
		}
	}
	return figure
}

func fastest(fills []mkl.Fill, times int) mkl.Fill {
	var jobs []func()
	for _, f := range fills {
		jobs = append(jobs, func() { f.Run(times) })
	}
	var medians []float64
	for _, t := range timing.Measure(5, slice/2, jobs...) {
		medians = append(medians, t.Median())
	}
	return fills[slices.Index(medians, slices.Min(medians))]
}
