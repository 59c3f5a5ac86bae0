package jobs

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"gonum.org/v1/gonum/mat"
)

const (
	assets, dates = 4, Steps / 4
	correlation   = 0.4 // between any two assets
)

// Basket prices a call like Asian, on the mean of 4 correlated prices at 16 even times. Evenly spread points go to
// the principal components. Random ones build each path step by step, which is the cheaper way.
var Basket = Job{
	Name: "a basket option", Dim: Steps, MaxError: 0.004,
	Ours: func() Sum {
		logs := must(dist.NewMultiNormal(basketMoments()))
		return func(x []float64) float64 {
			must(0, logs.Transform(x, x))
			return payoffs(x)
		}
	},
	Gonum: func() Sum {
		mean, cov := basketMoments()
		components, product := componentsByGonum(cov, Steps), mat.NewDense(Samples, Steps, nil)
		return func(x []float64) float64 {
			normalsByGonum(x)
			product.Mul(mat.NewDense(Samples, Steps, x), components)
			for i, deviation := range product.RawMatrix().Data {
				x[i] = mean[i%Steps] + deviation
			}
			return payoffsByMath(x)
		}
	},
	OursRandom: func(r *widerand.Rand) Batch {
		x := make([]float64, Samples*Steps)
		return func() float64 {
			widerand.FillNormal(r, x, 0, 1)
			return payoffs(basketWalks(x))
		}
	},
	StdRandom: func(source rand.Source) Batch {
		std, x := rand.New(source), make([]float64, Samples*Steps)
		return func() float64 {
			for i := range x {
				x[i] = std.NormFloat64()
			}
			return payoffsByMath(basketWalks(x))
		}
	},
}

// basketMoments returns those of the logarithms of the prices, which are in the order of their dates.
func basketMoments() (mean, cov []float64) {
	timeOf := func(i int) float64 { return float64(i/assets+1) / dates }
	for i := range Steps {
		mean = append(mean, drift*timeOf(i))
		for j := range Steps {
			covariance := volatility * volatility * min(timeOf(i), timeOf(j))
			if i%assets != j%assets {
				covariance *= correlation
			}
			cov = append(cov, covariance)
		}
	}
	return mean, cov
}

// basketWalks turns standard normal steps into the logarithms of the prices. With one correlation for all pairs, the
// symmetric root of the matrix gives each asset a multiple of its own step and of the sum of all.
func basketWalks(steps []float64) []float64 {
	scale := volatility / math.Sqrt(dates)
	own := scale * math.Sqrt(1-correlation)
	shared := (scale*math.Sqrt(1+(assets-1)*correlation) - own) / assets
	for path := range slices.Chunk(steps, Steps) {
		var logs [assets]float64
		for at := 0; at < Steps; at += assets {
			z := (*[assets]float64)(path[at:])
			common := drift/dates + shared*(z[0]+z[1]+z[2]+z[3])
			for i := range logs {
				logs[i] += common + own*z[i]
				z[i] = logs[i]
			}
		}
	}
	return steps
}

// componentsByGonum returns the principal components of a covariance matrix as rows, the largest first.
func componentsByGonum(cov []float64, dim int) *mat.Dense {
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(dim, cov), true) {
		panic("jobs: gonum found no eigenvectors")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	components := mat.NewDense(dim, dim, nil)
	for k, variance := range eigen.Values(nil) { // which ascend
		for i := range dim {
			components.Set(dim-1-k, i, math.Sqrt(variance)*vectors.At(i, k))
		}
	}
	return components
}
