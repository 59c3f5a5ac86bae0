package kernels

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// x86Filter emits Lemire's method from draws of one size to values of another.
type x86Filter struct {
	*x86.Emitter
	params      lemire
	draw, value int // sizes in bytes
	dst, done   x86.GPR
	src, left   x86.GPR

	multiply          x86.Multiplier
	n                 x86.Factor
	threshold, offset x86.Vec
	highHalves        x86.Vec // the permutation of storeHighHalves, on AVX-512
}

// onX86 chooses the way that suits the backend and the draws.
func (k lemire) onX86(g *x86.Emitter) int {
	f := &x86Filter{Emitter: g, params: k, draw: k.draw, value: g.Size, dst: g.Base(k.dst), done: g.Zeroed()}
	if g.IsStepping() {
		f.left = g.Length(k.dst)
	} else {
		f.src = g.Base(k.src)
		f.left = g.Length(k.src)
	}
	switch {
	case g.IsStepping() && (k.isShort || g.Backend == x86.AVX2):
		f.steppingOptimistic()
	case g.IsStepping():
		f.stepping()
	case g.Backend == x86.AVX512:
		f.masked()
	case k.draw == 4:
		f.optimistic()
	case g.Backend == x86.AVX2:
		f.permuted()
	default:
		f.scalar(f.left)
	}
	g.Store(f.done, g.ReturnIndex(0))
	return 0
}

// prepare loads the vector constants. The offset is added to elements of offsetSize bytes.
func (f *x86Filter) prepare(offsetSize int) {
	f.multiply = f.Multiplier(f.draw)
	n := f.Broadcast(f.draw, f.Address(f.params.n))
	f.n = (x86.Factor{All: n, Odds: n})
	if f.draw == 8 {
		f.n = f.Factor(n)
	}
	f.threshold = f.Broadcast(f.draw, f.Address(f.params.threshold))
	f.offset = f.Splat(offsetSize, f.Integer(f.params.offset))
}

func (f *x86Filter) out() x86.Mem { return x86.Element(f.dst, f.done, f.value) }

// keep counts as done the values whose bits are set.
func (f *x86Filter) keep(bits x86.GPR) {
	f.POPCNTL(bits.As32(), bits.As32())
	f.ADDQ(bits, f.done)
}

// groups runs body on whole groups of draws, and falls through with fewer left.
func (f *x86Filter) groups(draws int, body func()) {
	f.JMP(x86.To("test"))
	f.Loop("loop")
	f.Comment("The loop multiplies a group of draws by n, and compares the low halves with the threshold.")
	body()
	f.ADDQ(x86.Imm32(draws*f.draw), f.src)
	f.SUBQ(x86.Imm32(draws), f.left)
	f.Label("test")
	f.CMPQ(f.left, x86.Imm32(draws))
	f.JGE(x86.To("loop"))
	f.Comment("The tail.")
}

// scalar filters count draws, at least one, without a branch on the data.
func (f *x86Filter) scalar(count x86.GPR) {
	n := f.Integer(f.params.n)
	threshold := f.Integer(f.params.threshold)
	offset := f.Integer(f.params.offset)
	low, high := reg.RAX, reg.RDX
	f.Loop("scalar")
	f.Comment("One draw a round: store its value, and count it unless it is rejected.")
	if f.draw == 8 {
		f.MOVQ(x86.Mem{Base: f.src}, low)
		f.MULQ(n)
	} else {
		f.MOVL(x86.Mem{Base: f.src}, high.As32())
		f.IMULQ(n, high)
		f.MOVL(high.As32(), low.As32())
		f.SHRQ(x86.Imm8(32), high)
	}
	f.ADDQ(offset, high)
	store := []func(x86.Arg, x86.Arg){f.MOVB, f.MOVW, f.MOVL, f.MOVQ}[vector.Log2(f.value)]
	store([]x86.Arg{high.As8(), high.As16(), high.As32(), high}[vector.Log2(f.value)], f.out())
	f.CMPQ(low, threshold)
	f.SBBQ(x86.Imm32(-1), f.done) // adds 1 unless low < threshold
	f.ADDQ(x86.Imm32(f.draw), f.src)
	f.DECQ(count)
	f.JNE(x86.To("scalar"))
}

// optimistic is the SSE2 and AVX2 filter of 4-byte draws, which are rarely
// rejected. A group that holds a rejection goes the scalar way, as the tail does.
func (f *x86Filter) optimistic() {
	f.prepare(f.value)
	order, lessThan := f.UnsignedLess(4)
	threshold := order(f.threshold)
	group := 2 * f.Width / 4
	f.groups(group, func() {
		first, firstLow := f.multiply(f.LoadFactor(x86.Mem{Base: f.src}), f.n)
		second, secondLow := f.multiply(f.LoadFactor(x86.Mem{Base: f.src, Disp: f.Width}), f.n)
		var under x86.Condition
		if f.Backend == x86.SSE2 {
			firstUnder := lessThan(order(firstLow), threshold).(x86.Vec)
			under = f.Update(firstUnder, x86.Or, lessThan(order(secondLow), threshold))
		} else {
			under = lessThan(order(f.Update(firstLow, x86.Smaller[4], secondLow)), threshold)
		}
		rejected := f.BitsOf(4, under)
		f.TESTL(rejected.As32(), rejected.As32())
		f.JNE(x86.To("careful"))
		f.storePair(first, second, f.out())
		f.ADDQ(x86.Imm32(group), f.done)
	})
	f.TESTQ(f.left, f.left)
	f.JEQ(x86.To("done"))
	f.Label("careful")
	f.Comment("The way for a group with a rejection, or for the tail.")
	count := f.GP64()
	f.MOVQ(x86.Imm32(group), count)
	f.CMPQ(f.left, count)
	f.CMOVQLT(f.left, count)
	f.SUBQ(count, f.left)
	f.scalar(count)
	f.JMP(x86.To("test"))
	f.Label("done")
}

// storePair converts two vectors of 32-bit high halves to values and stores them.
func (f *x86Filter) storePair(first, second x86.Vec, out x86.Mem) {
	var values []x86.Vec
	switch f.value {
	case 8:
		for i, v := range []x86.Vec{first, second} {
			zero := f.Constant(8, 0)
			f.InOrder(v)
			low := x86.Same((*x86.Context).PUNPCKLLQ, (*x86.Context).VPUNPCKLDQ)
			high := x86.Same((*x86.Context).PUNPCKHLQ, (*x86.Context).VPUNPCKHDQ)
			for j, unpack := range []x86.Op{low, high} {
				f.Move(f.Update(f.Do(v, unpack, zero), x86.Add[8], f.offset), out.Offset((2*i+j)*f.Width))
			}
		}
	case 4:
		values = []x86.Vec{first, second}
	default:
		if f.Backend == x86.SSE2 && f.value == 2 { // its pack saturates as signed
			for _, v := range []x86.Vec{first, second} {
				f.PSLLL(x86.Imm8(16), v)
				f.PSRAL(x86.Imm8(16), v)
			}
		}
		pack := x86.Same((*x86.Context).PACKSSLW, (*x86.Context).VPACKUSDW)
		values = []x86.Vec{f.InOrder(f.Update(first, pack, second))}
	}
	if f.value == 1 { // half a vector
		v := f.InOrder(f.Update(values[0], x86.Same((*x86.Context).PACKUSWB, (*x86.Context).VPACKUSWB), values[0]))
		f.Update(v, x86.Add[1], f.offset)
		if f.Backend == x86.SSE2 {
			f.MOVQ(v, out)
		} else {
			f.VMOVDQU(v.AsX(), out)
		}
		return
	}
	for i, v := range values {
		f.Move(f.Update(v, x86.Add[f.value], f.offset), out.Offset(i*f.Width))
	}
}

// permuted is the AVX2 filter of 8-byte draws, of which half may be rejected.
// A table gives the permutation that packs the accepted values.
func (f *x86Filter) permuted() {
	f.prepare(8)
	order, lessThan := f.UnsignedLess(8)
	threshold := order(f.threshold)
	table := f.GP64()
	f.LEAQ(f.Table(fmt.Sprint("packTo", 8*f.value), packings(f.value)...), table)
	f.groups(4, func() {
		high, low := f.multiply(f.LoadFactor(x86.Mem{Base: f.src}), f.n)
		accepted := f.BitsOf(8, lessThan(order(low), threshold))
		packing := f.Vector()
		f.XORL(x86.Imm8(15), accepted.As32())
		f.VPMOVZXBD(x86.Element(table, accepted, 8), packing)
		f.VPERMD(f.Update(high, x86.Add[8], f.offset), packing, high)
		if f.value == 4 {
			f.VMOVDQU(high.AsX(), f.out())
		} else {
			f.Move(high, f.out())
		}
		f.keep(accepted)
	})
	f.TESTQ(f.left, f.left)
	f.JEQ(x86.To("done"))
	f.scalar(f.left)
	f.Label("done")
}

// packings returns, for each set of four 64-bit elements, the indexes of the
// 32-bit words that hold their low size bytes, one index to a byte.
func packings(size int) []uint64 {
	table := make([]uint64, 16)
	for set := range table {
		shift := 0
		for word := range 8 {
			if set>>(word/2)&1 != 0 && 4*(word%2) < size {
				table[set] |= uint64(word) << shift
				shift += 8
			}
		}
	}
	return table
}
