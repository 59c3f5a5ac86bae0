package kernels

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

const pageBytes = 4096

// masked is the AVX-512 filter of draws in memory. A mask covers the tail.
func (f *x86Filter) masked() {
	f.prepare(max(f.draw, f.value))
	f.groups(f.Width/f.draw, func() {
		high, low := f.multiply(f.LoadFactor(x86.Mem{Base: f.src}), f.n)
		f.compress(high, f.Compare(f.draw, low, x86.NotLess, f.threshold), nil)
	})
	f.TESTQ(f.left, f.left)
	f.JEQ(x86.To("done"))
	// A masked store that reaches into a page not yet touched costs hundreds of
	// cycles, so near the end of a page the tail goes the scalar way.
	inPage := f.GP64()
	f.LEAQ(f.out(), inPage)
	f.ANDQ(x86.Imm32(pageBytes-1), inPage)
	f.CMPQ(inPage, x86.Imm32(pageBytes-f.Width/f.draw*f.value))
	f.JHI(x86.To("careful"))
	tail := f.K()
	bits := f.GP32()
	x := f.Vector()
	f.MOVL(operand.U32(0xffff), bits)
	f.BZHIL(f.left.As32(), bits, bits)
	f.KMOVW(bits, tail)
	map[int]func(x86.Arg, x86.Arg, x86.Arg){4: f.VMOVDQU32_Z, 8: f.VMOVDQU64_Z}[f.draw](x86.Mem{Base: f.src}, tail, x)
	high, low := f.multiply(f.Factor(x), f.n)
	accepted := f.Compare(f.draw, low, x86.NotLess, f.threshold)
	f.KANDW(tail, accepted, accepted)
	f.compress(high, accepted, tail)
	f.JMP(x86.To("done"))
	f.Label("careful")
	f.Comment("The way for a group with a rejection, or for the tail.")
	f.scalar(f.left)
	f.Label("done")
}

// stepping is the AVX-512 filter of draws from the lanes. A step without a
// rejection is stored as it is. Where more than 1 draw in 1024 is rejected that
// branch would be mispredicted too often, so every step is compressed.
func (f *x86Filter) stepping() {
	f.prepare(max(f.draw, f.value))
	often := f.Integer(f.params.threshold)
	f.SHRQ(x86.Imm8(8*f.draw-10), often)

	lanes := f.LoadLanes(0, decl.StepBytes)
	perVector := f.Width / f.draw
	next := func() {
		f.SUBQ(x86.Imm32(2*perVector), f.left)
		f.JNE(x86.To("loop"))
	}
	f.Loop("loop")
	f.Comment("The loop multiplies the draws of a step by n, and compares the low halves with the threshold.")
	var high, low [2]x86.Vec
	lanes.Step(func(x x86.Vec, at int) { high[at/f.Width], low[at/f.Width] = f.multiply(f.Factor(x), f.n) })
	f.TESTQ(often, often)
	f.JNE(x86.To("careful"))
	suspect := f.Compare(f.draw, f.Do(low[0], x86.Smaller[f.draw], low[1]), x86.Less, f.threshold)
	f.KORTESTW(suspect, suspect)
	f.JNE(x86.To("careful"))
	for i, v := range high {
		f.storeVector(v, f.out().Offset(i*perVector*f.value), nil)
	}
	f.ADDQ(x86.Imm32(2*perVector), f.done)
	next()
	f.JMP(x86.To("done"))

	f.Label("careful")
	f.Comment("The way for a group with a rejection, or for the tail.")
	for i, v := range high {
		f.compress(v, f.Compare(f.draw, low[i], x86.NotLess, f.threshold), nil)
	}
	next()
	f.Label("done")
	lanes.Save()
}

// compress stores the accepted values. It packs them in a register, because
// compressing to memory is very slow on Zen 4.
func (f *x86Filter) compress(high x86.Vec, accepted, room reg.OpmaskVirtual) {
	f.Comment("Pack the accepted values, and store them.")
	map[int]func(...x86.Arg){4: f.VPCOMPRESSD, 8: f.VPCOMPRESSQ}[f.draw](high, accepted, high)
	f.storeVector(high, f.out(), room)
	f.keep(f.BitsOf(f.draw, accepted))
}

// storeVector converts high halves to values and stores them, under the mask room unless it is nil.
func (f *x86Filter) storeVector(high x86.Vec, at x86.Mem, room reg.OpmaskVirtual) {
	store := func(v x86.Arg, at x86.Mem) {
		move := []func(...x86.Arg){f.VMOVDQU8, f.VMOVDQU16, f.VMOVDQU32, f.VMOVDQU64}[vector.Log2(f.value)]
		if room == nil {
			move(v, at)
		} else {
			move(v, room, at)
		}
	}
	if f.value > f.draw {
		first, second := f.Vector(), f.Vector()
		f.VPMOVZXDQ(high.AsY(), first)
		f.VEXTRACTI64X4(x86.Imm8(1), high, second.AsY())
		f.VPMOVZXDQ(second.AsY(), second)
		store(f.Update(first, x86.Add[8], f.offset), at)
		if room != nil {
			f.KSHIFTRW(x86.Imm8(8), room, room)
		}
		store(f.Update(second, x86.Add[8], f.offset), at.Offset(f.Width))
		return
	}
	var values x86.Arg = f.Update(high, x86.Add[f.draw], f.offset)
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
