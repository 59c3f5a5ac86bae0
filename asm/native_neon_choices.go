package main

func (g *arm) indexes(int) int {
	low, high, spare, first, bounds := g.run(4), g.run(4), g.vector(), g.vector(), g.vector()
	bound, top := g.param("bound"), g.scalar()
	var places []v
	for words := countUp(16); len(words) > 0; words = words[2:] {
		places = append(places, g.constant(words[0], words[1]))
	}
	return g.partial(16, 1, 4, 4, func(dst, src, i, special x) {
		g.load(src, low...)
		g.emit("SUB", i, bound, top)
		g.emit("VDUP", top, first.of(4))
		for j := range low {
			g.set(4, bounds, first, "VSUB", places[j])
			g.multiply32(high[j], low[j], bounds, spare)
			g.set(4, low[j], bounds, "CMHI", low[j])
		}
		g.store(dst, high...)
		g.flags(g.narrow(4, 1, low)[0], special)
	})
}

func (g *arm) trials(int) int {
	draws, under := g.run(2), g.run(2)
	digit, ones := g.splat(2, g.param("digit")), g.constant(onePerByte, onePerByte)
	return g.partial(16, 1, 2, 1, func(dst, src, _, special x) {
		g.load(src, draws...)
		for j, r := range draws {
			g.set(2, under[j], digit, "CMHI", r)
			g.set(2, r, r, "VCMEQ", digit)
		}
		bools := g.narrow(2, 1, under)[0]
		g.set(1, bools, bools, "VAND", ones)
		g.store(dst, bools)
		g.flags(g.narrow(2, 1, draws)[0], special)
	})
}

// translate holds the table in sixteen registers. A look-up covers four of them,
// and TBX leaves a byte alone where its index is past their end.
func (g *arm) translate(int) int {
	dst, left, table, size := g.base("dst"), g.length("dst"), g.param("table"), g.param("size")
	rows, indexes, found, quarter := g.run(16), g.run(4), g.run(4), g.constant(64*onePerByte, 64*onePerByte)
	for i := 0; i < len(rows); i += 4 {
		g.load(table, rows[i:i+4]...)
	}
	g.Label("loop")
	g.emit("VLD1", dst.at(0), list(indexes...))
	for i := 0; i < len(rows); i += 4 {
		opcode := "VTBL"
		if i > 0 {
			opcode = "VTBX"
			g.emit("CMP", num(16*i), size)
			g.emit("BLS", text("store"))
		}
		for j, r := range indexes {
			if i > 0 {
				g.set(1, r, r, "VSUB", quarter)
			}
			g.emit(opcode, r.of(1), list(rows[i:i+4]...), found[j].of(1))
		}
	}
	g.Label("store")
	g.store(dst, found...)
	g.emit("SUBS", num(64), left)
	g.emit("BNE", text("loop"))
	return 0
}
