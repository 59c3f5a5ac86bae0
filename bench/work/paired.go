package work

import (
	"fmt"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/quantile"
	"gonum.org/v1/gonum/stat/distuv"
)

func finalize(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// hashByHand is what a user would write for a float by id: two of SplitMix64's finalisers, inlined.
func hashByHand(dst []float64, ids []uint64, a, b uint64) {
	for i, id := range ids {
		dst[i] = float64(int64(finalize(finalize(a+id)+b)>>11)) * 0x1p-53
	}
}

func keyedLoop(dst []float64, ids []uint64, k keyed.Key) {
	for i, id := range ids {
		dst[i] = k.Float64(id)
	}
}

func keyedRows() []Row {
	k := keyed.New(1)
	ids := make([]uint64, length)
	floats := make([]float64, length)
	ints := make([]int, length)
	widerand.Fill(widerand.New(2), ids)
	byHand := Peers{Loop: func() { hashByHand(floats, ids, Sink, quintillion) }}
	return []Row{
		{
			"keyed.FillFloat",
			length,
			func() { keyed.FillFloat(k, floats, ids) },
			byHand,
			nil,
			Targets{Loop: 1.5},
		}, // and 3 on AVX-512
		{"Key.Float64", length, func() { keyedLoop(floats, ids, k) }, byHand, nil, Targets{Loop: 0.85}},
		{
			Name:   "keyed.FillN",
			Values: length,
			Ours:   func() { keyed.FillN(k, ints, ids, hundred) },
			Peers: Peers{Loop: func() {
				for i, id := range ids {
					ints[i] = int(k.Uint64N(id, uint64(hundred)))
				}
			}},
		},
	}
}

func quantileRows() (rows []Row) {
	r := unaligned()
	u := freshUniforms(length)
	floats := make([]float64, length)
	counts := make([]int64, length)
	one := []float64{1}
	add := func(name string, ours func() error, peers Peers, fills []mkl.Fill, targets Targets) {
		rows = append(rows, Row{"quantile." + name, length, func() { must(0, ours()) }, peers, fills, targets})
	}
	gonum := func(of func(i int, u float64) float64) Peers {
		return Peers{Gonum: func() {
			for i, x := range u() {
				floats[i] = of(i, x)
			}
		}}
	}
	mean, scale := logUniform(2, length, 0.1, 10), logUniform(3, length, 0.1, 10)
	add("Normal", func() error { return quantile.Normal(floats, u(), mean, scale) },
		gonum(func(i int, u float64) float64 { return distuv.Normal{Mu: mean[i], Sigma: scale[i]}.Quantile(u) }),
		mkl.Fills(mkl.NormalQuantile, floats, u()...), Targets{MKL: 1.1})
	add("Exp", func() error { return quantile.Exp(floats, u(), scale) },
		gonum(func(i int, u float64) float64 { return distuv.Exponential{Rate: scale[i]}.Quantile(u) }), nil, nil)
	for _, c := range []struct{ lo, hi, target float64 }{{1, 10, 10}, {0.1, 1, 0}, {20, 1000, 0}} {
		shape := logUniform(2, length, c.lo, c.hi)
		add(fmt.Sprintf("Gamma, shapes %v to %v", c.lo, c.hi),
			func() error { return quantile.Gamma(floats, u(), shape, one) },
			gonum(func(i int, u float64) float64 { return distuv.Gamma{Alpha: shape[i], Beta: 1}.Quantile(u) }),
			nil, Targets{Gonum: c.target})
	}
	for _, c := range [][2]float64{{0.1, 10}, {10, 1000}} {
		mean := logUniform(2, length, c[0], c[1])
		add(fmt.Sprintf("Poisson, means %v to %v", c[0], c[1]),
			func() error { return quantile.Poisson(counts, u(), mean) }, nil,
			mkl.Fills(mkl.PoissonV, make([]int32, length), mean...), Targets{MKL: 1.3})
	}
	p := logUniform(3, length, 0.01, 0.9)
	for _, c := range []struct {
		n      int64
		target float64
	}{{20, 2}, {1000, 1}} {
		n := slices.Repeat([]int64{c.n}, length)
		add(fmt.Sprint("Binomial, n = ", c.n), func() error { return quantile.Binomial(counts, u(), n, p) },
			Peers{Loop: func() {
				for i := range p {
					counts[i] = dist.Binomial(r, n[i], p[i])
				}
			}}, nil, Targets{Loop: c.target})
	}
	return rows
}

// freshUniforms returns a function that gives other uniforms at each call, so that the processor
// cannot learn which way their branches go.
func freshUniforms(n int) func() []float64 {
	all, at := make([]float64, 16*length), 0
	widerand.FillUniform(widerand.New(2), all, 0x1p-53, 1)
	return func() []float64 {
		at += n
		if at+n > len(all) {
			at = 0
		}
		return all[at:][:n]
	}
}
