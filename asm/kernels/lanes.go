package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

func init() {
	k := &decl.Kernel{
		Package: inKernel, Name: "Generate",
		Doc:    "fills dst, one or more whole steps, with the next steps' output.",
		Params: decl.Params{decl.Written("dst", decl.Byte), decl.Lanes(nil)},
	}
	generate := func(g *x86.Emitter) int {
		g.StepInto(1, func(x x86.Vec) x86.Vec { return x })
		return 0
	}
	native(k, x86.Every, generate, func(g *neon.Emitter) int {
		g.StepInto(1, nil)
		return 0
	})
	native(k.Uncached(), x86.AVX, generate, nil)
}

func init() {
	native(&decl.Kernel{
		Package: inKernel, Name: "Fence",
		Doc: "orders the stores of the Uncached kernels before any later ones.",
	}, []*x86.Backend{x86.SSE2}, func(g *x86.Emitter) int {
		g.SFENCE()
		return 0
	}, nil)
}

type seed struct{ dst, l, a, b, spare *decl.Param }

func init() {
	k := seed{
		decl.Array("dst", decl.StepBytes/8, decl.Uint64),
		decl.Lanes(nil),
		decl.Scalar("a", decl.Uint64),
		decl.Scalar("b", decl.Uint64),
		decl.Array("spare", constants.WarmupSteps*decl.StepBytes, decl.Byte),
	}
	native(&decl.Kernel{
		Package: inKernel, Name: "Seed",
		Doc: "gives each lane i the words a, b and Mix(b+i), sets the counter to 1, discards\n" +
			"WarmupSteps steps, and writes the next to dst. It may write the discarded ones to spare,\n" +
			"which dst may be part of.",
		Params: decl.Params{k.dst, k.l, k.a, k.b, k.spare},
	}, x86.AVX, k.onX86, nil)
}

// onX86 keeps the lanes in registers from their first values on.
func (k seed) onX86(g *x86.Emitter) int {
	l := g.NewLanes(0)
	b := g.Broadcast(8, g.Address(k.b))
	var starts []uint64
	for lane := range uint64(decl.StepBytes / 8) {
		starts = append(starts, lane+constants.GoldenIncrement)
	}
	fold := func(z x86.Vec, shift int) x86.Vec { return g.Update(z, x86.Xor, g.Do(z, x86.Shr[8], x86.Imm8(shift))) }
	for at := 0; at < decl.StepBytes; at += g.Width {
		z := g.Do(b, x86.Add[8], g.Table("laneStarts", starts...).Offset(at))
		z = g.Times(fold(z, 30), constants.FirstMultiplier)
		z = g.Times(fold(z, 27), constants.SecondMultiplier)
		l.C = append(l.C, fold(z, 31))
	}
	for range l.C {
		l.A, l.B = append(l.A, g.Broadcast(8, g.Address(k.a))), append(l.B, g.Broadcast(8, g.Address(k.b)))
	}
	l.W = g.Constant(8, 1)
	left := g.GP64()
	dst := g.Integer(k.dst)
	g.MOVQ(x86.Imm32(constants.WarmupSteps), left)
	g.Loop("loop")
	g.Comment("Discard the steps of the warm-up.")
	l.Step(func(x86.Vec, int) {})
	g.DECQ(left)
	g.JNE(x86.To("loop"))
	l.Step(func(t x86.Vec, at int) { g.Move(t, x86.Mem{Base: dst, Disp: at}) })
	l.Save()
	return 0
}
