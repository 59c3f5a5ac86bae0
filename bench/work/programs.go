package work

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/sampler/cholesky"
	"github.com/widerand/widerand/weighted"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
)

// programs times what whole programs need beside single distributions: all cores, logits, vectors
// and strings.
func programs() []Row {
	r := unaligned()
	std := rand.New(rand.NewPCG(1, 2))
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	return []Row{
		parallelRow(),
		logitsRow(),
		multiNormalRow(4),
		multiNormalRow(16),
		multiNormalRow(128),
		{
			Name:   "String of 32",
			Values: 1,
			Ours:   func() { Sink += uint64(widerand.String(r, 32, alphabet)[0]) },
			Peers: Peers{Std: func() {
				text := make([]byte, 32)
				loop(text, func() byte { return alphabet[std.IntN(len(alphabet))] })
				LastString = string(text)
			}},
		},
		{Name: "Successes, p = 0.001 of 1e5", Values: 1, Ours: func() {
			for i := range dist.Successes(r, 1e5, 0.001) {
				Sink += uint64(i)
			}
		}, Peers: Peers{Std: func() {
			for i := range uint64(1e5) {
				if std.Float64() < 0.001 {
					Sink += i
				}
			}
		}}},
	}
}

// LastString makes the peer's string outlive its call, as ours does.
var LastString string

func parallelRow() Row {
	r := unaligned()
	gamma := must(dist.NewGamma(2.5, 1))
	dst := make([]float64, 1e7)
	return Row{"Parallel, 1e7 gamma values", len(dst),
		func() {
			widerand.Parallel(r, len(dst), 1<<16, func(r *widerand.Rand, lo, hi int) { gamma.Fill(r, dst[lo:hi]) })
		},
		Peers{Single: func() { gamma.Fill(r, dst) }}, nil, Targets{Single: 1.7}}
}

func logitsRow() Row {
	const temperature = 0.8
	r := unaligned()
	logits := make([]float32, 131072)
	weights := make([]float32, 131072)
	widerand.FillNormal(r, logits, 0, 3)
	top := slices.Max(logits) // the peer gets this for free
	return Row{"ChooseLogits, 131072 float32", 1,
		func() { Sink += uint64(must(weighted.ChooseLogits(r, logits, temperature))) },
		Peers{Loop: func() {
			for i, x := range logits {
				weights[i] = float32(math.Exp(float64((x - top) * (1 / temperature))))
			}
			Sink += uint64(must(weighted.Choose(r, weights)))
		}}, nil, Targets{Loop: 20}}
}

// fallingCorrelations returns the matrix of 0.8^|i-j|.
func fallingCorrelations(dim int) []float64 {
	cov := make([]float64, dim*dim)
	for at := range cov {
		cov[at] = math.Pow(0.8, math.Abs(float64(at/dim-at%dim)))
	}
	return cov
}

func multiNormalRow(dim int) Row {
	r := unaligned()
	dst := make([]float64, length)
	mean := someWeights[float64](dim)
	cov := fallingCorrelations(dim)
	ours := must(dist.NewMultiNormal(mean, cov))
	peer, _ := distmv.NewNormal(mean, mat.NewSymDense(dim, cov), rand.NewPCG(1, 2))
	factor, _ := cholesky.Factor(cov, dim)
	forMKL := slices.Concat([]float64{float64(dim)}, mean, slices.Concat(factor...))
	return Row{fmt.Sprintf("MultiNormal, %d dimensions", dim), length, func() { ours.Fill(r, dst) },
		Peers{Gonum: func() {
			for vector := range slices.Chunk(dst, dim) {
				peer.Rand(vector)
			}
		}}, mkl.Fills(mkl.MultiNormal, dst, forMKL...), Targets{MKL: 1.2}}
}
