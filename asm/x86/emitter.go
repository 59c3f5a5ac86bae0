// Package x86 emits kernels for the amd64 backends: SSE2, AVX2 and AVX-512.
package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

type (
	Context = build.Context
	Arg     = operand.Op
	Vec     = reg.VecVirtual
	GPR     = reg.GPVirtual
	Mem     = operand.Mem
)

// A File is the assembly of one package.
type File struct{ decl.File }

// NewFile returns a file with no routines yet.
func NewFile() *File { return &File{decl.NewFile()} }

// Text returns the file, once Avo has found the registers and audit has passed it.
func (f *File) Text() ([]byte, error) { return decl.Assembly(f.Context, compile) }

var compile = pass.Concat(pass.Compile, pass.FunctionPass(audit))

// A Body emits a routine, and returns the least len(src) that it handles.
type Body func(g *Emitter) int

// Add emits k's routine for each size and backend.
func (f *File) Add(k *decl.Kernel, backends []*Backend, body Body) (routines []decl.Routine) {
	for _, size := range k.Sizes() {
		for _, backend := range backends {
			g := Emitter{File: f, Backend: backend, Size: size, kernel: k}
			for !g.fits(body) {
				g.reserved++
			}
			routines = append(routines, g.routine(body))
		}
	}
	return routines
}

// An Emitter emits one routine.
type Emitter struct {
	*File
	*Backend
	Size   int // of the kernel's type parameters, or 0
	kernel *decl.Kernel

	labels   int   // made by newLabel
	reserved int   // vector registers that a formula must leave free
	pieces   []Arg // each power's coefficients for a Piecewise step
}

func (g *Emitter) routine(body Body) decl.Routine {
	r := decl.Routine{Backend: g.name, Size: g.Size}
	g.kernel.Begin(g.Context, r)
	r.Min = body(g)
	if g.Backend != SSE2 {
		g.VZEROUPPER()
	}
	g.RET()
	return r
}

// fits reports whether Avo finds registers for the routine. It cannot spill, and
// may need more than are ever live at once, so only a trial tells. After maxReserved, the
// routine goes ahead, and its error is reported.
func (g Emitter) fits(body Body) bool {
	const maxReserved = 16
	g.File = NewFile()
	g.routine(body)
	_, err := g.Text()
	return err == nil || g.reserved == maxReserved
}

// IsStepping reports whether the kernel turns the lanes' draws into values, with no src between.
func (g *Emitter) IsStepping() bool {
	l := g.param(decl.IsLanes)
	return l != nil && l.Element != nil
}

// param returns the kernel's first parameter with that role, or nil.
func (g *Emitter) param(role decl.Role) *decl.Param { return g.kernel.Params.First(role) }

// Imm8 and Imm32 return immediate operands.
func Imm8(v int) Arg  { return operand.U8(v) }
func Imm32(v int) Arg { return operand.I32(v) }

// To returns a jump's operand.
func To(label string) Arg { return operand.LabelRef(label) }

// Address returns where a parameter lies.
func (g *Emitter) Address(p *decl.Param) Mem { return resolve(g.Param(p.Name)) }

func resolve(c gotypes.Component) Mem {
	resolved, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

// Integer loads an unsigned or pointer parameter.
func (g *Emitter) Integer(p *decl.Param) GPR {
	r := g.GP64()
	if p.Role == decl.IsScalar && p.Element == decl.Uint32 {
		g.MOVL(g.Address(p), r.As32())
	} else {
		g.Context.Load(g.Param(p.Name), r)
	}
	return r
}

// Base and Length load the address and the length of a slice.
func (g *Emitter) Base(p *decl.Param) GPR {
	return g.Context.Load(g.Param(p.Name).Base(), g.GP64()).(GPR)
}
func (g *Emitter) Length(p *decl.Param) GPR {
	return g.Context.Load(g.Param(p.Name).Len(), g.GP64()).(GPR)
}

// LengthInMemory returns where the length of a slice lies.
func (g *Emitter) LengthInMemory(p *decl.Param) Mem { return resolve(g.Param(p.Name).Len()) }

func (g *Emitter) Zeroed() GPR {
	r := g.GP64()
	g.XORL(r.As32(), r.As32())
	return r
}

// newLabel returns a label that the function does not have yet.
func (g *Emitter) newLabel(name string) string {
	g.labels++
	return fmt.Sprint(name, g.labels)
}

// Opmask returns an AVX-512 mask register with these bits set.
func (g *Emitter) Opmask(bits int) reg.OpmaskVirtual {
	k := g.K()
	r := g.GP32()
	g.MOVL(operand.U32(bits), r)
	g.KMOVW(r, k)
	return k
}

// Constant returns a vector whose elements, of size bytes, are all v.
func (g *Emitter) Constant(size int, v uint64) Vec {
	v = vector.Repeated(size, v)
	return g.Broadcast(8, g.Table(fmt.Sprintf("const%016x", v), v))
}

// Wide returns an AVX2 vector in memory, whose elements are all word.
func (g *Emitter) Wide(word uint64) Mem {
	return g.Table(fmt.Sprintf("wide%016x", word), word, word, word, word)
}

func Element(base, index GPR, size int) Mem { return Mem{Base: base, Index: index, Scale: uint8(size)} }
