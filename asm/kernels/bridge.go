package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// qmckernel.FillIns has a path in each element of a vector. These are the offsets of the fields of a FillIn, and
// its size.
const (
	fillAt, fillLeft, fillRight                 = 0, 8, 16
	fillLeftWeight, fillRightWeight, fillStddev = 24, 32, 40
	fillInBytes                                 = 48

	timeBytes = 8 * constants.BridgePaths // of the values of all paths at one time
)

type bridge struct{ paths, z, steps *decl.Param }

func init() {
	k := bridge{decl.Written("paths", decl.Float64), decl.Read("z", decl.Float64), decl.Table(decl.Uint64)}
	native(&decl.Kernel{
		Package: inQMC, Name: "fillIns",
		Doc:    "is FillIns with the steps as words.",
		Params: decl.Params{k.paths, k.z, k.steps},
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k bridge) onX86(g *x86.Emitter) int {
	paths, z, step, left := g.Base(k.paths), g.Base(k.z), g.Base(k.steps), g.Length(k.z)
	g.Loop("loop")
	g.Comment("The loop takes one step, on all the paths.")
	time := func(field int) x86.Mem {
		offset := g.GP64()
		g.MOVQ(x86.Mem{Base: step, Disp: field}, offset)
		g.SHLQ(x86.Imm8(vector.Log2(timeBytes)), offset)
		return x86.Element(paths, offset, 1)
	}
	weight := func(field int) x86.Vec { return g.Broadcast(8, x86.Mem{Base: step, Disp: field}) }
	at, earlier, later := time(fillAt), time(fillLeft), time(fillRight)
	leftWeight, rightWeight, stddev := weight(fillLeftWeight), weight(fillRightWeight), weight(fillStddev)
	for part := 0; part < timeBytes; part += g.Width {
		sum := g.Do(stddev, x86.Fmul[8], x86.Mem{Base: z, Disp: part})
		g.Update(sum, x86.Fadd[8], g.Do(leftWeight, x86.Fmul[8], earlier.Offset(part)))
		g.Update(sum, x86.Fadd[8], g.Do(rightWeight, x86.Fmul[8], later.Offset(part)))
		g.Move(sum, at.Offset(part))
	}
	g.ADDQ(x86.Imm8(fillInBytes), step)
	g.ADDQ(x86.Imm8(timeBytes), z)
	g.SUBQ(x86.Imm8(constants.BridgePaths), left)
	g.JGT(x86.To("loop"))
	return 0
}

func (k bridge) onNEON(g *neon.Emitter) int {
	const parts = timeBytes / 16
	paths, z, step, left := g.Base(k.paths), g.Base(k.z), g.Base(k.steps), g.Length(k.z)
	sums, terms, weight, address := g.Run(parts), g.Run(parts), g.Vector(), g.Scalar()
	time := func(field int) neon.Text {
		g.Emit("MOVD", step.At(field), address)
		g.Emit("ADD", address.Scaled(timeBytes), paths, address)
		return address.At(0)
	}
	scale := func(values []neon.V, field int) {
		g.Emit("FMOVD", step.At(field), weight.Float())
		g.Emit("VDUP", weight.Lane(8, 0), weight.Of(8))
		for _, v := range values {
			g.Set(8, v, v, "FMUL", weight)
		}
	}
	g.Label("loop")
	g.Comment("The loop takes one step, on all the paths.")
	g.Load(z, sums...)
	scale(sums, fillStddev)
	for _, fields := range [][2]int{{fillLeft, fillLeftWeight}, {fillRight, fillRightWeight}} {
		g.Emit("VLD1", time(fields[0]), neon.List(terms...))
		scale(terms, fields[1])
		for i, sum := range sums {
			g.Set(8, sum, sum, "FADD", terms[i])
		}
	}
	g.Emit("VST1", neon.List(sums...), time(fillAt))
	g.Emit("ADD", neon.Num(fillInBytes), step)
	g.Emit("SUBS", neon.Num(constants.BridgePaths), left)
	g.Emit("BGT", neon.Text("loop"))
	return 0
}
