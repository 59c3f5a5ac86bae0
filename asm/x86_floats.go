package main

import "math"

func (g *x86) float(size int, v float64) vec {
	if size == 4 {
		return g.constant(4, uint64(math.Float32bits(float32(v))))
	}
	return g.constant(8, math.Float64bits(v))
}

// floatParam repeats a floating-point parameter.
func (g *x86) floatParam(size int, name string) vec { return g.broadcast(size, g.address(name)) }

// unit returns a function that turns draws into floats in [0, 1).
func (g *x86) unit(size int) func(x vec) vec {
	if size == 8 && g.isa != avx512 {
		// There is no conversion from 64-bit integers. Under the exponent of 1/2,
		// the 53 bits of u spell u + 1/2 if the top one is clear and 2u if it is set.
		// Either way u is the smaller of the two ways back.
		half := g.float(8, 0.5)
		return func(x vec) vec {
			y := g.update(g.update(x, shr[8], imm8(11)), or, half)
			return g.update(g.do(y, fsub[8], half), fmin, g.update(y, fmul[8], half))
		}
	}
	digits := map[int]int{4: 24, 8: 53}[size]
	scale := g.float(size, math.Ldexp(1, -digits))
	return func(x vec) vec {
		g.update(x, shr[size], imm8(8*size-digits))
		switch {
		case size == 8:
			g.VCVTQQ2PD(x, x)
		case g.isa == sse2:
			g.CVTPL2PS(x, x)
		default:
			g.VCVTDQ2PS(x, x)
		}
		return g.update(x, fmul[size], scale)
	}
}

func (g *x86) floatLess(size int, a, b vec) condition {
	var c condition = g.vector()
	switch g.isa {
	case sse2:
		g.MOVO(a, c)
		map[int]func(arg, arg, arg){4: g.CMPPS, 8: g.CMPPD}[size](b, c, imm8(less))
		return c
	case avx512:
		c = g.K()
	}
	map[int]func(...arg){4: g.VCMPPS, 8: g.VCMPPD}[size](imm8(less), b, a, c)
	return c
}

func (g *x86) floats(size int, stretch bool) int {
	convert := g.unit(size)
	if stretch {
		unit, from, to := convert, g.floatParam(size, "from"), g.floatParam(size, "to")
		width := g.do(to, fsub[size], from)
		convert = func(x vec) vec {
			v := g.update(g.update(unit(x), fmul[size], width), fadd[size], from)
			return g.choose(size, g.floatLess(size, v, to), v, from)
		}
	}
	if g.stepping {
		g.stepInto(size, convert)
		return 0
	}
	dst, src := g.base("dst"), g.base("src")
	g.sweep(g.length("src"), g.width/size, func(i gpr) {
		g.move(convert(g.load(element(src, i, size))), element(dst, i, size))
	})
	return g.width / size
}
