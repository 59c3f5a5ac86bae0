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
	offset := g.Constant(8, math.Float64bits(constants.MidpointOffset))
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
	bits := math.Float64bits(constants.MidpointOffset)
	offset := g.Constant(bits, bits)
	place, from, onward := g.Scalar(), g.Scalar(), g.Scalar()
	g.Emit("MOVD", neon.Num(0), place)

	g.Label("loop")
	g.Commentf("The loop takes %d elements a round.", constants.ToggleRound)
	g.Emit("ADD", place.Scaled(8), cycle, from)
	const perLoad = 8 // elements, in four registers
	for range constants.ToggleRound / perLoad {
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
