package main

func (g *x86) prefetch(int) int {
	base, size, indexes := g.integer("base"), g.integer("size"), g.integer("indexes")
	for i := range prefetchGroup {
		at := g.GP64()
		g.MOVL(mem{Base: indexes, Disp: 4 * i}, at.As32())
		g.IMULQ(size, at)
		g.PREFETCHT0(element(base, at, 1))
	}
	return 0
}

func (g *arm) prefetch(int) int {
	base, size, indexes, at := g.param("base"), g.param("size"), g.param("indexes"), g.scalar()
	for i := range prefetchGroup {
		g.emit("MOVWU", indexes.at(4*i), at)
		g.emit("MADD", size, base, at, at)
		g.emit("PRFM", at.at(0), text("PSTL1KEEP"))
	}
	return 0
}

const prefetchGroup = 16
