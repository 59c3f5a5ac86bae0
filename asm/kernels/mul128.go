package kernels

import (
	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

type products struct{ hi, lo, a, b *decl.Param }

func init() {
	k := products{
		decl.Written("hi", decl.Uint64),
		decl.Written("lo", decl.Uint64),
		decl.Read("a", decl.Uint64),
		decl.Read("b", decl.Uint64),
	}
	native(&decl.Kernel{
		Package: inRoot, Name: "products",
		Doc:    "is Mul128Slice on slices that are not empty.",
		Params: decl.Params{k.hi, k.lo, k.a, k.b},
	}, []*x86.Backend{x86.SSE2}, k.onX86, k.onNEON)
}

func (k products) onX86(g *x86.Emitter) int {
	hi, lo, a, b := g.Base(k.hi), g.Base(k.lo), g.Base(k.a), g.Base(k.b)
	i := g.Zeroed()
	count := g.Length(k.hi)
	g.Loop("loop")
	g.Comment("The loop takes a product a round.")
	g.MOVQ(x86.Element(a, i, 8), reg.RAX)
	g.MULQ(x86.Element(b, i, 8))
	g.MOVQ(reg.RDX, x86.Element(hi, i, 8))
	g.MOVQ(reg.RAX, x86.Element(lo, i, 8))
	g.INCQ(i)
	g.CMPQ(i, count)
	g.JLT(x86.To("loop"))
	return 0
}

func (k products) onNEON(g *neon.Emitter) int {
	hi := g.Base(k.hi)
	lo := g.Base(k.lo)
	a := g.Base(k.a)
	b := g.Base(k.b)
	count := g.Length(k.hi)
	i, p, q, high := g.Scalar(), g.Scalar(), g.Scalar(), g.Scalar()
	g.Emit("MOVD", neon.Text("ZR"), i)
	g.Label("loop")
	g.Comment("The loop takes a product a round.")
	g.Emit("MOVD", a.Indexed(i, 8), p)
	g.Emit("MOVD", b.Indexed(i, 8), q)
	g.Emit("UMULH", p, q, high)
	g.Emit("MUL", p, q, p)
	g.Emit("MOVD", high, hi.Indexed(i, 8))
	g.Emit("MOVD", p, lo.Indexed(i, 8))
	g.Emit("ADD", neon.Num(1), i)
	g.Emit("CMP", count, i)
	g.Emit("BLT", neon.Text("loop"))
	return 0
}
