package inversion

import (
	"math"
	"slices"
	"sort"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A histogram is a density that is flat within each bin. A bin with no width is a point mass.
type histogram struct {
	edges  []float64
	masses []float64          // the share of each bin
	sums   Lazy[[2][]float64] // the running sums from each side, which only a distribution function needs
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
	return &histogram{edges: edges, masses: weights}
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

func (h *histogram) quantiles(*Distribution) *Floats { return &Floats{bins: newBinTable(h)} }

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
	sums, rank := h.runningSums()[side], fromSide(side, bin, len(h.masses))
	var before float64
	if rank > 0 {
		before = sums[rank-1]
	}
	share := shareOfBin(h.edges[bin], h.edges[bin+1], x, Value{Base: h.edges[bin+int(side)]})
	return min(arith.MulAdd(share, h.masses[bin], before), sums[rank], 1)
}

func (h *histogram) runningSums() *[2][]float64 {
	return h.sums.Build(func() *[2][]float64 { sums := runningSums(h.masses); return &sums })
}

// shareOfBin returns the share of the bin from start to end that lies between a and b.
func shareOfBin(start, end float64, a, b Value) float64 {
	if math.IsInf(end-start, 0) {
		return math.Abs(a.halved().minus(b.halved())) / (float64(end/2) - float64(start/2))
	}
	return math.Abs(a.minus(b)) / (end - start)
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
