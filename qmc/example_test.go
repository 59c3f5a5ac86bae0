package qmc_test

import (
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/portable"
	"github.com/widerand/widerand/qmc"
	"github.com/widerand/widerand/weighted"
)

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// meanAndError returns the mean of independent estimates, and its standard error.
func meanAndError(estimates []float64) (mean, stdErr float64) {
	n := float64(len(estimates))
	for _, x := range estimates {
		mean += x / n
	}
	var squares float64
	for _, x := range estimates {
		squares += (x - mean) * (x - mean)
	}
	return mean, math.Sqrt(squares / (n - 1) / n)
}

// An Asian call pays the excess of a share's mean price over the strike.
func Example_asianOption() {
	const steps, paths = 64, 1024
	const spot, strike, rate, volatility = 100, 100, 0.05, 0.2
	r, times := widerand.New(42), make([]float64, steps)
	for i := range times {
		times[i] = float64(i+1) / steps
	}
	payoff := func(path []float64) float64 {
		for i, w := range path {
			path[i] = (rate-volatility*volatility/2)*times[i] + volatility*w
		}
		portable.ExpSlice(path, path)
		var mean float64
		for _, growth := range path {
			mean += spot * growth / steps
		}
		return portable.Exp(-rate) * max(mean-strike, 0)
	}

	normal, bridge := must(dist.NewNormal(0, 1)), must(qmc.NewBridge(times))
	x, prices := make([]float64, paths*steps), make([]float64, 16)
	for scramble := range prices {
		must(qmc.NewSobol(r, steps)).Fill(x, 0) // a point for each path
		check(normal.FillQuantiles(x, x))       // uniform values become normal ones
		bridge.Fill(x, x)                       // and those become paths
		for path := range slices.Chunk(x, steps) {
			prices[scramble] += payoff(path) / paths
		}
	}
	price, stdErr := meanAndError(prices)

	fmt.Printf("%.3f ± %.3f\n", price, stdErr)
	// Output:
	// 5.839 ± 0.003
}

// A search over three settings of a model, each of which has a distribution of its own.
func Example_search() {
	r := widerand.New(42)
	loss := func(rate, dropout float64, layers int) float64 { // least at 0.003, 0.15 and 3
		return math.Abs(math.Log(rate/0.003)) + 5*math.Abs(dropout-0.15) + math.Abs(float64(layers-3))
	}

	const trials = 256
	points, u := must(qmc.NewSobol(r, 3)), make([]float64, trials)
	rates, dropouts, layers := make([]float64, trials), make([]float64, trials), make([]int, trials)
	points.FillCoordinate(u, 0, 0) // the input that matters most
	check(must(dist.NewLogUniform(1e-5, 0.1)).FillQuantiles(rates, u))
	points.FillCoordinate(u, 1, 0)
	check(must(dist.NewTriangular(0, 0.1, 0.5)).FillQuantiles(dropouts, u))
	points.FillCoordinate(u, 2, 0)
	check(must(weighted.New([]float64{0, 1, 2, 2, 1})).FillQuantiles(layers, u)) // 1 to 4 layers

	best := 0
	for i := range trials {
		if loss(rates[i], dropouts[i], layers[i]) < loss(rates[best], dropouts[best], layers[best]) {
			best = i
		}
	}
	fmt.Printf("rate %.4f, dropout %.2f, %d layers\n", rates[best], dropouts[best], layers[best])
	// Output:
	// rate 0.0027, dropout 0.14, 3 layers
}

// Each fifth of each axis has one of the five points.
func ExampleFillLatinHypercube() {
	points := make([]float64, 5*2)
	qmc.FillLatinHypercube(widerand.New(42), points, 2)
	for point := range slices.Chunk(points, 2) {
		fmt.Printf("%.2f\n", point)
	}
	// Output:
	// [0.47 0.14]
	// [0.15 0.68]
	// [0.69 0.93]
	// [0.21 0.22]
	// [0.90 0.45]
}
