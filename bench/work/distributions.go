package work

import (
	"fmt"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/dist"
	"gonum.org/v1/gonum/stat/distuv"
)

// A filler is a prepared distribution.
type filler[T float64 | int64] interface{ Fill(*widerand.Rand, []T) }

// preparedRow times a prepared fill. Its Loop peer is the direct draw, and gonum is nil where it has no such
// sampler.
func preparedRow[T float64 | int64, L filler[T]](
	name string, dst []T, prepare func() (L, error), direct, gonum func(), peer []mkl.Fill,
) Row {
	r := unaligned()
	prepared := must(prepare())
	row := Row{
		Name: name, Values: length, Ours: func() { prepared.Fill(r, dst) },
		Peers: Peers{Loop: direct, SetUp: func() { must(prepare()) }}, MKL: peer, Targets: Targets{},
	}
	if gonum != nil {
		row.Peers[Gonum] = gonum
	}
	return row
}

func distributionRows() (rows []Row) {
	type continuous = *dist.Continuous
	type discrete = *dist.Discrete
	r := unaligned()
	src := rand.NewPCG(1, 2)
	wide := make([]float64, length)
	narrow := make([]float32, length)
	counts := make([]int64, length)
	halves := make([]int32, length)

	for _, shape := range []float64{2.5, 0.5} {
		peer := distuv.Gamma{Alpha: shape, Beta: 1, Src: src}
		rows = append(rows,
			preparedRow(fmt.Sprintf("Gamma(%v)", shape), wide, func() (continuous, error) { return dist.NewGamma(shape, 1) },
				func() { loop(wide, func() float64 { return dist.Gamma(r, shape, 1) }) },
				func() { loop(wide, func() float64 { return peer.Rand() }) }, mkl.Fills(mkl.Gamma, wide, shape)))
	}
	beta := distuv.Beta{Alpha: 2, Beta: 5, Src: src}
	student := distuv.StudentsT{Sigma: 1, Nu: 10, Src: src}
	logNormal := distuv.LogNormal{Sigma: 1, Src: src}
	weibull := distuv.Weibull{K: 1.5, Lambda: 1, Src: src}
	pareto := distuv.Pareto{Xm: 1, Alpha: 2, Src: src}
	gumbel := distuv.GumbelRight{Beta: 1, Src: src}
	logNormals := preparedRow("LogNormal", wide, func() (continuous, error) { return dist.NewLogNormal(0, 1) },
		func() { loop(wide, func() float64 { return dist.LogNormal(r, logNormal.Mu, logNormal.Sigma) }) },
		func() { loop(wide, func() float64 { return logNormal.Rand() }) }, mkl.Fills(mkl.LogNormal, wide, 0, 1))
	logNormals.Targets[MKL] = 1.1
	cauchys := preparedRow("Cauchy", wide, func() (continuous, error) { return dist.NewCauchy(0, 1) },
		func() { loop(wide, func() float64 { return dist.Cauchy(r, gumbel.Mu, gumbel.Beta) }) }, nil,
		mkl.Fills(mkl.Cauchy, wide, 0, 1))
	cauchys.Targets[MKL] = 1
	float32Row := func(name string, prepared continuous, peer mkl.Distribution) Row {
		return Row{
			Name:   name + ", float32",
			Values: length,
			Ours:   func() { prepared.Fill32(r, narrow) },
			MKL:    mkl.Fills(peer, narrow, 0, 1),
		}
	}
	rows = append(rows,
		preparedRow("Beta(2, 5)", wide, func() (continuous, error) { return dist.NewBeta(2, 5) },
			func() { loop(wide, func() float64 { return dist.Beta(r, beta.Alpha, beta.Beta) }) },
			func() { loop(wide, func() float64 { return beta.Rand() }) }, mkl.Fills(mkl.Beta, wide, 2, 5)),
		preparedRow("StudentT(10)", wide, func() (continuous, error) { return dist.NewStudentT(10) },
			func() { loop(wide, func() float64 { return dist.StudentT(r, student.Nu) }) },
			func() { loop(wide, func() float64 { return student.Rand() }) }, nil),
		cauchys, logNormals, float32Row("LogNormal", must(dist.NewLogNormal(0, 1)), mkl.LogNormal),
		preparedRow("Weibull(1.5)", wide, func() (continuous, error) { return dist.NewWeibull(1.5, 1) },
			func() { loop(wide, func() float64 { return dist.Weibull(r, weibull.K, weibull.Lambda) }) },
			func() { loop(wide, func() float64 { return weibull.Rand() }) }, mkl.Fills(mkl.Weibull, wide, 1.5)),
		preparedRow("Weibull(0.5)", wide, func() (continuous, error) { return dist.NewWeibull(0.5, 1) },
			func() { loop(wide, func() float64 { return dist.Weibull(r, 0.5, weibull.Lambda) }) }, nil, nil),
		preparedRow("Pareto(2)", wide, func() (continuous, error) { return dist.NewPareto(2, 1) },
			func() { loop(wide, func() float64 { return dist.Pareto(r, pareto.Alpha, pareto.Xm) }) },
			func() { loop(wide, func() float64 { return pareto.Rand() }) }, nil),
		preparedRow("Gumbel", wide, func() (continuous, error) { return dist.NewGumbel(0, 1) },
			func() { loop(wide, func() float64 { return dist.Gumbel(r, gumbel.Mu, gumbel.Beta) }) },
			func() { loop(wide, func() float64 { return gumbel.Rand() }) }, mkl.Fills(mkl.Gumbel, wide, 0, 1)),
		float32Row("Gumbel", must(dist.NewGumbel(0, 1)), mkl.Gumbel),
		preparedRow("NegativeBinomial(5, 0.4)", counts, func() (discrete, error) { return dist.NewNegativeBinomial(5, 0.4) },
			func() { loop(counts, func() int64 { return dist.NegativeBinomial(r, 5, 0.4) }) }, nil, nil),
	)
	for _, mean := range []float64{4, 100, 1e6} {
		peer := distuv.Poisson{Lambda: mean, Src: src}
		rows = append(rows,
			preparedRow("Poisson("+short(mean)+")", counts, func() (discrete, error) { return dist.NewPoisson(mean) },
				func() { loop(counts, func() int64 { return dist.Poisson(r, mean) }) },
				func() { loop(wide, func() float64 { return peer.Rand() }) }, mkl.Fills(mkl.Poisson, halves, mean)))
	}
	for _, n := range []int64{1000, 1e9} {
		peer := distuv.Binomial{N: float64(n), P: 0.3, Src: src}
		rows = append(rows, preparedRow("Binomial("+short(peer.N)+", 0.3)", counts,
			func() (discrete, error) { return dist.NewBinomial(n, 0.3) },
			func() { loop(counts, func() int64 { return dist.Binomial(r, n, peer.P) }) },
			func() { loop(wide, func() float64 { return peer.Rand() }) },
			mkl.Fills(mkl.Binomial, halves, peer.N, peer.P)))
	}
	return rows
}
