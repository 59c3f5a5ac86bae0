package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const pageBytes = 4096

// masked is the AVX-512 filter of draws in memory. A mask covers the tail.
func (f *x86Filter) masked() {
	f.prepare(max(f.draw, f.value))
	f.groups(f.width/f.draw, func() {
		high, low := f.multiply(f.loadFactor(mem{Base: f.src}), f.n)
		f.compress(high, f.compare(f.draw, low, notLess, f.threshold), nil)
	})
	f.TESTQ(f.left, f.left)
	f.JEQ(to("done"))
	// A masked store that reaches into a page not yet touched costs hundreds of
	// cycles, so near the end of a page the tail goes the scalar way.
	inPage := f.GP64()
	f.LEAQ(f.out(), inPage)
	f.ANDQ(imm32(pageBytes-1), inPage)
	f.CMPQ(inPage, imm32(pageBytes-f.width/f.draw*f.value))
	f.JHI(to("careful"))
	tail, bits, x := f.K(), f.GP32(), f.vector()
	f.MOVL(operand.U32(0xffff), bits)
	f.BZHIL(f.left.As32(), bits, bits)
	f.KMOVW(bits, tail)
	map[int]func(arg, arg, arg){4: f.VMOVDQU32_Z, 8: f.VMOVDQU64_Z}[f.draw](mem{Base: f.src}, tail, x)
	high, low := f.multiply(f.factor(x), f.n)
	accepted := f.compare(f.draw, low, notLess, f.threshold)
	f.KANDW(tail, accepted, accepted)
	f.compress(high, accepted, tail)
	f.JMP(to("done"))
	f.Label("careful")
	f.scalar(f.left)
	f.Label("done")
}

// fused is the AVX-512 filter of draws from the lanes. A step without a
// rejection is stored as it is. Where more than 1 draw in 1024 is rejected that
// branch would be mispredicted too often, so every step is compressed.
func (f *x86Filter) fused() {
	f.prepare(max(f.draw, f.value))
	often := f.integer("threshold")
	f.SHRQ(imm8(8*f.draw-10), often)

	lanes, perVector := f.loadLanes(0, stepBytes), f.width/f.draw
	next := func() {
		f.SUBQ(imm32(2*perVector), f.left)
		f.JNE(to("loop"))
	}
	f.loop("loop")
	var high, low [2]vec
	lanes.step(func(x vec, at int) { high[at/f.width], low[at/f.width] = f.multiply(f.factor(x), f.n) })
	f.TESTQ(often, often)
	f.JNE(to("careful"))
	suspect := f.compare(f.draw, f.do(low[0], smaller[f.draw], low[1]), less, f.threshold)
	f.KORTESTW(suspect, suspect)
	f.JNE(to("careful"))
	for i, v := range high {
		f.storeVector(v, f.out().Offset(i*perVector*f.value), nil)
	}
	f.ADDQ(imm32(2*perVector), f.done)
	next()
	f.JMP(to("done"))

	f.Label("careful")
	for i, v := range high {
		f.compress(v, f.compare(f.draw, low[i], notLess, f.threshold), nil)
	}
	next()
	f.Label("done")
	lanes.save()
}

// compress stores the accepted values. It packs them in a register, because
// compressing to memory is very slow on Zen 4.
func (f *x86Filter) compress(high vec, accepted, room reg.OpmaskVirtual) {
	map[int]func(...arg){4: f.VPCOMPRESSD, 8: f.VPCOMPRESSQ}[f.draw](high, accepted, high)
	f.storeVector(high, f.out(), room)
	f.keep(f.bitsOf(f.draw, accepted))
}

// storeVector converts high halves to values and stores them, under the mask room unless it is nil.
func (f *x86Filter) storeVector(high vec, at mem, room reg.OpmaskVirtual) {
	store := func(v arg, at mem) {
		move := []func(...arg){f.VMOVDQU8, f.VMOVDQU16, f.VMOVDQU32, f.VMOVDQU64}[log2(f.value)]
		if room == nil {
			move(v, at)
		} else {
			move(v, room, at)
		}
	}
	if f.value > f.draw {
		first, second := f.vector(), f.vector()
		f.VPMOVZXDQ(high.AsY(), first)
		f.VEXTRACTI64X4(imm8(1), high, second.AsY())
		f.VPMOVZXDQ(second.AsY(), second)
		store(f.update(first, add[8], f.offset), at)
		if room != nil {
			f.KSHIFTRW(imm8(8), room, room)
		}
		store(f.update(second, add[8], f.offset), at.Offset(f.width))
		return
	}
	var values arg = f.update(high, add[f.draw], f.offset)
	switch {
	case f.value == 1:
		values = high.AsX()
		f.VPMOVDB(high, values)
	case f.value == 2:
		values = high.AsY()
		f.VPMOVDW(high, values)
	case f.value < f.draw:
		values = high.AsY()
		f.VPMOVQD(high, values)
	}
	store(values, at)
}
