package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/x86"
)

// cacheLine is the unit of a non-temporal store, in bytes.
const cacheLine = 64

type copyUncached struct{ dst, src *decl.Param }

func init() {
	k := copyUncached{decl.Written("dst", decl.Byte), decl.Source(decl.Byte)}
	native(&decl.Kernel{
		Package: inKernel, Name: "CopyUncached",
		Doc: "copies whole cache lines to a dst that starts on one, with non-temporal stores, which\n" +
			"do not read a line before they write it. Other cores may not see them until Fence.",
		Params: decl.Params{k.dst, k.src}, Extent: decl.PerDraw,
	}, x86.AVX, k.onX86, nil)
}

func (k copyUncached) onX86(g *x86.Emitter) int {
	dst, src, left := g.Base(k.dst), g.Base(k.src), g.Length(k.src)
	g.Loop("loop")
	for at := 0; at < cacheLine; at += g.Width {
		g.VMOVNTDQ(g.Load(x86.Mem{Base: src, Disp: at}), x86.Mem{Base: dst, Disp: at})
	}
	g.ADDQ(x86.Imm32(cacheLine), src)
	g.ADDQ(x86.Imm32(cacheLine), dst)
	g.SUBQ(x86.Imm32(cacheLine), left)
	g.JGT(x86.To("loop"))
	return 0
}

func init() {
	native(&decl.Kernel{
		Package: inKernel, Name: "Fence",
		Doc: "orders the stores of CopyUncached before any later ones.",
	}, []*x86.Backend{x86.SSE2}, func(g *x86.Emitter) int {
		g.SFENCE()
		return 0
	}, nil)
}
