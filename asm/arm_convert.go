package main

import "fmt"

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

func (g *arm) floats(size int, stretch bool) int {
	digits := map[int]int{4: 24, 8: 53}[size]
	values := g.run(4)
	var from, to, width, over v
	if stretch {
		from, to, width, over = g.splat(size, g.param("from")), g.splat(size, g.param("to")), g.vector(), g.vector()
		g.set(size, width, to, "FSUB", from)
	}
	return g.sweep(64/size, size, size, func(dst, src, _ x) {
		g.load(src, values...)
		for _, r := range values {
			g.shift(size, r, r, "VUSHR", 8*size-digits)
			// The fixed-point form of the conversion divides by 2^digits too.
			g.word(fmt.Sprintf("UCVTF $%d,", digits), size, 0x6f00e400|uint32(16*size-digits)<<16, r, r)
			if stretch {
				g.set(size, r, r, "FMUL", width)
				g.set(size, r, r, "FADD", from)
				g.set(size, over, r, "FCMGE", to)
				g.set(1, r, from, "VBIT", over)
			}
		}
		g.store(dst, values...)
	})
}
