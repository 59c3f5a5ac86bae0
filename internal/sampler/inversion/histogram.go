package inversion

import (
	"math"
	"slices"
	"sort"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// A histogram is a density that is flat within each bin. A bin with no width is a point mass.
type histogram struct {
	edges  []float64
	masses []float64 // the share of each bin
	tails  [2]guide  // the running sums from each side
}

// OfConstant returns a distribution that has one value.
func OfConstant(x float64) Source { return OfHistogram([]float64{x, x}, []float64{1}) }

// OfHistogram returns a histogram, and takes over its slices. The edges never fall, and those of a bin with
// weight are finite. The weights are finite and not negative, and one is positive.
func OfHistogram(edges, weights []float64) Source {
	for weights[0] == 0 {
		edges, weights = edges[1:], weights[1:]
	}
	for weights[len(weights)-1] == 0 {
		edges, weights = edges[:len(edges)-1], weights[:len(weights)-1]
	}
	// Dividing by a power of two keeps the sum finite, and rounds nothing that matters.
	power := arith.Wide{Frac: 1, Exp: arith.Widen(slices.Max(weights)).Exp}
	for i, w := range weights {
		if w > 0 {
			weights[i] = arith.Widen(w).Over(power).Float()
		}
	}
	normalize(weights, 1)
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

func (h *histogram) ends() [2]float64 { return [2]float64{h.edges[0], h.edges[len(h.edges)-1]} }

func (h *histogram) support() [][2]float64 {
	intervals := [][2]float64{{h.edges[0], h.edges[0]}}
	for i, mass := range h.masses {
		switch last := &intervals[len(intervals)-1]; {
		case mass == 0 && i > 0 && i < len(h.masses)-1: // the outer bins have weight, even if their share is 0
		case last[Upper] == h.edges[i]:
			last[Upper] = h.edges[i+1]
		default:
			intervals = append(intervals, [2]float64(h.edges[i:]))
		}
	}
	return intervals
}

func (h *histogram) quantiles(*Distribution) *Floats { return &Floats{histogram: h} }

func (h *histogram) terms(depth) []term {
	massAt := func(x Value, side Side) (mass, noise float64) { return float64(unit * h.tail(x, side)), 0 }
	return []term{{weight: 1, massAt: massAt, grain: math.SmallestNonzeroFloat64, breaks: h.edges}}
}

// tail returns the probability of a side of x. Every step is monotone in x, so the result is too.
func (h *histogram) tail(x Value, side Side) float64 {
	bin := sort.Search(len(h.edges), func(i int) bool { return !(x.minus(Value{Base: h.edges[i]}) >= 0) }) - 1
	switch bin {
	case -1:
		return tail{0, Lower}.probability(side)
	case len(h.masses):
		return tail{0, Upper}.probability(side)
	}
	sums, rank := h.tails[side].ends, fromSide(side, bin, len(h.masses))
	var before float64
	if rank > 0 {
		before = sums[rank-1]
	}
	share := shareOfBin(h.edges[bin], h.edges[bin+1], x, Value{Base: h.edges[bin+int(side)]})
	return min(arith.MulAdd(share, h.masses[bin], before), sums[rank], 1)
}

// shareOfBin returns the share of the bin from start to end that lies between a and b.
func shareOfBin(start, end float64, a, b Value) float64 {
	if math.IsInf(end-start, 0) {
		return math.Abs(a.halved().minus(b.halved())) / (float64(end/2) - float64(start/2))
	}
	return math.Abs(a.minus(b)) / (end - start)
}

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
	x := arith.MulAdd(share, far-near, near)
	switch {
	case x > edges[Lower] && x < edges[Upper]:
		return x
	case p == 0:
		return h.ends()[side]
	case math.IsInf(far-near, 0):
		x = float64(2 * arith.MulAdd(share, float64(far/2)-float64(near/2), float64(near/2)))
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
	edges := h.ends()
	widths := [2]float64{edges[Upper] - edges[Lower], edges[Lower] - edges[Upper]}
	for i := range u {
		p, side := kernel.TailOf(u[i])
		x := arith.MulAdd(p, widths[side&1], edges[side&1])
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

func (h *histogram) cut(lo, hi float64) portion {
	edges, masses, total := []float64{lo}, []float64{}, 0.0
	for i, mass := range h.masses {
		start, end := h.edges[i], h.edges[i+1]
		a, b := max(start, lo), min(end, hi)
		if a > b || a == b && start < end {
			continue
		}
		if start < end {
			mass = float64(mass * shareOfBin(start, end, Value{Base: a}, Value{Base: b}))
		}
		edges, masses, total = append(edges, b), append(masses, mass), total+mass
	}
	if total == 0 {
		return nothing
	}
	return portion{OfHistogram(edges, masses), arith.Log(total), math.Inf(-1)}
}
