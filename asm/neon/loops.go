package neon

import (
	"fmt"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

// values returns how many values src has the draws for.
func (g *Emitter) values(draws int) X {
	count := g.Length(g.param(decl.IsSource))
	if draws > 1 {
		g.Emit("LSR", Num(vector.Log2(draws)), count)
	}
	return count
}

// Sweep runs body, which advances src and dst, on a group of values at a time. Each
// takes draws of size bytes and is stored in value bytes. The last round overlaps
// the one before it, so there is no scalar tail. left is how many values follow the
// group. It returns the least len(src).
func (g *Emitter) Sweep(group, draws, size, value int, body func(dst, src, left X)) int {
	dst := g.Base(g.param(decl.IsWritten))
	src := g.Base(g.param(decl.IsSource))
	left := g.values(draws)
	g.Emit("SUB", Num(group), left)
	g.Label("loop")
	g.Commentf("The loop takes %d elements a round.", group)
	body(dst, src, left)
	g.Comment("Go on to the next round.")
	g.Emit("SUBS", Num(group), left)
	g.Emit("BGE", Text("loop"))
	g.Comment("The tail is one more round, which ends at the last element and overlaps the round before.")
	g.Emit("CMN", Num(group), left)
	g.Emit("ADD", left.Scaled(draws*size), src)
	g.Emit("ADD", left.Scaled(value), dst)
	g.Emit("MOVD", Text("ZR"), left)
	g.Emit("BNE", Text("loop"))
	return group * draws
}

// Partial is Sweep for a kernel that stops at the first special value. body gets the
// index of the group's first, and sets 64/group bits of special for each such value.
func (g *Emitter) Partial(group, draws, size, value int, body func(dst, src, i, special X)) int {
	count := g.values(draws)
	i := g.Scalar()
	special := g.Scalar()
	minimum := g.Sweep(group, draws, size, value, func(dst, src, left X) {
		g.Emit("SUB", left, count, i)
		g.Emit("SUB", Num(group), i)
		body(dst, src, i, special)
		g.Emit("CBNZ", special, Text("stop"))
	})
	g.Emit("B", Text("done"))
	g.Label("stop")
	g.Comment("Return the index of the first element that needs more.")
	g.Emit("RBIT", special, special)
	g.Emit("CLZ", special, special)
	g.Emit("ADD", Text(fmt.Sprintf("%s>>%d", special.Asm(), vector.Log2(64/group))), i, count)
	g.Label("done")
	g.Return(count)
	return minimum
}

// Flags moves four bits of each byte of r, which it overwrites, to out.
func (g *Emitter) Flags(r V, out X) {
	g.Word("SHRN $4,", 2, 0x0f0c8400, r, r)
	g.Emit("VMOV", r.Lane(8, 0), out)
}

// Pack packs the low bytes of elements of size from into elements of size to,
// and returns the registers, among rs, that hold them.
func (g *Emitter) Pack(from, to int, rs []V) []V {
	for size := from / 2; size >= to; size /= 2 {
		for i := range len(rs) / 2 {
			g.Set(size, rs[i], rs[2*i], "VUZP1", rs[2*i+1])
		}
		rs = rs[:len(rs)/2]
	}
	return rs
}
