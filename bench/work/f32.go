package work

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/f32"
)

// float32Rows times package f32. The targets beside MKL are for AVX2; those for AVX-512 are 1.9,
// 1.3, 1.5 and 1.2. In pure Go, each is to keep a third of the speed of the fill that computes in
// float64.
func float32Rows() []Row {
	r := unaligned()
	dst := make([]float32, length)
	logNormal, gumbel := must(dist.NewLogNormal(0, 1)), must(dist.NewGumbel(0, 1))
	return []Row{
		{
			"f32.FillNormal",
			length,
			func() { f32.FillNormal(r, dst, 0, 1) },
			Peers{
				Wide: func() { widerand.FillNormal(r, dst, 0, 1) },
			},
			mkl.Fills(mkl.Normal, dst, 0, 1),
			Targets{MKL: 1.5},
		},
		{"f32.FillExp", length, func() { f32.FillExp(r, dst, 1) },
			Peers{Wide: func() { widerand.FillExp(r, dst, 1) }}, mkl.Fills(mkl.Exponential, dst, 1), Targets{MKL: 1}},
		{"f32.FillLogNormal", length, func() { f32.FillLogNormal(r, dst, 0, 1) },
			Peers{Wide: func() { logNormal.Fill32(r, dst) }}, mkl.Fills(mkl.LogNormal, dst, 0, 1), Targets{MKL: 1.3}},
		{"f32.FillGumbel", length, func() { f32.FillGumbel(r, dst, 0, 1) },
			Peers{Wide: func() { gumbel.Fill32(r, dst) }}, mkl.Fills(mkl.Gumbel, dst, 0, 1), Targets{MKL: 1.1}},
	}
}
