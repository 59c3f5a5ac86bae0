package eachkernel

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/support/mem"
)

func bernoullisGo(marked *kernel.Marks, src []uint64, p []float64) {
	for at := 0; at < len(p); at += 64 {
		var word uint64
		chances := p[at:min(at+64, len(p))]
		words := src[at:][:len(chances)]
		for i := len(chances) - 1; i >= 0; i-- {
			word += word + uint64(mem.Bit(kernel.Midpoint(mem.Little(words[i])) <= chances[i]))
		}
		marked[at>>6] = word
	}
}

func normalsGo(marked *kernel.Marks, dst []float64, src []uint64, _, mean, stddev []float64) {
	words, mean, stddev := Pairs(src)[:len(dst)], mean[:len(dst)], stddev[:len(dst)]
	for i := range dst {
		z, sure := ziggurat.ProposeNormal(mem.Little(words[i][0]))
		dst[i] = arith.MulAdd(z, stddev[i], mean[i])
		if !sure || !arith.IsFinite(dst[i]) {
			marked.SetIf(true, i)
		}
	}
}

func exponentialsGo(marked *kernel.Marks, dst []float64, src []uint64, table, rate []float64) {
	words, rate := Pairs(src)[:len(dst)], rate[:len(dst)]
	for i := range dst {
		z, sure := kernel.Propose(table, mem.Little(words[i][0]))
		dst[i] = z / rate[i]
		if !sure {
			marked.SetIf(true, i)
		}
	}
}
