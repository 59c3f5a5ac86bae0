package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

// countUp returns the 32-bit elements 0, 1, 2 and so on, two to a word.
func countUp(n int) (words []uint64) {
	for i := uint64(0); i < uint64(n); i += 2 {
		words = append(words, i|(i+1)<<32)
	}
	return words
}

type indexes struct{ dst, src, bound *decl.Param }

func init() {
	k := indexes{decl.Written("dst", decl.Uint32), decl.Source(decl.Uint32), decl.Scalar("bound", decl.Uint32)}
	native(&decl.Kernel{
		Package: inKernel, Name: "Indexes",
		Doc: "writes the high half of src[i]*(bound-i), the index of a shuffle. It is\n" +
			"partial: it stops where the low half is under bound-i, which Lemire's method may reject.",
		Params: decl.Params{k.dst, k.src, k.bound}, Result: decl.Int, Extent: decl.PerDraw,
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k indexes) onX86(g *x86.Emitter) int {
	dst := g.Base(k.dst)
	src := g.Base(k.src)
	bound := g.Integer(k.bound)
	multiply := g.Multiplier(4)
	places := g.Load(g.Table("countUp", countUp(16)...))
	order, lessThan := g.UnsignedLess(4)
	g.Partial(g.Length(k.src), g.Width/4, func(i x86.GPR) x86.GPR {
		first := g.GP64()
		g.MOVQ(bound, first)
		g.SUBQ(i, first)
		bounds := g.Update(g.Splat(4, first), x86.Sub[4], places)
		high, low := multiply(g.LoadFactor(x86.Element(src, i, 4)), g.Factor(bounds))
		g.Move(high, x86.Element(dst, i, 4))
		return g.BitsOf(4, lessThan(order(low), order(bounds)))
	})
	return g.Width / 4
}

func (k indexes) onNEON(g *neon.Emitter) int {
	low := g.Run(4)
	high := g.Run(4)
	spare := g.Vector()
	first := g.Vector()
	bounds := g.Vector()
	bound := g.Integer(k.bound)
	top := g.Scalar()
	var places []neon.V
	for words := countUp(16); len(words) > 0; words = words[2:] {
		places = append(places, g.Constant(words[0], words[1]))
	}
	return g.Partial(16, 1, 4, 4, func(dst, src, i, special neon.X) {
		g.Load(src, low...)
		g.Emit("SUB", i, bound, top)
		g.Emit("VDUP", top, first.Of(4))
		for j := range low {
			g.Set(4, bounds, first, "VSUB", places[j])
			g.Multiply32(high[j], low[j], bounds, spare)
			g.Set(4, low[j], bounds, "CMHI", low[j])
		}
		g.Store(dst, high...)
		g.Flags(g.Pack(4, 1, low)[0], special)
	})
}

const prefetchGroup = 16

type prefetch struct{ base, size, indexes *decl.Param }

func init() {
	k := prefetch{
		decl.Pointer("base", decl.Byte),
		decl.Scalar("size", decl.Uintptr),
		decl.Array("indexes", prefetchGroup, decl.Uint32),
	}
	native(&decl.Kernel{
		Package: inKernel, Name: "Prefetch",
		Doc:    "asks the cache for the elements, of size bytes, at the indexes from base.",
		Params: decl.Params{k.base, k.size, k.indexes},
	}, []*x86.Backend{x86.SSE2}, k.onX86, k.onNEON)
}

func (k prefetch) onX86(g *x86.Emitter) int {
	base, size, indexes := g.Integer(k.base), g.Integer(k.size), g.Integer(k.indexes)
	for i := range prefetchGroup {
		at := g.GP64()
		g.MOVL(x86.Mem{Base: indexes, Disp: 4 * i}, at.As32())
		g.IMULQ(size, at)
		g.PREFETCHT0(x86.Element(base, at, 1))
	}
	return 0
}

func (k prefetch) onNEON(g *neon.Emitter) int {
	base := g.Integer(k.base)
	size := g.Integer(k.size)
	indexes := g.Integer(k.indexes)
	at := g.Scalar()
	for i := range prefetchGroup {
		g.Emit("MOVWU", indexes.At(4*i), at)
		g.Emit("MADD", size, base, at, at)
		g.Emit("PRFM", at.At(0), neon.Text("PSTL1KEEP"))
	}
	return 0
}
