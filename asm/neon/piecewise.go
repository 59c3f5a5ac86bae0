package neon

import "github.com/widerand/widerand/asm/vector"

// pieces is what a Piecewise step works with. A table look-up picks the 4 bytes of each element's
// coefficient from 4 registers, which are loaded anew for each power.
type pieces struct {
	powers             int
	table, cursor      X
	row                []V
	mask, spread, ramp V // turn an index i into the bytes 4i, 4i+1, 4i+2 and 4i+3
	places             V
	sums               []V // the last and the next
}

func (g *Emitter) Prepare(p *vector.Pieces) {
	word := func(x uint64) V { return g.Constant(vector.Repeated(4, x), vector.Repeated(4, x)) }
	g.pieces = pieces{
		len(p.Coefficients), g.Scalar(), g.Scalar(), g.Run(4), word(15), word(0x04040404), word(0x03020100),
		g.Vector(), g.Run(2),
	}
	g.Emit("MOVD", Text("$"+g.Table(p.Name, p.Words()...).Asm()), g.pieces.table)
}

func (g *Emitter) Piecewise(ts, indexes []Arg) []Arg {
	for i, t := range ts {
		g.horner(t.(V), indexes[i].(V))
	}
	return ts
}

// horner replaces t with the value of its polynomial.
func (g *Emitter) horner(t, index V) {
	p := g.pieces
	g.Set(1, p.places, index, "VAND", p.mask)
	g.Set(4, p.places, p.places, "MUL", p.spread)
	g.Set(4, p.places, p.places, "VADD", p.ramp)
	for power := p.powers - 1; power >= 0; power-- {
		sum := p.sums[power%2]
		g.Emit("ADD", Num(64*power), p.table, p.cursor)
		g.Emit("VLD1", p.cursor.At(0), List(p.row...))
		g.Emit("VTBL", p.places.Of(1), List(p.row...), sum.Of(1))
		if power < p.powers-1 {
			g.Set(4, sum, p.sums[1-power%2], "FMLA", t)
		}
	}
	g.Set(1, t, p.sums[0], "VORR", p.sums[0])
}
