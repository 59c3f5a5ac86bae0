package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/portable"
	"github.com/widerand/widerand/internal/support/mem"
)

// A histogram is a density that is flat within each bin.
type histogram struct {
	edges  []float64
	masses []float64 // the share of each bin
	tails  [2]guide  // the running sums from each side
}

// newHistogram takes over its slices. The weights are finite and not negative, and one is positive.
func newHistogram(edges, weights []float64) *histogram {
	for weights[0] == 0 {
		edges, weights = edges[1:], weights[1:]
	}
	for weights[len(weights)-1] == 0 {
		edges, weights = edges[:len(edges)-1], weights[:len(weights)-1]
	}
	// Dividing by a power of two keeps the sum finite, and rounds nothing that matters.
	unit := portable.Wide{Frac: 1, Exp: portable.Widen(slices.Max(weights)).Exp}
	for i, w := range weights {
		if w > 0 {
			weights[i] = portable.Widen(w).Over(unit).Float()
		}
	}
	normalize(weights)
	h := &histogram{edges: edges, masses: weights}
	sums := runningSums(weights)
	// An upper tail that ends exactly between two bins gives the lower one, so its sums are a float short.
	for i, sum := range sums[Upper] {
		sums[Upper][i] = math.Nextafter(sum, 0)
	}
	for side := range h.tails {
		h.tails[side] = newGuide(sums[side])
	}
	return h
}

func (h *histogram) support() [2]float64 { return [2]float64{h.edges[0], h.edges[len(h.edges)-1]} }

// quantile returns the point beyond which a tail has the mass p, which is from 0 to 1/2. The side is
// unpredictable, so no branch depends on it.
func (h *histogram) quantile(p float64, side Side) float64 {
	side &= 1
	tail := &h.tails[side]
	rank := tail.find(p)
	// The running sum before the bin is 0 for the first. An upper sum gets back the float that it is short.
	before := math.Float64bits(tail.ends[max(rank, 1)-1]) + uint64(side)
	within := p - math.Float64frombits(before&-uint64(mem.Bit(rank > 0)))

	bin := rank + int(side)*(len(h.masses)-1-2*rank)
	edges := (*[2]float64)(h.edges[bin:])
	near, far := edges[side], edges[side^1]
	share := within / h.masses[bin]
	x := portable.MulAdd(share, far-near, near)
	switch {
	case x > edges[Lower] && x < edges[Upper]:
		return x
	case p == 0:
		return h.support()[side]
	case math.IsInf(far-near, 0):
		x = float64(2 * portable.MulAdd(share, float64(far/2)-float64(near/2), float64(near/2)))
	}
	return min(max(x, edges[Lower]), edges[Upper])
}

// fillQuantiles sets dst[i] to the quantile at u[i].
func (h *histogram) fillQuantiles(dst, u []float64) {
	dst = dst[:len(u)]
	if len(h.masses) > 1 {
		for i := range u {
			p, side := kernel.TailOf(u[i])
			dst[i] = h.quantile(p, Side(side))
		}
		return
	}
	// This is quantile for a single bin, as a uniform distribution has. It needs no search and no division.
	edges := h.support()
	widths := [2]float64{edges[Upper] - edges[Lower], edges[Lower] - edges[Upper]}
	for i := range u {
		p, side := kernel.TailOf(u[i])
		x := portable.MulAdd(p, widths[side&1], edges[side&1])
		if !(x > edges[Lower] && x < edges[Upper]) {
			x = h.quantile(p, Side(side))
		}
		dst[i] = x
	}
}

// fillFromDraws sets dst[i] to the quantile at the probability that the draw src[i] stands for.
func (h *histogram) fillFromDraws(dst []float64, src []uint64) {
	for i, draw := range src {
		p, side := kernel.TailOfDraw(mem.Little(draw))
		dst[i] = h.quantile(p, Side(side))
	}
}

// cut returns the edges and the masses of the bins from lo to hi, which are within the support.
func (h *histogram) cut(lo, hi float64) (edges, masses []float64) {
	edges = []float64{lo}
	for i, mass := range h.masses {
		start, end := h.edges[i], h.edges[i+1]
		a, b := max(start, lo), min(end, hi)
		if a >= b {
			continue
		}
		share := (b - a) / (end - start)
		if math.IsInf(end-start, 0) {
			share = (float64(b/2) - float64(a/2)) / (float64(end/2) - float64(start/2))
		}
		edges = append(edges, b)
		masses = append(masses, float64(mass*share))
	}
	return edges, masses
}
