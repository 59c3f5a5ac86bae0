// Package neon emits kernels for arm64. Avo knows no arm64 instructions, so this package
// builds them by name and hands out registers itself; Avo lays out the arguments and prints the result.
package neon

import (
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/widerand/widerand/asm/decl"
)

// Arg is an operand.
type Arg = operand.Op

// A File is the assembly of one package.
type File struct{ decl.File }

// NewFile returns a file with no routines yet.
func NewFile() *File { return &File{decl.NewFile()} }

// Text returns the file.
func (f *File) Text() ([]byte, error) {
	return decl.Assembly(f.Context, pass.Func(pass.IncludeTextFlagHeader))
}

// A Body emits a routine, and returns the least len(src) that it handles.
type Body func(g *Emitter) int

// Add emits k's routine for each size, unless body is nil.
func (f *File) Add(k *decl.Kernel, body Body) (routines []decl.Routine) {
	if body == nil {
		return nil
	}
	for _, size := range k.Sizes() {
		r := decl.Routine{Backend: "ARM64", Size: size}
		g := &Emitter{File: f, Size: size, kernel: k}
		k.Begin(f.Context, r)
		r.Min = body(g)
		g.Emit("RET")
		routines = append(routines, r)
	}
	return routines
}

// An Emitter emits one routine.
type Emitter struct {
	*File
	Size   int // of the kernel's type parameters, or 0
	kernel *decl.Kernel

	scalars, vectors int // registers handed out
	freed            []V // vector registers that a formula has handed back
	pieces           pieces
}

// IsStepping reports whether the kernel turns the lanes' draws into values, with no src between.
func (g *Emitter) IsStepping() bool {
	l := g.param(decl.IsLanes)
	return l != nil && l.Element != nil
}

// param returns the kernel's first parameter with that role, or nil.
func (g *Emitter) param(role decl.Role) *decl.Param { return g.kernel.Params.First(role) }

func (g *Emitter) Emit(opcode string, operands ...Arg) {
	g.Instruction(&ir.Instruction{Opcode: opcode, Operands: operands})
}

func (g *Emitter) Scalar() X {
	if g.scalars == 16 { // R16 to R18, and R26 and up, belong to the linker, the system and the runtime
		g.scalars = 19
	}
	g.scalars++
	if g.scalars > 26 {
		panic("out of general registers")
	}
	return X(g.scalars - 1)
}

func (g *Emitter) Vector() V {
	g.vectors++
	if g.vectors > 32 {
		panic("out of vector registers")
	}
	return V(g.vectors - 1)
}

// Run returns n consecutive vector registers.
func (g *Emitter) Run(n int) (rs []V) {
	for range n {
		rs = append(rs, g.Vector())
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
func (g *Emitter) fetch(c gotypes.Component) X {
	b := resolve(c)
	r := g.Scalar()
	opcode := "MOVD"
	if gotypes.Sizes.Sizeof(b.Type) == 4 {
		opcode = "MOVWU"
	}
	g.Emit(opcode, b.Addr, r)
	return r
}

func (g *Emitter) Integer(p *decl.Param) X { return g.fetch(g.Param(p.Name)) }
func (g *Emitter) Base(p *decl.Param) X    { return g.fetch(g.Param(p.Name).Base()) }
func (g *Emitter) Length(p *decl.Param) X  { return g.fetch(g.Param(p.Name).Len()) }
func (g *Emitter) Return(r X)              { g.Emit("MOVD", r, resolve(g.ReturnIndex(0)).Addr) }
