package kernels

import (
	"fmt"

	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/vector"
)

// neonFilter emits Lemire's method from draws of one size to values of another.
type neonFilter struct {
	*neon.Emitter
	draw, value          int // sizes in bytes
	dst, done, src, left neon.X
	n, threshold, offset neon.X
}

func (k lemire) onNEON(g *neon.Emitter) int {
	f := &neonFilter{
		Emitter: g, draw: k.draw, value: g.Size,
		dst: g.Base(k.dst), done: g.Scalar(), src: g.Base(k.src), left: g.Length(k.src),
		n: g.Integer(k.n), threshold: g.Integer(k.threshold), offset: g.Integer(k.offset),
	}
	g.Emit("MOVD", neon.Text("ZR"), f.done)
	if k.draw == 4 {
		f.optimistic()
	} else {
		f.oneByOne(f.left)
	}
	g.Return(f.done)
	return 0
}

// oneByOne filters count draws, at least one, without a branch on the data.
func (f *neonFilter) oneByOne(count neon.X) {
	low, high := f.Scalar(), f.Scalar()
	f.Label("scalar")
	f.Comment("One draw a round: store its value, and count it unless it is rejected.")
	if f.draw == 8 {
		f.Emit("MOVD.P", f.src.At(8), low)
		f.Emit("UMULH", f.n, low, high)
		f.Emit("MUL", f.n, low, low)
		f.Emit("ADD", f.offset, high)
		f.Emit("CMP", f.threshold, low)
	} else {
		f.Emit("MOVWU.P", f.src.At(4), low)
		f.Emit("UMULL", f.n, low, low)
		f.Emit("ADD", neon.Text(low.Asm()+">>32"), f.offset, high)
		f.Emit("CMPW", f.threshold, low)
	}
	f.Emit([]string{"MOVB", "MOVH", "MOVW", "MOVD"}[vector.Log2(f.value)], high, f.dst.Indexed(f.done, f.value))
	f.Emit("CINC", neon.Text("HS"), f.done, f.done)
	f.Emit("SUBS", neon.Num(1), count)
	f.Emit("BNE", neon.Text("scalar"))
}

// optimistic is the NEON filter of 4-byte draws, which are rarely rejected.
// A group that holds a rejection goes the scalar way, as the tail does.
func (f *neonFilter) optimistic() {
	const group = 16
	low := f.Run(4)
	high := f.Run(4)
	spare := f.Vector()
	n, offset := f.Splat(4, f.n), f.Splat(f.value, f.offset)
	lowest, count := f.Scalar(), f.Scalar()
	f.Emit("B", neon.Text("test"))

	f.Label("loop")
	f.Comment("The loop multiplies a group of draws by n, and compares the low halves with the threshold.")
	f.Emit("VLD1", f.src.At(0), neon.List(low...))
	for i := range low {
		f.Multiply32(high[i], low[i], n, spare)
	}
	f.Least(4, lowest, low...)
	f.Emit("CMP", f.threshold, lowest)
	f.Emit("BLO", neon.Text("careful"))
	f.storeGroup(high, low, offset)
	f.Emit("ADD", neon.Num(group), f.done)
	f.Emit("ADD", neon.Num(4*group), f.src)
	f.Emit("SUB", neon.Num(group), f.left)
	f.Label("test")
	f.Emit("CMP", neon.Num(group), f.left)
	f.Emit("BGE", neon.Text("loop"))
	f.Emit("CBZ", f.left, neon.Text("done"))

	f.Label("careful")
	f.Comment("The way for a group with a rejection, or for the tail.")
	f.Emit("MOVD", neon.Num(group), count)
	f.Emit("CMP", count, f.left)
	f.Emit("CSEL", neon.Text("LT"), f.left, count, count)
	f.Emit("SUB", count, f.left)
	f.oneByOne(count)
	f.Emit("B", neon.Text("test"))
	f.Label("done")
}

// storeGroup converts four vectors of 32-bit high halves to values and stores them.
func (f *neonFilter) storeGroup(high, spare []neon.V, offset neon.V) {
	out := f.Scalar()
	f.Emit("ADD", f.done.Scaled(f.value), f.dst, out)
	if f.value == 8 {
		for i, r := range high {
			pair := spare[i%2*2:]
			f.Emit("VUADDW", neon.Text(fmt.Sprintf("V%d.S2", r)), offset.Of(8), pair[0].Of(8))
			f.Emit("VUADDW2", r.Of(4), offset.Of(8), pair[1].Of(8))
			if i%2 == 1 {
				f.Store(out, spare...)
			}
		}
		return
	}
	high = f.Pack(4, f.value, high)
	for _, r := range high {
		f.Set(f.value, r, r, "VADD", offset)
	}
	f.Store(out, high...)
}
