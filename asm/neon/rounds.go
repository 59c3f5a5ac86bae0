package neon

import (
	"slices"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

// This file has the loops around a formula.

func (g *Emitter) Rounds(s vector.Shape, body vector.Body) int {
	if g.IsStepping() {
		g.StepInto(s.Size, func(draws []Arg) []Arg {
			results, _ := body(func(_ *vector.Value, index int) Arg { return draws[index] })
			return results
		})
		return 0
	}
	read := g.drawReader(s)
	group := s.Vectors * 16 / s.Size
	round := func(dst, src X) (held []V) {
		results, provided := body(read(src))
		g.Emit("ADD", Num(group*s.Draws*s.Size), src)
		for j := 0; j < len(results); j += 2 {
			low, high := results[j].(V), results[j+1].(V)
			if s.Stored == s.Size {
				g.Emit("FSTPQ.P", Pair(low.Float(), high.Float()), dst.At(32))
				continue
			}
			g.Word("FCVTN", 8, 0x0e616800, low, low)
			g.Word("FCVTN2", 8, 0x4e616800, low, high)
			g.Store(dst, low)
		}
		for _, conditions := range provided {
			for i, c := range conditions {
				if i == 0 {
					held = append(held, c.(V))
				} else {
					g.Set(1, conditions[0].(V), conditions[0].(V), "VAND", c.(V))
				}
			}
		}
		return held
	}
	if !s.IsPartial {
		return g.Sweep(group, s.Draws, s.Size, s.Stored, func(dst, src, _ X) { round(dst, src) })
	}
	return g.Partial(group, s.Draws, s.Size, s.Stored, func(dst, src, _, special X) {
		held := g.Pack(s.Size, 16/group, round(dst, src))[0]
		g.Flags(held, special)
		g.Emit("MVN", special, special)
	})
}

// drawReader returns a function that gives the reader of the draws at src, and of their entries.
func (g *Emitter) drawReader(s vector.Shape) func(src X) vector.Reader {
	var entries, mask, first, second X
	if s.HasEntry {
		entries = g.Base(g.param(decl.IsTable))
		mask = g.tableMask()
		first = g.Scalar()
		second = g.Scalar()
	}
	return func(src X) vector.Reader {
		var other V
		return func(c *vector.Value, index int) Arg {
			isSingle := c.Op == vector.OpDraw && s.Draws == 1
			at := 16 * s.Draws * index
			if isSingle && index%2 == 1 {
				return other
			}
			out := g.Fresh().(V)
			other = g.Fresh().(V)
			if isSingle {
				g.Emit("FLDPQ", src.At(at), Pair(out.Float(), other.Float()))
				return out
			}
			defer g.Free(other)
			if c.Op == vector.OpDraw {
				g.Emit("FLDPQ", src.At(at), Pair(out.Float(), other.Float()))
				g.Set(8, out, out, []string{"VUZP1", "VUZP2"}[c.Number], other)
				return out
			}
			g.Emit("MOVD", src.At(at), first)
			g.Emit("MOVD", src.At(at+8*s.Draws), second)
			g.Emit("AND", mask, first)
			g.Emit("AND", mask, second)
			g.Emit("FMOVD", entries.Indexed(first, 8), out.Float())
			g.Emit("FMOVD", entries.Indexed(second, 8), other.Float())
			g.Set(8, out, out, "VZIP1", other)
			return out
		}
	}
}

func (g *Emitter) ColumnRounds(s vector.Shape, body vector.Body) {
	columns := g.kernel.Columns()
	read := g.drawReader(s)
	left := g.Length(columns[0])
	held := g.Fresh().(V)
	var bases []X
	for _, c := range columns {
		bases = append(bases, g.Base(c))
	}
	marks := g.param(decl.IsMarks)
	var src, marked X
	if s.Draws > 0 {
		src = g.Base(g.param(decl.IsSource))
	}
	if marks != nil {
		marked = g.Integer(marks)
	}
	failed := g.Scalar()
	if g.kernel.Result != nil {
		g.Emit("MOVD", Text("ZR"), failed)
	}
	move := map[int]string{4: "FMOVD", 8: "FMOVQ"} // of a vector's two elements

	g.Label("loop")
	g.Commentf("The loop takes %d elements a round. There is no tail, since the length is a multiple of that.",
		decl.Group)
	for first := 0; first < decl.Group; first += 2 * s.Vectors {
		draws := read(src)
		results, provided := body(func(c *vector.Value, index int) Arg {
			if c.Op != vector.OpColumn {
				return draws(c, index)
			}
			out := g.Fresh().(V)
			i := slices.Index(columns, c.Param)
			g.Emit(move[columns[i].Size(g.Size)], bases[i].At((first+2*index)*columns[i].Size(g.Size)), out.Float())
			if columns[i].Size(g.Size) == 4 {
				g.Word("FCVTL", 4, 0x0e617800, out, out)
			}
			return out
		})
		for j, r := range results { // the columns that are written come first
			i, r := j/s.Vectors, r.(V)
			if columns[i].Size(g.Size) == 4 {
				g.Word("FCVTN", 8, 0x0e616800, r, r)
			}
			g.Emit(move[columns[i].Size(g.Size)], r.Float(), bases[i].At((first+j%s.Vectors*2)*columns[i].Size(g.Size)))
			g.Free(r)
		}
		for j, conditions := range provided {
			if len(conditions) > 0 {
				g.gatherBits(held, first+2*j, conditions)
			}
		}
		if s.Draws > 0 {
			g.Emit("ADD", Num(16*s.Draws*s.Vectors), src)
		}
	}
	if marks != nil || g.kernel.Result != nil {
		g.Comment("Mark the elements that fail a condition.")
		low, high := g.Scalar(), g.Scalar()
		g.Emit("VMOV", held.Lane(8, 0), low)
		g.Emit("VMOV", held.Lane(8, 1), high)
		g.Emit("EON", high, low)
		if marks != nil {
			g.Emit("MOVB.P", low, marked.At(1))
		} else {
			g.Emit("AND", Num(1<<decl.Group-1), low)
			g.Emit("ORR", low, failed)
		}
	}
	g.Comment("Go on to the next round.")
	for i, c := range columns {
		g.Emit("ADD", Num(decl.Group*c.Size(g.Size)), bases[i])
	}
	g.Emit("SUBS", Num(decl.Group), left)
	g.Emit("BGT", Text("loop"))
	if g.kernel.Result != nil {
		g.Return(failed)
	}
}

// gatherBits sets the bits from first on in the two elements of held, each if all its conditions
// hold. It frees them.
func (g *Emitter) gatherBits(held V, first int, conditions []Arg) {
	bits := held
	if first > 0 {
		bits = g.Fresh().(V)
	}
	g.setConstant(bits, 1<<first, 2<<first)
	for _, c := range conditions {
		g.Set(1, bits, bits, "VAND", c.(V))
		g.Free(c)
	}
	if first > 0 {
		g.Set(1, held, held, "VORR", bits)
		g.Free(bits)
	}
}
