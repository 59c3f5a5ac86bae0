// Package jobs has whole simulations, each of which estimates a mean to a given standard error. Every job is
// written four times, so that the gain from better points can be told from the gain from faster code.
package jobs

import (
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/qmc"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/samplemv"
)

// A Job has a function for each way to do it. Each does the set-up, and returns what is then repeated.
type Job struct {
	Name     string
	Dim      int // the random inputs of one sample
	MaxError float64

	Ours       func() Sum                     // with widerand, from evenly spread points
	Gonum      func() Sum                     // with gonum and package math, from such points
	OursRandom func(r *widerand.Rand) Batch   // with widerand, from random values
	StdRandom  func(source rand.Source) Batch // with math/rand/v2, package math and gonum
}

// A Sum returns the sum of the samples that points of the unit cube give. It takes Samples of them, and may
// overwrite them.
type Sum func(points []float64) float64

// A Batch returns the sum of Samples random samples.
type Batch func() float64

const (
	// Samples is how many are made at a time.
	Samples = 32

	scrambles = 16  // whose spread gives the error of evenly spread points
	minPoints = 128 // in a scramble, before its error is trusted
)

// All returns the jobs.
func All() []Job { return []Job{Asian, Basket, Study} }

// ByRandom returns the mean of as many batches as bring its standard error under MaxError.
func (j Job) ByRandom(batch Batch) float64 {
	const minBatches = 100 // before their spread is trusted
	var n, sum, squares float64
	for n < minBatches || (squares/n-sum*sum/(n*n))/(n-1) > j.MaxError*j.MaxError {
		mean := batch() / Samples
		n++
		sum += mean
		squares += mean * mean
	}
	return sum / n
}

// BySobol is ByRandom for Sobol points. It includes all the set-up.
func (j Job) BySobol(r *widerand.Rand) float64 {
	sum := j.Ours()
	var sequences [scrambles]*qmc.Sobol
	for i := range sequences {
		sequences[i] = must(qmc.NewSobol(r, j.Dim))
	}
	var sums [scrambles]float64
	var done [scrambles]int
	return j.byDoubling(func(i, n int) float64 {
		sums[i] += SumOfSobol(sum, sequences[i], done[i], n)
		done[i] = n
		return sums[i] / float64(n)
	})
}

// SumOfSobol adds up the samples of the points from first to just before end.
func SumOfSobol(sum Sum, sequence *qmc.Sobol, first, end int) (total float64) {
	points := make([]float64, Samples*sequence.Dim())
	for ; first < end; first += Samples {
		sequence.Fill(points, uint64(first))
		total += sum(points)
	}
	return total
}

// ByHalton is ByRandom for gonum's scrambled Halton points. Those cannot be continued, so they start again at each
// doubling.
func (j Job) ByHalton(source rand.Source) float64 {
	sum := j.Gonum()
	return j.byDoubling(func(_, n int) float64 { return j.SumOfHalton(sum, source, n) / float64(n) })
}

// SumOfHalton adds up the samples of n new Halton points.
func (j Job) SumOfHalton(sum Sum, source rand.Source, n int) (total float64) {
	points := make([]float64, n*j.Dim)
	samplemv.Halton{Kind: samplemv.Owen, Q: distmv.NewUnitUniform(j.Dim, nil), Src: source}.Sample(mat.NewDense(n, j.Dim, points))
	for ; len(points) > 0; points = points[Samples*j.Dim:] {
		total += sum(points[:Samples*j.Dim])
	}
	return total
}

// byDoubling doubles the points of each scramble until the mean of their estimates has a standard error under
// MaxError.
func (j Job) byDoubling(estimate func(scramble, points int) float64) float64 {
	estimates := make([]float64, scrambles)
	for points := minPoints; ; points *= 2 {
		for i := range estimates {
			estimates[i] = estimate(i, points)
		}
		mean, stddev := stat.MeanStdDev(estimates, nil)
		if stat.StdErr(stddev, scrambles) <= j.MaxError {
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
