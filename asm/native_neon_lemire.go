package main

import "fmt"

func (g *arm) products(int) int {
	hi, lo, a, b, count := g.base("hi"), g.base("lo"), g.base("a"), g.base("b"), g.length("hi")
	i, p, q, high := g.scalar(), g.scalar(), g.scalar(), g.scalar()
	g.emit("MOVD", text("ZR"), i)
	g.Label("loop")
	g.emit("MOVD", a.indexed(i, 8), p)
	g.emit("MOVD", b.indexed(i, 8), q)
	g.emit("UMULH", p, q, high)
	g.emit("MUL", p, q, p)
	g.emit("MOVD", high, hi.indexed(i, 8))
	g.emit("MOVD", p, lo.indexed(i, 8))
	g.emit("ADD", num(1), i)
	g.emit("CMP", count, i)
	g.emit("BLT", text("loop"))
	return 0
}

// multiply32 replaces the 32-bit elements of low by the low halves of their
// products with n, and puts the high halves in high. It overwrites spare.
func (g *arm) multiply32(high, low, n, spare v) {
	g.set(4, spare, low, "UMULL", n)
	g.set(4, low, low, "UMULL2", n)
	g.set(4, high, spare, "VUZP2", low)
	g.set(4, low, spare, "VUZP1", low)
}

// armFilter emits Lemire's method from draws of one size to values of another.
type armFilter struct {
	*arm
	draw, value          int // sizes in bytes
	dst, done, src, left x
	n, threshold, offset x
}

func (g *arm) lemire(draw, value int) int {
	f := &armFilter{
		arm: g, draw: draw, value: value,
		dst: g.base("dst"), done: g.scalar(), src: g.base("src"), left: g.length("src"),
		n: g.param("n"), threshold: g.param("threshold"), offset: g.param("offset"),
	}
	g.emit("MOVD", text("ZR"), f.done)
	if draw == 4 {
		f.optimistic()
	} else {
		f.oneByOne(f.left)
	}
	g.result(f.done)
	return 0
}

// oneByOne filters count draws, at least one, without a branch on the data.
func (f *armFilter) oneByOne(count x) {
	low, high := f.scalar(), f.scalar()
	f.Label("scalar")
	if f.draw == 8 {
		f.emit("MOVD.P", f.src.at(8), low)
		f.emit("UMULH", f.n, low, high)
		f.emit("MUL", f.n, low, low)
		f.emit("ADD", f.offset, high)
		f.emit("CMP", f.threshold, low)
	} else {
		f.emit("MOVWU.P", f.src.at(4), low)
		f.emit("UMULL", f.n, low, low)
		f.emit("ADD", text(low.Asm()+">>32"), f.offset, high)
		f.emit("CMPW", f.threshold, low)
	}
	f.emit([]string{"MOVB", "MOVH", "MOVW", "MOVD"}[log2(f.value)], high, f.dst.indexed(f.done, f.value))
	f.emit("CINC", text("HS"), f.done, f.done)
	f.emit("SUBS", num(1), count)
	f.emit("BNE", text("scalar"))
}

// optimistic is the NEON filter of 4-byte draws, which are rarely rejected.
// A group that holds a rejection goes the scalar way, as the tail does.
func (f *armFilter) optimistic() {
	const group = 16
	low, high, spare := f.run(4), f.run(4), f.vector()
	n, offset := f.splat(4, f.n), f.splat(f.value, f.offset)
	lowest, count := f.scalar(), f.scalar()
	f.emit("B", text("test"))

	f.Label("loop")
	f.emit("VLD1", f.src.at(0), list(low...))
	for i := range low {
		f.multiply32(high[i], low[i], n, spare)
	}
	f.least(4, lowest, low...)
	f.emit("CMP", f.threshold, lowest)
	f.emit("BLO", text("careful"))
	f.storeGroup(high, low, offset)
	f.emit("ADD", num(group), f.done)
	f.emit("ADD", num(4*group), f.src)
	f.emit("SUB", num(group), f.left)
	f.Label("test")
	f.emit("CMP", num(group), f.left)
	f.emit("BGE", text("loop"))
	f.emit("CBZ", f.left, text("done"))

	f.Label("careful")
	f.emit("MOVD", num(group), count)
	f.emit("CMP", count, f.left)
	f.emit("CSEL", text("LT"), f.left, count, count)
	f.emit("SUB", count, f.left)
	f.oneByOne(count)
	f.emit("B", text("test"))
	f.Label("done")
}

// storeGroup converts four vectors of 32-bit high halves to values and stores them.
func (f *armFilter) storeGroup(high, spare []v, offset v) {
	out := f.scalar()
	f.emit("ADD", f.done.scaled(f.value), f.dst, out)
	if f.value == 8 {
		for i, r := range high {
			pair := spare[i%2*2:]
			f.emit("VUADDW", text(fmt.Sprintf("V%d.S2", r)), offset.of(8), pair[0].of(8))
			f.emit("VUADDW2", r.of(4), offset.of(8), pair[1].of(8))
			if i%2 == 1 {
				f.store(out, spare...)
			}
		}
		return
	}
	high = f.narrow(4, f.value, high)
	for _, r := range high {
		f.set(f.value, r, r, "VADD", offset)
	}
	f.store(out, high...)
}
