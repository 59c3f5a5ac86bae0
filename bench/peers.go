package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/loops"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/weighted"
)

// lengths are in values of 8 bytes.
var lengths = []struct {
	name   string
	values int
}{{"16 values", 16}, {"2 KiB", 256}, {"16 KiB", 2048}, {"1 MiB", 1 << 17}, {"256 MiB", 1 << 25}}

func peers(s size) []*report.Table {
	cores := runtime.GOMAXPROCS(0)
	return []*report.Table{
		peerSweep(s, "peers-int", "An int below 100, on one core", loops.PeerInts, 1),
		peerSweep(s, "peers-uint64", "A uint64, on one core", loops.PeerWords, 1),
		peerSweep(s, "peers-float64", "A float64, on one core", loops.PeerFloats, 1),
		peerSweep(s, "peers-cores",
			fmt.Sprintf("An int below 100, on all %d cores, each with its own buffer", cores), loops.PeerInts,
			cores),
		categorical(s),
	}
}

func peerSweep[T any](s size, name, title string, all []loops.Loop[loops.Filler[T]], cores int) *report.Table {
	t := &report.Table{Name: name, Title: title + ": ns per value", XLabel: "output"}
	for _, length := range lengths {
		if length.values > s.largest {
			break
		}
		t.X = append(t.X, float64(length.values))
		if cores == 1 {
			s.column(t, length.name, length.values, fillers(all, make([]T, length.values))...)
			continue
		}
		// Each goroutine works long enough to hide its start, and makes its own
		// generator, so that no two small states share a cache line.
		repeats := max(1, s.largest/8/length.values)
		var buffers [][]T
		for range cores {
			buffers = append(buffers, make([]T, length.values, length.values+32))
		}
		var entries []entry
		for _, l := range all {
			entries = append(entries, entry{l.Method, func() {
				var wg sync.WaitGroup
				for i, dst := range buffers {
					wg.Go(func() {
						fill := l.New(uint64(i))
						for range repeats {
							fill(dst)
						}
					})
				}
				wg.Wait()
			}})
		}
		s.column(t, length.name, cores*repeats*length.values, entries...)
	}
	return t
}

// categorical's target is a fill 20 times as fast as gonum.
func categorical(s size) *report.Table {
	t := &report.Table{Name: "peers-weighted", Title: "Weighted choice: ns per value"}
	r := widerand.New(1)
	dst := make([]int, 2048)
	for n := 10; n <= min(s.largest, 1e5); n *= 100 {
		weights := make([]float64, n)
		widerand.FillFloat(r, weights)
		table := must(weighted.New(weights))
		gonum := distuv.NewCategorical(weights, rand.NewPCG(1, 2))
		s.column(t, fmt.Sprint(n, " weights"), len(dst),
			entry{"widerand, fill", func() { table.Fill(r, dst) }},
			entry{"widerand, single", func() {
				for i := range dst {
					dst[i] = table.Sample(r)
				}
			}},
			entry{"gonum distuv.Categorical", func() {
				for i := range dst {
					dst[i] = int(gonum.Rand())
				}
			}},
		)
	}
	return t
}
