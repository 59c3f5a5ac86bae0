package x86

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

// This file makes an Emitter a vector.InstructionSet.

func (g *Emitter) Has(op vector.Opcode, size int) bool {
	return g.Backend == AVX512 || op == vector.OpShrBy || (op == vector.OpUnit || op == vector.OpConvert) && size == 4
}

func (g *Emitter) Registers(isLong bool) (count, vectors int) {
	count, vectors = 16, 1
	if g.Backend == AVX512 {
		count = 32
	}
	if g.IsStepping() {
		return count - laneRegisters - g.reserved, 1
	}
	if isLong {
		vectors = 4
	}
	return count - g.reserved, vectors
}

func (g *Emitter) Lanes() int { return g.Width / 8 }

// Avo finds the registers that are free by itself.

func (g *Emitter) Fresh() Arg { return g.Vector() }
func (g *Emitter) Free(Arg)   {}

func (g *Emitter) Invariant(v *vector.Value) Arg {
	switch v.Op {
	case vector.OpConstant:
		return g.Constant(v.Size(), v.Number)
	case vector.OpParam:
		return g.Broadcast(v.Size(), g.Address(v.Param))
	}
	return g.Splat(8, g.tableMask())
}

// With AVX2, registers are short, and the last operand of arithmetic may be in memory.
func (g *Emitter) InMemory(v *vector.Value, i int) Arg {
	c := v.Args[i]
	_, isArithmetic := arithmetic(v)
	takesMemory := (isArithmetic || fused(v) != nil) && i == len(v.Args)-1
	if g.Backend != AVX2 || !takesMemory || c.Op != vector.OpConstant {
		return nil
	}
	return g.Wide(vector.Repeated(v.Size(), c.Number))
}

func (g *Emitter) tableMask() GPR {
	mask := g.Length(g.param(decl.IsTable))
	g.DECQ(mask)
	return mask
}

func (g *Emitter) Operate(v *vector.Value, dst Arg, args []Arg) Arg {
	size := v.Size()
	if v.Op == vector.OpChoose {
		return g.choose(size, args[0].(Condition), args[1].(Vec), args[2].(Vec))
	}
	out, a := dst.(Vec), args[0].(Vec)
	switch v.Op {
	case vector.OpShl:
		return g.Set(out, a, Shl[size], Imm8(int(v.Number)))
	case vector.OpShr:
		return g.Set(out, a, Shr[size], Imm8(int(v.Number)))
	case vector.OpLess:
		return g.Compare(size, a, Less, args[1].(Vec))
	case vector.OpLessSmall:
		return g.smallLess(size, a, args[1].(Vec))
	case vector.OpFless:
		return g.CompareFloats(size, a, Less, args[1].(Vec))
	case vector.OpAtMost:
		return g.CompareFloats(size, a, AtMost, args[1].(Vec))
	case vector.OpFMA, vector.OpAddProduct, vector.OpAndXor: // which overwrite their first argument
		if out != a {
			g.Move(a, out)
		}
		if v.Op == vector.OpAndXor {
			const truthTable = 0xf0&0xcc ^ 0xaa // from those of the three arguments
			g.VPTERNLOGQ(Imm8(truthTable), args[2], args[1], out)
		} else {
			fused(v)(g.Context, args[2], args[1], out)
		}
		return out
	case vector.OpSqrt:
		g.VSQRTPD(a, out)
		return out
	case vector.OpFraction:
		g.VREDUCEPD(Imm8(8), a, out) // to nearest, and without the inexact flag
		return out
	case vector.OpScale:
		g.VSCALEFPD(args[1].(Vec), a, out)
		return out
	case vector.OpUnit, vector.OpConvert:
		switch {
		case size == 8:
			g.VCVTQQ2PD(a, out)
		case g.Backend == SSE2:
			g.CVTPL2PS(a, out)
		default:
			g.VCVTDQ2PS(a, out)
		}
		if v.Op == vector.OpUnit {
			g.Update(out, Fmul[size], args[1])
		}
		return out
	}
	o, _ := arithmetic(v)
	return g.Set(out, a, o, args[1])
}

// arithmetic returns the instruction of an operation that is a single one on two vectors.
func arithmetic(v *vector.Value) (o Op, ok bool) {
	size := v.Size()
	o, ok = map[vector.Opcode]Op{
		vector.OpAnd: And, vector.OpOr: Or, vector.OpXor: Xor, vector.OpAdd: Add[size], vector.OpSub: Sub[size],
		vector.OpSubSmall: Same((*Context).PSUBUSW, (*Context).VPSUBUSW),
		vector.OpMul:      {EVEX: (*Context).VPMULLQ}, vector.OpMul32: MulEven,
		vector.OpMulHalves: Same(nil, (*Context).VPMULLD),
		vector.OpMinHalves: Same(nil, (*Context).VPMINSD),
		vector.OpShlBy:     ShlBy[size], vector.OpShrBy: Same(nil, (*Context).VPSRLVQ),
		vector.OpFadd: Fadd[size], vector.OpFsub: Fsub[size], vector.OpFmul: Fmul[size], vector.OpFdiv: Fdiv[size],
		vector.OpFmin: Fmin[size], vector.OpFmax: Fmax[size],
	}[v.Op]
	return o, ok
}

// fused returns the instruction of a fused multiply-add, or nil for another operation.
func fused(v *vector.Value) func(*Context, ...Arg) {
	return map[vector.Opcode]map[int]func(*Context, ...Arg){
		vector.OpFMA:        {4: (*Context).VFMADD213PS, 8: (*Context).VFMADD213PD},
		vector.OpAddProduct: {4: (*Context).VFMADD231PS, 8: (*Context).VFMADD231PD},
	}[v.Op][v.Size()]
}
