package main

import (
	"fmt"
	"math"
	oldrand "math/rand"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/loops"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/bench/rtree"
	"github.com/widerand/widerand/bounded"
	"github.com/widerand/widerand/engine"
)

func fillers[T any](all []loops.Loop[loops.Filler[T]], dst []T) (entries []entry) {
	for _, l := range all {
		fill := l.New(1)
		entries = append(entries, entry{l.Method, func() { fill(dst) }})
	}
	return entries
}

func setup(s size) []*report.Table {
	t := &report.Table{Name: "setup", Title: "An integer below 100, and how many draws repay a new local generator"}
	dst := make([]int, 2048)
	s.column(t, "ns per draw", len(dst), fillers(loops.Setups, dst)...)
	seedings := map[string]func(){
		"math/rand, global":     func() { sink += oldrand.Uint64() },
		"math/rand, local":      func() { sink += oldrand.New(oldrand.NewSource(int64(sink))).Uint64() },
		"math/rand/v2, PCG":     func() { sink += rand.New(rand.NewPCG(sink, 1)).Uint64() },
		"LCG32, BiasedModulo":   func() { sink += uint64(engine.NewLCG32(uint32(sink)).Uint32()) },
		"LCG32, BiasedMultiply": func() { sink += uint64(engine.NewLCG32(uint32(sink)).Uint32()) },
		"SFC64, Lemire":         func() { sink += engine.NewSFC64(sink).Uint64() },
		"widerand, single":      func() { sink += widerand.New(sink).Uint64() },
		"widerand, fill":        func() { sink += widerand.New(sink).Uint64() },
	}
	var entries []entry
	for _, l := range loops.Setups {
		entries = append(entries, entry{l.Method, seedings[l.Method]})
	}
	s.column(t, "ns to seed and draw", 1, entries...)

	t.Columns = append(t.Columns, "draws to beat the global")
	global := t.Rows[0].Values
	for _, row := range t.Rows[1:] {
		draws := math.NaN()
		if saving := global[0] - row.Values[0]; saving > 0 {
			draws = 1 + math.Ceil(max(0, row.Values[1]-global[1])/saving)
		}
		t.Add(row.Name, draws)
	}
	t.Add(t.Rows[0].Name, math.NaN())
	return []*report.Table{t, bulkLoads(s)}
}

// bulkLoads seeds a generator for each load, as a library function would.
func bulkLoads(s size) *report.Table {
	t := &report.Table{Name: "rtree", Title: "R-tree bulk load by the source of its pivots: ns per point"}
	r := widerand.New(1)
	for n := 100; n <= min(s.largest, 1e6); n *= 100 {
		// Many sets of points, so that the branch predictor cannot learn a small one.
		source, points := make([]rtree.Point, max(n, 1e4)), make([]rtree.Point, n)
		for i := range source {
			source[i] = rtree.Point{r.Float64(), r.Float64()}
		}
		load := func(name string, newPivot func(seed uint64) func(int) int) entry {
			return entry{name, func() {
				for at := 0; at < len(source); at += n {
					copy(points, source[at:])
					sink += uint64(len(rtree.Load(points, newPivot(sink)).Children))
				}
			}}
		}
		s.column(t, fmt.Sprint(n, " points"), len(source),
			load("math/rand, global", func(uint64) func(int) int { return oldrand.Intn }), load("math/rand, local",
				func(seed uint64) func(int) int { return oldrand.New(oldrand.NewSource(int64(seed))).Intn }),
			load("math/rand/v2, PCG", func(seed uint64) func(int) int { return rand.New(rand.NewPCG(seed, 1)).IntN }),
			load("LCG32, BiasedMultiply",
				func(seed uint64) func(int) int { return lcgPivots{engine.NewLCG32(uint32(seed))}.below }),
			load("widerand, single", func(seed uint64) func(int) int { return widerand.New(seed).IntN }))
	}
	return t
}

type lcgPivots struct{ g *engine.LCG32 }

func (p lcgPivots) below(n int) int {
	return int(bounded.BiasedMultiply(func() uint32 { return p.g.Uint32() }, uint32(n)))
}
