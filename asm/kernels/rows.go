package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The kernels of a table of quantiles. One finds the rows of a batch, and another evaluates them. A row's
// address must be in a general register, and by then it is a plain load from memory.

var (
	rowBits     = decl.Scalar("bits", decl.Uint64)
	foundRows   = decl.Written("rows", decl.Uint64)
	foundPlaces = decl.Written("places", decl.Float64)
)

// tailOf is kernel.TailOf, with the side in the top bit.
func tailOf(u *vector.Value) (p, side *vector.Value) {
	side = u.From(0.5)
	return u.From(1).Fmin(u).Abs(), side
}

// tailOfDraw is the p of kernel.TailOfDraw. Each half of the draw becomes a float under an exponent that gives its
// last bit the right worth. Both exponents' own values are then taken away, which is exact, so only the last sum
// rounds.
func tailOfDraw(x *vector.Value) *vector.Value {
	f := x.F
	high := x.Shl(1).Shr(33).Or(f.Float(0x1p20)).Plus(-(0x1p20 + 0x1p-12))
	low := x.And(f.Integer(1<<32 - 1)).Or(f.Integer(math.Float64bits(0x1p-12) | 1))
	return high.Fadd(low)
}

// rowOf is kernel.RowOf, with the row as its offset in bytes. side is 0 or 1, and p is not negative.
func rowOf(p, side *vector.Value) vector.Outcome {
	f := p.F
	bits := f.Param(rowBits)
	shift := f.Integer(52).Sub(bits)
	last := f.Integer(constants.RowOctaves).ShlBy(bits).Sub(f.Integer(1))
	// Any p is under 2^18 pieces from 1/2, so the 32-bit minimum serves. The mask keeps the row within the
	// table even if another goroutine has changed u since it was checked.
	piece := f.Float(0.5).ShrBy(shift).Sub(p.ShrBy(shift)).MinHalves(last).And(last)
	place := p.ShlBy(bits).And(f.Integer(1<<52 - 1)).Or(f.Float(1)).Plus(-1.5)
	return vector.Outcome{Results: []*vector.Value{piece.Add(piece).Add(side).Shl(6), place}}
}

func init() {
	formula(&decl.Kernel{
		Package: inKernel, Name: "FindRows",
		Doc:    "writes the RowOf the TailOf each u, with the row as its offset in bytes.",
		Params: decl.Params{foundRows, foundPlaces, uniforms, rowBits}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		p, side := tailOf(f.Column(uniforms))
		return rowOf(p, side.Shr(63))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inKernel, Name: "DrawRows",
		Doc:    "is FindRows for the TailOfDraw of each draw.",
		Params: decl.Params{foundRows, foundPlaces, words, rowBits}, Extent: decl.Columns{Draws: 1},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		x := f.Draw(0)
		return rowOf(tailOfDraw(x), x.Shr(63))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inKernel, Name: "SignedTails",
		Doc:    "writes the TailOf each u as a signed tail.",
		Params: decl.Params{dstFloat64, uniforms}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		p, side := tailOf(f.Column(uniforms))
		return vector.Yield(p.Or(side.And(f.SignBit())))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inKernel, Name: "DrawSignedTails",
		Doc:    "is SignedTails for the TailOfDraw of each draw.",
		Params: decl.Params{dstFloat64, words}, Extent: decl.Columns{Draws: 1},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		x := f.Draw(0)
		return vector.Yield(tailOfDraw(x).Or(x.And(f.SignBit())))
	})
}

func init() {
	tails := decl.Read("tails", decl.Float64)
	formula(&decl.Kernel{
		Package: inKernel, Name: "TailRows",
		Doc:    "is FindRows for signed tails.",
		Params: decl.Params{foundRows, foundPlaces, tails, rowBits}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		tail := f.Column(tails)
		return rowOf(tail.Abs(), tail.Shr(63))
	})
}

type rowEvaluation struct{ rows, places, table *decl.Param }

func init() {
	k := rowEvaluation{decl.Read("rows", decl.Uint64), decl.Read("places", decl.Float64), decl.Table(decl.Float64)}
	native(&decl.Kernel{
		Package: inKernel, Name: "evaluateRows",
		Doc:    "is EvaluateRows with the table as floats.",
		Params: decl.Params{marked, dstFloat64, k.rows, k.places, k.table}, Extent: decl.Columns{},
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k rowEvaluation) onX86(g *x86.Emitter) int {
	dst := g.Base(dstFloat64)
	rows := g.Base(k.rows)
	places := g.Base(k.places)
	table := g.Base(k.table)
	marks := g.Integer(marked)
	i := g.Zeroed()

	g.Loop("loop")
	g.Commentf("The loop takes %d elements a round, which fill a byte of marks.", decl.Group)
	var allNaNs x86.GPR
	for first := 0; first < decl.Group; first += g.Lanes() {
		at := func(base x86.GPR) x86.Mem { return x86.Element(base, i, 8).Offset(8 * first) }
		g.Comment("Load the offset of each element's row.")
		var starts []x86.Mem
		for lane := range g.Lanes() {
			offset := g.GP64()
			g.MOVQ(at(rows).Offset(8*lane), offset)
			starts = append(starts, x86.Element(table, offset, 1))
		}
		t := g.Load(at(places))
		square := g.Do(t, x86.Fmul[8], t)
		var sum x86.Vec
		for power := 8 - g.Lanes()/2; power >= 0; power -= g.Lanes() / 2 {
			g.Commentf("Transpose the coefficients from the power %d on, and add their terms.", power)
			c := transposed(g, starts, power)
			for j := len(c) - 2; j >= 0; j -= 2 {
				pair := g.Update(g.Update(c[j+1], x86.Fmul[8], t), x86.Fadd[8], c[j])
				if sum != nil {
					g.Update(pair, x86.Fadd[8], g.Update(sum, x86.Fmul[8], square))
				}
				sum = pair
			}
		}
		g.Move(sum, at(dst))
		nans := g.BitsOf(8, g.CompareFloats(8, sum, x86.Unordered, sum))
		if first > 0 {
			g.SHLL(x86.Imm8(first), nans.As32())
			g.ORL(allNaNs.As32(), nans.As32())
		}
		allNaNs = nans
	}
	g.MOVB(allNaNs.As8(), x86.Mem{Base: marks})
	g.INCQ(marks)
	g.ADDQ(x86.Imm8(decl.Group), i)
	g.CMPQ(i, g.LengthInMemory(dstFloat64)) // the rows of a vector take all the other registers
	g.JLT(x86.To("loop"))
	return 0
}

// transposed returns a vector for each of the coefficients from a power on, with an element from each row.
// It takes as many coefficients as fill half a vector, so that the loads do one stage of the transposition.
func transposed(g *x86.Emitter, rows []x86.Mem, power int) []x86.Vec {
	// A broadcast costs no more than a load, and shows Avo that the whole register is written.
	halves := func(low, high int) x86.Vec {
		v := g.Vector()
		if g.Backend == x86.AVX512 {
			g.VBROADCASTF64X4(rows[low].Offset(8*power), v)
			g.VINSERTF64X4(x86.Imm8(1), rows[high].Offset(8*power), v, v)
		} else {
			g.VBROADCASTF128(rows[low].Offset(8*power), v)
			g.VINSERTF128(x86.Imm8(1), rows[high].Offset(8*power), v, v)
		}
		return v
	}
	// fourRows returns the even and the odd coefficients of four rows, with two rows in each 16 bytes.
	fourRows := func(first int) []x86.Vec {
		a, b := halves(first, first+2), halves(first+1, first+3)
		even := g.Do(a, x86.Same(nil, (*x86.Context).VUNPCKLPD), b)
		odd := g.Do(a, x86.Same(nil, (*x86.Context).VUNPCKHPD), b)
		return []x86.Vec{even, odd}
	}
	low := fourRows(0)
	if g.Backend != x86.AVX512 {
		return low
	}
	high := fourRows(4)
	const evenQuarters, oddQuarters = 0x88, 0xdd // of both sources
	var columns []x86.Vec
	for _, quarters := range []int{evenQuarters, oddQuarters} {
		for parity := range low {
			v := g.Vector()
			g.VSHUFF64X2(x86.Imm8(quarters), high[parity], low[parity], v)
			columns = append(columns, v)
		}
	}
	return columns
}

func (k rowEvaluation) onNEON(g *neon.Emitter) int {
	dst := g.Base(dstFloat64)
	rows := g.Base(k.rows)
	places := g.Base(k.places)
	table := g.Base(k.table)
	marks := g.Integer(marked)
	left := g.Length(dstFloat64)
	first, second := g.Scalar(), g.Scalar()
	a, b, t, sums := g.Run(4), g.Run(4), g.Run(4), g.Run(4)
	square, pair, even, numbers := g.Vector(), g.Vector(), g.Vector(), g.Vector()
	var bits []neon.V // the mark of each element
	for i := range uint64(len(sums)) {
		bits = append(bits, g.Constant(1<<(2*i), 2<<(2*i)))
	}

	g.Label("loop")
	g.Commentf("The loop takes %d elements a round, which fill a byte of marks.", decl.Group)
	g.Load(places, t...)
	for i, sum := range sums {
		g.Comment("Load the rows of two elements.")
		g.Emit("LDP.P", rows.At(16), neon.Pair(first, second))
		g.Emit("ADD", table, first)
		g.Emit("ADD", table, second)
		g.Emit("VLD1", first.At(0), neon.List(a...))
		g.Emit("VLD1", second.At(0), neon.List(b...))
		g.Set(8, square, t[i], "FMUL", t[i])
		g.Comment("Transpose each pair of coefficients, and add their terms.")
		for j := len(a) - 1; j >= 0; j-- {
			g.Set(8, even, a[j], "VZIP1", b[j])
			g.Set(8, pair, a[j], "VZIP2", b[j])
			g.Set(8, pair, pair, "FMUL", t[i])
			if j == len(a)-1 {
				g.Set(8, sum, pair, "FADD", even)
				continue
			}
			g.Set(8, pair, pair, "FADD", even)
			g.Set(8, sum, sum, "FMUL", square)
			g.Set(8, sum, sum, "FADD", pair)
		}
		g.Comment("A number is at least itself, and NaN is not.")
		g.Set(8, pair, sum, "FCMGE", sum)
		if i == 0 {
			g.Set(1, numbers, pair, "VAND", bits[i])
			continue
		}
		g.Set(1, pair, pair, "VAND", bits[i])
		g.Set(1, numbers, numbers, "VORR", pair)
	}
	g.Store(dst, sums...)
	g.Emit("VMOV", numbers.Lane(8, 0), first)
	g.Emit("VMOV", numbers.Lane(8, 1), second)
	g.Emit("EON", second, first)
	g.Emit("MOVB.P", first, marks.At(1))
	g.Emit("SUBS", neon.Num(decl.Group), left)
	g.Emit("BGT", neon.Text("loop"))
	return 0
}
