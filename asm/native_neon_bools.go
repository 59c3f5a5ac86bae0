package main

func (g *arm) bools(int) int {
	dst, src, left := g.base("dst"), g.base("src"), g.length("src")
	out, draw := g.run(4), g.vector()
	ones, bits := g.constant(onePerByte, onePerByte), g.constant(bitPerByte, bitPerByte)
	var repeats []v
	for words := byteRepeats(8); len(words) > 0; words = words[2:] {
		repeats = append(repeats, g.constant(words[0], words[1]))
	}
	g.Label("loop")
	g.emit("FMOVD.P", src.at(8), draw.float())
	for i, r := range out {
		g.emit("VTBL", repeats[i].of(1), list(draw), r.of(1))
		g.set(1, r, r, "VAND", bits)
		g.set(1, r, r, "VUMIN", ones)
	}
	g.store(dst, out...)
	g.emit("SUBS", num(1), left)
	g.emit("BNE", text("loop"))
	return 1
}
