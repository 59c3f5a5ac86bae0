package main

import (
	"strings"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file makes x86 an instructionSet.

func (g *x86) has(op opcode, size int) bool {
	return g.isa == avx512 || op == opShrBy || (op == opUnit || op == opConvert) && size == 4
}

func (g *x86) registers(long bool) (count, vectors int) {
	count, vectors = 16, 1
	if g.isa == avx512 {
		count = 32
	}
	if g.stepping {
		return count - laneRegisters - g.reserved, 1
	}
	if long {
		vectors = 4
	}
	return count - g.reserved, vectors
}

func (g *x86) lanes() int { return g.width / 8 }

// Avo finds the registers that are free by itself.

func (g *x86) fresh() arg { return g.vector() }
func (g *x86) free(arg)   {}

func (g *x86) invariant(v *value) arg {
	switch v.op {
	case opConstant:
		return g.constant(v.f.size, v.number)
	case opParam:
		return g.broadcast(v.f.size, g.address(v.name))
	}
	return g.splat(8, g.tableMask())
}

// With AVX2, registers are short, and the second operand of arithmetic may be in memory.
func (g *x86) inMemory(v *value, operand int) arg {
	c := v.args[operand]
	if _, isArithmetic := arithmetic(v); g.isa != avx2 || !isArithmetic || operand != 1 || c.op != opConstant {
		return nil
	}
	return g.wide(repeated(v.f.size, c.number))
}

func (g *x86) tableMask() gpr {
	mask := g.length("table")
	g.DECQ(mask)
	return mask
}

func (g *x86) operate(v *value, dst arg, args []arg) arg {
	size := v.f.size
	if v.op == opChoose {
		return g.choose(size, args[0].(condition), args[1].(vec), args[2].(vec))
	}
	out, a := dst.(vec), args[0].(vec)
	switch v.op {
	case opShl:
		return g.set(out, a, shl[size], imm8(int(v.number)))
	case opShr:
		return g.set(out, a, shr[size], imm8(int(v.number)))
	case opLess:
		return g.compare(size, a, less, args[1].(vec))
	case opLessSmall:
		return g.smallLess(size, a, args[1].(vec))
	case opFless:
		return g.compareFloats(size, a, less, args[1].(vec))
	case opSqrt:
		g.VSQRTPD(a, out)
		return out
	case opFraction:
		g.VREDUCEPD(imm8(8), a, out) // to nearest, and without the inexact flag
		return out
	case opScale:
		g.VSCALEFPD(args[1].(vec), a, out)
		return out
	case opUnit, opConvert:
		switch {
		case size == 8:
			g.VCVTQQ2PD(a, out)
		case g.isa == sse2:
			g.CVTPL2PS(a, out)
		default:
			g.VCVTDQ2PS(a, out)
		}
		if v.op == opUnit {
			g.update(out, fmul[size], args[1])
		}
		return out
	}
	o, _ := arithmetic(v)
	return g.set(out, a, o, args[1])
}

// arithmetic returns the instruction of an operation that is a single one on two vectors.
func arithmetic(v *value) (o op, ok bool) {
	size := v.f.size
	o, ok = map[opcode]op{
		opAnd: and, opOr: or, opXor: xor, opAdd: add[size], opSub: sub[size], opMul32: mulEven,
		opSubSmall: same((*ctx).PSUBUSW, (*ctx).VPSUBUSW), opShlBy: same(nil, (*ctx).VPSLLVQ), opShrBy: same(nil, (*ctx).VPSRLVQ),
		opFadd: fadd[size], opFsub: fsub[size], opFmul: fmul[size], opFdiv: fdiv, opFmin: fmin, opFmax: fmax,
	}[v.op]
	return o, ok
}

func (g *x86) rounds(s shape, body body) int {
	if g.stepping {
		g.stepInto(s.size, func(x vec) vec {
			results, _ := body(func(*value, int) arg { return x })
			return results[0].(vec)
		})
		return 0
	}
	dst, lanes := g.base("dst"), g.width/s.size
	read := g.drawReader(s)
	round := func(src, dst mem) (provided [][]arg) {
		results, provided := body(read(src))
		for j, r := range results {
			g.storeResult(s, r.(vec), dst.Offset(j*lanes*s.stored))
		}
		return provided
	}
	src, count := g.base("src"), g.length("src")
	if s.draws == 2 {
		g.SHRQ(imm8(1), count)
	}
	roundAt := func(i gpr) [][]arg {
		at := i
		if s.draws == 2 {
			at = g.GP64()
			g.LEAQ(element(i, i, 1), at)
		}
		return round(element(src, at, s.size), element(dst, i, s.stored))
	}
	if s.partial {
		var held []condition
		g.partialLazily(count, lanes*s.vectors, func(i gpr) {
			held = g.conjunctions(roundAt(i))
			g.jumpUnlessAll(s.size, held, "stop")
		}, func() gpr { return g.failures(s.size, held) })
	} else {
		g.sweep(count, lanes*s.vectors, func(i gpr) { roundAt(i) })
	}
	return lanes * s.vectors * s.draws
}

// drawReader returns a function that gives the reader of the draws at src, and of their entries.
func (g *x86) drawReader(s shape) func(src mem) reader {
	var entries, mask gpr
	var masks vec
	if s.table {
		if entries, mask = g.base("table"), g.tableMask(); g.isa == avx512 {
			masks = g.splat(8, mask)
		}
		g.NOTL(mask.As32())
	}
	var unzip func(m mem, i int) vec
	if s.draws == 2 {
		unzip = g.unzipper()
	}
	return func(src mem) reader {
		first := map[int]vec{} // each vector's first draws
		return func(v *value, vector int) arg {
			var draws vec
			switch m := src.Offset(vector * s.draws * g.width); {
			case v.op == opEntry && g.isa == avx512:
				return g.gather(entries, masks, first[vector], func() vec { return g.loadEach(entries, mask, m, 8*s.draws) })
			case v.op == opEntry:
				return g.loadEach(entries, mask, m, 8*s.draws)
			case s.draws == 2:
				draws = unzip(m, int(v.number))
			default:
				draws = g.load(m)
			}
			if v.number == 0 {
				first[vector] = draws
			}
			return draws
		}
	}
}

func (g *x86) storeResult(s shape, v vec, out mem) {
	switch {
	case s.stored == s.size:
		g.move(v, out)
	case g.isa == avx512:
		g.VCVTPD2PS(v, v.AsY())
		g.VMOVUPS(v.AsY(), out)
	case g.isa == avx2:
		g.VCVTPD2PSY(v, v.AsX())
		g.VMOVUPS(v.AsX(), out)
	default:
		g.CVTPD2PS(v, v)
		g.MOVQ(v, out)
	}
}

// both returns a new condition, which holds where a and b do.
func (g *x86) both(a, b condition) condition {
	if g.isa != avx512 {
		return g.do(a.(vec), and, b)
	}
	k := g.K()
	g.KANDW(a, b, k)
	return k
}

// conjunctions returns, for each vector, where all its conditions hold.
func (g *x86) conjunctions(provided [][]arg) (held []condition) {
	for _, conditions := range provided {
		all := conditions[0].(condition)
		for _, c := range conditions[1:] {
			all = g.both(all, c.(condition))
		}
		held = append(held, all)
	}
	return held
}

// jumpUnlessAll jumps to label unless the conditions hold in every element.
func (g *x86) jumpUnlessAll(size int, conditions []condition, label string) {
	all := conditions[0]
	for _, c := range conditions[1:] {
		all = g.both(all, c)
	}
	if g.isa == avx512 { // the carry flag says that all bits are set
		map[int]func(arg, arg){4: g.KORTESTW, 8: g.KORTESTB}[size](all, all)
		g.JCC(to(label))
		return
	}
	g.CMPL(g.bitsOf(size, all).As32(), operand.U32(1<<(g.width/size)-1))
	g.JNE(to(label))
}

// failures returns a bit for each element of the vectors, set unless its condition holds.
func (g *x86) failures(size int, conditions []condition) (all gpr) {
	lanes := g.width / size
	for j, c := range conditions {
		held := g.bitsOf(size, c)
		if j > 0 {
			g.SHLL(imm8(j*lanes), held.As32())
			g.ORL(all.As32(), held.As32())
		}
		all = held
	}
	g.XORL(operand.U32(1<<(lanes*len(conditions))-1), all.As32())
	return all
}

// gather loads the entries that the low bits of draws choose, with the gather
// instruction where kernel.FastGather says so, and with other elsewhere.
func (g *x86) gather(entries gpr, masks, draws vec, other func() vec) vec {
	// Any register is legal for the indexes, but Bochs 2.7 raises SIGILL for one from Z16 on.
	out, indexes, all := g.vector(), reg.Z15, g.K()
	each, gathered := g.newLabel("each"), g.newLabel("gathered")
	flag := strings.NewReplacer(".", "·", "/", "∕").Replace(module + "/internal/kernel.FastGather") // as the assembler spells it
	g.CMPB(operand.NewDataAddr(operand.Symbol{Name: flag}, 0), imm8(0))
	g.JEQ(to(each))
	g.VPANDQ(masks, draws, indexes)
	g.KXNORB(reg.K0, reg.K0, all)
	g.VPXORQ(out, out, out)
	g.VPGATHERQQ(mem{Base: entries, Index: indexes, Scale: 8}, all, out)
	g.JMP(to(gathered))
	g.Label(each)
	g.VMOVDQA64(other(), out)
	g.Label(gathered)
	return out
}

// loadEach is gather by plain loads. The draws start at first and are stride bytes apart, and
// notMask is the complement of the table's mask.
func (g *x86) loadEach(entries, notMask gpr, first mem, stride int) vec {
	entry := func(i int) mem {
		r := g.GP64()
		g.ANDNL(first.Offset(i*stride), notMask.As32(), r.As32())
		return element(entries, r, 8)
	}
	two := func(start int) vec {
		v := g.vector()
		g.VMOVQ(entry(start), v.AsX())
		g.VMOVHPS(entry(start+1), v.AsX(), v.AsX())
		return v
	}
	four := func(start int) vec {
		low, high := two(start), two(start+2)
		if g.isa == avx512 { // whose form reaches all 32 registers
			g.VINSERTI32X4(imm8(1), high.AsX(), low.AsY(), low.AsY())
		} else {
			g.VINSERTI128(imm8(1), high.AsX(), low, low)
		}
		return low
	}
	out := four(0)
	if g.isa == avx512 {
		g.VINSERTI64X4(imm8(1), four(4).AsY(), out, out)
	}
	return out
}

// unzipper returns a function that loads the even (0) or the odd (1) 64-bit elements of the two vectors at m.
func (g *x86) unzipper() func(m mem, i int) vec {
	if g.isa == avx2 {
		return func(m mem, i int) vec {
			unpack := []op{same(nil, (*ctx).VPUNPCKLQDQ), same(nil, (*ctx).VPUNPCKHQDQ)}[i]
			return g.inOrder(g.update(g.load(m), unpack, m.Offset(g.width)))
		}
	}
	orders := []vec{g.load(g.table("evens", 0, 2, 4, 6, 8, 10, 12, 14)), g.load(g.table("odds", 1, 3, 5, 7, 9, 11, 13, 15))}
	return func(m mem, i int) vec {
		v := g.load(m)
		g.VPERMT2Q(m.Offset(g.width), orders[i], v)
		return v
	}
}
