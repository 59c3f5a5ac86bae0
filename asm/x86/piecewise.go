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
		row := table.Offset(64 * power)
		if g.Backend == AVX512 {
			g.pieces = append(g.pieces, g.Load(row))
		} else {
			g.pieces = append(g.pieces, row)
		}
	}
}

func (g *Emitter) Piecewise(ts, indexes []Arg) (sums []Arg) {
	if g.Backend == AVX512 {
		for i := range ts {
			sums = append(sums, g.horner(0, ts[i:i+1], indexes[i:i+1])...)
		}
		return sums
	}
	sums = g.horner(0, ts, indexes)
	for i, index := range indexes {
		isHigh := func() Vec { return g.Do(index.(Vec), Shl[4], Imm8(28)) } // made twice, for want of a register
		high := isHigh()
		done := g.newLabel("low")
		g.VTESTPS(high, high)
		g.JEQ(To(done))
		g.Comment("Some element takes one of the last 8 pieces.")
		last := g.horner(g.Width, ts[i:i+1], indexes[i:i+1])[0]
		g.VBLENDVPS(isHigh(), last, sums[i], sums[i])
		g.Label(done)
	}
	return sums
}

// horner evaluates the polynomials whose coefficients start at that offset in each row. The vectors
// take turns, and share one load of a row: on a Zen 3, a permutation costs more if it reads memory itself.
func (g *Emitter) horner(offset int, ts, indexes []Arg) []Arg {
	sums := make([]Arg, len(ts))
	for _, row := range slices.Backward(g.pieces) {
		if inMemory, ok := row.(Mem); ok {
			row = g.Load(inMemory.Offset(offset))
		}
		for i, t := range ts {
			coefficient := g.Vector()
			g.VPERMPS(row, indexes[i], coefficient)
			if sums[i] == nil {
				sums[i] = coefficient
			} else {
				g.VFMADD213PS(coefficient, t, sums[i])
			}
		}
	}
	return sums
}
