package main

const (
	onePerByte = 0x0101010101010101
	bitPerByte = 0x8040201008040201 // bit i is set in byte i
)

// byteRepeats returns the shuffle that repeats each of the first n bytes eight times.
func byteRepeats(n int) (words []uint64) {
	for i := range uint64(n) {
		words = append(words, i*onePerByte)
	}
	return words
}

func (g *x86) bools(int) int {
	dst, src, left := g.base("dst"), g.base("src"), g.length("src")
	ones := g.constant(1, 1)
	var bits, repeats vec
	if g.isa != avx512 {
		bits = g.constant(8, bitPerByte)
	}
	if g.isa == avx2 {
		repeats = g.load(g.table("byteRepeats", byteRepeats(4)...))
	}
	// store takes each byte of a draw eight times, and keeps another bit of each copy.
	store := func(v vec, at int) {
		g.move(g.update(g.update(v, and, bits), smaller[1], ones), mem{Base: dst, Disp: at})
	}

	g.loop("loop")
	switch draw := (mem{Base: src}); g.isa {
	case avx512:
		k, v := g.K(), g.vector()
		g.KMOVQ(draw, k)
		g.VMOVDQU8_Z(ones, k, v)
		g.move(v, mem{Base: dst})
	case avx2:
		for half := range 2 {
			v := g.broadcast(4, draw.Offset(4*half))
			g.VPSHUFB(repeats, v, v)
			store(v, 32*half)
		}
	default:
		twice := g.vector()
		g.MOVQ(draw, twice)
		g.PUNPCKLBW(twice, twice)
		for half, unpack := range []op{{sse: (*ctx).PUNPCKLWL}, {sse: (*ctx).PUNPCKHWL}} {
			fourTimes := g.do(twice, unpack, twice)
			for quarter, order := range []int{0x50, 0xfa} {
				v := g.vector()
				g.PSHUFD(imm8(order), fourTimes, v)
				store(v, 32*half+16*quarter)
			}
		}
	}
	g.ADDQ(imm32(8), src)
	g.ADDQ(imm32(64), dst)
	g.DECQ(left)
	g.JNE(to("loop"))
	return 1
}
