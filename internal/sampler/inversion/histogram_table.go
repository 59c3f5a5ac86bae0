package inversion

import (
	"math"
	"math/bits"
	"sort"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// A binTable has the quantiles of a histogram. The side of a probability is unpredictable, so it only enters an
// index, and no branch depends on it.
type binTable struct {
	bins []bin // those that a lower tail can end in, from the lower end, and then the same for an upper tail
	ends [2]float64

	// starts is the guide table of Chen and Asau. It cuts the p from 0 to 1/2 into equal cells, and has the first
	// bin of each for the two sides in turn. Its last two cells start at 1/2 and beyond.
	starts []int
	cells  float64 // for each unit of p
}

// A bin is one of the histogram's, as it is seen from one side.
type bin struct {
	maxTail      float64 // the largest p that ends in it
	before, mass float64 // that of the bins nearer to the side, and its own
	near, far    float64 // its edges
}

func newBinTable(h *histogram) *binTable {
	// A small table has eight cells for each bin, so that a search seldom takes a second step. A large one waits for
	// memory anyway, and has one for every two.
	n := len(h.masses)
	perSide := 1 << bits.Len(uint(max(512, min(4*n, 1<<13), n/4)-1))
	t := &binTable{bins: make([]bin, 0, n+2), ends: h.ends(), starts: make([]int, 2*(perSide+2)), cells: float64(2 * perSide)}
	for _, side := range [...]Side{Lower, Upper} {
		var sum arith.Pair
		cell := 0
		for rank := 0; cell <= perSide; rank++ {
			i := fromSide(side, rank, n)
			b := bin{before: sum.Hi, mass: h.masses[i], near: h.edges[i+int(side)], far: h.edges[i+1-int(side)]}
			sum = sum.Plus(b.mass)
			b.maxTail = sum.Hi
			if side == Upper { // a tail that ends exactly at the bin's lower edge belongs to the bin under that
				b.maxTail = math.Nextafter(sum.Hi, 0)
			}
			for ; cell <= perSide && float64(cell) <= b.maxTail*t.cells; cell++ {
				t.starts[2*cell+int(side)] = len(t.bins)
			}
			t.bins = append(t.bins, b)
		}
		t.starts[2*cell+int(side)] = len(t.bins) - 1
	}
	return t
}

// quantile returns the point beyond which a tail has the mass p, which is from 0 to 1/2. side is 0 or 1.
func (t *binTable) quantile(p float64, side uint64) float64 {
	cell := 2*int(float64(p*t.cells)) + int(side)
	i := t.starts[cell]
	i += mem.Bit(t.bins[i].maxTail < p)
	if t.bins[i].maxTail < p { // the cell has many bins, as in a tail
		rest := t.bins[i:t.starts[cell+2]]
		i += sort.Search(len(rest), func(j int) bool { return rest[j].maxTail >= p })
	}
	b := &t.bins[i]
	share := (p - b.before) / b.mass
	x := arith.MulAdd(share, b.far-b.near, b.near)
	switch {
	case (x-b.near)*(b.far-x) > 0: // it lies strictly inside
		return x
	case p == 0:
		return t.ends[side&1]
	case math.IsInf(b.far-b.near, 0):
		x = float64(2 * arith.MulAdd(share, float64(b.far/2)-float64(b.near/2), float64(b.near/2)))
	}
	return spanning(b.near, b.far).nearest(x)
}

// fill sets dst[i] to the quantile at the tail whose p is the size of tails[i], and whose side is its sign. dst
// may be tails.
func (t *binTable) fill(dst, tails []float64) {
	// This is the usual case of quantile, written out so that the slices stay in registers.
	bins, starts, cells := t.bins, t.starts, t.cells
	dst = dst[:len(tails)]
	for at := range tails {
		raw := mem.Bits(&tails[at])
		p, side := math.Float64frombits(raw&math.MaxInt64), raw>>63
		i := starts[2*int(float64(p*cells))+int(side)]
		b := &bins[i+mem.Bit(bins[i].maxTail < p)]
		x := arith.MulAdd((p-b.before)/b.mass, b.far-b.near, b.near)
		if b.maxTail < p || !((x-b.near)*(b.far-x) > 0) {
			x = t.quantile(p, side)
		}
		dst[at] = x
	}
}

// fillQuantiles sets dst[i] to the quantile at u[i].
func (t *binTable) fillQuantiles(dst, u []float64) {
	if only := &t.bins[0]; only.mass == 1 && only.far == t.ends[Upper] {
		t.fillOneBin(dst, u)
		return
	}
	for len(u) > 0 {
		n := min(len(u), kernel.MaxMarks)
		kernel.SignedTails(dst[:n], u)
		t.fill(dst, dst[:n])
		dst, u = dst[n:], u[n:]
	}
}

// fillOneBin is fillQuantiles for a single bin, as a uniform distribution has. It needs no search and no division.
func (t *binTable) fillOneBin(dst, u []float64) {
	dst = dst[:len(u)]
	edges := t.ends
	widths := [2]float64{edges[Upper] - edges[Lower], edges[Lower] - edges[Upper]}
	for i := range u {
		p, side := kernel.TailOf(u[i])
		x := arith.MulAdd(p, widths[side&1], edges[side&1])
		if !(x > edges[Lower] && x < edges[Upper]) {
			x = t.quantile(p, side)
		}
		dst[i] = x
	}
}
