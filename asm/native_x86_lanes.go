package main

// The layout of kernel.Lanes, in bytes.
const (
	stepBytes = 128
	offsetA   = 0
	offsetB   = stepBytes
	offsetC   = 2 * stepBytes
	offsetW   = 3 * stepBytes
)

// rotation is the byte shuffle that rotates 64-bit elements left by 24 bits.
var rotation = []uint64{0x0403020100070605, 0x0c0b0a09080f0e0d}

// x86Lanes is a run of neighbouring lanes, held in registers.
type x86Lanes struct {
	*x86
	home           mem // of the first lane's a
	a, b, c        []vec
	w, one, rotate vec
}

// loadLanes loads the lanes that write bytes [from, to) of each step.
func (g *x86) loadLanes(from, to int) *x86Lanes {
	l := &x86Lanes{x86: g, home: mem{Base: g.integer("l"), Disp: from}}
	for at := 0; at < to-from; at += g.width {
		l.a = append(l.a, g.load(l.home.Offset(offsetA+at)))
		l.b = append(l.b, g.load(l.home.Offset(offsetB+at)))
		l.c = append(l.c, g.load(l.home.Offset(offsetC+at)))
	}
	l.w, l.one = g.broadcast(8, l.home.Offset(offsetW-from)), g.constant(8, 1)
	if g.isa == avx2 {
		l.rotate = g.vector()
		g.VBROADCASTI128(g.table("rotation", rotation...), l.rotate)
	}
	return l
}

// step advances the lanes and hands each vector of output to use, with its
// offset in the run. The order of the updates avoids register moves.
func (l *x86Lanes) step(use func(t vec, at int)) {
	for i := range l.a {
		a, b, c := l.a[i], l.b[i], l.c[i]
		t := l.update(l.do(a, add[8], l.w), add[8], b)
		l.update(l.set(a, b, shr[8], imm8(11)), xor, b)
		l.update(l.set(b, c, shl[8], imm8(3)), add[8], c)
		switch l.isa {
		case avx512:
			l.VPROLQ(imm8(24), c, c)
		case avx2:
			l.VPSHUFB(l.rotate, c, c)
		default:
			top := l.do(c, shr[8], imm8(40))
			l.update(l.update(c, shl[8], imm8(24)), or, top)
		}
		l.update(c, add[8], t)
		use(t, i*l.width)
	}
	l.update(l.w, add[8], l.one)
}

// save stores the lanes, and the counter too if they are the last.
func (l *x86Lanes) save() {
	for i := range l.a {
		l.move(l.a[i], l.home.Offset(offsetA+i*l.width))
		l.move(l.b[i], l.home.Offset(offsetB+i*l.width))
		l.move(l.c[i], l.home.Offset(offsetC+i*l.width))
	}
	if l.home.Disp+len(l.a)*l.width < stepBytes {
		return
	}
	if counter := l.home.Offset(offsetW - l.home.Disp); l.isa == sse2 {
		l.MOVQ(l.w, counter)
	} else {
		l.VMOVQ(l.w.AsX(), counter)
	}
}

// stepInto fills dst, whose elements have size bytes, with convert of each vector of draws.
func (g *x86) stepInto(size int, convert func(x vec) vec) {
	// Four vectors of each variable fill sixteen registers, so SSE2 takes two passes.
	run := min(4*g.width, stepBytes)
	for from := 0; from < stepBytes; from += run {
		label := []string{"loop", "second"}[from/run]
		l, dst, left := g.loadLanes(from, from+run), g.base("dst"), g.length("dst")
		g.loop(label)
		l.step(func(t vec, at int) { g.move(convert(t), mem{Base: dst, Disp: from + at}) })
		g.ADDQ(imm32(stepBytes), dst)
		g.SUBQ(imm32(stepBytes/size), left)
		g.JNE(to(label))
		l.save()
	}
}

func (g *x86) generate(int) int {
	g.stepInto(1, func(x vec) vec { return x })
	return 0
}
