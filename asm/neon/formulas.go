package neon

import (
	"fmt"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

// This file makes an Emitter a vector.InstructionSet.

func (g *Emitter) Has(op vector.Opcode, _ int) bool {
	return op == vector.OpLess || op == vector.OpUnit
}

// Four vectors keep the pipes busy, and share one test of the conditions.
// The lanes of a Step kernel take 21 registers, and one more holds draws that wait for their turn.
func (g *Emitter) Registers(bool) (count, vectors int) {
	if g.IsStepping() {
		return 32 - 22, 2
	}
	return 32 - 3 - g.vectors, 4 // a table's entries, a product and a constant that is not held need the rest
}

func (g *Emitter) Lanes() int { return 2 }

func (g *Emitter) Fresh() Arg {
	if n := len(g.freed) - 1; n >= 0 {
		r := g.freed[n]
		g.freed = g.freed[:n]
		return r
	}
	return g.Vector()
}

func (g *Emitter) Free(r Arg) { g.freed = append(g.freed, r.(V)) }

func (g *Emitter) Invariant(c *vector.Value) Arg {
	out, size := g.Fresh().(V), c.Size()
	switch c.Op {
	case vector.OpConstant:
		word := vector.Repeated(size, c.Number)
		g.setConstant(out, word, word)
	case vector.OpParam:
		g.Emit(map[int]string{4: "FMOVS", 8: "FMOVD"}[size], resolve(g.Param(c.Param.Name)).Addr, out.Float())
		g.Emit("VDUP", out.Lane(size, 0), out.Of(size))
	default:
		g.Emit("VDUP", g.tableMask(), out.Of(size))
	}
	return out
}

func (g *Emitter) InMemory(*vector.Value, int) Arg { return nil }

func (g *Emitter) tableMask() X {
	mask := g.Length(g.param(decl.IsTable))
	g.Emit("SUB", Num(1), mask)
	return mask
}

func (g *Emitter) Operate(c *vector.Value, dst Arg, args []Arg) Arg {
	size := c.Size()
	out := dst.(V)
	a := args[0].(V)
	switch c.Op {
	case vector.OpShl:
		g.Shift(size, out, a, "VSHL", int(c.Number))
	case vector.OpShr:
		g.Shift(size, out, a, "VUSHR", int(c.Number))
	case vector.OpUnit: // the fixed-point form of the conversion scales too
		digits := vector.FloatDigits(size)
		g.Word(fmt.Sprintf("UCVTF $%d,", digits), size, 0x6f00e400|uint32(16*size-digits)<<16, out, a)
	case vector.OpConvert:
		g.Word("SCVTF", size, 0x4e21d800|floatSize(size), out, a)
	case vector.OpSqrt:
		g.Word("FSQRT", size, 0x6ea1f800|floatSize(size), out, a)
	case vector.OpAnd, vector.OpOr, vector.OpXor:
		opcodes := map[vector.Opcode]string{vector.OpAnd: "VAND", vector.OpOr: "VORR", vector.OpXor: "VEOR"}
		g.Set(1, out, a, opcodes[c.Op], args[1].(V))
	case vector.OpLess, vector.OpLessSmall:
		g.Set(size, out, args[1].(V), "CMHI", a)
	case vector.OpFless:
		g.Set(size, out, args[1].(V), "FCMGT", a)
	case vector.OpAtMost:
		g.Set(size, out, args[1].(V), "FCMGE", a)
	case vector.OpChoose:
		if out != a {
			g.Set(1, out, a, "VORR", a)
		}
		g.Set(1, out, args[1].(V), "VBSL", args[2].(V))
	case vector.OpFMA: // FMLA adds to its destination, which must not be a factor
		sum := out
		if out == a {
			sum = g.Fresh().(V)
			g.Free(out)
		}
		g.Set(1, sum, args[2].(V), "VORR", args[2].(V))
		g.Set(size, sum, a, "FMLA", args[1].(V))
		return sum
	case vector.OpAddProduct:
		if out != a {
			g.Set(1, out, a, "VORR", a)
		}
		g.Set(size, out, args[1].(V), "FMLA", args[2].(V))
	case vector.OpMulHalves, vector.OpMinHalves:
		opcodes := map[vector.Opcode]string{vector.OpMulHalves: "MUL", vector.OpMinHalves: "SMIN"}
		g.Set(4, out, a, opcodes[c.Op], args[1].(V))
	case vector.OpMul32:
		b := g.Fresh().(V)
		g.Set(4, b, args[1].(V), "VUZP1", args[1].(V))
		g.Set(4, out, a, "VUZP1", a)
		g.Set(4, out, out, "UMULL", b)
		g.Free(b)
	default:
		g.Set(size, out, a, map[vector.Opcode]string{
			vector.OpAdd: "VADD", vector.OpSub: "VSUB", vector.OpSubSmall: "UQSUB", vector.OpShlBy: "USHL",
			vector.OpFadd: "FADD", vector.OpFsub: "FSUB", vector.OpFmul: "FMUL",
			vector.OpFdiv: "FDIV", vector.OpFmin: "FMIN", vector.OpFmax: "FMAX",
		}[c.Op], args[1].(V))
	}
	return out
}
