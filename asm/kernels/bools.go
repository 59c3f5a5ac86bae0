package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

const (
	onePerByte = 0x0101010101010101
	bitPerByte = 0x8040201008040201 // bit i is set in byte i
)

// byteRepeats returns the shuffle that repeats each of the first n bytes eight times.
func byteRepeats(n int) (words []uint64) {
	for i := range uint64(n) {
		words = append(words, i*onePerByte)
	}
	return words
}

type bools struct{ dst, src *decl.Param }

func init() {
	k := bools{decl.Written("dst", decl.Bool), words}
	native(&decl.Kernel{
		Package: inKernel, Name: "Bools",
		Doc:    "writes the 64 bits of each draw, lowest first.",
		Params: decl.Params{k.dst, k.src}, Extent: decl.FromSource{Values: 64, Draws: 1},
	}, x86.Every, k.onX86, k.onNEON)
}

func (k bools) onX86(g *x86.Emitter) int {
	dst := g.Base(k.dst)
	src := g.Base(k.src)
	left := g.Length(k.src)
	ones := g.Constant(1, 1)
	var bits, repeats x86.Vec
	if g.Backend != x86.AVX512 {
		bits = g.Constant(8, bitPerByte)
	}
	if g.Backend == x86.AVX2 {
		repeats = g.Load(g.Table("byteRepeats", byteRepeats(4)...))
	}
	// store takes each byte of a draw eight times, and keeps another bit of each copy.
	store := func(v x86.Vec, at int) {
		g.Move(g.Update(g.Update(v, x86.And, bits), x86.Smaller[1], ones), x86.Mem{Base: dst, Disp: at})
	}

	g.Loop("loop")
	g.Comment("The loop takes a draw a round, and spreads its bits over 64 bytes.")
	draw := (x86.Mem{Base: src})
	switch g.Backend {
	case x86.AVX512:
		mask := g.K()
		v := g.Vector()
		g.KMOVQ(draw, mask)
		g.VMOVDQU8_Z(ones, mask, v)
		g.Move(v, x86.Mem{Base: dst})
	case x86.AVX2:
		for half := range 2 {
			v := g.Broadcast(4, draw.Offset(4*half))
			g.VPSHUFB(repeats, v, v)
			store(v, 32*half)
		}
	default:
		twice := g.Vector()
		g.MOVQ(draw, twice)
		g.PUNPCKLBW(twice, twice)
		for half, unpack := range []x86.Op{{SSE: (*x86.Context).PUNPCKLWL}, {SSE: (*x86.Context).PUNPCKHWL}} {
			fourTimes := g.Do(twice, unpack, twice)
			for quarter, order := range []int{0x50, 0xfa} {
				v := g.Vector()
				g.PSHUFD(x86.Imm8(order), fourTimes, v)
				store(v, 32*half+16*quarter)
			}
		}
	}
	g.ADDQ(x86.Imm32(8), src)
	g.ADDQ(x86.Imm32(64), dst)
	g.DECQ(left)
	g.JNE(x86.To("loop"))
	return 1
}

func (k bools) onNEON(g *neon.Emitter) int {
	dst := g.Base(k.dst)
	src := g.Base(k.src)
	left := g.Length(k.src)
	out := g.Run(4)
	draw := g.Vector()
	ones, bits := g.Constant(onePerByte, onePerByte), g.Constant(bitPerByte, bitPerByte)
	var repeats []neon.V
	for words := byteRepeats(8); len(words) > 0; words = words[2:] {
		repeats = append(repeats, g.Constant(words[0], words[1]))
	}
	g.Label("loop")
	g.Comment("The loop takes a draw a round, and spreads its bits over 64 bytes.")
	g.Emit("FMOVD.P", src.At(8), draw.Float())
	for i, r := range out {
		g.Emit("VTBL", repeats[i].Of(1), neon.List(draw), r.Of(1))
		g.Set(1, r, r, "VAND", bits)
		g.Set(1, r, r, "VUMIN", ones)
	}
	g.Store(dst, out...)
	g.Emit("SUBS", neon.Num(1), left)
	g.Emit("BNE", neon.Text("loop"))
	return 1
}
