package main

// scalarLanes is how many of the last lanes run in general registers. NEON's pipes
// are the bottleneck, and the integer pipes would otherwise be idle.
const scalarLanes = 4

func (g *arm) generate(int) int {
	const vectors = (stepBytes - 8*scalarLanes) / 16
	dst, left, home, cursor, counter := g.base("dst"), g.length("dst"), g.param("l"), g.scalar(), g.scalar()
	var wide [3][]v // a, b and c
	var narrow [3][scalarLanes]x
	for i := range wide {
		wide[i] = g.run(vectors)
		for j := range scalarLanes {
			narrow[i][j] = g.scalar()
		}
	}
	// transfer moves the lanes from or to memory, and leaves cursor at the counter.
	transfer := func(moveVectors func(x, ...v), movePair func(at x, first, second x)) {
		g.emit("MOVD", home, cursor)
		for i := range wide {
			moveVectors(cursor, wide[i][:vectors/2]...)
			moveVectors(cursor, wide[i][vectors/2:]...)
			for j := 0; j < scalarLanes; j += 2 {
				movePair(cursor, narrow[i][j], narrow[i][j+1])
			}
		}
	}
	transfer(g.load, func(at, first, second x) { g.emit("LDP.P", at.at(16), pair(first, second)) })
	g.emit("MOVD", cursor.at(0), counter)
	w, one, rotate := g.splat(8, counter), g.constant(1, 1), g.constant(rotation[0], rotation[1])
	t, scalarT := g.run(2), [2]x{g.scalar(), g.scalar()}

	stepVector := func(t, a, b, c v) {
		g.set(8, t, a, "VADD", w)
		g.set(8, t, t, "VADD", b)
		g.shift(8, a, b, "VUSHR", 11)
		g.set(1, a, a, "VEOR", b)
		g.shift(8, b, c, "VSHL", 3)
		g.set(8, b, b, "VADD", c)
		g.emit("VTBL", rotate.of(1), list(c), c.of(1))
		g.set(8, c, c, "VADD", t)
	}
	stepScalar := func(t, a, b, c x) {
		g.emit("ADD", counter, a, t)
		g.emit("ADD", b, t)
		g.emit("EOR", text(b.Asm()+">>11"), b, a)
		g.emit("ADD", c.scaled(8), c, b)
		g.emit("ROR", num(64-24), c)
		g.emit("ADD", t, c)
	}
	g.Label("loop")
	for i := range vectors {
		if stepVector(t[i%2], wide[0][i], wide[1][i], wide[2][i]); i%2 == 1 {
			g.emit("FSTPQ", pair(t[0].float(), t[1].float()), dst.at(16*(i-1)))
		}
		if i >= scalarLanes {
			continue
		}
		if stepScalar(scalarT[i%2], narrow[0][i], narrow[1][i], narrow[2][i]); i%2 == 1 {
			g.emit("STP", pair(scalarT[0], scalarT[1]), dst.at(16*vectors+8*(i-1)))
		}
	}
	g.set(8, w, w, "VADD", one)
	g.emit("ADD", num(1), counter)
	g.emit("ADD", num(stepBytes), dst)
	g.emit("SUBS", num(stepBytes), left)
	g.emit("BNE", text("loop"))

	transfer(g.store, func(at, first, second x) { g.emit("STP.P", pair(first, second), at.at(16)) })
	g.emit("MOVD", counter, cursor.at(0))
	return 0
}
