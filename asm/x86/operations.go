package x86

import (
	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/vector"
)

// An Op is one vector operation in each encoding.
type Op struct {
	SSE       func(*Context, Arg, Arg)
	VEX, EVEX func(*Context, ...Arg)
}

// Same returns an Op whose AVX2 and AVX-512 forms share a name.
func Same(sse func(*Context, Arg, Arg), avx func(*Context, ...Arg)) Op { return Op{sse, avx, avx} }

// three adapts an instruction that has only a three-operand form.
func three(f func(*Context, Arg, Arg, Arg)) func(*Context, ...Arg) {
	return func(c *Context, a ...Arg) { f(c, a[0], a[1], a[2]) }
}

// The maps are keyed by the size of an element in bytes.
var (
	And = Op{(*Context).PAND, three((*Context).VPAND), (*Context).VPANDQ}
	Or  = Op{(*Context).POR, three((*Context).VPOR), (*Context).VPORQ}
	Xor = Op{(*Context).PXOR, three((*Context).VPXOR), (*Context).VPXORQ}

	Add = map[int]Op{
		1: Same((*Context).PADDB, (*Context).VPADDB), 2: Same((*Context).PADDW, (*Context).VPADDW),
		4: Same((*Context).PADDL, (*Context).VPADDD), 8: Same((*Context).PADDQ, (*Context).VPADDQ),
	}
	Sub = map[int]Op{
		1: Same((*Context).PSUBB, (*Context).VPSUBB),
		4: Same((*Context).PSUBL, (*Context).VPSUBD),
		8: Same((*Context).PSUBQ, (*Context).VPSUBQ),
	}
	Shl   = map[int]Op{4: Same((*Context).PSLLL, (*Context).VPSLLD), 8: Same((*Context).PSLLQ, (*Context).VPSLLQ)}
	Shr   = map[int]Op{4: Same((*Context).PSRLL, (*Context).VPSRLD), 8: Same((*Context).PSRLQ, (*Context).VPSRLQ)}
	ShlBy = map[int]Op{4: Same(nil, (*Context).VPSLLVD), 8: Same(nil, (*Context).VPSLLVQ)}
	// Greater compares signed elements. It is not for AVX-512, which has mask registers.
	Greater = map[int]Op{
		2: Same((*Context).PCMPGTW, (*Context).VPCMPGTW),
		4: Same((*Context).PCMPGTL, (*Context).VPCMPGTD),
		8: Same(nil, (*Context).VPCMPGTQ),
	}
	// MulEven multiplies the low 32 bits of 64-bit elements into 64 bits.
	MulEven = Same((*Context).PMULULQ, (*Context).VPMULUDQ)
	// Smaller is the unsigned minimum.
	Smaller = map[int]Op{
		1: Same((*Context).PMINUB, (*Context).VPMINUB),
		4: Same(nil, (*Context).VPMINUD),
		8: {EVEX: (*Context).VPMINUQ},
	}

	Fadd = map[int]Op{4: Same((*Context).ADDPS, (*Context).VADDPS), 8: Same((*Context).ADDPD, (*Context).VADDPD)}
	Fsub = map[int]Op{4: Same((*Context).SUBPS, (*Context).VSUBPS), 8: Same((*Context).SUBPD, (*Context).VSUBPD)}
	Fmul = map[int]Op{4: Same((*Context).MULPS, (*Context).VMULPS), 8: Same((*Context).MULPD, (*Context).VMULPD)}
	Fdiv = map[int]Op{4: Same((*Context).DIVPS, (*Context).VDIVPS), 8: Same((*Context).DIVPD, (*Context).VDIVPD)}
	Fmin = map[int]Op{4: Same((*Context).MINPS, (*Context).VMINPS), 8: Same((*Context).MINPD, (*Context).VMINPD)}
	Fmax = map[int]Op{4: Same((*Context).MAXPS, (*Context).VMAXPS), 8: Same((*Context).MAXPD, (*Context).VMAXPD)}
)

func (g *Emitter) Vector() Vec {
	switch g.Backend {
	case AVX512:
		return g.ZMM()
	case AVX2:
		return g.YMM()
	}
	return g.XMM()
}

// Set computes dst = a o b. With SSE2, b must not be dst.
func (g *Emitter) Set(dst Vec, a Vec, o Op, b Arg) Vec {
	switch g.Backend {
	case AVX512:
		o.EVEX(g.Context, b, a, dst)
	case AVX2:
		o.VEX(g.Context, b, a, dst)
	default:
		if dst != a {
			g.MOVO(a, dst)
		}
		o.SSE(g.Context, b, dst)
	}
	return dst
}

// Do returns a o b in a new register.
func (g *Emitter) Do(a Vec, o Op, b Arg) Vec { return g.Set(g.Vector(), a, o, b) }

// Update computes a = a o b and returns a.
func (g *Emitter) Update(a Vec, o Op, b Arg) Vec { return g.Set(a, a, o, b) }

// Move copies a vector between memory and a register.
func (g *Emitter) Move(src, dst Arg) {
	switch g.Backend {
	case AVX512:
		g.VMOVDQU64(src, dst)
	case AVX2:
		g.VMOVDQU(src, dst)
	default:
		g.MOVOU(src, dst)
	}
}

func (g *Emitter) Load(m Mem) Vec {
	v := g.Vector()
	g.Move(m, v)
	return v
}

// Broadcast repeats the 4 or 8 bytes at m.
func (g *Emitter) Broadcast(size int, m Mem) Vec {
	v := g.Vector()
	switch {
	case g.Backend == SSE2 && size == 4:
		g.MOVSS(m, v)
		g.PSHUFD(Imm8(0), v, v)
	case g.Backend == SSE2:
		g.MOVQ(m, v)
		g.PUNPCKLQDQ(v, v)
	case size == 4:
		g.VBROADCASTSS(m, v) // go vet takes VPBROADCASTD for an 8-byte load
	default:
		g.VPBROADCASTQ(m, v)
	}
	return v
}

// Splat repeats the low size bytes of r.
func (g *Emitter) Splat(size int, r GPR) Vec {
	v := g.Vector()
	if g.Backend == SSE2 {
		g.MOVQ(r, v)
		widenings := []func(Arg, Arg){g.PUNPCKLBW, g.PUNPCKLWL, g.PUNPCKLLQ, g.PUNPCKLQDQ}
		for _, widen := range widenings[vector.Log2(size):] {
			widen(v, v)
		}
		return v
	}
	g.VMOVQ(r, v.AsX())
	[]func(...Arg){g.VPBROADCASTB, g.VPBROADCASTW, g.VPBROADCASTD, g.VPBROADCASTQ}[vector.Log2(size)](v.AsX(), v)
	return v
}

// Odds returns v with its odd 32-bit elements copied over the even ones.
func (g *Emitter) Odds(v Vec) Vec {
	out := g.Vector()
	if g.Backend == SSE2 {
		g.PSHUFD(Imm8(0xf5), v, out)
	} else {
		g.VPSHUFD(Imm8(0xf5), v, out)
	}
	return out
}

// A Condition holds a truth value for each element: a mask register with
// AVX-512, and otherwise a vector of all ones or all zeros.
type Condition = reg.Virtual

// The predicates of AVX-512's integer comparisons, and of all comparisons of floats.
const (
	Equal     = 0
	Less      = 1
	AtMost    = 2
	Unordered = 3 // a float is NaN
	NotLess   = 5
)

// Compare is AVX-512's a predicate b on unsigned elements.
func (g *Emitter) Compare(size int, a Vec, predicate int, b Vec) reg.OpmaskVirtual {
	k := g.K()
	map[int]func(...Arg){2: g.VPCMPUW, 4: g.VPCMPUD, 8: g.VPCMPUQ}[size](Imm8(predicate), b, a, k)
	return k
}

// UnsignedLess returns a comparison of unsigned elements, whose operands must first
// go through order. That flips the sign bits where there are only signed comparisons.
func (g *Emitter) UnsignedLess(size int) (order func(Vec) Vec, lessThan func(a, b Vec) Condition) {
	if g.Backend == AVX512 {
		return func(v Vec) Vec { return v }, func(a, b Vec) Condition { return g.Compare(size, a, Less, b) }
	}
	sign := g.Constant(size, 1<<(8*size-1))
	return func(v Vec) Vec { return g.Do(v, Xor, sign) }, func(a, b Vec) Condition { return g.Do(b, Greater[size], a) }
}

func (g *Emitter) CompareFloats(size int, a Vec, predicate int, b Vec) Condition {
	var c Condition = g.Vector()
	switch g.Backend {
	case SSE2:
		g.MOVO(a, c)
		map[int]func(Arg, Arg, Arg){4: g.CMPPS, 8: g.CMPPD}[size](b, c, Imm8(predicate))
		return c
	case AVX512:
		c = g.K()
	}
	map[int]func(...Arg){4: g.VCMPPS, 8: g.VCMPPD}[size](Imm8(predicate), b, a, c)
	return c
}

// smallLess compares elements whose sign bits are clear. Without AVX-512 it is a signed comparison.
func (g *Emitter) smallLess(size int, a, b Vec) Condition {
	if g.Backend == AVX512 {
		return g.Compare(size, a, Less, b)
	}
	return g.Do(b, Greater[size], a)
}

// IsNegative returns the sign bits of 8-byte elements, as a condition that only bitsOf may read.
func (g *Emitter) IsNegative(v Vec) Condition {
	if g.Backend != AVX512 {
		return v
	}
	k := g.K()
	g.VPMOVQ2M(v, k)
	return k
}

// choose returns yes in the elements where c holds and no in the others.
func (g *Emitter) choose(size int, c Condition, yes, no Vec) Vec {
	out := g.Vector()
	switch {
	case g.Backend == SSE2:
		g.Update(g.Update(g.Set(out, yes, Xor, no), And, c), Xor, no)
	case g.Backend == AVX2:
		g.VBLENDVPS(c, yes, no, out)
	case size == 4:
		g.VPBLENDMD(yes, no, c, out)
	default:
		g.VPBLENDMQ(yes, no, c, out)
	}
	return out
}

// BitsOf returns c with a bit for each element.
func (g *Emitter) BitsOf(size int, c Condition) GPR {
	r := g.GP64()
	switch g.Backend {
	case AVX512:
		g.KMOVD(c, r.As32())
	case AVX2:
		map[int]func(Arg, Arg){1: g.VPMOVMSKB, 4: g.VMOVMSKPS, 8: g.VMOVMSKPD}[size](c, r.As32())
	default:
		map[int]func(Arg, Arg){1: g.PMOVMSKB, 4: g.MOVMSKPS, 8: g.MOVMSKPD}[size](c, r.As32())
	}
	return r
}

// InOrder undoes the interleaving of an AVX2 pack, which works in 128-bit halves.
func (g *Emitter) InOrder(v Vec) Vec {
	if g.Backend == AVX2 {
		g.VPERMQ(Imm8(0xd8), v, v)
	}
	return v
}

// Swapped returns v with each run of that many bytes in the place of its neighbour.
func (g *Emitter) Swapped(v Vec, bytes int) Vec {
	const halves, neighbours = 0x4e, 0xb1 // the orders 2, 3, 0, 1 and 1, 0, 3, 2
	out := g.Vector()
	switch {
	case bytes <= 8:
		g.VPSHUFD(Imm8(map[int]int{8: halves, 4: neighbours}[bytes]), v, out)
	case g.Backend == AVX2:
		g.VPERMQ(Imm8(halves), v, out)
	default:
		g.VSHUFF64X2(Imm8(map[int]int{32: halves, 16: neighbours}[bytes]), v, v, out)
	}
	return out
}
