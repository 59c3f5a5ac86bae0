package main

func (g *arm) generate(int) int {
	const vectors = stepBytes / 16
	dst, left, home, cursor, counter := g.base("dst"), g.length("dst"), g.param("l"), g.scalar(), g.scalar()
	state := g.run(3 * vectors)
	a, b, c := state[:vectors], state[vectors:2*vectors], state[2*vectors:]
	t := g.run(4)
	g.emit("MOVD", home, cursor)
	for i := 0; i < len(state); i += 4 {
		g.load(cursor, state[i:i+4]...)
	}
	g.emit("MOVD", cursor.at(0), counter)
	w, one, rotate := g.splat(8, counter), g.constant(1, 1), g.constant(rotation[0], rotation[1])

	g.Label("loop")
	for i := range vectors {
		out := t[i%len(t)]
		g.set(8, out, a[i], "VADD", w)
		g.set(8, out, out, "VADD", b[i])
		g.shift(8, a[i], b[i], "VUSHR", 11)
		g.set(1, a[i], a[i], "VEOR", b[i])
		g.shift(8, b[i], c[i], "VSHL", 3)
		g.set(8, b[i], b[i], "VADD", c[i])
		g.emit("VTBL", rotate.of(1), list(c[i]), c[i].of(1))
		g.set(8, c[i], c[i], "VADD", out)
		if i%len(t) == len(t)-1 {
			g.store(dst, t...)
		}
	}
	g.set(8, w, w, "VADD", one)
	g.emit("SUBS", num(stepBytes), left)
	g.emit("BNE", text("loop"))

	for i := 0; i < len(state); i += 4 {
		g.store(home, state[i:i+4]...)
	}
	g.emit("VMOV", w.lane(8, 0), counter)
	g.emit("MOVD", counter, home.at(0))
	return 0
}
