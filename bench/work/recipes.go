package work

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/weighted"
)

// Recipes are the names of the rows that time docs/recipes.md.
var Recipes = []string{
	"a bootstrap of 10000", "a permutation test of 2000", "a step of 10000 particles", "dropout of 2048",
	"a point on a sphere", "a point in a disc",
}

// recipes times each beside the plain loop over math/rand/v2 that it replaces.
func recipes() (rows []Row) {
	r, std := unaligned(), rand.New(rand.NewPCG(1, 2))
	for i, sides := range []func(*widerand.Rand, *rand.Rand) (ours, plain func()){
		bootstrap, permutationTest, particleStep, dropout, onSphere, inDisc,
	} {
		ours, plain := sides(r, std)
		rows = append(rows, Row{Name: Recipes[i], Values: 1, Ours: ours, Peers: Peers{Std: plain}})
	}
	return append(rows, withRows()...)
}

func bootstrap(r *widerand.Rand, std *rand.Rand) (ours, plain func()) {
	data, picks := someWeights[float64](10_000), make([]uint32, 1024)
	ours = func() {
		var sum float64
		for left := len(data); left > 0; left -= len(picks) {
			batch := picks[:min(left, len(picks))]
			widerand.FillN(r, batch, uint32(len(data)))
			for _, i := range batch {
				sum += data[i]
			}
		}
		Sink += uint64(sum)
	}
	return ours, func() {
		var sum float64
		for range data {
			sum += data[std.IntN(len(data))]
		}
		Sink += uint64(sum)
	}
}

// The plain loop shuffles only the first group.
func permutationTest(r *widerand.Rand, std *rand.Rand) (ours, plain func()) {
	const first = 1000
	pooled := someWeights[float64](2 * first)
	ours = func() {
		widerand.Shuffle(r, pooled)
		var sum float64
		for _, x := range pooled[:first] {
			sum += x
		}
		Sink += uint64(sum)
	}
	return ours, func() {
		var sum float64
		for i := range first {
			j := i + std.IntN(len(pooled)-i)
			pooled[i], pooled[j] = pooled[j], pooled[i]
			sum += pooled[i]
		}
		Sink += uint64(sum)
	}
}

// The plain loop resamples systematically, as Resample does.
func particleStep(r *widerand.Rand, std *rand.Rand) (ours, plain func()) {
	const n, seen = 10_000, 0.5
	particles, next, weights, parents := make([]float64, n), make([]float64, n), make([]float64, n), make([]int, n)
	ours = func() {
		widerand.FillNormal(r, next, 0, 1)
		for i := range particles {
			next[i] += particles[i]
			weights[i] = 1 / (1 + (next[i]-seen)*(next[i]-seen))
		}
		must(0, weighted.Resample(r, parents, weights))
		for i, parent := range parents {
			particles[i] = next[parent]
		}
	}
	return ours, func() {
		var total float64
		for i := range particles {
			next[i] = particles[i] + std.NormFloat64()
			total += 1 / (1 + (next[i]-seen)*(next[i]-seen))
			weights[i] = total
		}
		offset, step, parent := std.Float64(), total/n, 0
		for i := range particles {
			for parent < n-1 && weights[parent] < (float64(i)+offset)*step {
				parent++
			}
			particles[i] = next[parent]
		}
	}
}

// Neither side has a branch on a random bool.
func dropout(r *widerand.Rand, std *rand.Rand) (ours, plain func()) {
	const p = 0.25
	activations, out, dropped := someWeights[float32](length), make([]float32, length), make([]bool, length)
	factors := [2]float32{1 / (1 - p), 0}
	factor := func(isDropped bool) float32 {
		which := 0
		if isDropped {
			which = 1
		}
		return factors[which]
	}
	ours = func() {
		widerand.FillBernoulli(r, dropped, p)
		for i, isDropped := range dropped {
			out[i] = activations[i] * factor(isDropped)
		}
	}
	return ours, func() {
		for i, x := range activations {
			out[i] = x * factor(std.Float64() < p)
		}
	}
}

var lastPoint [3]float64

func onSphere(r *widerand.Rand, std *rand.Rand) (ours, plain func()) {
	keep := func(x, y, z float64) {
		length := math.Sqrt(x*x + y*y + z*z)
		lastPoint = [3]float64{x / length, y / length, z / length}
	}
	return func() { keep(r.NormFloat64(), r.NormFloat64(), r.NormFloat64()) },
		func() { keep(std.NormFloat64(), std.NormFloat64(), std.NormFloat64()) }
}

func inDisc(r *widerand.Rand, std *rand.Rand) (ours, plain func()) {
	ours = func() {
		x, y := 1.0, 1.0
		for x*x+y*y >= 1 {
			x, y = 2*r.Float64()-1, 2*r.Float64()-1
		}
		lastPoint[0] = x + y
	}
	return ours, func() {
		x, y := 1.0, 1.0
		for x*x+y*y >= 1 {
			x, y = 2*std.Float64()-1, 2*std.Float64()-1
		}
		lastPoint[0] = x + y
	}
}

// withRows times With beside the top-level functions of math/rand/v2.
func withRows() (rows []Row) {
	ints := make([]int, 8)
	for _, n := range []int{1, 2, 3, 4, 8} {
		dst := ints[:n]
		draw := func(r *widerand.Rand) { loop(dst, func() int { return r.IntN(hundred) }) }
		rows = append(rows, Row{
			Name: fmt.Sprintf("With, %d by IntN", n), Values: 1, Ours: func() { widerand.With(draw) },
			Peers: Peers{Std: func() { loop(dst, func() int { return rand.IntN(hundred) }) }},
		})
	}
	mixed := func(r *widerand.Rand) {
		widerand.Distinct(r, ints[:2], hundred)
		ints[2] = widerand.N(r, hundred)
	}
	plain := func() {
		ints[0], ints[1], ints[2] = rand.IntN(hundred), rand.IntN(hundred-1), rand.IntN(hundred)
		if ints[1] >= ints[0] {
			ints[1]++
		}
	}
	return append(rows, Row{Name: "With, 2 by Distinct and 1 by N", Values: 1, Ours: func() { widerand.With(mixed) }, Peers: Peers{Std: plain}})
}
