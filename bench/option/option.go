// Package option prices an Asian call by simulation, as a whole job in which to compare sources of points.
//
// The call pays the excess, over the strike, of the mean of a price at 64 even times in a year. The
// price and the strike are 100, the rate is 0.05, and the volatility 0.2. It is worth about 5.84.
package option

import (
	"math"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/qmc"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/gonum/stat/samplemv"
)

// Steps is the number of times in a path.
const Steps = 64

const (
	spot, strike, rate, volatility = 100, 100, 0.05, 0.2

	scrambles = 16  // whose spread gives the error of evenly spread points
	batch     = 32  // paths that are made at a time
	minPaths  = 128 // in a scramble, before its error is trusted
)

// payoff returns the present worth of the call, given a path of the Brownian motion that drives the price.
func payoff(path []float64) float64 {
	const drift = (rate - volatility*volatility/2) / Steps
	var sum float64
	for i, w := range path {
		sum += math.Exp(drift*float64(i+1) + volatility*w)
	}
	return math.Exp(-rate) * max(spot*sum/Steps-strike, 0)
}

// Times returns those of a path.
func Times() []float64 {
	times := make([]float64, Steps)
	for i := range times {
		times[i] = float64(i+1) / Steps
	}
	return times
}

// A Source returns the sum of the payoffs of its next n paths, which are whole batches.
type Source func(n int) float64

// Random returns a source whose paths add up the normal values that fill writes.
func Random(fill func(z []float64)) Source {
	z := make([]float64, batch*Steps)
	return func(n int) (sum float64) {
		for range n / batch {
			fill(z)
			for at := 0; at < len(z); at += Steps {
				path, w := z[at:][:Steps], 0.0
				for i, step := range path {
					w += step / math.Sqrt(Steps)
					path[i] = w
				}
				sum += payoff(path)
			}
		}
		return sum
	}
}

// Sobol returns a source of one scramble of Sobol points, with a bridge.
func Sobol(r *widerand.Rand, normal *dist.Continuous, bridge *qmc.Bridge) Source {
	points, z := must(qmc.NewSobol(r, Steps)), make([]float64, batch*Steps)
	var first uint64
	return func(n int) (sum float64) {
		for range n / batch {
			points.Fill(z, first)
			first += batch
			must(0, normal.FillQuantiles(z, z))
			bridge.Fill(z, z)
			for at := 0; at < len(z); at += Steps {
				sum += payoff(z[at:][:Steps])
			}
		}
		return sum
	}
}

// Halton returns the mean payoff of n of gonum's scrambled Halton points, with gonum's normal
// quantile and our bridge. Those points cannot be continued.
func Halton(src rand.Source, bridge *qmc.Bridge, n int) float64 {
	points := mat.NewDense(n, Steps, nil)
	samplemv.Halton{Kind: samplemv.Owen, Q: distmv.NewUnitUniform(Steps, nil), Src: src}.Sample(points)
	var sum float64
	for i := range n {
		z := points.RawRowView(i)
		for j, u := range z {
			z[j] = distuv.UnitNormal.Quantile(u)
		}
		bridge.Fill(z, z)
		sum += payoff(z)
	}
	return sum / float64(n)
}

// ByRandom returns the price, from as many random paths as bring its standard error under maxError.
func ByRandom(fill func(z []float64), maxError float64) float64 {
	const minBatches = 100 // before their spread is trusted
	source := Random(fill)
	var n, sum, squares float64
	for n < minBatches || (squares/n-sum*sum/(n*n))/(n-1) > maxError*maxError {
		mean := source(batch) / batch
		n++
		sum += mean
		squares += mean * mean
	}
	return sum / n
}

// BySobol is ByRandom for Sobol points. It includes preparing them, the quantiles and the bridge.
func BySobol(r *widerand.Rand, maxError float64) float64 {
	normal, bridge := must(dist.NewNormal(0, 1)), must(qmc.NewBridge(Times()))
	var sources [scrambles]Source
	for i := range sources {
		sources[i] = Sobol(r, normal, bridge)
	}
	var sums [scrambles]float64
	var done [scrambles]int
	return byDoubling(maxError, func(i, n int) float64 {
		sums[i] += sources[i](n - done[i])
		done[i] = n
		return sums[i] / float64(n)
	})
}

// ByHalton is ByRandom for gonum's Halton points, which start again at each doubling.
func ByHalton(src rand.Source, maxError float64) float64 {
	bridge := must(qmc.NewBridge(Times()))
	return byDoubling(maxError, func(_, n int) float64 { return Halton(src, bridge, n) })
}

// byDoubling doubles the paths of each scramble until the mean of their prices has a standard error
// under maxError.
func byDoubling(maxError float64, price func(scramble, paths int) float64) float64 {
	prices := make([]float64, scrambles)
	for paths := minPaths; ; paths *= 2 {
		for i := range prices {
			prices[i] = price(i, paths)
		}
		mean, stddev := stat.MeanStdDev(prices, nil)
		if stat.StdErr(stddev, scrambles) <= maxError {
			return mean
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
