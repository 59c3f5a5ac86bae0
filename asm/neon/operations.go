package neon

import (
	"fmt"
	"strings"

	"github.com/widerand/widerand/asm/vector"
)

// Splat repeats the low size bytes of r.
func (g *Emitter) Splat(size int, r X) V {
	out := g.Vector()
	g.Emit("VDUP", r, out.Of(size))
	return out
}

// Constant returns a vector of two words.
func (g *Emitter) Constant(low, high uint64) V {
	out := g.Vector()
	g.setConstant(out, low, high)
	return out
}

func (g *Emitter) setConstant(r V, low, high uint64) {
	g.Emit("VMOVQ", Text(fmt.Sprintf("$%#x", low)), Text(fmt.Sprintf("$%#x", high)), r)
}

// Load reads consecutive registers and advances from.
func (g *Emitter) Load(from X, rs ...V) { g.Emit("VLD1.P", from.At(16*len(rs)), List(rs...)) }

// Store writes consecutive registers and advances to.
func (g *Emitter) Store(to X, rs ...V) { g.Emit("VST1.P", List(rs...), to.At(16*len(rs))) }

// Set computes dst = a opcode b on elements of size bytes.
func (g *Emitter) Set(size int, dst, a V, opcode string, b V) {
	if e, ok := encodings[opcode]; ok {
		g.Word(opcode, size, e.bits|e.size(size)|uint32(b)<<16, dst, a, b)
		return
	}
	g.Emit(opcode, b.Of(size), a.Of(size), dst.Of(size))
}

// Shift computes dst = a opcode n on elements of size bytes.
func (g *Emitter) Shift(size int, dst, a V, opcode string, n int) {
	g.Emit(opcode, Num(n), a.Of(size), dst.Of(size))
}

// An encoding is a NEON instruction that Go's assembler lacks, on full vectors.
type encoding struct {
	bits uint32
	size func(bytes int) uint32
}

func integerSize(bytes int) uint32 { return uint32(vector.Log2(bytes)) << 22 }
func floatSize(bytes int) uint32   { return uint32(bytes/8) << 22 }

var encodings = map[string]encoding{
	"UMULL":  {0x2e20c000, integerSize},
	"UMULL2": {0x6e20c000, integerSize},
	"MUL":    {0x4e209c00, integerSize},
	"SMIN":   {0x4e206c00, integerSize},
	"FMLA":   {0x4e20cc00, floatSize},
	"CMHI":   {0x6e203400, integerSize},
	"FADD":   {0x4e20d400, floatSize},
	"FSUB":   {0x4ea0d400, floatSize},
	"FMUL":   {0x6e20dc00, floatSize},
	"FDIV":   {0x6e20fc00, floatSize},
	"FMIN":   {0x4ea0f400, floatSize},
	"FMAX":   {0x4e20f400, floatSize},
	"FCMGT":  {0x6ea0e400, floatSize},
	"FCMGE":  {0x6e20e400, floatSize},
	"USHL":   {0x6e204400, integerSize},
	"UQSUB":  {0x6e202c00, integerSize},
}

// Word emits an instruction by its bits, adding the destination and first source.
func (g *Emitter) Word(name string, size int, bits uint32, dst V, sources ...V) {
	var names []string
	for i := range sources {
		names = append(names, string(sources[len(sources)-1-i].Of(size)))
	}
	word := bits | uint32(sources[0])<<5 | uint32(dst)
	g.Emit("WORD", Text(fmt.Sprintf("$%#08x // %s %s, V%d", word, name, strings.Join(names, ", "), dst)))
}

// Least moves the smallest unsigned element of the registers to out. It overwrites them.
func (g *Emitter) Least(size int, out X, rs ...V) {
	for ; len(rs) > 1; rs = rs[:len(rs)/2] {
		for i := range len(rs) / 2 {
			g.Set(size, rs[i], rs[i], "VUMIN", rs[i+len(rs)/2])
		}
	}
	g.Word("UMINV", size, 0x6e31a800|integerSize(size), rs[0], rs[0])
	g.Emit("VMOV", rs[0].Lane(size, 0), out)
}

// Multiply32 replaces the 32-bit elements of low by the low halves of their
// products with n, and puts the high halves in high. It overwrites spare.
func (g *Emitter) Multiply32(high, low, n, spare V) {
	g.Set(4, spare, low, "UMULL", n)
	g.Set(4, low, low, "UMULL2", n)
	g.Set(4, high, spare, "VUZP2", low)
	g.Set(4, low, spare, "VUZP1", low)
}
