package main

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/dist"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
)

const shapeValues = 1e6

func histogram[T float64 | int64](
	name string, fill func(*widerand.Rand, []T), from, to float64, bins int, density func(float64) float64,
) report.Histogram {
	h := report.Histogram{Name: name, From: from, To: to, Bins: make([]float64, bins), Density: density}
	values := make([]T, shapeValues)
	fill(widerand.New(1), values)
	width := (to - from) / float64(bins)
	for _, v := range values {
		if at := (float64(v) - from) / width; at >= 0 && at < float64(bins) {
			h.Bins[int(at)] += 1 / (shapeValues * width)
		}
	}
	return h
}

// inverseGaussianDensity is that for a mean of 1 and a shape of 3.
func inverseGaussianDensity(x float64) float64 {
	if x <= 0 {
		return 0
	}
	return math.Sqrt(3/(2*math.Pi*x*x*x)) * math.Exp(-3*(x-1)*(x-1)/(2*x))
}

// vonMisesDensity is that for a mean of 0 and a kappa of 2.
func vonMisesDensity(x float64) float64 {
	const bessel = 2.2795853023360673 // the modified Bessel function I0 at 2
	return math.Exp(2*math.Cos(x)) / (2 * math.Pi * bessel)
}

// twoPeaksDensity is an even mixture of two normal densities.
func twoPeaksDensity(x float64) float64 {
	return (distuv.Normal{Mu: -2, Sigma: 1}.Prob(x) + distuv.Normal{Mu: 3, Sigma: 0.6}.Prob(x)) / 2
}

// shapes draws each distribution's histogram. The true densities come from gonum, or from their formulas.
func shapes() *report.Table {
	floats := func(name string, prepared *dist.Continuous, from, to float64, density func(float64) float64) report.Histogram {
		return histogram(name, prepared.Fill, from, to, 30, density)
	}
	// A count's bin reaches half a unit each way, and straight lines join the true probabilities.
	counts := func(name string, prepared *dist.Discrete, maximum int, prob func(k float64) float64) report.Histogram {
		return histogram(name, prepared.Fill, -0.5, float64(maximum)+0.5, maximum+1, func(x float64) float64 {
			k, part := math.Modf(max(x, 0))
			return (1-part)*prob(k) + part*prob(k+1)
		})
	}
	logOfTwoPeaks := func(x float64) float64 { return math.Log(twoPeaksDensity(x)) }
	twoPeaks := must(dist.NewDensity(logOfTwoPeaks, -12, -2, 3, 12))
	choose, normal := combin.GeneralizedBinomial, distuv.UnitNormal
	return &report.Table{
		Name:  "dist-shapes",
		Title: "A million values of each prepared distribution (bars), and the true density (line)",
		Histograms: []report.Histogram{
			floats("Gamma(2.5, 1)", must(dist.NewGamma(2.5, 1)), 0, 9, distuv.Gamma{Alpha: 2.5, Beta: 1}.Prob),
			floats("Gamma(0.5, 1)", must(dist.NewGamma(0.5, 1)), 0, 3, distuv.Gamma{Alpha: 0.5, Beta: 1}.Prob),
			floats("Beta(2, 5)", must(dist.NewBeta(2, 5)), 0, 1, distuv.Beta{Alpha: 2, Beta: 5}.Prob),
			floats("Beta(0.5, 0.5)", must(dist.NewBeta(0.5, 0.5)), 0, 1, distuv.Beta{Alpha: 0.5, Beta: 0.5}.Prob),
			floats("StudentT(3)", must(dist.NewStudentT(3)), -5, 5, distuv.StudentsT{Sigma: 1, Nu: 3}.Prob),
			floats("LogNormal(0, 1)", must(dist.NewLogNormal(0, 1)), 0, 5, distuv.LogNormal{Sigma: 1}.Prob),
			floats("Weibull(1.5, 1)", must(dist.NewWeibull(1.5, 1)), 0, 3, distuv.Weibull{K: 1.5, Lambda: 1}.Prob),
			floats("Pareto(2, 1)", must(dist.NewPareto(2, 1)), 1, 4, distuv.Pareto{Xm: 1, Alpha: 2}.Prob),
			floats("Gumbel(0, 1)", must(dist.NewGumbel(0, 1)), -3, 6, distuv.GumbelRight{Beta: 1}.Prob),
			floats("TruncatedNormal(0, 1, -1, 2)", must(dist.NewTruncatedNormal(0, 1, -1, 2)), -1, 2,
				func(x float64) float64 { return normal.Prob(x) / (normal.CDF(2) - normal.CDF(-1)) }),
			floats("Cauchy(0, 1)", must(dist.NewCauchy(0, 1)), -6, 6, distuv.StudentsT{Sigma: 1, Nu: 1}.Prob),
			floats("Normal(0, 1)", must(dist.NewNormal(0, 1)), -4, 4, normal.Prob),
			floats("Exp(1)", must(dist.NewExp(1)), 0, 5, distuv.Exponential{Rate: 1}.Prob),
			floats("LogUniform(1, 10)", must(dist.NewLogUniform(1, 10)), 1, 10,
				func(x float64) float64 { return 1 / (x * math.Ln10) }),
			floats("Triangular(1, 2, 5)", must(dist.NewTriangular(1, 2, 5)), 1, 5,
				distuv.NewTriangle(1, 5, 2, nil).Prob),
			floats("Laplace(0, 1)", must(dist.NewLaplace(0, 1)), -5, 5, distuv.Laplace{Scale: 1}.Prob),
			floats("Logistic(0, 1)", must(dist.NewLogistic(0, 1)), -6, 6,
				func(x float64) float64 { return 1 / (2 + 2*math.Cosh(x)) }),
			floats("InverseGaussian(1, 3)", must(dist.NewInverseGaussian(1, 3)), 0, 3, inverseGaussianDensity),
			floats("VonMises(0, 2)", must(dist.NewVonMises(0, 2)), -math.Pi, math.Pi, vonMisesDensity),
			floats("NewDensity of two peaks", twoPeaks, -6, 6, twoPeaksDensity),
			counts("Poisson(4)", must(dist.NewPoisson(4)), 13, distuv.Poisson{Lambda: 4}.Prob),
			counts("Binomial(40, 0.3)", must(dist.NewBinomial(40, 0.3)), 24, distuv.Binomial{N: 40, P: 0.3}.Prob),
			counts("Geometric(0.2)", must(dist.NewGeometric(0.2)), 20,
				func(k float64) float64 { return 0.2 * math.Pow(0.8, k) }),
			counts("NegativeBinomial(5, 0.4)", must(dist.NewNegativeBinomial(5, 0.4)), 24,
				func(k float64) float64 { return choose(k+4, k) * math.Pow(0.4, 5) * math.Pow(0.6, k) }),
			counts("NegativeBinomial(1.5, 0.2)", must(dist.NewNegativeBinomial(1.5, 0.2)), 24,
				func(k float64) float64 { return choose(k+0.5, k) * math.Pow(0.2, 1.5) * math.Pow(0.8, k) }),
			counts("Hypergeometric(30, 70, 25)", must(dist.NewHypergeometric(30, 70, 25)), 16,
				func(k float64) float64 { return choose(30, k) * choose(70, 25-k) / choose(100, 25) }),
		},
	}
}
