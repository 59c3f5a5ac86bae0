package main

import "github.com/mmcloughlin/avo/operand"

// x86Table is the parameter table, whose length is a power of two.
type x86Table struct {
	*x86
	entries, mask gpr
}

func (g *x86) tableParam() x86Table {
	t := x86Table{g, g.base("table"), g.length("table")}
	g.DECQ(t.mask)
	return t
}

// gather loads the entries that the low bits of draws choose. The draws start at
// first and are stride bytes apart. Plain loads beat the gather instructions on
// Zen, and on the Intel cores whose microcode guards against Downfall.
func (t x86Table) gather(first mem, stride int) vec {
	entry := func(i int) mem {
		r := t.GP64()
		t.MOVL(first.Offset(i*stride), r.As32())
		t.ANDL(t.mask.As32(), r.As32())
		return element(t.entries, r, 8)
	}
	var parts []vec
	for i := 0; i < t.width/8; i += 2 {
		v := t.vector()
		t.VMOVQ(entry(i), v.AsX())
		t.VPINSRQ(imm8(1), entry(i+1), v.AsX(), v.AsX())
		if parts = append(parts, v); len(parts)%2 == 0 {
			half := parts[len(parts)-2]
			t.VINSERTI128(imm8(1), v.AsX(), half.AsY(), half.AsY())
		}
	}
	if t.isa == avx512 {
		t.VINSERTI64X4(imm8(1), parts[2].AsY(), parts[0], parts[0])
	}
	return parts[0]
}

// failures returns a bit for each 64-bit element, set unless all the conditions hold.
func (g *x86) failures(conditions ...condition) gpr {
	held := g.bitsOf(8, conditions[0])
	for _, c := range conditions[1:] {
		g.ANDL(g.bitsOf(8, c).As32(), held.As32())
	}
	g.XORL(operand.U32(1<<(g.width/8)-1), held.As32())
	return held
}

// ziggurat emits the common case of a ziggurat. finish turns the draws and their
// magnitudes into values, which are stored as floats of size bytes.
func (g *x86) ziggurat(size int, finish func(x, z vec) vec) int {
	dst, src, table := g.base("dst"), g.base("src"), g.tableParam()
	one, almostOne, low16 := g.float(8, 1), g.float(8, 1-0x1p-53), g.constant(8, 0xffff)
	g.partial(g.length("src"), g.width/8, func(i gpr) gpr {
		x, width := g.load(element(src, i, 8)), table.gather(element(src, i, 8), 8)
		// Under the exponent of 1, the top 52 bits m spell 1 + m*2^-52. That leaves (m + 1/2)*2^-52.
		u := g.update(g.update(g.do(x, shr[8], imm8(12)), or, one), fsub[8], almostOne)
		v := finish(x, g.update(u, fmul[8], width))
		switch out := element(dst, i, size); {
		case size == 8:
			g.move(v, out)
		case g.isa == avx512:
			g.VCVTPD2PS(v, v.AsY())
			g.VMOVUPS(v.AsY(), out)
		default:
			g.VCVTPD2PSY(v, v.AsX())
			g.VMOVUPS(v.AsX(), out)
		}
		return g.failures(g.smallLess(8, g.do(x, shr[8], imm8(48)), g.update(width, and, low16)))
	})
	return g.width / 8
}

func (g *x86) normals(size int) int {
	mean, stddev, signBit := g.floatParam(8, "mean"), g.floatParam(8, "stddev"), g.constant(8, 1<<63)
	return g.ziggurat(size, func(x, z vec) vec {
		g.update(z, or, g.update(g.do(x, shl[8], imm8(52)), and, signBit))
		return g.update(g.update(z, fmul[8], stddev), fadd[8], mean)
	})
}

func (g *x86) exponentials(size int) int {
	rate := g.floatParam(8, "rate")
	return g.ziggurat(size, func(_, z vec) vec { return g.update(z, fdiv, rate) })
}

// picker returns kernel.Pick for the draws x, which also lie at first, stride bytes apart.
func (g *x86) picker(order func(vec) vec, lessThan func(a, b vec) condition) func(x vec, first mem, stride int) vec {
	table := g.tableParam()
	mask := g.splat(8, table.mask)
	return func(x vec, first mem, stride int) vec {
		entry := table.gather(first, stride)
		return g.update(g.choose(8, lessThan(order(g.do(x, or, mask)), order(entry)), x, entry), and, mask)
	}
}

func (g *x86) picks(int) int {
	dst, src, pick := g.base("dst"), g.base("src"), g.picker(g.unsignedLess(8))
	g.sweep(g.length("src"), g.width/8, func(i gpr) {
		draws := element(src, i, 8)
		g.move(pick(g.load(draws), draws, 8), element(dst, i, 8))
	})
	return g.width / 8
}

// unzip returns the even and the odd 64-bit elements of the two vectors at m.
func (g *x86) unzip(m mem, interleaving vec) (even, odd vec) {
	first, second := g.load(m), g.load(m.Offset(g.width))
	even, odd = g.do(first, same(nil, (*ctx).VPUNPCKLQDQ), second), g.do(first, same(nil, (*ctx).VPUNPCKHQDQ), second)
	for _, v := range []vec{even, odd} {
		if g.inOrder(v); g.isa == avx512 {
			g.VPERMQ(v, interleaving, v)
		}
	}
	return even, odd
}

func (g *x86) buckets(int) int {
	dst, src, pairs := g.base("dst"), g.base("src"), g.length("src")
	g.SHRQ(imm8(1), pairs)
	order, lessThan := g.unsignedLess(8)
	pick := g.picker(order, lessThan)
	param := func(name string) vec { return g.broadcast(8, g.address(name)) }
	fine, count, n, one := param("fine"), param("count"), order(param("n")), g.constant(8, 1)
	var interleaving vec
	if g.isa == avx512 {
		interleaving = g.load(g.table("interleaving", 0, 2, 4, 6, 1, 3, 5, 7))
	}
	up, down := same(nil, (*ctx).VPSLLVQ), same(nil, (*ctx).VPSRLVQ)
	g.partial(pairs, g.width/8, func(i gpr) gpr {
		at := g.GP64()
		g.LEAQ(element(i, i, 1), at)
		draws := element(src, at, 8)
		x, y := g.unzip(draws, interleaving)
		id := pick(x, draws, 16)
		// Ids are small, so a subtraction of words that saturates gives max(id>>fine, 1) - 1.
		log := g.update(g.do(id, down, fine), same(nil, (*ctx).VPSUBUSW), one)
		first := g.update(g.do(id, sub[8], g.do(log, up, fine)), up, log)
		k := g.update(first, or, g.update(y, and, g.update(g.do(one, up, log), sub[8], one)))
		g.move(k, element(dst, i, 8))
		return g.failures(g.smallLess(8, id, count), lessThan(order(k), n))
	})
	return g.width / 4
}
