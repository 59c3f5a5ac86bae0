package main

import "fmt"

// values returns how many values src has the draws for.
func (g *arm) values(draws int) x {
	count := g.length("src")
	if draws > 1 {
		g.emit("LSR", num(log2(draws)), count)
	}
	return count
}

// sweep runs body, which advances src and dst, on a group of values at a time. Each
// takes draws of size bytes and is stored in value bytes. The last round overlaps
// the one before it, so there is no scalar tail. left is how many values follow the
// group. It returns the least len(src).
func (g *arm) sweep(group, draws, size, value int, body func(dst, src, left x)) int {
	dst, src, left := g.base("dst"), g.base("src"), g.values(draws)
	g.emit("SUB", num(group), left)
	g.Label("loop")
	body(dst, src, left)
	g.emit("SUBS", num(group), left)
	g.emit("BGE", text("loop"))
	g.emit("CMN", num(group), left)
	g.emit("ADD", left.scaled(draws*size), src)
	g.emit("ADD", left.scaled(value), dst)
	g.emit("MOVD", text("ZR"), left)
	g.emit("BNE", text("loop"))
	return group * draws
}

// partial is sweep for a kernel that stops at the first special value. body gets the
// index of the group's first, and sets 64/group bits of special for each such value.
func (g *arm) partial(group, draws, size, value int, body func(dst, src, i, special x)) int {
	count, i, special := g.values(draws), g.scalar(), g.scalar()
	least := g.sweep(group, draws, size, value, func(dst, src, left x) {
		g.emit("SUB", left, count, i)
		g.emit("SUB", num(group), i)
		body(dst, src, i, special)
		g.emit("CBNZ", special, text("stop"))
	})
	g.emit("B", text("done"))
	g.Label("stop")
	g.emit("RBIT", special, special)
	g.emit("CLZ", special, special)
	g.emit("ADD", text(fmt.Sprintf("%s>>%d", special.Asm(), log2(64/group))), i, count)
	g.Label("done")
	g.result(count)
	return least
}

// flags moves four bits of each byte of r, which it overwrites, to out.
func (g *arm) flags(r v, out x) {
	g.word("SHRN $4,", 2, 0x0f0c8400, r, r)
	g.emit("VMOV", r.lane(8, 0), out)
}

// narrow packs the low bytes of elements of size from into elements of size to,
// and returns the registers, among rs, that hold them.
func (g *arm) narrow(from, to int, rs []v) []v {
	for size := from / 2; size >= to; size /= 2 {
		for i := range len(rs) / 2 {
			g.set(size, rs[i], rs[2*i], "VUZP1", rs[2*i+1])
		}
		rs = rs[:len(rs)/2]
	}
	return rs
}
