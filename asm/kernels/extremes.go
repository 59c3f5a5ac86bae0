package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

type extremes struct{ dst, src *decl.Param }

func init() {
	k := extremes{dstF, decl.Source(decl.F)}
	native(&decl.Kernel{
		Package: inKernel, Name: "Extremes",
		Doc:     "writes the least and the largest of the floats in src. Both are NaN if one of them is.",
		Generic: decl.Generic{decl.F}, Params: decl.Params{k.dst, k.src}, Extent: decl.FromSource{Values: 2},
	}, x86.AVX, k.onX86, k.onNEON)
}

func (k extremes) onX86(g *x86.Emitter) int {
	size := g.Size
	smaller, larger := x86.Fmin[size], x86.Fmax[size]
	dst := g.Base(k.dst)
	src := g.Base(k.src)
	lanes := 2 * g.Width / size
	minimum := g.Load(x86.Mem{Base: src})
	maximum := g.Load(x86.Mem{Base: src})
	nans := g.Zeroed()
	g.Sweep(g.Length(k.src), lanes, func(i x86.GPR) {
		a := g.Load(x86.Element(src, i, size))
		b := g.Load(x86.Element(src, i, size).Offset(g.Width))
		g.Update(minimum, smaller, g.Do(a, smaller, b))
		g.Update(maximum, larger, g.Do(a, larger, b))
		g.ORL(g.BitsOf(size, g.CompareFloats(size, a, x86.Unordered, b)).As32(), nans.As32())
	})
	// All ones is a NaN.
	g.Comment("Fold the elements of each vector into one.")
	g.NEGL(nans.As32())
	g.SBBQ(nans, nans)
	for i, end := range []x86.Vec{minimum, maximum} {
		for distance := g.Width / 2; distance >= size; distance /= 2 {
			g.Update(end, []x86.Op{smaller, larger}[i], g.Swapped(end, distance))
		}
		bits := g.GP64()
		g.VMOVQ(end.AsX(), bits)
		g.ORQ(nans, bits)
		if size == 4 {
			g.MOVL(bits.As32(), x86.Mem{Base: dst, Disp: i * size})
		} else {
			g.MOVQ(bits, x86.Mem{Base: dst, Disp: i * size})
		}
	}
	return lanes
}

// NEON's minimum and maximum pass a NaN on by themselves.
func (k extremes) onNEON(g *neon.Emitter) int {
	size := g.Size
	out := g.Base(k.dst)
	loaded := g.Run(4)
	ends := g.Run(2)
	spare := g.Run(2)
	first := g.Base(k.src)
	for _, end := range ends {
		g.Emit("FMOVQ", first.At(0), end.Float())
	}
	opcodes := []string{"FMIN", "FMAX"}
	minimum := g.Sweep(64/size, 1, size, size, func(_, src, _ neon.X) {
		g.Load(src, loaded...)
		for i, opcode := range opcodes {
			g.Set(size, spare[0], loaded[0], opcode, loaded[1])
			g.Set(size, spare[1], loaded[2], opcode, loaded[3])
			g.Set(size, spare[0], spare[0], opcode, spare[1])
			g.Set(size, ends[i], ends[i], opcode, spare[0])
		}
	})
	g.Comment("Fold the elements of each vector into one.")
	for i, end := range ends {
		for distance := 8; distance >= size; distance /= 2 {
			g.Emit("VEXT", neon.Num(distance), end.Of(1), end.Of(1), spare[0].Of(1))
			g.Set(size, end, end, opcodes[i], spare[0])
		}
		g.Emit(map[int]string{4: "FMOVS", 8: "FMOVD"}[size], end.Float(), out.At(i*size))
	}
	return minimum
}
