package main

import (
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
)

// arm emits one kernel for arm64. Avo knows no arm64 instructions, so this file
// builds them by name and hands out registers itself; Avo lays out the
// arguments and prints the result.
type arm struct {
	*ctx
	scalars, vectors int  // registers handed out
	stepping         bool // the draws come from the lanes, not from src
	freed            []v  // vector registers that a formula has handed back
}

func emitARM(kernels []kernel) (*ctx, routines) {
	c, all := build.NewContext(), routines{}
	for _, k := range kernels {
		if k.formula != nil {
			k.arm = func(g *arm, size int) int { return emitFormula(g, k, size) }
		}
		if k.arm == nil {
			continue
		}
		for _, size := range k.eachSize() {
			r, g := routine{backend: "ARM64", size: size}, &arm{ctx: c, stepping: k.stepping}
			k.begin(c, r)
			r.least = k.arm(g, size)
			g.emit("RET")
			all[k.name] = append(all[k.name], r)
		}
	}
	return c, all
}

// text is an operand as the assembler spells it.
type text string

func (t text) Asm() string { return string(t) }

func num[T int | uint64](v T) text { return text(fmt.Sprintf("$%d", v)) }

// x is a general register.
type x int

func (r x) Asm() string { return fmt.Sprintf("R%d", r) }

// at is the memory at r plus an offset, which a post-indexed instruction adds to r afterwards.
func (r x) at(offset int) text {
	if offset == 0 {
		return text(fmt.Sprintf("(R%d)", r))
	}
	return text(fmt.Sprintf("%d(R%d)", offset, r))
}

// indexed is the element i, of size bytes, of the array at r.
func (r x) indexed(i x, size int) text {
	if size == 1 {
		return r.at(0) + i.at(0)
	}
	return r.at(0) + "(" + i.scaled(size) + ")"
}

// scaled is r times a power of two.
func (r x) scaled(size int) text { return text(fmt.Sprintf("R%d<<%d", r, log2(size))) }

// v is a NEON register.
type v int

func (r v) Asm() string { return fmt.Sprintf("V%d", r) }

// of is r as a full vector of elements of size bytes.
func (r v) of(size int) text {
	return text(fmt.Sprintf("V%d.%s", r, []string{"B16", "H8", "S4", "D2"}[log2(size)]))
}

// float is r as a floating-point register.
func (r v) float() text { return text(fmt.Sprintf("F%d", r)) }

// pair is two registers as the operand of a load or a store.
func pair(first, second arg) text { return text("(" + first.Asm() + ", " + second.Asm() + ")") }

// lane is one element of r.
func (r v) lane(size, i int) text { return text(fmt.Sprintf("V%d.%c[%d]", r, "BHSD"[log2(size)], i)) }

// list is consecutive registers as the operand of a load, a store or a table look-up.
func list(rs ...v) text {
	var names []string
	for _, r := range rs {
		names = append(names, string(r.of(1)))
	}
	return text("[" + strings.Join(names, ", ") + "]")
}

func (g *arm) emit(opcode string, operands ...arg) {
	g.Instruction(&ir.Instruction{Opcode: opcode, Operands: operands})
}

func (g *arm) scalar() x {
	if g.scalars == 16 { // R16 to R18, and R26 and up, belong to the linker, the system and the runtime
		g.scalars = 19
	}
	if g.scalars++; g.scalars > 26 {
		panic("out of general registers")
	}
	return x(g.scalars - 1)
}

func (g *arm) vector() v {
	if g.vectors++; g.vectors > 32 {
		panic("out of vector registers")
	}
	return v(g.vectors - 1)
}

// run returns n consecutive vector registers.
func (g *arm) run(n int) (rs []v) {
	for range n {
		rs = append(rs, g.vector())
	}
	return rs
}

func resolve(c gotypes.Component) *gotypes.Basic {
	b, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return b
}

// fetch loads the bits of an argument.
func (g *arm) fetch(c gotypes.Component) x {
	b, r, opcode := resolve(c), g.scalar(), "MOVD"
	if gotypes.Sizes.Sizeof(b.Type) == 4 {
		opcode = "MOVWU"
	}
	g.emit(opcode, b.Addr, r)
	return r
}

func (g *arm) param(name string) x   { return g.fetch(g.Param(name)) }
func (g *arm) base(slice string) x   { return g.fetch(g.Param(slice).Base()) }
func (g *arm) length(slice string) x { return g.fetch(g.Param(slice).Len()) }
func (g *arm) result(r x)            { g.emit("MOVD", r, resolve(g.ReturnIndex(0)).Addr) }

// splat repeats the low size bytes of r.
func (g *arm) splat(size int, r x) v {
	out := g.vector()
	g.emit("VDUP", r, out.of(size))
	return out
}

// constant returns a vector of two words.
func (g *arm) constant(low, high uint64) v {
	out := g.vector()
	g.setConstant(out, low, high)
	return out
}

func (g *arm) setConstant(r v, low, high uint64) {
	g.emit("VMOVQ", text(fmt.Sprintf("$%#x", low)), text(fmt.Sprintf("$%#x", high)), r)
}

// load reads consecutive registers and advances from.
func (g *arm) load(from x, rs ...v) { g.emit("VLD1.P", from.at(16*len(rs)), list(rs...)) }

// store writes consecutive registers and advances to.
func (g *arm) store(to x, rs ...v) { g.emit("VST1.P", list(rs...), to.at(16*len(rs))) }

// set computes dst = a opcode b on elements of size bytes.
func (g *arm) set(size int, dst, a v, opcode string, b v) {
	if e, ok := encodings[opcode]; ok {
		g.word(opcode, size, e.bits|e.size(size)|uint32(b)<<16, dst, a, b)
		return
	}
	g.emit(opcode, b.of(size), a.of(size), dst.of(size))
}

// shift computes dst = a opcode n on elements of size bytes.
func (g *arm) shift(size int, dst, a v, opcode string, n int) {
	g.emit(opcode, num(n), a.of(size), dst.of(size))
}

// An encoding is a NEON instruction that Go's assembler lacks, on full vectors.
type encoding struct {
	bits uint32
	size func(bytes int) uint32
}

func integerSize(bytes int) uint32 { return uint32(log2(bytes)) << 22 }
func floatSize(bytes int) uint32   { return uint32(bytes/8) << 22 }

var encodings = map[string]encoding{
	"UMULL":  {0x2e20c000, integerSize},
	"UMULL2": {0x6e20c000, integerSize},
	"CMHI":   {0x6e203400, integerSize},
	"FADD":   {0x4e20d400, floatSize},
	"FSUB":   {0x4ea0d400, floatSize},
	"FMUL":   {0x6e20dc00, floatSize},
	"FDIV":   {0x6e20fc00, floatSize},
	"FMIN":   {0x4ea0f400, floatSize},
	"FMAX":   {0x4e20f400, floatSize},
	"FCMGT":  {0x6ea0e400, floatSize},
	"USHL":   {0x6e204400, integerSize},
	"UQSUB":  {0x6e202c00, integerSize},
}

// word emits an instruction by its bits, adding the destination and first source.
func (g *arm) word(name string, size int, bits uint32, dst v, sources ...v) {
	var names []string
	for i := range sources {
		names = append(names, string(sources[len(sources)-1-i].of(size)))
	}
	g.emit("WORD", text(fmt.Sprintf("$%#08x // %s %s, V%d", bits|uint32(sources[0])<<5|uint32(dst), name, strings.Join(names, ", "), dst)))
}

// least moves the smallest unsigned element of the registers to out. It overwrites them.
func (g *arm) least(size int, out x, rs ...v) {
	for ; len(rs) > 1; rs = rs[:len(rs)/2] {
		for i := range len(rs) / 2 {
			g.set(size, rs[i], rs[i], "VUMIN", rs[i+len(rs)/2])
		}
	}
	g.word("UMINV", size, 0x6e31a800|integerSize(size), rs[0], rs[0])
	g.emit("VMOV", rs[0].lane(size, 0), out)
}
