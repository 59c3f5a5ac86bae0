package x86

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

// firstPass is the loop of a FirstPass kernel, on AVX-512. A round turns one step of the draws in src
// into values, and steps the lanes for a later round. So a table's loads overlap the lanes' arithmetic.
func (g *Emitter) firstPass(s vector.Shape, body vector.Body) {
	// The lanes stay this many bytes ahead, so that no load waits for the store of its draw.
	const lead = 4 * decl.StepBytes
	perStep := decl.StepBytes / s.Size // values
	lanes := g.LoadLanes(0, decl.StepBytes)
	read := g.drawReader(s)
	dst := g.Base(g.param(decl.IsWritten))
	src := g.Base(g.param(decl.IsSource))
	finished := g.Integer(g.param(decl.IsFinished))
	end := g.GP64()
	g.LEAQ(Element(src, g.Length(g.param(decl.IsSource)), s.Size), end)

	next := g.GP64() // where the next step goes
	g.MOVQ(src, next)
	stepUnlessAtEnd := func(skip string) {
		g.CMPQ(next, end)
		g.JEQ(To(skip))
		lanes.Step(func(t Vec, at int) { g.Move(t, Mem{Base: next, Disp: at}) })
		g.ADDQ(Imm32(decl.StepBytes), next)
	}

	g.Comment("Give the lanes their lead.")
	left := g.GP64()
	g.MOVQ(Imm32(lead/decl.StepBytes), left)
	g.Label("lead")
	stepUnlessAtEnd("loop")
	g.DECQ(left)
	g.JNE(To("lead"))

	g.Loop("loop")
	g.Comment("The loop takes a step a round. There is no tail, since src holds whole steps.")
	stepUnlessAtEnd("values")
	g.Label("values")
	for first := 0; first < perStep; first += g.Lanes() {
		results, provided := body(read(Mem{Base: src, Disp: first * s.Size}))
		g.storeResult(s, results[0].(Vec), Mem{Base: dst, Disp: first * s.Stored})
		g.KMOVB(g.conjunctions(provided)[0], Mem{Base: finished, Disp: first / 8})
	}
	g.Comment("Go on to the next round.")
	g.ADDQ(Imm32(perStep*s.Stored), dst)
	g.ADDQ(Imm32(perStep/8), finished)
	g.ADDQ(Imm32(decl.StepBytes), src)
	g.CMPQ(src, end)
	g.JNE(To("loop"))
	lanes.Save()
}
