package work

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/jobs"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/each"
	"github.com/widerand/widerand/portable"
	"gonum.org/v1/gonum/stat/distuv"
)

// WholeJobs returns the names of the rows of package jobs.
func WholeJobs() (names []string) {
	for _, j := range jobs.All() {
		names = append(names, WholeJob+j.Name)
	}
	return names
}

// wholeJobs times each to its standard error, with all of its set-up. Every run has another seed.
func wholeJobs() (rows []Row) {
	r, src := widerand.NewRandom(), rand.NewPCG(rand.Uint64(), 2)
	keep := func(answer float64) { Sink += uint64(answer) }
	for _, j := range jobs.All() {
		rows = append(rows, Row{
			Name: WholeJob + j.Name, Values: 1,
			Ours: func() { keep(j.BySobol(r)) },
			Peers: Peers{
				Std:       func() { keep(j.ByRandom(j.StdRandom(src))) },
				OwnRandom: func() { keep(j.ByRandom(j.OursRandom(r))) },
				Gonum:     func() { keep(j.ByHalton(src)) },
			},
		})
	}
	return rows
}

// portableRows times the slices of package portable. Their targets are those of AVX2, and double on AVX-512.
func portableRows() []Row {
	dst, z := make([]float64, length), make([]float64, length)
	widerand.FillNormal(widerand.New(2), z, 0, 2)
	positive := logUniform(2, length, 1e-3, 1e3)
	row := func(name string, ours func(dst, x []float64), x []float64, of mkl.Distribution, target float64, plain func()) Row {
		return Row{"portable." + name, length, func() { ours(dst, x) }, Peers{Loop: plain}, mkl.Function(of, dst, x), Targets{Loop: target}}
	}
	return []Row{
		row("ExpSlice", portable.ExpSlice, z, mkl.Exp, 4, func() {
			for i, x := range z {
				dst[i] = math.Exp(x)
			}
		}),
		row("LogSlice", portable.LogSlice, positive, mkl.Log, 3.5, func() {
			for i, x := range positive {
				dst[i] = math.Log(x)
			}
		}),
		row("NormalCDFSlice", portable.NormalCDFSlice, z, mkl.NormalCDF, 5, func() {
			for i, x := range z {
				dst[i] = math.Erfc(-x/math.Sqrt2) / 2
			}
		}),
	}
}

// modelRows times distributions that are built from parts, and distribution functions.
func modelRows() []Row {
	r, dst := unaligned(), make([]float64, length)
	gamma, peer := must(dist.NewGamma(3, 1)), distuv.Gamma{Alpha: 3, Beta: 1}
	apart := must(dist.NewMixture([]float64{1, 1}, must(dist.NewNormal(0, 1)), must(dist.NewNormal(100, 2))))
	scaled, values := must(gamma.Scaled(1, -2)), make([]float64, length)
	gamma.Fill(r, values)
	fillGamma := func() { gamma.Fill(r, dst) }
	return []Row{
		jointRow(), probitRow(),
		{"a mixture of two normal parts", length, func() { apart.Fill(r, dst) }, Peers{Gamma3: fillGamma}, nil, Targets{Gamma3: 0.6}},
		{"Gamma(3), scaled", length, func() { scaled.Fill(r, dst) }, Peers{Gamma3: fillGamma}, nil, nil},
		{Name: "CDF of Gamma(3)", Values: length, Ours: func() {
			for i, x := range values {
				dst[i] = gamma.CDF(x)
			}
		}, Peers: Peers{Gonum: func() {
			for i, x := range values {
				dst[i] = peer.CDF(x)
			}
		}}},
	}
}

func jointRow() Row {
	const dim = 8
	r, dst, corr := unaligned(), make([]float64, length), fallingCorrelations(dim)
	var gammas [dim]*dist.Continuous
	var marginals []dist.Marginal
	for j := range gammas {
		gammas[j] = must(dist.NewGamma(float64(2+j), 1))
		marginals = append(marginals, gammas[j])
	}
	joint, normal := must(dist.NewJoint(corr, marginals...)), must(dist.NewMultiNormal(make([]float64, dim), corr))
	byHand := func() {
		normal.Fill(r, dst)
		for i, z := range dst {
			dst[i] = gammas[i%dim].Quantile(math.Erfc(-z/math.Sqrt2) / 2)
		}
	}
	return Row{"Joint.Fill, 8 gamma marginals", length, func() { joint.Fill(r, dst) }, Peers{Loop: byHand}, nil, Targets{Loop: 3}}
}

// probitRow draws the latent values of a probit model, each of which has the sign of its outcome.
func probitRow() Row {
	r, dst, mean := unaligned(), make([]float64, length), make([]float64, length)
	widerand.FillNormal(r, mean, 0, 1)
	lo, hi := make([]float64, length), slices.Repeat([]float64{math.Inf(1)}, length)
	for i, m := range mean {
		if m+r.NormFloat64() < 0 {
			lo[i], hi[i] = math.Inf(-1), 0
		}
	}
	direct := func() {
		for i, m := range mean {
			dst[i] = dist.TruncatedNormal(r, m, 1, lo[i], hi[i])
		}
	}
	ours := func() { must(0, each.TruncatedNormal(r, dst, mean, []float64{1}, lo, hi)) }
	return Row{"each.TruncatedNormal, probit bounds", length, ours, Peers{Loop: direct}, nil, Targets{Loop: 3}}
}
