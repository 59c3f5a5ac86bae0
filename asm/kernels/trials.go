package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

type trials struct{ dst, src, digit *decl.Param }

func init() {
	k := trials{decl.Written("dst", decl.Bool), decl.Source(decl.Uint16), decl.Scalar("digit", decl.Uint32)}
	native(&decl.Kernel{
		Package: inKernel, Name: "Trials",
		Doc:    "writes whether each draw is less than digit. It is partial: it stops at a tie.",
		Params: decl.Params{k.dst, k.src, k.digit}, Result: decl.Int, Extent: decl.PerDraw,
	}, x86.Every, k.onX86, k.onNEON)
}

func (k trials) onX86(g *x86.Emitter) int {
	dst, src := g.Base(k.dst), g.Base(k.src)
	order, lessThan := g.UnsignedLess(2)
	digit := order(g.Splat(2, g.Integer(k.digit)))
	ones := g.Constant(1, 1)
	lanes := min(g.Width, 32)
	g.Partial(g.Length(k.src), lanes, func(i x86.GPR) x86.GPR {
		first := order(g.Load(x86.Element(src, i, 2)))
		if g.Backend == x86.AVX512 {
			bools := g.YMM()
			g.VMOVDQU8_Z(ones.AsY(), lessThan(first, digit), bools)
			g.VMOVDQU8(bools, x86.Element(dst, i, 1))
			return g.BitsOf(2, g.Compare(2, first, x86.Equal, digit))
		}
		second := order(g.Load(x86.Element(src, i, 2).Offset(g.Width)))
		pack := func(a, b x86.Vec) x86.Vec {
			return g.InOrder(g.Update(a, x86.Same((*x86.Context).PACKSSWB, (*x86.Context).VPACKSSWB), b))
		}
		under := pack(lessThan(first, digit).(x86.Vec), lessThan(second, digit).(x86.Vec))
		g.Move(g.Update(under, x86.And, ones), x86.Element(dst, i, 1))
		equals := x86.Same((*x86.Context).PCMPEQW, (*x86.Context).VPCMPEQW)
		return g.BitsOf(1, pack(g.Update(first, equals, digit), g.Update(second, equals, digit)))
	})
	return lanes
}

func (k trials) onNEON(g *neon.Emitter) int {
	draws, under := g.Run(2), g.Run(2)
	digit := g.Splat(2, g.Integer(k.digit))
	ones := g.Constant(onePerByte, onePerByte)
	return g.Partial(16, 1, 2, 1, func(dst, src, _, special neon.X) {
		g.Load(src, draws...)
		for j, r := range draws {
			g.Set(2, under[j], digit, "CMHI", r)
			g.Set(2, r, r, "VCMEQ", digit)
		}
		bools := g.Pack(2, 1, under)[0]
		g.Set(1, bools, bools, "VAND", ones)
		g.Store(dst, bools)
		g.Flags(g.Pack(2, 1, draws)[0], special)
	})
}
