package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

// kernel.Transpose moves square blocks. The last block of a row or a column overlaps the one before it.

type transposition struct{ src, rows, columns *decl.Param }

func init() {
	k := transposition{decl.Read("src", decl.Float64), decl.Scalar("rows", decl.Int), decl.Scalar("columns", decl.Int)}
	native(&decl.Kernel{
		Package: inKernel, Name: "transpose",
		Doc:    "is Transpose for at least 4 rows and 4 columns.",
		Params: decl.Params{dstFloat64, k.src, k.rows, k.columns},
	}, []*x86.Backend{x86.AVX2}, k.onX86, k.onNEON)
}

func (k transposition) onX86(g *x86.Emitter) int {
	const side = 4
	dst, src := g.Base(dstFloat64), g.Base(k.src)
	rows, columns := g.Integer(k.rows), g.Integer(k.columns)
	// blocks runs body at each multiple of side, and then at count - side if that leaves any out.
	blocks := func(label string, count x86.GPR, body func(at x86.GPR)) {
		at, last := g.Zeroed(), g.GP64()
		g.LEAQ(x86.Mem{Base: count, Disp: -side}, last)
		g.Loop(label)
		body(at)
		g.ADDQ(x86.Imm8(side), at)
		g.CMPQ(at, last)
		g.JLE(x86.To(label))
		g.CMPQ(at, count)
		g.MOVQ(last, at)
		g.JLT(x86.To(label))
	}
	// lines returns where side rows of a matrix start, from the element (i, j) on.
	lines := func(base, length, i, j x86.GPR) []x86.Mem {
		first, third := g.GP64(), g.GP64()
		g.MOVQ(i, first)
		g.IMULQ(length, first)
		g.ADDQ(j, first)
		g.LEAQ(x86.Element(base, first, 8), first)
		g.LEAQ(x86.Element(first, length, 8), third)
		g.LEAQ(x86.Element(third, length, 8), third)
		return []x86.Mem{{Base: first}, x86.Element(first, length, 8), {Base: third}, x86.Element(third, length, 8)}
	}
	blocks("rows", rows, func(i x86.GPR) {
		blocks("columns", columns, func(j x86.GPR) {
			g.Commentf("The loop moves a block of %d by %[1]d.", side)
			from := lines(src, columns, i, j)
			block := append(transposed(g, from, 0), transposed(g, from, 2)...)
			for n, to := range lines(dst, rows, j, i) {
				g.Move(block[n], to)
			}
		})
	})
	return 0
}

func (k transposition) onNEON(g *neon.Emitter) int {
	const side = 2
	dst, src := g.Base(dstFloat64), g.Base(k.src)
	rows, columns := g.Integer(k.rows), g.Integer(k.columns)
	blocks := func(label string, count neon.X, body func(at neon.X)) { // as on x86
		at, last := g.Scalar(), g.Scalar()
		g.Emit("MOVD", neon.Text("ZR"), at)
		g.Emit("SUB", neon.Num(side), count, last)
		g.Label(label)
		body(at)
		g.Emit("ADD", neon.Num(side), at)
		g.Emit("CMP", last, at)
		g.Emit("BLE", neon.Text(label))
		g.Emit("CMP", count, at)
		g.Emit("MOVD", last, at)
		g.Emit("BLT", neon.Text(label))
	}
	lines := func(base, length, i, j neon.X) []neon.X {
		first, second := g.Scalar(), g.Scalar()
		g.Emit("MADD", length, j, i, first)
		g.Emit("ADD", first.Scaled(8), base, first)
		g.Emit("ADD", length.Scaled(8), first, second)
		return []neon.X{first, second}
	}
	in, out := g.Run(side), g.Vector()
	blocks("rows", rows, func(i neon.X) {
		blocks("columns", columns, func(j neon.X) {
			g.Commentf("The loop moves a block of %d by %[1]d.", side)
			for n, from := range lines(src, columns, i, j) {
				g.Emit("FMOVQ", from.At(0), in[n].Float())
			}
			for n, to := range lines(dst, rows, j, i) {
				g.Set(8, out, in[0], []string{"VZIP1", "VZIP2"}[n], in[1])
				g.Emit("FMOVQ", out.Float(), to.At(0))
			}
		})
	})
	return 0
}
