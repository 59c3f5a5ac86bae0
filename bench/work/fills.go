package work

import (
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/mkl"
	"gonum.org/v1/gonum/stat/distuv"
)

func fills() []Row {
	r := unaligned()
	src := rand.NewPCG(1, 2)
	std := rand.New(src)
	words := make([]uint64, length)
	halves := make([]uint32, length)
	ints := make([]int, length)
	bools := make([]bool, length)
	wide, narrow := make([]float64, length), make([]float32, length)
	unit, uniform := distuv.Uniform{Max: 1, Src: src}, distuv.Uniform{Min: -2, Max: 5, Src: src}
	normal, exp := distuv.Normal{Sigma: 1, Src: src}, distuv.Exponential{Rate: 1, Src: src}
	return []Row{
		{"uint64", length, func() { widerand.Fill(r, words) },
			Peers{Std: func() { loop(words, func() uint64 { return std.Uint64() }) }}, mkl.Fills(mkl.Bits, words), nil},
		{"uint32 below 100", length, func() { widerand.FillN(r, halves, uint32(hundred)) },
			Peers{Std: func() { loop(halves, func() uint32 { return std.Uint32N(uint32(hundred)) }) }},
			mkl.Fills(mkl.Integer, halves, 100), Targets{MKL: 2.6}},
		{"uint32 below 1e9", length, func() { widerand.FillN(r, halves, billion) },
			Peers{Std: func() { loop(halves, func() uint32 { return std.Uint32N(billion) }) }},
			mkl.Fills(mkl.Integer, halves, 1e9), Targets{MKL: 1.6}},
		{"int below 100", length, func() { widerand.FillN(r, ints, hundred) },
			Peers{Std: func() { loop(ints, func() int { return std.IntN(hundred) }) }}, nil, nil},
		{"16 ints below 100", 16, func() { widerand.FillN(r, ints[:16], hundred) },
			Peers{Std: func() { loop(ints[:16], func() int { return std.IntN(hundred) }) }}, nil, nil},
		{"uint64 below 1e18", length, func() { widerand.FillN(r, words, quintillion) },
			Peers{Std: func() { loop(words, func() uint64 { return std.Uint64N(quintillion) }) }}, nil, nil},
		{"bool", length, func() { widerand.FillBool(r, bools) },
			Peers{Std: func() { loop(bools, func() bool { return std.Uint64()&1 != 0 }) }}, nil, nil},
		{"Bernoulli(0.3)", length, func() { widerand.FillBernoulli(r, bools, 0.3) },
			Peers{Std: func() { loop(bools, func() bool { return std.Float64() < 0.3 }) }}, nil, nil},
		{
			"float64",
			length,
			func() { widerand.FillFloat(r, wide) },
			Peers{
				Std:   func() { loop(wide, func() float64 { return std.Float64() }) },
				Gonum: func() { loop(wide, func() float64 { return unit.Rand() }) },
			},
			mkl.Fills(mkl.Uniform, wide, 0, 1),
			Targets{MKL: 1.1},
		},
		{
			"float32",
			length,
			func() { widerand.FillFloat(r, narrow) },
			Peers{
				Std: func() { loop(narrow, func() float32 { return std.Float32() }) },
			},
			mkl.Fills(mkl.Uniform, narrow, 0, 1),
			nil,
		},
		{
			"float64 in a range",
			length,
			func() { widerand.FillUniform(r, wide, uniform.Min, uniform.Max) },
			Peers{
				Std:   func() { loop(wide, func() float64 { return -2 + 7*std.Float64() }) },
				Gonum: func() { loop(wide, func() float64 { return uniform.Rand() }) },
			},
			mkl.Fills(mkl.Uniform, wide, -2, 5),
			Targets{MKL: 1},
		},
		{
			"normal",
			length,
			func() { widerand.FillNormal(r, wide, 0, 1) },
			Peers{
				Std:   func() { loop(wide, func() float64 { return std.NormFloat64() }) },
				Gonum: func() { loop(wide, func() float64 { return normal.Rand() }) },
			},
			mkl.Fills(mkl.Normal, wide, 0, 1),
			Targets{MKL: 2},
		},
		{
			"normal, float32",
			length,
			func() { widerand.FillNormal(r, narrow, 0, 1) },
			Peers{
				Std: func() { loop(narrow, func() float32 { return float32(std.NormFloat64()) }) },
			},
			mkl.Fills(mkl.Normal, narrow, 0, 1),
			Targets{MKL: 1.3},
		},
		{
			"exponential",
			length,
			func() { widerand.FillExp(r, wide, 1) },
			Peers{
				Std:   func() { loop(wide, func() float64 { return std.ExpFloat64() }) },
				Gonum: func() { loop(wide, func() float64 { return exp.Rand() }) },
			},
			mkl.Fills(mkl.Exponential, wide, 1),
			Targets{MKL: 2.1},
		},
		{
			"exponential, float32",
			length,
			func() { widerand.FillExp(r, narrow, 1) },
			Peers{
				Std: func() { loop(narrow, func() float32 { return float32(std.ExpFloat64()) }) },
			},
			mkl.Fills(mkl.Exponential, narrow, 1),
			Targets{MKL: 1},
		},
	}
}

// hugeFills should each cost at most 1.3 times the larger of their Cached and Clear peers.
func hugeFills(bytes int) []Row {
	r := unaligned()
	wide := make([]float64, bytes/8)
	halves := make([]uint32, bytes/4)
	return []Row{
		hugeFill("float64, 256 MiB", wide, func(dst []float64) { widerand.FillFloat(r, dst) },
			mkl.Fills(mkl.Uniform, wide, 0, 1), Targets{MKL: 1.2}),
		hugeFill("uint32 below 100, 256 MiB", halves,
			func(dst []uint32) { widerand.FillN(r, dst, uint32(hundred)) }, mkl.Fills(mkl.Integer, halves, 100),
			nil),
	}
}

func hugeFill[T mkl.Value](name string, dst []T, fill func([]T), peer []mkl.Fill, targets Targets) Row {
	return Row{name, len(dst), func() { fill(dst) }, Peers{Clear: func() { clear(dst) }, Cached: func() {
		for range len(dst) / length {
			fill(dst[:length])
		}
	}}, peer, targets}
}

func singles() []Row {
	r := unaligned()
	src := rand.NewPCG(1, 2)
	std, bridge := rand.New(src), rand.New(r)
	words, ints, wide := make([]uint64, length), make([]int, length), make([]float64, length)
	return []Row{
		{Name: "r.Uint64()", Values: length, Ours: func() { loop(words, func() uint64 { return r.Uint64() }) },
			Peers: Peers{Std: func() { loop(words, func() uint64 { return std.Uint64() }) }}},
		{
			Name:   "r.IntN(100)",
			Values: length,
			Ours:   func() { loop(ints, func() int { return r.IntN(hundred) }) },
			Peers: Peers{
				Std:    func() { loop(ints, func() int { return std.IntN(hundred) }) },
				Bridge: func() { loop(ints, func() int { return bridge.IntN(hundred) }) },
			},
		},
		{Name: "r.Float64()", Values: length, Ours: func() { loop(wide, func() float64 { return r.Float64() }) },
			Peers: Peers{Std: func() { loop(wide, func() float64 { return std.Float64() }) }}},
		{
			Name:   "r.NormFloat64()",
			Values: length,
			Ours:   func() { loop(wide, func() float64 { return r.NormFloat64() }) },
			Peers:  Peers{Std: func() { loop(wide, func() float64 { return std.NormFloat64() }) }},
		},
		// The seed is the number of a row or a pixel.
		{Name: "Seed and one draw", Values: length, Targets: Targets{Std: 0.1},
			Ours: func() {
				for i := range words {
					r.Seed(uint64(i))
					words[i] = r.Uint64()
				}
			},
			Peers: Peers{Std: func() {
				for i := range words {
					src.Seed(uint64(i), 0)
					words[i] = std.Uint64()
				}
			}}},
	}
}
