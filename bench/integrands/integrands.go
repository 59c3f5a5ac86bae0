package main

import (
	"math"

	"github.com/widerand/widerand/qmc"
)

// An integrand is a function of a point, given as uniform values u and as their normal quantiles z.
type integrand struct {
	name string
	at   func(u, z []float64) float64
}

// nearby returns the integrands in which nearby coordinates act together.
func nearby() []integrand {
	return []integrand{
		{"products 1 apart", products(1)}, {"products 2 apart", products(2)}, {"products 4 apart", products(4)},
		{"autoregression", autoregression}, {"queue", queue},
	}
}

// others returns integrands of other kinds for a dimension.
func others(dim int) []integrand {
	return []integrand{
		{"products half apart", products(dim / 2)},
		{"Saltelli", saltelli},
		{"4 assets by steps", basket(4, dim, false)},
		{"10 assets by a bridge", basket(10, dim, true)},
		{"all pairs", allPairs},
	}
}

// products returns the sum of z[j] * z[j+lag].
func products(lag int) func(_, z []float64) float64 {
	return func(_, z []float64) (sum float64) {
		for j, x := range z[lag:] {
			sum += x * z[j]
		}
		return sum
	}
}

// autoregression returns the sum of squares of a first-order process with the coefficient 0.7.
func autoregression(_, z []float64) (sum float64) {
	var x float64
	for _, noise := range z {
		x = 0.7*x + noise
		sum += x * x
	}
	return sum
}

// queue returns the total wait in an M/M/1 queue at a load of 0.7, by Lindley's recursion.
func queue(u, _ []float64) (sum float64) {
	var wait float64
	for j := 1; j < len(u); j += 2 {
		service, gap := -0.7*math.Log(u[j-1]), -math.Log(u[j])
		wait = max(wait+service-gap, 0)
		sum += wait
	}
	return sum
}

// saltelli is the estimator of the total effects in Saltelli's design, summed over the inputs of the model
// Σ exp(z[j]/2). The two halves of a point are the two samples.
func saltelli(_, z []float64) (sum float64) {
	half := len(z) / 2
	for j := range half {
		change := math.Exp(z[j]/2) - math.Exp(z[j+half]/2)
		sum += change * change
	}
	return sum
}

// basket returns the payoff of an Asian call at the money, on the mean of independent assets with a
// volatility of 0.3. The assets take the coordinates in turn.
func basket(assets, dim int, isBridged bool) func(_, z []float64) float64 {
	steps := dim / assets
	times, path := make([]float64, steps), make([]float64, steps)
	for i := range times {
		times[i] = float64(i+1) / float64(steps)
	}
	bridge := must(qmc.NewBridge(times))
	return func(_, z []float64) float64 {
		var sum float64
		for asset := range assets {
			for i := range path {
				path[i] = z[i*assets+asset]
			}
			if isBridged {
				bridge.Fill(path, path)
			} else {
				var motion float64
				for i, step := range path {
					motion += step * math.Sqrt(times[0])
					path[i] = motion
				}
			}
			for i, motion := range path {
				sum += math.Exp(0.3*motion - 0.045*times[i])
			}
		}
		return max(sum/float64(assets*steps)-1, 0)
	}
}

// allPairs returns the square of the sum, in which every two coordinates act together alike.
func allPairs(_, z []float64) float64 {
	var sum float64
	for _, x := range z {
		sum += x
	}
	return sum * sum
}
