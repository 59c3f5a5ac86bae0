package work

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/weighted"
)

// filters times the token filters beside the draw that has none, a particle filter's resampling, and
// what goes with them.
func filters() (rows []Row) {
	r := unaligned()
	logits := make([]float32, 131072)
	widerand.FillNormal(r, logits, 0, 3)
	flat := someWeights[float32](len(logits))
	for _, c := range []struct {
		name   string
		logits []float32
		top    weighted.Top
		target float64
	}{
		{"K 40, P 0.95", logits, weighted.Top{K: 40, P: 0.95}, 1},
		{"MinP 0.05", logits, weighted.Top{MinP: 0.05}, 1},
		{"P 0.9", logits, weighted.Top{P: 0.9}, 0.25},
		{"K 1000, P 0.9", logits, weighted.Top{K: 1000, P: 0.9}, 0},
		{"K 10000, P 0.9", logits, weighted.Top{K: 10_000, P: 0.9}, 0},
		{"K 65536, P 0.9", logits, weighted.Top{K: 65_536, P: 0.9}, 0},
		{"MinP 0.05, which drops none", flat, weighted.Top{MinP: 0.05}, 0},
	} {
		choose := func(top weighted.Top) func() {
			return func() { Sink += uint64(must(weighted.ChooseTop(r, c.logits, 0.8, top))) }
		}
		row := Row{
			Name: "ChooseTop, " + c.name, Values: 1, Ours: choose(c.top),
			Peers:   Peers{Unfiltered: func() { Sink += uint64(must(weighted.ChooseLogits(r, c.logits, 0.8))) }},
			Targets: Targets{Unfiltered: c.target, WithoutK: 0.25},
		}
		if c.top.K >= 1000 {
			row.Peers = Peers{WithoutK: choose(weighted.Top{P: c.top.P})}
		}
		rows = append(rows, row)
	}
	return append(rows, resampleRow(100_000, 2), resampleRow(1000, 0), totalRow(), withinRow(64))
}

func resampleRow(n int, target float64) Row {
	r := unaligned()
	dst := make([]int, n)
	weights := make([]float64, n)
	widerand.FillExp(r, weights, 1)
	return Row{
		fmt.Sprintf("Resample, %d weights", n),
		n,
		func() { must(0, weighted.Resample(r, dst, weights)) },
		Peers{Loop: func() {
			total := 0.0
			for _, w := range weights {
				total += w
			}
			step := total / float64(n)
			i := 0
			end := weights[0]
			point := r.Float64() * step
			for at := range dst {
				for point > end && i < n-1 {
					i++
					end += weights[i]
				}
				dst[at], point = i, point+step
			}
		}},
		nil,
		Targets{Loop: target},
	}
}

// totalRow is a step of Gillespie's algorithm. The peer keeps a total of its own, which drifts.
func totalRow() Row {
	r := unaligned()
	rates := must(weighted.NewDynamic(someWeights[float64](1000)))
	total, now := rates.Total(), 0.0
	return Row{Name: "Dynamic.Total, in a step of Gillespie's", Values: 1, Ours: func() {
		now += r.ExpFloat64() / rates.Total()
		i, _ := rates.Sample(r)
		rates.Set(i, r.Float64())
	}, Peers: Peers{Loop: func() {
		now += r.ExpFloat64() / total
		i, _ := rates.Sample(r)
		rate := r.Float64()
		total += rate - rates.Weight(i)
		rates.Set(i, rate)
	}}}
}

// withinRow mends a smooth kernel's matrix that has passed through float32. The peer adds to the
// diagonal by hand.
func withinRow(dim int) Row {
	mean := make([]float64, dim)
	cov := make([]float64, dim*dim)
	jittered := make([]float64, dim*dim)
	for at := range cov {
		gap := float64(at/dim-at%dim) / 10
		cov[at] = float64(float32(math.Exp(-gap * gap)))
		jittered[at] = cov[at]
		if gap == 0 {
			jittered[at] += 1e-5
		}
	}
	return Row{
		Name:   fmt.Sprintf("NewMultiNormalWithin, %d dimensions", dim),
		Values: 1,
		Ours:   func() { must(dist.NewMultiNormalWithin(mean, cov, 1e-7)) },
		Peers:  Peers{Jitter: func() { must(dist.NewMultiNormal(mean, jittered)) }},
	}
}
