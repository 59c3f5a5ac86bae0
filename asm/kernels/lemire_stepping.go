package kernels

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/x86"
)

// steppingOptimistic filters draws from the lanes where rejections are rare: 4-byte draws on AVX2,
// and 8-byte draws for an n under 2^32. It stores a step's values as if none were rejected, and
// keeps the draws on the stack. If one may have been, it does the step over the scalar way.
//
// Each product is built in a 64-bit element, with the value in its high half. For a 4-byte draw
// the low half is what Lemire's method tests. For an 8-byte draw it is bits 32 to 63 of the whole
// product, and these are all zero in a rejection, since the threshold is under 2^32.
func (f *x86Filter) steppingOptimistic() {
	perStep := decl.StepBytes / f.draw
	n := f.Broadcast(f.draw, f.Address(f.params.n))
	offset := f.Integer(f.params.offset)
	limit := f.Integer(f.params.threshold)
	f.offset = f.Splat(f.value, offset)
	if f.draw == 8 {
		f.MOVQ(x86.Imm32(1), limit)
	}
	// The stack has only 8-byte alignment, and a vector is slow across two cache lines.
	draws := f.GP64()
	f.LEAQ(f.AllocLocal(decl.StepBytes+2*f.Width).Offset(f.Width), draws)
	f.ANDQ(x86.Imm32(-f.Width), draws)
	limits := x86.Mem{Base: draws, Disp: decl.StepBytes}
	f.Move(f.Splat(4, limit), limits)
	if f.Backend == x86.AVX512 && f.value == 4 {
		odd := f.Table("oddHalves", 1|3<<32, 5|7<<32, 9|11<<32, 13|15<<32, 17|19<<32, 21|23<<32, 25|27<<32, 29|31<<32)
		f.highHalves = f.Load(odd)
	}
	lanes := f.LoadLanes(0, decl.StepBytes)
	out := f.GP64()

	f.Loop("loop")
	f.Comment("The loop multiplies the draws of a step by n, and compares the low halves with the threshold.")
	f.LEAQ(f.out(), out)
	var minimum, waiting x86.Vec // the least low half so far, and the first vector of a pair
	note := func(products x86.Vec) x86.Vec {
		if minimum == nil {
			minimum = f.Do(products, x86.Smaller[4], limits)
		} else {
			f.Update(minimum, x86.Smaller[4], products)
		}
		return products
	}
	lanes.Step(func(x x86.Vec, at int) {
		kept := x86.Mem{Base: draws, Disp: at}
		values := x
		f.Move(x, kept)
		if f.draw == 4 {
			odd := note(f.Update(f.Odds(x), x86.MulEven, n))
			f.VPBLENDD(x86.Imm8(0xaa), odd, f.Odds(note(f.Update(x, x86.MulEven, n))), values)
		} else {
			carry := f.Update(f.Do(x, x86.MulEven, n), x86.Shr[8], x86.Imm8(32))
			values = note(f.Update(f.Update(f.Odds(x), x86.MulEven, n), x86.Add[8], carry))
		}
		if waiting == nil {
			waiting = values
			return
		}
		pair := x86.Mem{Base: out, Disp: (at - f.Width) / f.draw * f.value}
		if f.draw == 4 {
			f.storePair(waiting, values, pair)
		} else {
			f.storeHighHalves(waiting, values, pair)
		}
		waiting = nil
	})
	// A low half is under the limit if it has lowered the least, which started there.
	var untouched x86.Condition
	if f.Backend == x86.AVX512 {
		untouched = f.K()
		f.VPCMPEQD(limits, minimum, untouched)
	} else {
		untouched = f.Update(minimum, x86.Same(nil, (*x86.Context).VPCMPEQD), limits)
	}
	bits := f.BitsOf(4, untouched)
	f.NOTL(bits.As32())
	f.TESTL(operand.U32(0x5555&(1<<(f.Width/4)-1)), bits.As32())
	f.JNE(x86.To("careful"))
	f.ADDQ(x86.Imm32(perStep), f.done)
	f.Label("next")
	f.SUBQ(x86.Imm32(perStep), f.left)
	f.JNE(x86.To("loop"))
	f.JMP(x86.To("done"))

	f.Label("careful")
	f.Comment("A draw may be rejected, so do this step over.")
	count := f.GP64()
	f.src = f.GP64()
	f.MOVQ(x86.Imm32(perStep), count)
	f.MOVQ(draws, f.src)
	f.scalar(count)
	f.JMP(x86.To("next"))
	f.Label("done")
	lanes.Save()
}

// storeHighHalves converts the high halves of two vectors of 64-bit elements to values, and stores them.
func (f *x86Filter) storeHighHalves(first, second x86.Vec, out x86.Mem) {
	switch {
	case f.value == 8:
		for i, v := range []x86.Vec{first, second} {
			f.Move(f.Update(f.Update(v, x86.Shr[8], x86.Imm8(32)), x86.Add[8], f.offset), out.Offset(i*f.Width))
		}
		return
	case f.Backend == x86.AVX512:
		f.VPERMT2D(second, f.highHalves, first)
	default:
		f.VSHUFPS(x86.Imm8(0xdd), second, first, first)
		f.InOrder(first)
	}
	f.Move(f.Update(first, x86.Add[4], f.offset), out)
}
