package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

type sums struct{ sums, terms *decl.Param }

func init() {
	k := sums{decl.Array("sums", constants.SumLanes, decl.Float64), decl.Read("terms", decl.F)}
	native(&decl.Kernel{
		Package: inKernel, Name: "Sums",
		Doc: "sets sums[i] to the sum, from the left, of the terms at i modulo SumLanes. Their number\n" +
			"is a positive multiple of that. It returns 0 unless a term has its sign bit set.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{k.sums, k.terms}, Result: decl.Int,
	}, x86.Every, k.onX86, k.onNEON)
}

func (k sums) onX86(g *x86.Emitter) int {
	size := g.Size
	out := g.Integer(k.sums)
	terms := g.Base(k.terms)
	left := g.Length(k.terms)
	signs := g.Constant(8, 0)
	lanes := g.Width / 8
	var sums []x86.Vec
	for range constants.SumLanes / lanes {
		sums = append(sums, g.Constant(8, 0))
	}
	g.Loop("loop")
	g.Comment("The loop adds a term to each sum, and gathers their sign bits.")
	for i, sum := range sums {
		term := g.Vector()
		at := x86.Mem{Base: terms, Disp: i * lanes * size}
		switch {
		case size == 8:
			g.Move(at, term)
		case g.Backend == x86.SSE2:
			g.CVTPS2PD(at, term)
		default:
			g.VCVTPS2PD(at, term)
		}
		g.Update(sum, x86.Fadd[8], term)
		g.Update(signs, x86.Or, term)
	}
	g.ADDQ(x86.Imm32(constants.SumLanes*size), terms)
	g.SUBQ(x86.Imm32(constants.SumLanes), left)
	g.JGT(x86.To("loop"))
	for i, sum := range sums {
		g.Move(sum, x86.Mem{Base: out, Disp: i * g.Width})
	}
	g.Store(g.BitsOf(8, g.IsNegative(signs)), g.ReturnIndex(0))
	return 0
}

func (k sums) onNEON(g *neon.Emitter) int {
	size := g.Size
	out := g.Integer(k.sums)
	terms := g.Base(k.terms)
	left := g.Length(k.terms)
	sums, loaded, wide, signs := g.Run(constants.SumLanes/2), g.Run(4), g.Run(2), g.Run(4)
	for _, r := range append(signs, sums...) {
		g.Set(1, r, r, "VEOR", r)
	}
	g.Label("loop")
	g.Comment("The loop adds a term to each sum, and gathers their sign bits.")
	for rest := sums; len(rest) > 0; {
		g.Load(terms, loaded...)
		for i, r := range loaded {
			g.Set(1, signs[i], signs[i], "VORR", r)
			doubles := []neon.V{r}
			if size == 4 {
				g.Word("FCVTL", 4, 0x0e617800, wide[0], r)
				g.Word("FCVTL2", 4, 0x4e617800, wide[1], r)
				doubles = wide
			}
			for _, d := range doubles {
				g.Set(8, rest[0], rest[0], "FADD", d)
				rest = rest[1:]
			}
		}
	}
	g.Emit("SUBS", neon.Num(constants.SumLanes), left)
	g.Emit("BGT", neon.Text("loop"))
	g.Store(out, sums[:4]...)
	g.Store(out, sums[4:]...)
	for _, r := range signs[1:] {
		g.Set(1, signs[0], signs[0], "VORR", r)
	}
	g.Shift(size, signs[0], signs[0], "VUSHR", 8*size-1)
	g.Emit("VMOV", signs[0].Lane(8, 0), left)
	g.Emit("VMOV", signs[0].Lane(8, 1), terms)
	g.Emit("ORR", terms, left)
	g.Return(left)
	return 0
}
