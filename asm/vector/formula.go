// Package vector has the operations in which an element-wise kernel is written once for every
// instruction set. formula.go has the inputs of a formula, operations.go lists what it can do with
// them, and emit.go turns it into instructions.
package vector

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/widerand/widerand/asm/decl"
)

// A Formula says how one value comes from its draws and parameters. It is a list of operations on vectors.
type Formula struct {
	set    InstructionSet
	kernel *decl.Kernel
	size   int  // of an element, in bytes
	draws  int  // for each value
	isLong bool // see Interleave
	steps  []*Value
	pieces *Pieces // of its Piecewise step, if it has one
}

// A Value is the result of one operation of a formula.
type Value struct {
	F       *Formula
	Op      Opcode
	Args    []*Value
	Number  uint64      // a constant's bits, a shift's count, or which draw
	Param   *decl.Param // that it is loaded from
	varying bool        // it differs between the elements, so it is computed in the loop

	text, function string // for the comments: a constant as it was written, and the function that made the step
}

// Size returns the bytes of v's elements.
func (v *Value) Size() int { return v.F.size }

// isLoadable reports whether v can be loaded where it is used, if no register is left to hold it.
func (v *Value) isLoadable() bool { return v.Op == OpConstant || v.Op == OpParam }

// An Outcome is what a formula gives. Where one of the conditions is false, a kernel
// that reads src in order stops, and a kernel of columns marks the element.
type Outcome struct {
	Results  []*Value // one for each slice that is written
	Provided []*Value
}

// Yield returns the outcome of a kernel that writes one slice.
func Yield(result *Value, provided ...*Value) Outcome { return Outcome{[]*Value{result}, provided} }

// Marking returns the outcome of a kernel that writes only marks.
func Marking(provided ...*Value) Outcome { return Outcome{Provided: provided} }

// step appends an operation, unless it is an input that the formula has already.
func (f *Formula) step(v Value) *Value {
	for _, old := range f.steps {
		if v.Args == nil && old.Op == v.Op && old.Number == v.Number && old.Param == v.Param {
			return old
		}
	}
	return f.add(v)
}

func (f *Formula) add(v Value) *Value {
	for _, a := range v.Args {
		v.varying = v.varying || a.varying
	}
	v.F, v.function = f, callingFunction()
	f.steps = append(f.steps, &v)
	return &v
}

// Interleave says that the formula is a long chain, so that several vectors should be in flight.
// Kernels of columns always do that.
func (f *Formula) Interleave() { f.isLong = true }

// Integer is a constant with those bits.
func (f *Formula) Integer(bits uint64) *Value {
	return f.step(Value{Op: OpConstant, Number: bits, text: fmt.Sprintf("%#x", bits)})
}

// Float is a constant of the elements' size.
func (f *Formula) Float(x float64) *Value {
	bits := math.Float64bits(x)
	if f.size == 4 {
		bits = uint64(math.Float32bits(float32(x)))
	}
	return f.step(Value{Op: OpConstant, Number: bits, text: strconv.FormatFloat(x, 'g', -1, 8*f.size)})
}

// SignBit is the constant whose top bit alone is set.
func (f *Formula) SignBit() *Value { return f.Integer(1 << (8*f.size - 1)) }

// Param is a scalar parameter of the kernel, of the elements' size.
func (f *Formula) Param(p *decl.Param) *Value {
	f.mustTake(p, decl.IsScalar)
	return f.step(Value{Op: OpParam, Param: p})
}

// Column is the element of a slice. Each call loads it anew, which frees a register in between.
func (f *Formula) Column(p *decl.Param) *Value {
	f.mustTake(p, decl.IsRead, decl.IsWritten)
	return f.add(Value{Op: OpColumn, Param: p, varying: true})
}

func (f *Formula) mustTake(p *decl.Param, roles ...decl.Role) {
	if !slices.Contains(f.kernel.Params.With(roles...), p) {
		panic(
			fmt.Sprintf(
				"%s: its formula reads %s, which is not among its parameters of that kind",
				f.kernel.Name,
				p.Name,
			),
		)
	}
}

// TableMask is len(table)-1, where the length of the parameter table is a power of two.
func (f *Formula) TableMask() *Value { return f.step(Value{Op: OpTableMask}) }

// Draw is the value's draw number i, which is 0 or 1.
func (f *Formula) Draw(i int) *Value {
	f.draws = max(f.draws, i+1)
	return f.step(Value{Op: OpDraw, Number: uint64(i), varying: true})
}

// DrawAgain is Draw(0) loaded anew, which frees a register in between. A Step kernel has nowhere to
// load it from.
func (f *Formula) DrawAgain() *Value { return f.add(Value{Op: OpDraw, varying: true}) }

// Entry is table[Draw(0) & TableMask()]. Take it before any operation on that draw.
func (f *Formula) Entry() *Value {
	f.Draw(0)
	return f.step(Value{Op: OpEntry, varying: true})
}
