package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The kernels of Sobol points. Each turns midpoints into others by flipping some of their 52 bits.

// midpointOffsetBits is the float that raises a midpoint into [1, 2), where those bits are its fraction.
var midpointOffsetBits = math.Float64bits(constants.MidpointOffset)

// perNEONLoad is how many 8-byte elements one load of four NEON registers takes.
const perNEONLoad = 8

func init() {
	from := decl.Read("from", decl.Float64)
	mask := decl.Scalar("mask", decl.Uint64)
	formula(&decl.Kernel{
		Package: inQMC, Name: "toggleAlike",
		Doc:    "sets dst[i] to the Toggle of from[i] by mask.",
		Params: decl.Params{dstFloat64, from, mask}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		offset := f.Float(constants.MidpointOffset)
		return vector.Yield(f.Column(from).Fadd(offset).Xor(f.Param(mask)).Fsub(offset))
	})
}

type cycleToggle struct{ cycle, masks, period, stride *decl.Param }

func init() {
	k := cycleToggle{
		decl.Read("cycle", decl.Float64), decl.Read("masks", decl.Uint64),
		decl.Scalar("period", decl.Uint64), decl.Scalar("stride", decl.Uint64),
	}
	native(&decl.Kernel{
		Package: inQMC, Name: "toggleRounds",
		Doc: "is ToggleCycle for one or more whole rounds. A round moves the place in the cycle on by\n" +
			"stride. It returns the last place.",
		Params: decl.Params{dstFloat64, k.cycle, k.masks, k.period, k.stride}, Result: decl.Int,
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k cycleToggle) onX86(g *x86.Emitter) int {
	dst := g.Base(dstFloat64)
	cycle := g.Base(k.cycle)
	masks := g.Base(k.masks)
	left := g.Length(dstFloat64)
	stride := g.Integer(k.stride)
	back := g.Integer(k.period)
	g.SUBQ(stride, back)
	offset := g.Constant(8, midpointOffsetBits)
	place := g.Zeroed()

	g.Loop("loop")
	g.Commentf("The loop takes %d elements a round.", constants.ToggleRound)
	for first := 0; first < constants.ToggleRound; first += g.Lanes() {
		v := g.Do(offset, x86.Fadd[8], x86.Element(cycle, place, 8).Offset(8*first))
		g.Update(v, x86.Xor, x86.Mem{Base: masks, Disp: 8 * first})
		g.Update(v, x86.Fsub[8], offset)
		g.Move(v, x86.Mem{Base: dst, Disp: 8 * first})
	}
	g.Comment("Move the place on by the stride, or back by the rest of the period if that is possible.")
	onward := g.GP64()
	g.LEAQ(x86.Element(place, stride, 1), onward)
	g.SUBQ(back, place)
	g.CMOVQCS(onward, place)
	g.ADDQ(x86.Imm32(8*constants.ToggleRound), dst)
	g.ADDQ(x86.Imm32(8*constants.ToggleRound), masks)
	g.SUBQ(x86.Imm8(constants.ToggleRound), left)
	g.JGT(x86.To("loop"))
	g.Store(place, g.ReturnIndex(0))
	return 0
}

func (k cycleToggle) onNEON(g *neon.Emitter) int {
	dst := g.Base(dstFloat64)
	cycle := g.Base(k.cycle)
	masks := g.Base(k.masks)
	left := g.Length(dstFloat64)
	stride := g.Integer(k.stride)
	back := g.Integer(k.period)
	g.Emit("SUB", stride, back)
	offset := g.Constant(midpointOffsetBits, midpointOffsetBits)
	place, from, onward := g.Scalar(), g.Scalar(), g.Scalar()
	g.Emit("MOVD", neon.Num(0), place)

	g.Label("loop")
	g.Commentf("The loop takes %d elements a round.", constants.ToggleRound)
	g.Emit("ADD", place.Scaled(8), cycle, from)
	for range constants.ToggleRound / perNEONLoad {
		values, flips := g.Run(4), g.Run(4)
		g.Load(from, values...)
		g.Load(masks, flips...)
		for i, v := range values {
			g.Set(8, v, v, "FADD", offset)
			g.Set(1, v, v, "VEOR", flips[i])
			g.Set(8, v, v, "FSUB", offset)
		}
		g.Store(dst, values...)
	}
	g.Comment("Move the place on by the stride, or back by the rest of the period if that is possible.")
	g.Emit("ADD", stride, place, onward)
	g.Emit("SUBS", back, place)
	g.Emit("CSEL", neon.Text("LO"), onward, place, place)
	g.Emit("SUBS", neon.Num(constants.ToggleRound), left)
	g.Emit("BGT", neon.Text("loop"))
	g.Return(place)
	return 0
}

type rowToggle struct{ from, rows, chosen *decl.Param }

func init() {
	k := rowToggle{decl.Read("from", decl.Float64), decl.Read("rows", decl.Uint64), decl.Scalar("chosen", decl.Uint64)}
	native(&decl.Kernel{
		Package: inQMC, Name: "toggleRows",
		Doc:    "is ToggleRows for at least one chosen row.",
		Params: decl.Params{dstFloat64, k.from, k.rows, k.chosen},
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k rowToggle) onX86(g *x86.Emitter) int {
	dst := g.Base(dstFloat64)
	from := g.Base(k.from)
	rows := g.Base(k.rows)
	width := g.Length(dstFloat64)
	left := g.Length(dstFloat64)
	offset := g.Constant(8, midpointOffsetBits)

	g.Label("loop")
	g.Commentf("The loop takes %d elements a round, and holds them in registers.", constants.ToggleRound)
	var values []x86.Vec
	for first := 0; first < constants.ToggleRound; first += g.Lanes() {
		values = append(values, g.Do(offset, x86.Fadd[8], x86.Mem{Base: from, Disp: 8 * first}))
	}
	chosen := g.Integer(k.chosen)
	g.Label("row")
	g.Comment("Apply the lowest chosen row, and clear its bit.")
	start := g.GP64()
	g.TZCNTQ(chosen, start)
	g.IMULQ(width, start)
	for i, v := range values {
		g.Update(v, x86.Xor, x86.Element(rows, start, 8).Offset(i*g.Width))
	}
	g.BLSRQ(chosen, chosen)
	g.JNE(x86.To("row"))
	g.Comment("Store the midpoints, and go on to the next round.")
	for i, v := range values {
		g.Update(v, x86.Fsub[8], offset)
		g.Move(v, x86.Mem{Base: dst, Disp: i * g.Width})
	}
	for _, base := range []x86.GPR{dst, from, rows} {
		g.ADDQ(x86.Imm32(8*constants.ToggleRound), base)
	}
	g.SUBQ(x86.Imm8(constants.ToggleRound), left)
	g.JGT(x86.To("loop"))
	return 0
}

func (k rowToggle) onNEON(g *neon.Emitter) int {
	dst := g.Base(dstFloat64)
	from := g.Base(k.from)
	rows := g.Base(k.rows)
	width := g.Length(dstFloat64)
	left := g.Length(dstFloat64)
	offset := g.Constant(midpointOffsetBits, midpointOffsetBits)
	var loads [][]neon.V
	for range constants.ToggleRound / perNEONLoad {
		loads = append(loads, g.Run(4))
	}
	flips := g.Run(4)
	row, lower := g.Scalar(), g.Scalar()

	g.Label("loop")
	g.Commentf("The loop takes %d elements a round, and holds them in registers.", constants.ToggleRound)
	for _, values := range loads {
		g.Load(from, values...)
		for _, v := range values {
			g.Set(8, v, v, "FADD", offset)
		}
	}
	chosen := g.Integer(k.chosen)
	g.Label("row")
	g.Comment("Apply the lowest chosen row, and clear its bit.")
	g.Emit("RBIT", chosen, row)
	g.Emit("CLZ", row, row)
	g.Emit("MUL", width, row)
	g.Emit("ADD", row.Scaled(8), rows, row)
	for _, values := range loads {
		g.Load(row, flips...)
		for i, v := range values {
			g.Set(1, v, v, "VEOR", flips[i])
		}
	}
	g.Emit("SUB", neon.Num(1), chosen, lower)
	g.Emit("ANDS", lower, chosen)
	g.Emit("BNE", neon.Text("row"))
	g.Comment("Store the midpoints, and go on to the next round.")
	for _, values := range loads {
		for _, v := range values {
			g.Set(8, v, v, "FSUB", offset)
		}
		g.Store(dst, values...)
	}
	g.Emit("ADD", neon.Num(8*constants.ToggleRound), rows)
	g.Emit("SUBS", neon.Num(constants.ToggleRound), left)
	g.Emit("BGT", neon.Text("loop"))
	return 0
}
