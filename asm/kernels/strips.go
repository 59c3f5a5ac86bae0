package kernels

import (
	"fmt"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

// In kernel.StripProducts, four vectors at a time share each column that is loaded,
// and their sums hide each other's latency. The rest go one by one.

const stripBytes = 8 * 8 // of a column

var stripGroups = []int{4, 1}

type strips struct{ dst, z, strip, dim *decl.Param }

func init() {
	k := strips{
		dstFloat64, decl.Read("z", decl.Float64), decl.Read("strip", decl.Float64), decl.Scalar("dim", decl.Int),
	}
	native(&decl.Kernel{
		Package: inKernel, Name: "stripProducts",
		Doc:    "is StripProducts once its slices are checked.",
		Params: decl.Params{k.dst, k.z, k.strip, k.dim},
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k strips) onX86(g *x86.Emitter) int {
	dst := g.Base(k.dst)
	z := g.Base(k.z)
	left := g.Length(k.z)
	dim := g.Integer(k.dim)
	strip := g.Base(k.strip)
	offsets := g.Length(k.strip)
	triple := g.GP64()
	g.LEAQ(x86.Element(strip, offsets, 8).Offset(-stripBytes), offsets)
	g.SHLQ(x86.Imm8(3), left) // from here on, left and dim count bytes
	g.SHLQ(x86.Imm8(3), dim)
	g.LEAQ(x86.Element(dim, dim, 2), triple)
	ofVector := func(base x86.GPR, i int) x86.Mem {
		second := x86.Element(base, dim, 1)
		third := x86.Element(base, dim, 2)
		return []x86.Mem{{Base: base}, second, third, x86.Element(base, triple, 1)}[i]
	}
	for _, group := range stripGroups {
		vectors := fmt.Sprint("vectors", group)
		columns := fmt.Sprint("columns", group)
		done := fmt.Sprint("done", group)
		step, column, x := g.GP64(), g.GP64(), g.GP64()
		g.IMUL3Q(x86.Imm8(group), dim, step)
		g.Label(vectors)
		g.CMPQ(left, step)
		g.JLT(x86.To(done))
		sums := make([][]x86.Vec, group)
		for i := range sums {
			for range stripBytes / g.Width {
				sums[i] = append(sums[i], g.Constant(8, 0))
			}
		}
		g.MOVQ(strip, column)
		g.MOVQ(z, x)
		g.Loop(columns)
		g.Comment("The loop adds one column of the strip, times one element of each vector.")
		var parts []x86.Vec
		for at := 0; at < stripBytes; at += g.Width {
			parts = append(parts, g.Load(x86.Mem{Base: column, Disp: at}))
		}
		for i := range sums {
			factor := g.Broadcast(8, ofVector(x, i))
			for j, part := range parts {
				g.Update(sums[i][j], x86.Fadd[8], g.Do(part, x86.Fmul[8], factor))
			}
		}
		g.ADDQ(x86.Imm8(8), x)
		g.ADDQ(x86.Imm8(stripBytes), column)
		g.CMPQ(column, offsets)
		g.JCS(x86.To(columns))
		for i := range sums {
			for j, sum := range sums[i] {
				shifted := g.Do(sum, x86.Fadd[8], x86.Mem{Base: offsets, Disp: j * g.Width})
				g.Move(shifted, ofVector(dst, i).Offset(j*g.Width))
			}
		}
		g.ADDQ(step, z)
		g.ADDQ(step, dst)
		g.SUBQ(step, left)
		g.JMP(x86.To(vectors))
		g.Commentf("Fewer than %d vectors are left.", group)
		g.Label(done)
	}
	return 0
}

func (k strips) onNEON(g *neon.Emitter) int {
	const parts = stripBytes / 16
	dst := g.Base(k.dst)
	z := g.Base(k.z)
	left := g.Length(k.z)
	dim := g.Integer(k.dim)
	strip := g.Base(k.strip)
	offsets := g.Length(k.strip)
	column := g.Scalar()
	g.Emit("ADD", offsets.Scaled(8), strip, offsets)
	g.Emit("SUB", neon.Num(stripBytes), offsets)
	loaded := g.Run(parts)
	products := g.Run(parts)
	factor := g.Vector()
	var sums [][]neon.V
	var xs []neon.X
	for range stripGroups[0] {
		sums, xs = append(sums, g.Run(parts)), append(xs, g.Scalar())
	}
	for _, group := range stripGroups {
		vectors := fmt.Sprint("vectors", group)
		columns := fmt.Sprint("columns", group)
		done := fmt.Sprint("done", group)
		g.Label(vectors)
		g.Emit("SUBS", dim.Scaled(group), left, column)
		g.Emit("BLT", neon.Text(done))
		g.Emit("MOVD", column, left)
		for i := range group {
			g.Emit("MOVD", z, xs[i])
			g.Emit("ADD", dim.Scaled(8), z, z)
			for _, sum := range sums[i] {
				g.Set(1, sum, sum, "VEOR", sum)
			}
		}
		g.Emit("MOVD", strip, column)
		g.Label(columns)
		g.Comment("The loop adds one column of the strip, times one element of each vector.")
		g.Load(column, loaded...)
		for i := range group {
			g.Emit("VLD1R.P", xs[i].At(8), neon.Text("["+factor.Of(8)+"]"))
			for j, part := range loaded {
				g.Set(8, products[j], part, "FMUL", factor)
				g.Set(8, sums[i][j], sums[i][j], "FADD", products[j])
			}
		}
		g.Emit("CMP", offsets, column)
		g.Emit("BLO", neon.Text(columns))
		g.Load(column, loaded...)
		for i := range group {
			for j, offset := range loaded {
				g.Set(8, sums[i][j], sums[i][j], "FADD", offset)
			}
			g.Emit("VST1", neon.List(sums[i]...), dst.At(0))
			g.Emit("ADD", dim.Scaled(8), dst, dst)
		}
		g.Emit("B", neon.Text(vectors))
		g.Commentf("Fewer than %d vectors are left.", group)
		g.Label(done)
	}
	return 0
}
