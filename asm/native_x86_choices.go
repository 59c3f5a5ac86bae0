package main

// countUp returns the 32-bit elements 0, 1, 2 and so on, two to a word.
func countUp(n int) (words []uint64) {
	for i := uint64(0); i < uint64(n); i += 2 {
		words = append(words, i|(i+1)<<32)
	}
	return words
}

func (g *x86) indexes(int) int {
	dst, src, bound := g.base("dst"), g.base("src"), g.integer("bound")
	multiply, places := g.multiplier(4), g.load(g.table("countUp", countUp(16)...))
	order, lessThan := g.unsignedLess(4)
	g.partial(g.length("src"), g.width/4, func(i gpr) gpr {
		first := g.GP64()
		g.MOVQ(bound, first)
		g.SUBQ(i, first)
		bounds := g.update(g.splat(4, first), sub[4], places)
		high, low := multiply(g.loadFactor(element(src, i, 4)), g.factor(bounds))
		g.move(high, element(dst, i, 4))
		return g.bitsOf(4, lessThan(order(low), order(bounds)))
	})
	return g.width / 4
}

func (g *x86) trials(int) int {
	dst, src := g.base("dst"), g.base("src")
	order, lessThan := g.unsignedLess(2)
	digit, ones := order(g.splat(2, g.integer("digit"))), g.constant(1, 1)
	lanes := min(g.width, 32)
	g.partial(g.length("src"), lanes, func(i gpr) gpr {
		first := order(g.load(element(src, i, 2)))
		if g.isa == avx512 {
			bools := g.YMM()
			g.VMOVDQU8_Z(ones.AsY(), lessThan(first, digit), bools)
			g.VMOVDQU8(bools, element(dst, i, 1))
			return g.bitsOf(2, g.compare(2, first, equal, digit))
		}
		second := order(g.load(element(src, i, 2).Offset(g.width)))
		pack := func(a, b vec) vec { return g.inOrder(g.update(a, same((*ctx).PACKSSWB, (*ctx).VPACKSSWB), b)) }
		g.move(g.update(pack(lessThan(first, digit).(vec), lessThan(second, digit).(vec)), and, ones), element(dst, i, 1))
		equals := same((*ctx).PCMPEQW, (*ctx).VPCMPEQW)
		return g.bitsOf(1, pack(g.update(first, equals, digit), g.update(second, equals, digit)))
	})
	return lanes
}

// translate looks bytes up in one row of 16 entries after another. A byte shuffle
// gives 0 where an index has its top bit set, and adding 0x70 with saturation
// sets that bit in all but the indexes of the current row.
func (g *x86) translate(int) int {
	dst, table, size := g.base("dst"), g.integer("table"), g.integer("size")
	sixteen, lift := g.constant(1, 16), g.constant(1, 0x70)
	g.sweep(g.length("dst"), g.width, func(i gpr) {
		indexes, found, at, row := g.load(element(dst, i, 1)), g.vector(), g.zeroed(), g.vector()
		g.set(found, indexes, xor, indexes)
		g.Label("row")
		if g.isa == avx512 {
			g.VBROADCASTI32X4(element(table, at, 1), row)
		} else {
			g.VBROADCASTI128(element(table, at, 1), row)
		}
		g.VPSHUFB(g.do(indexes, same(nil, (*ctx).VPADDUSB), lift), row, row)
		g.update(found, or, row)
		g.update(indexes, sub[1], sixteen)
		g.ADDQ(imm32(16), at)
		g.CMPQ(at, size)
		g.JLT(to("row"))
		g.move(found, element(dst, i, 1))
	})
	return 0
}
