package x86

import (
	"strings"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
)

// drawReader returns a function that gives the reader of the draws at src, and of their entries.
func (g *Emitter) drawReader(s vector.Shape) func(src Mem) vector.Reader {
	var entries, mask GPR
	var masks Vec
	if s.HasEntry {
		entries = g.Base(g.param(decl.IsTable))
		mask = g.tableMask()
		if g.Backend == AVX512 {
			masks = g.Splat(8, mask)
		}
		g.NOTL(mask.As32())
	}
	var unzip func(m Mem, i int) Vec
	if s.Draws == 2 {
		unzip = g.unzipper()
	}
	return func(src Mem) vector.Reader {
		first := map[int]Vec{} // each vector's first draws
		return func(v *vector.Value, index int) Arg {
			var draws Vec
			m := src.Offset(index * s.Draws * g.Width)
			switch {
			case v.Op == vector.OpEntry && g.Backend == AVX512:
				plainLoads := func() Vec { return g.loadEach(entries, mask, m, 8*s.Draws) }
				return g.gather(entries, masks, first[index], plainLoads)
			case v.Op == vector.OpEntry:
				return g.loadEach(entries, mask, m, 8*s.Draws)
			case s.Draws == 2:
				draws = unzip(m, int(v.Number))
			default:
				draws = g.Load(m)
			}
			if v.Number == 0 {
				first[index] = draws
			}
			return draws
		}
	}
}

// gather loads the entries that the low bits of draws choose, with the gather
// instruction where kernel.FastGather says so, and with other elsewhere.
func (g *Emitter) gather(entries GPR, masks, draws Vec, other func() Vec) Vec {
	// Any register is legal for the indexes, but Bochs 2.7 raises SIGILL for one from Z16 on.
	out := g.Vector()
	indexes := reg.Z15
	all := g.K()
	each, gathered := g.newLabel("each"), g.newLabel("gathered")
	asInAssembly := strings.NewReplacer(".", "·", "/", "∕")
	flag := asInAssembly.Replace(decl.Module + "/internal/kernel.FastGather")
	g.CMPB(operand.NewDataAddr(operand.Symbol{Name: flag}, 0), Imm8(0))
	g.JEQ(To(each))
	g.VPANDQ(masks, draws, indexes)
	g.KXNORB(reg.K0, reg.K0, all)
	g.VPXORQ(out, out, out)
	g.VPGATHERQQ(Mem{Base: entries, Index: indexes, Scale: 8}, all, out)
	g.JMP(To(gathered))
	g.Label(each)
	g.VMOVDQA64(other(), out)
	g.Label(gathered)
	return out
}

// loadEach is gather by plain loads. The draws start at first and are stride bytes apart, and
// notMask is the complement of the table's mask.
func (g *Emitter) loadEach(entries, notMask GPR, first Mem, stride int) Vec {
	entry := func(i int) Mem {
		r := g.GP64()
		g.ANDNL(first.Offset(i*stride), notMask.As32(), r.As32())
		return Element(entries, r, 8)
	}
	two := func(start int) Vec {
		v := g.Vector()
		g.VMOVQ(entry(start), v.AsX())
		g.VMOVHPS(entry(start+1), v.AsX(), v.AsX())
		return v
	}
	four := func(start int) Vec {
		low, high := two(start), two(start+2)
		if g.Backend == AVX512 { // whose form reaches all 32 registers
			g.VINSERTI32X4(Imm8(1), high.AsX(), low.AsY(), low.AsY())
		} else {
			g.VINSERTI128(Imm8(1), high.AsX(), low, low)
		}
		return low
	}
	out := four(0)
	if g.Backend == AVX512 {
		g.VINSERTI64X4(Imm8(1), four(4).AsY(), out, out)
	}
	return out
}

// unzipper returns a function that loads the even (0) or the odd (1) 64-bit elements of the two
// vectors at m.
func (g *Emitter) unzipper() func(m Mem, i int) Vec {
	if g.Backend == AVX2 {
		return func(m Mem, i int) Vec {
			unpack := []Op{Same(nil, (*Context).VPUNPCKLQDQ), Same(nil, (*Context).VPUNPCKHQDQ)}[i]
			return g.InOrder(g.Update(g.Load(m), unpack, m.Offset(g.Width)))
		}
	}
	evens := g.Load(g.Table("evens", 0, 2, 4, 6, 8, 10, 12, 14))
	odds := g.Load(g.Table("odds", 1, 3, 5, 7, 9, 11, 13, 15))
	orders := []Vec{evens, odds}
	return func(m Mem, i int) Vec {
		v := g.Load(m)
		g.VPERMT2Q(m.Offset(g.Width), orders[i], v)
		return v
	}
}
