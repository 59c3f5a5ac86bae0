package main

import (
	"fmt"
	"log"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/gonum/stat/sampleuv"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/internal/timing"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

// A duel is our work and a peer's, which each make a number of results in a call.
type duel struct {
	name       string
	results    int
	goal       float64 // times faster, on avx512
	ours, peer func()
}

func someWeights[F widerand.Float](n int) []F {
	weights := make([]F, n)
	widerand.FillUniform(widerand.New(2), weights, 0.01, 1)
	return weights
}

// A spread is a kind of weights.
type spread struct {
	label   string
	weights func(n int) []float64
}

var (
	even   = spread{"", someWeights[float64]}
	skewed = spread{", skewed", func(n int) []float64 { // 1, 1/2, 1/3 and so on, shuffled
		weights := make([]float64, n)
		for i, rank := range widerand.New(2).Perm(n) {
			weights[i] = 1 / float64(rank+1)
		}
		return weights
	}}
)

func distinctDuel(k, n int, s spread) duel {
	r, src, weights, dst := widerand.New(1), rand.NewPCG(1, 2), s.weights(n), make([]int, k)
	return duel{fmt.Sprintf("weighted.Distinct, %d of %s%s", k, short(float64(n)), s.label), 1, 3,
		func() { must(0, weighted.Distinct(r, dst, weights)) },
		func() {
			peer := sampleuv.NewWeighted(weights, src)
			for i := range dst {
				dst[i], _ = peer.Take()
			}
		}}
}

// dynamicDuel gives each index that is drawn a new weight, of a kind that keeps the spread.
func dynamicDuel(n int, s spread) duel {
	r, first, fresh := widerand.New(1), s.weights(n), someWeights[float64](1024)
	ours, peer := must(weighted.NewDynamic(first)), distuv.NewCategorical(first, rand.NewPCG(1, 2))
	renew := func(i int, w float64) float64 {
		if s.label == "" {
			return w
		}
		return (1 + w) * first[i]
	}
	return duel{"Dynamic, a draw and an update, " + short(float64(n)) + s.label, len(fresh), 2,
		func() {
			for _, w := range fresh {
				i, _ := ours.Sample(r)
				must(0, ours.Set(i, renew(i, w)))
			}
		},
		func() {
			for _, w := range fresh {
				i := int(peer.Rand())
				peer.Reweight(i, renew(i, w))
			}
		}}
}

func chooseDuel(n int) duel {
	r, std, weights := widerand.New(1), rand.New(rand.NewPCG(1, 2)), someWeights[float32](n)
	return duel{fmt.Sprintf("weighted.Choose, %d float32", n), 1, 4,
		func() { sink += uint64(must(weighted.Choose(r, weights))) },
		func() { sink += uint64(sumAndScan(std, weights)) }}
}

func sumAndScan(r *rand.Rand, weights []float32) int {
	var total float32
	for _, w := range weights {
		total += w
	}
	left := r.Float32() * total
	for i, w := range weights {
		if left -= w; left < 0 {
			return i
		}
	}
	return len(weights) - 1
}

func scatterDuel(n uint64) duel {
	r, keys := widerand.New(1), make([]uint64, 2048)
	z, p, peer := must(zipf.New(n, 1.1)), permute.New(r, n), rand.NewZipf(rand.New(rand.NewPCG(1, 2)), 1.1, 1, n-1)
	return duel{"Zipf Fill and Apply, " + short(float64(n)), len(keys), 10,
		func() { z.Fill(r, keys); p.Apply(keys) },
		func() { each(keys, func() uint64 { return peer.Uint64() }) }}
}

func choices(s size) []*report.Table {
	t := &report.Table{Name: "choices", Title: "Choosing things, beside the peers", Columns: []string{"times faster", "target", "ns", "ns, peer"}}
	large := min(s.largest, 1e6)
	for _, d := range []duel{
		distinctDuel(10, 1000, even), distinctDuel(1000, 1000, even), distinctDuel(large/100, large, even),
		distinctDuel(10, 1000, skewed), distinctDuel(large/100, large, skewed),
		dynamicDuel(1000, even), dynamicDuel(large, even), dynamicDuel(1000, skewed), dynamicDuel(large, skewed),
		chooseDuel(32768), scatterDuel(1e6),
	} {
		log.Print("  ", d.name)
		timing.Measure(s.rounds, 10*s.slice, d.peer) // fresh memory is slow, and would count against a peer that allocates
		times, results := timing.Measure(4*s.rounds, 5*s.slice, d.ours, d.peer), float64(d.results)
		t.Rows = append(t.Rows, report.Row{Name: d.name, Values: []float64{
			times[0].TimesFaster(times[1]), d.goal, times[0].Median() / results, times[1].Median() / results}})
	}
	return []*report.Table{t}
}
