package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/x86"
)

// lemire is the filter of Lemire's method, from draws of one size to values of the routine's.
type lemire struct {
	dst, src, n, threshold, offset *decl.Param
	draw                           int  // in bytes
	isShort                        bool // the draws have 8 bytes, but n is under 2^32
}

func newLemire(draw decl.Basic, value *decl.TypeParam) (lemire, decl.Params) {
	k := lemire{
		dst:       decl.Written("dst", value),
		src:       decl.Source(draw),
		draw:      draw.Size,
		n:         decl.Scalar("n", draw),
		threshold: decl.Scalar("threshold", draw),
		offset:    decl.Scalar("offset", decl.Uint64),
	}
	return k, decl.Params{k.dst, k.src, k.n, k.threshold, k.offset}
}

func init() {
	sizes := []decl.Basic{decl.Uint8, decl.Uint16, decl.Uint32, decl.Uint64}
	t := &decl.TypeParam{Name: "T", Constraint: "mem.Word", Types: sizes}
	k, params := newLemire(decl.Uint32, t)
	below := &decl.Kernel{
		Package: inKernel, Name: "Below32",
		Doc: "is the filter of Lemire's method. It writes offset plus the high half of\n" +
			"x*n for each draw x whose low half is at least threshold. n-1 must fit a T.",
		Generic: decl.Generic{t}, Params: params, Result: decl.Int, Extent: decl.PerDraw,
	}
	native(below, x86.Every, k.onX86, k.onNEON)
	native(below.Stepping(), x86.AVX, k.onX86, nil)
}

func init() {
	t := &decl.TypeParam{Name: "T", Constraint: "uint32 | uint64", Types: []decl.Basic{decl.Uint32, decl.Uint64}}
	k, params := newLemire(decl.Uint64, t)
	below := &decl.Kernel{
		Package: inRoot, Name: "below64",
		Doc:     "is kernel.Below32 for 8-byte draws.",
		Generic: decl.Generic{t}, Params: params, Result: decl.Int, Extent: decl.PerDraw,
	}
	native(below, x86.Every, k.onX86, k.onNEON)
	native(below.Stepping(), []*x86.Backend{x86.AVX512}, k.onX86, nil)

	short := below.Stepping()
	short.Name = "stepBelowShort"
	short.Doc = "is stepBelow64 for an n and a threshold under 2^32, which need half the products."
	k.isShort = true
	native(short, x86.AVX, k.onX86, nil)
}
