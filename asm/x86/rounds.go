package x86

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

// This file has the loops around a formula.

func (g *Emitter) Rounds(s vector.Shape, body vector.Body) int {
	if g.param(decl.IsFinished) != nil {
		g.firstPass(s, body)
		return 0
	}
	if g.IsStepping() {
		g.StepInto(s.Size, func(x Vec) Vec {
			results, _ := body(func(*vector.Value, int) Arg { return x })
			return results[0].(Vec)
		})
		return 0
	}
	dst := g.Base(g.param(decl.IsWritten))
	lanes := g.Width / s.Size
	read := g.drawReader(s)
	round := func(src, dst Mem) (provided [][]Arg) {
		results, provided := body(read(src))
		for j, r := range results {
			g.storeResult(s, r.(Vec), dst.Offset(j*lanes*s.Stored))
		}
		return provided
	}
	src := g.Base(g.param(decl.IsSource))
	count := g.Length(g.param(decl.IsSource))
	if s.Draws == 2 {
		g.SHRQ(Imm8(1), count)
	}
	roundAt := func(i GPR) [][]Arg {
		at := i
		if s.Draws == 2 {
			at = g.GP64()
			g.LEAQ(Element(i, i, 1), at)
		}
		return round(Element(src, at, s.Size), Element(dst, i, s.Stored))
	}
	if s.IsPartial {
		var held []Condition
		g.partialLazily(count, lanes*s.Vectors, func(i GPR) {
			held = g.conjunctions(roundAt(i))
			g.JumpUnlessAll(s.Size, held, "stop")
		}, func() GPR { return g.failures(s.Size, held) })
	} else {
		g.Sweep(count, lanes*s.Vectors, func(i GPR) { roundAt(i) })
	}
	return lanes * s.Vectors * s.Draws
}

func (g *Emitter) ColumnRounds(s vector.Shape, body vector.Body) {
	columns := g.kernel.Columns()
	read := g.drawReader(s)
	i := g.Zeroed()
	count := g.Length(columns[0])
	var bases []GPR
	for _, c := range columns {
		bases = append(bases, g.Base(c))
	}
	at := func(column, first int) Mem {
		return Element(bases[column], i, columns[column].Size(g.Size)).Offset(first * columns[column].Size(g.Size))
	}
	marks := g.param(decl.IsMarks)
	var src, marked, place, word GPR
	if s.Draws > 0 {
		src = g.Base(g.param(decl.IsSource))
	}
	if marks != nil {
		marked = g.Integer(marks)
		place = g.GP64()
		word = g.Zeroed()
		g.MOVQ(Imm32(1), place)
	}
	var failed GPR
	if g.kernel.Result != nil {
		failed = g.Zeroed()
	}

	g.Loop("loop")
	g.Commentf("The loop takes %d elements a round. There is no tail, since the length is a multiple of that.",
		decl.Group)
	var held GPR
	for first := 0; first < decl.Group; first += s.Vectors * g.Lanes() {
		draws := read(Mem{Base: src, Disp: 8 * s.Draws * first})
		results, provided := body(func(v *vector.Value, index int) Arg {
			if v.Op != vector.OpColumn {
				return draws(v, index)
			}
			c := slices.Index(columns, v.Param)
			if columns[c].Size(g.Size) == 8 {
				return g.Load(at(c, first+index*g.Lanes()))
			}
			wide := g.Vector()
			g.VCVTPS2PD(at(c, first+index*g.Lanes()), wide)
			return wide
		})
		for j, r := range results { // the columns that are written come first
			c := j / s.Vectors
			stored := vector.Shape{Size: 8, Stored: columns[c].Size(g.Size)}
			g.storeResult(stored, r.(Vec), at(c, first+j%s.Vectors*g.Lanes()))
		}
		if marks == nil && failed == nil {
			continue
		}
		for j, c := range g.conjunctions(provided) {
			bits := g.BitsOf(8, c)
			if shift := first + j*g.Lanes(); shift > 0 {
				g.SHLL(Imm8(shift), bits.As32())
				g.ORL(held.As32(), bits.As32())
			}
			held = bits
		}
	}
	if marks != nil {
		g.Comment("Mark the elements that fail a condition.")
		g.mark(marked, i, place, word, g.complement(held))
	} else if failed != nil {
		g.ORL(g.complement(held).As32(), failed.As32())
	}
	g.Comment("Go on to the next round.")
	if s.Draws > 0 {
		g.ADDQ(operand.U32(8*s.Draws*decl.Group), src)
	}
	g.ADDQ(Imm8(decl.Group), i)
	g.CMPQ(i, count)
	g.JLT(To("loop"))
	if failed != nil {
		g.Store(failed, g.ReturnIndex(0))
	}
}

// complement flips a bit for each element of a group.
func (g *Emitter) complement(bits GPR) GPR {
	g.XORL(operand.U32(1<<decl.Group-1), bits.As32())
	return bits
}

// mark adds the marks of the group at element i to word, and stores that. place is 1 << i%64, and
// moves on to the next group. It stores a whole word, because the caller reads one, and would stall
// on a word that was stored in bytes.
func (g *Emitter) mark(marked, i, place, word, bits GPR) {
	earlier, at := g.GP64(), g.GP64()
	g.LEAQ(Mem{Base: place, Disp: -1}, earlier) // no bits, if the group starts a word
	g.ANDQ(earlier, word)
	g.IMULQ(place, bits)
	g.ORQ(bits, word)
	g.MOVQ(i, at)
	g.SHRQ(Imm8(6), at)
	g.MOVQ(word, Element(marked, at, 8))
	g.ROLQ(Imm8(decl.Group), place)
}

func (g *Emitter) storeResult(s vector.Shape, v Vec, out Mem) {
	switch {
	case s.Stored == s.Size:
		g.Move(v, out)
	case g.Backend == AVX512:
		g.VCVTPD2PS(v, v.AsY())
		g.VMOVUPS(v.AsY(), out)
	case g.Backend == AVX2:
		g.VCVTPD2PSY(v, v.AsX())
		g.VMOVUPS(v.AsX(), out)
	default:
		g.CVTPD2PS(v, v)
		g.MOVQ(v, out)
	}
}

// both returns a new condition, which holds where a and b do.
func (g *Emitter) both(a, b Condition) Condition {
	if g.Backend != AVX512 {
		return g.Do(a.(Vec), And, b)
	}
	k := g.K()
	g.KANDW(a, b, k)
	return k
}

// conjunctions returns, for each vector, where all its conditions hold.
func (g *Emitter) conjunctions(provided [][]Arg) (held []Condition) {
	for _, conditions := range provided {
		all := conditions[0].(Condition)
		for _, c := range conditions[1:] {
			all = g.both(all, c.(Condition))
		}
		held = append(held, all)
	}
	return held
}

// JumpUnlessAll jumps to label unless the conditions hold in every element.
func (g *Emitter) JumpUnlessAll(size int, conditions []Condition, label string) {
	all := conditions[0]
	for _, c := range conditions[1:] {
		all = g.both(all, c)
	}
	if g.Backend == AVX512 { // the carry flag says that all bits are set
		map[int]func(Arg, Arg){4: g.KORTESTW, 8: g.KORTESTB}[size](all, all)
		g.JCC(To(label))
		return
	}
	g.CMPL(g.BitsOf(size, all).As32(), operand.U32(1<<(g.Width/size)-1))
	g.JNE(To(label))
}

// failures returns a bit for each element of the vectors, set unless its condition holds.
func (g *Emitter) failures(size int, conditions []Condition) (all GPR) {
	lanes := g.Width / size
	for j, c := range conditions {
		held := g.BitsOf(size, c)
		if j > 0 {
			g.SHLL(Imm8(j*lanes), held.As32())
			g.ORL(all.As32(), held.As32())
		}
		all = held
	}
	g.XORL(operand.U32(1<<(lanes*len(conditions))-1), all.As32())
	return all
}
