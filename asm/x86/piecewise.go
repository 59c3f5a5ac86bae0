package x86

import (
	"slices"

	"github.com/widerand/widerand/asm/vector"
)

// A permutation picks each element's coefficient from a vector of them, so nothing is gathered.
// AVX-512 holds all 16 in a register. AVX2 reads 8 at a time from memory.

func (g *Emitter) Prepare(p *vector.Pieces) {
	table := g.Table(p.Name, p.Words()...)
	for power := range p.Coefficients {
		if row := table.Offset(64 * power); g.Backend == AVX512 {
			g.pieces = append(g.pieces, g.Load(row))
		} else {
			g.pieces = append(g.pieces, row)
		}
	}
}

func (g *Emitter) piecewise(t, index Vec) Vec {
	horner := func(offset int) (sum Vec) {
		for _, row := range slices.Backward(g.pieces) {
			if inMemory, ok := row.(Mem); ok {
				row = inMemory.Offset(offset)
			}
			coefficient := g.Vector()
			if g.VPERMPS(row, index, coefficient); sum == nil {
				sum = coefficient
			} else {
				g.VFMADD213PS(coefficient, t, sum)
			}
		}
		return sum
	}
	sum := horner(0)
	if g.Backend == AVX2 {
		isHigh, done := g.Do(index, Shl[4], Imm8(28)), g.newLabel("low")
		g.VTESTPS(isHigh, isHigh)
		g.JEQ(To(done))
		g.Comment("Some element takes one of the last 8 pieces.")
		g.VBLENDVPS(isHigh, horner(g.Width), sum, sum)
		g.Label(done)
	}
	return sum
}
