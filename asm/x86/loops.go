package x86

import "github.com/mmcloughlin/avo/ir"

// Loop places the label of a hot loop where the front end fetches it fastest.
func (g *Emitter) Loop(label string) {
	g.Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []Arg{Imm32(32)}})
	g.Label(label)
}

// Sweep runs body over count elements, lanes at a time, given the index of the
// first. The last round overlaps the one before it, so there is no scalar tail,
// but count must be at least lanes.
func (g *Emitter) Sweep(count GPR, lanes int, body func(i GPR)) {
	i := g.Zeroed()
	last := g.GP64()
	g.LEAQ(Mem{Base: count, Disp: -lanes}, last)
	g.Loop("loop")
	g.Commentf("The loop takes %d elements a round.", lanes)
	body(i)
	g.Comment("Go on to the next round.")
	g.ADDQ(Imm32(lanes), i)
	g.CMPQ(i, last)
	g.JLE(To("loop"))
	g.Comment("The tail is one more round, which ends at the last element and overlaps the round before.")
	g.CMPQ(i, count)
	g.MOVQ(last, i)
	g.JLT(To("loop"))
}

// Partial is Sweep for a kernel that stops at the first special element. body
// returns a bit for each element, set for the special ones.
func (g *Emitter) Partial(count GPR, lanes int, body func(i GPR) (special GPR)) {
	var special GPR
	g.partialLazily(count, lanes, func(i GPR) {
		special = body(i)
		g.TESTL(special.As32(), special.As32())
		g.JNE(To("stop"))
	}, func() GPR { return special })
}

// partialLazily is Partial for a body that jumps to the label stop itself. Only then does which find
// the bits.
func (g *Emitter) partialLazily(count GPR, lanes int, body func(i GPR), which func() (special GPR)) {
	var at GPR
	g.Sweep(count, lanes, func(i GPR) { at = i; body(i) })
	g.JMP(To("done"))
	g.Label("stop")
	g.Comment("Return the index of the first element that needs more.")
	special := which()
	g.BSFL(special.As32(), special.As32())
	g.LEAQ(Element(at, special, 1), count)
	g.Label("done")
	g.Store(count, g.ReturnIndex(0))
}
