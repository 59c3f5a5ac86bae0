package work

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/quantile"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
	"gonum.org/v1/gonum/stat/distuv"
)

// preparedQuantiles times the quantiles of prepared samplers. Each row's time includes checking u.
func preparedQuantiles() (rows []Row) {
	u := freshUniforms(length)
	floats := make([]float64, length)
	zero, one := []float64{0}, []float64{1}
	byFormula := func() { must(0, quantile.Normal(floats, u(), zero, one)) }
	gonum := func(of func(float64) float64) func() {
		return func() {
			for i, x := range u() {
				floats[i] = of(x)
			}
		}
	}
	beta, normal := distuv.Beta{Alpha: 2, Beta: 5}, must(dist.NewNormal(0, 1))
	for _, c := range []struct {
		name  string
		ours  *dist.Continuous
		gonum func(float64) float64
	}{
		{"normal", normal, distuv.UnitNormal.Quantile},
		{"Beta(2, 5)", must(dist.NewBeta(2, 5)), beta.Quantile},
		{"Gamma(40)", must(dist.NewGamma(40, 1)), distuv.Gamma{Alpha: 40, Beta: 1}.Quantile},
		{"StudentT(3)", must(dist.NewStudentT(3)), distuv.StudentsT{Sigma: 1, Nu: 3}.Quantile},
		{"LogNormal", must(dist.NewLogNormal(0, 1)), distuv.LogNormal{Sigma: 1}.Quantile},
	} {
		rows = append(rows, Row{
			Name: "FillQuantiles, " + c.name, Values: length,
			Ours:    func() { must(0, c.ours.FillQuantiles(floats, u())) },
			Peers:   Peers{Formula: byFormula, Gonum: gonum(c.gonum)},
			Targets: Targets{Formula: 1.2},
		})
	}
	return append(rows, Row{
		Name: "Quantile, normal", Values: length,
		Ours: func() {
			for i, x := range u() {
				floats[i] = normal.Quantile(x)
			}
		},
		Peers: Peers{Gonum: func() {
			for i, x := range u() {
				floats[i] = distuv.Normal{Sigma: 1}.Quantile(x)
			}
		}},
		Targets: Targets{Gonum: 2},
	}, Row{
		Name: "NewBeta(2, 5) and its first quantile", Values: 1,
		Ours: func() { floats[0] = must(dist.NewBeta(2, 5)).Quantile(0.3) },
		Peers: Peers{ManyOfGonum: func() {
			for i := range 5000 {
				floats[0] = beta.Quantile((float64(i) + 0.5) / 5000)
			}
		}},
		Targets: Targets{ManyOfGonum: 1},
	})
}

// stepQuantiles times the quantiles of counts, weights and Zipf keys.
func stepQuantiles() []Row {
	u := freshUniforms(length)
	counts, indexes, keys := make([]int64, length), make([]int, length), make([]uint64, length)
	poisson, mean := must(dist.NewPoisson(100)), []float64{100}
	sums := someWeights[float64](1000)
	table := must(weighted.New(sums))
	for i := 1; i < len(sums); i++ {
		sums[i] += sums[i-1]
	}
	z, peer := must(zipf.New(1e6, 1.1)), rand.NewZipf(rand.New(rand.NewPCG(1, 2)), 1.1, 1, 1e6-1)
	return []Row{{
		Name: "FillQuantiles, Poisson(100)", Values: length,
		Ours:    func() { must(0, poisson.FillQuantiles(counts, u())) },
		Peers:   Peers{Formula: func() { must(0, quantile.Poisson(counts, u(), mean)) }},
		Targets: Targets{Formula: 1.5},
	}, {
		Name: "FillQuantiles, 1000 weights", Values: length,
		Ours: func() { must(0, table.FillQuantiles(indexes, u())) },
		Peers: Peers{Loop: func() {
			for i, x := range u() {
				indexes[i], _ = slices.BinarySearch(sums, x*sums[len(sums)-1])
			}
		}},
		Targets: Targets{Loop: 5},
	}, {
		Name: "FillQuantiles, Zipf of 1e6 keys", Values: length,
		Ours:  func() { must(0, z.FillQuantiles(keys, u())) },
		Peers: Peers{Std: func() { loop(keys, func() uint64 { return peer.Uint64() }) }},
	}}
}

// byInversion times the distributions that draw by their quantiles, and that way of drawing for two others.
func byInversion() (rows []Row) {
	r, floats := unaligned(), make([]float64, length)
	gamma := must(dist.NewGamma(2.5, 1))
	twoPeaks := func(x float64) float64 { return math.Log(math.Exp(-(x+3)*(x+3)/2) + 4*math.Exp(-8*(x-4)*(x-4))) }
	edges := make([]float64, 1001)
	for i := range edges {
		edges[i] = float64(i)
	}
	own := func(name string, c *dist.Continuous, target float64) Row {
		return Row{
			Name: name, Values: length, Ours: func() { c.Fill(r, floats) },
			Peers: Peers{Prepared: func() { gamma.Fill(r, floats) }}, Targets: Targets{Prepared: target},
		}
	}
	viaQuantiles := func(name string, c *dist.Continuous, fills []mkl.Fill) Row {
		return Row{
			Name: name + " by FillFloat and FillQuantiles", Values: length,
			Ours: func() {
				widerand.FillFloat(r, floats)
				must(0, c.FillQuantiles(floats, floats))
			},
			Peers: Peers{OwnFill: func() { c.Fill(r, floats) }}, MKL: fills,
		}
	}
	return []Row{
		own("a density with two peaks", must(dist.NewDensity(twoPeaks, math.Inf(-1), -3, 4, math.Inf(1))), 0.8),
		own("a truncated Gamma(2.5)", must(gamma.Truncated(1, 4)), 0),
		own("a histogram of 1000 bins", must(dist.NewHistogram(edges, someWeights[float64](1000))), 0),
		viaQuantiles("Gumbel", must(dist.NewGumbel(0, 1)), mkl.Fills(mkl.Gumbel, floats, 0, 1)),
		viaQuantiles("Weibull(1.5)", must(dist.NewWeibull(1.5, 1)), mkl.Fills(mkl.Weibull, floats, 1.5)),
	}
}

// textbookRows times the prepared fills of the simpler distributions.
func textbookRows() []Row {
	type continuous = *dist.Continuous
	r, src, x := unaligned(), rand.NewPCG(1, 2), make([]float64, length)
	triangle, laplace := distuv.NewTriangle(1, 5, 2, src), distuv.Laplace{Scale: 1, Src: src}
	return []Row{
		preparedRow("LogUniform", x, func() (continuous, error) { return dist.NewLogUniform(1e-6, 0.1) },
			func() { loop(x, func() float64 { return dist.LogUniform(r, 1e-6, 0.1) }) }, nil, nil),
		preparedRow("Triangular", x, func() (continuous, error) { return dist.NewTriangular(1, 2, 5) },
			func() { loop(x, func() float64 { return dist.Triangular(r, 1, 2, 5) }) },
			func() { loop(x, func() float64 { return triangle.Rand() }) }, nil),
		preparedRow("Laplace", x, func() (continuous, error) { return dist.NewLaplace(0, 1) },
			func() { loop(x, func() float64 { return dist.Laplace(r, laplace.Mu, laplace.Scale) }) },
			func() { loop(x, func() float64 { return laplace.Rand() }) }, mkl.Fills(mkl.Laplace, x, 0, 1)),
		preparedRow("Logistic", x, func() (continuous, error) { return dist.NewLogistic(0, 1) },
			func() { loop(x, func() float64 { return dist.Logistic(r, laplace.Mu, laplace.Scale) }) }, nil, nil),
		preparedRow("InverseGaussian(1, 3)", x, func() (continuous, error) { return dist.NewInverseGaussian(1, 3) },
			func() { loop(x, func() float64 { return dist.InverseGaussian(r, 1, 3) }) }, nil, nil),
		preparedRow("VonMises(0, 4)", x, func() (continuous, error) { return dist.NewVonMises(0, 4) },
			func() { loop(x, func() float64 { return dist.VonMises(r, 0, 4) }) }, nil, nil),
	}
}
