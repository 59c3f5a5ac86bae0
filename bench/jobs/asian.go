package jobs

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/portable"
	"github.com/widerand/widerand/qmc"
	"gonum.org/v1/gonum/stat/distuv"
)

// Steps is the number of times in a path of Asian.
const Steps = 64

const (
	spot, strike, rate, volatility = 100, 100, 0.05, 0.2

	drift = rate - volatility*volatility/2 // of the logarithm of a price, in a year
)

// Asian prices a call that pays the excess, over the strike, of the mean of a price at 64 even times in a year. It
// is worth about 5.84. gonum has no Brownian bridge, so its way borrows ours.
var Asian = Job{
	Name: "an Asian option", Dim: Steps, MaxError: 0.005,
	Ours: func() Sum {
		normal, bridge := must(dist.NewNormal(0, 1)), must(qmc.NewBridge(Times()))
		return func(x []float64) float64 {
			must(0, normal.FillQuantiles(x, x))
			bridge.Fill(x, x)
			return payoffs(logPrices(x))
		}
	},
	Gonum: func() Sum {
		bridge := must(qmc.NewBridge(Times()))
		return func(x []float64) float64 {
			normalsByGonum(x)
			bridge.Fill(x, x)
			return payoffsByMath(logPrices(x))
		}
	},
	OursRandom: func(r *widerand.Rand) Batch {
		x := make([]float64, Samples*Steps)
		return func() float64 {
			widerand.FillNormal(r, x, 0, 1)
			return payoffs(walks(x))
		}
	},
	StdRandom: func(source rand.Source) Batch {
		std, x := rand.New(source), make([]float64, Samples*Steps)
		return func() float64 {
			for i := range x {
				x[i] = std.NormFloat64()
			}
			return payoffsByMath(walks(x))
		}
	},
}

// Times returns those of a path.
func Times() []float64 {
	times := make([]float64, Steps)
	for i := range times {
		times[i] = float64(i+1) / Steps
	}
	return times
}

// logPrices turns Brownian paths into the logarithms of the prices, over the spot price.
func logPrices(paths []float64) []float64 {
	for path := range slices.Chunk(paths, Steps) {
		for i, w := range (*[Steps]float64)(path) {
			path[i] = trend[i] + volatility*w
		}
	}
	return paths
}

var trend = func() (at [Steps]float64) {
	for i, time := range Times() {
		at[i] = drift * time
	}
	return at
}()

// walks turns standard normal steps into what logPrices gives.
func walks(steps []float64) []float64 {
	for path := range slices.Chunk(steps, Steps) {
		var sum float64
		for i, z := range path {
			sum += drift/Steps + volatility/math.Sqrt(Steps)*z
			path[i] = sum
		}
	}
	return steps
}

// payoffs returns the sum of the present worths of the call, given the logarithms of Steps prices for each.
func payoffs(logs []float64) (total float64) {
	portable.ExpSlice(logs, logs)
	for prices := range slices.Chunk(logs, Steps) {
		var sum float64
		for _, price := range prices {
			sum += price
		}
		total += max(spot*sum/Steps-strike, 0)
	}
	return total * math.Exp(-rate)
}

// payoffsByMath is payoffs without widerand.
func payoffsByMath(logs []float64) (total float64) {
	for path := range slices.Chunk(logs, Steps) {
		var sum float64
		for _, log := range path {
			sum += math.Exp(log)
		}
		total += max(spot*sum/Steps-strike, 0)
	}
	return total * math.Exp(-rate)
}

func normalsByGonum(u []float64) {
	for i, x := range u {
		u[i] = distuv.UnitNormal.Quantile(x)
	}
}
