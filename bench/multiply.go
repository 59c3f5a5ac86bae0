package main

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/loops"
	"github.com/widerand/widerand/bench/report"
)

func multiply(s size) []*report.Table {
	fresh := &report.Table{Name: "fresh", Title: "A new bound for each draw, on sfc64: ns per draw"}
	for _, w := range workloads[uint64]() {
		var entries []entry
		for _, l := range loops.FreshBounds {
			loop := l.New(1)
			entries = append(entries, entry{l.Method, func() { sink += loop(w.bounds) }})
		}
		s.column(fresh, w.name, boundCount, entries...)
	}

	reused := &report.Table{Name: "reused", Title: "One bound reused, on sfc64: ns per draw"}
	r := widerand.New(1)
	dst := make([]uint64, 2048)
	for _, bound := range []struct {
		name string
		n    uint64
	}{{"100", 100}, {"10^9", 1e9}, {"10^18", 1e18}, {"2^63+1", 1<<63 + 1}, {"2^64-1", math.MaxUint64}} {
		var entries []entry
		for _, l := range loops.ReusedBound {
			loop := l.New(1)
			entries = append(entries, entry{l.Method, func() { sink += loop(bound.n, len(dst)) }})
		}
		s.column(
			reused,
			bound.name,
			len(dst),
			append(entries, entry{"widerand, fill", func() { widerand.FillN(r, dst, bound.n) }})...)
	}
	return []*report.Table{products(s), fresh, reused}
}

func products(s size) *report.Table {
	var x, y, hi, lo [512]uint64
	widerand.Fill(widerand.New(1), x[:])
	widerand.Fill(widerand.New(2), y[:])
	t := &report.Table{Name: "products", Title: "64x64-bit products over arrays"}
	s.column(t, "ns per product", len(x),
		entry{"naive", func() {
			for i := range x {
				hi[i], lo[i] = widerand.Mul128Naive(x[i], y[i])
			}
		}},
		entry{"optimized", func() {
			for i := range x {
				hi[i], lo[i] = widerand.Mul128Optimized(x[i], y[i])
			}
		}},
		entry{"native", func() {
			for i := range x {
				hi[i], lo[i] = widerand.Mul128(x[i], y[i])
			}
		}},
		entry{"widerand.Mul128Slice", func() { widerand.Mul128Slice(hi[:], lo[:], x[:], y[:]) }},
	)
	return t
}
