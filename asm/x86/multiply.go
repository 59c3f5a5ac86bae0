package x86

// A Multiplier returns the high and low halves of each element of x times n.
// With SSE2 the low halves come in another order. It overwrites x.Odds.
type Multiplier func(x, n Factor) (high, low Vec)

// A Factor is a vector, and a copy whose even 32-bit elements are the odd ones.
type Factor struct{ All, Odds Vec }

func (g *Emitter) Factor(v Vec) Factor { return Factor{v, g.Odds(v)} }

// LoadFactor lets the load unit move the odd elements, where it can.
func (g *Emitter) LoadFactor(m Mem) Factor {
	if g.Backend == SSE2 {
		return g.Factor(g.Load(m))
	}
	f := Factor{g.Load(m), g.Vector()}
	g.VMOVSHDUP(m, f.Odds)
	return f
}

// Multiplier builds products of elements of size bytes from 32x32-bit multiplications.
func (g *Emitter) Multiplier(size int) Multiplier {
	// merge returns the odd 32-bit elements of odd over the even ones of even.
	var merge func(even, odd Vec) Vec
	// lower returns odd with the odd 32-bit elements of even moved into its even places.
	var lower func(even, odd Vec) Vec
	if g.Backend == AVX512 {
		k := g.Opmask(map[int]int{4: 0x5555, 8: 0xaaaa}[size])
		lower = func(even, odd Vec) Vec { g.VPSHUFD(Imm8(0xf5), even, k, odd); return odd }
		merge = func(even, odd Vec) Vec { g.VPSHUFD(Imm8(0xa0), odd, k, even); return even }
	} else {
		blend := func(even, odd Vec) Vec { g.VPBLENDD(Imm8(0xaa), odd, even, odd); return odd }
		lower = func(even, odd Vec) Vec { return blend(g.Odds(even), odd) }
		merge = func(even, odd Vec) Vec { return blend(even, g.Do(odd, Shl[8], Imm8(32))) }
	}

	if size == 8 {
		low32 := g.Constant(8, 1<<32-1)
		top := func(v Vec) Vec { return g.Do(v, Shr[8], Imm8(32)) }
		return func(x, n Factor) (high, low Vec) { // as Mul128Optimized
			bottom := g.Do(x.All, MulEven, n.All)
			upper := g.Update(g.Do(x.Odds, MulEven, n.All), Add[8], top(bottom))
			cross := g.Update(g.Do(x.All, MulEven, n.Odds), Add[8], g.Do(upper, And, low32))
			high = g.Update(g.Update(g.Update(x.Odds, MulEven, n.Odds), Add[8], top(upper)), Add[8], top(cross))
			return high, merge(bottom, cross)
		}
	}
	return func(x, n Factor) (high, low Vec) {
		even := g.Do(x.All, MulEven, n.All)
		odd := g.Update(x.Odds, MulEven, n.Odds)
		if g.Backend != SSE2 {
			return lower(even, odd), g.Do(x.All, Same(nil, (*Context).VPMULLD), n.All)
		}
		low = g.Vector()
		g.MOVO(even, low)
		g.SHUFPS(Imm8(0x88), odd, low)
		g.SHUFPS(Imm8(0xdd), odd, even)
		g.PSHUFD(Imm8(0xd8), even, even)
		return even, low
	}
}

// Times returns the low 64 bits of the products of z and a constant.
func (g *Emitter) Times(z Vec, constant uint64) Vec {
	if g.Backend == AVX512 {
		return g.Do(z, Op{EVEX: (*Context).VPMULLQ}, g.Constant(8, constant))
	}
	cross := g.Update(g.Update(g.Odds(z), MulEven, g.Wide(constant)), Add[8], g.Do(z, MulEven, g.Wide(constant>>32)))
	return g.Update(g.Update(z, MulEven, g.Wide(constant)), Add[8], g.Update(cross, Shl[8], Imm8(32)))
}
