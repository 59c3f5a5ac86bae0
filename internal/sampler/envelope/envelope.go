package envelope

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// These fix the values that a seed gives.
const (
	maxOutcomes = 2048 // the most outcomes in an alias table
	coreCells   = 1960 // about the most in a core, which leaves outcomes for the tails
	coreDrop    = 7    // a core ends where the log-density is this far under its top
	lastDrop    = 97   // a tail ends here, far past the last mass that a table can hold
)

// An Envelope covers a density whose one peak is at 0, and which is monotonic in each cell.
// Its positions are floats or counts.
type Envelope[X float64 | int64] struct {
	Slabs alias.Table // picks a slab, or with the outcome Count, the boxes
	Count uint64

	Boxes      alias.Table // picks a cell
	Edges      []X         // where each cell starts, and where the last ends
	heights    []float64   // the density at each edge
	First      int         // the cell of slab 0
	LogDensity func(X) float64
}

// newEnvelope takes a log-density that is 0 at 0, and -Inf outside [lo, hi]. The core has
// count cells, and the one numbered i lies between edge(i) and edge(i+1).
func newEnvelope[X float64 | int64](logDensity func(X) float64, lo, hi X, count int, edge func(i int) X) *Envelope[X] {
	// tail returns the edges past at, outward, as far as the distance room.
	tail := func(at, width, sign, room X) (edges []X) {
		for room > 0 && logDensity(at) > -lastDrop {
			width = min(width, room)
			at += X(sign * width)
			room -= width
			width = X(2 * min(width, 1<<61)) // which cannot overflow
			edges = append(edges, at)
		}
		return edges
	}
	left := tail(edge(0), edge(1)-edge(0), -1, edge(0)-lo)
	right := tail(edge(count), edge(count)-edge(count-1), 1, hi-edge(count))

	e := &Envelope[X]{Count: uint64(count), First: len(left), LogDensity: logDensity}
	e.Edges = make([]X, 0, len(left)+count+1+len(right))
	for i := range left {
		e.Edges = append(e.Edges, left[len(left)-1-i])
	}
	for i := range count + 1 {
		e.Edges = append(e.Edges, edge(i))
	}
	e.Edges = append(e.Edges, right...)
	areas := make([]float64, len(e.Edges))
	for i, x := range e.Edges {
		areas[i] = logDensity(x)
	}
	e.heights = expEach(areas)
	e.buildTables(areas)
	return e
}

// expEach returns e to the power of each logarithm.
func expEach(logs []float64) []float64 {
	out := make([]float64, len(logs))
	kernel.Powers(out, logs, math.Log2E, 1, 0)
	return out
}

// Density returns the density at x, rounded as expEach rounds the heights.
func (e *Envelope[X]) Density(x X) float64 {
	return arith.Wide{Frac: 1}.TimesExp2(float64(e.LogDensity(x) * math.Log2E))
}

// buildTables uses areas, which has an element for each edge, as scratch.
func (e *Envelope[X]) buildTables(areas []float64) {
	cells, allBoxes := len(e.Edges)-1, 0.0
	for cell := range cells {
		bottom, top := e.Box(cell)
		areas[cell] = float64((top - bottom) * float64(e.Width(cell)))
		allBoxes += areas[cell]
	}
	if allBoxes > 0 {
		e.Boxes = alias.New(areas[:cells])
	}
	for id := range int(e.Count) {
		bottom, _ := e.Box(e.First + id)
		areas[id] = float64(bottom * float64(e.Width(e.First+id)))
	}
	areas[e.Count] = allBoxes
	e.Slabs = alias.New(areas[:e.Count+1])
}

// Width returns the width of a cell.
func (e *Envelope[X]) Width(cell int) X { return e.Edges[cell+1] - e.Edges[cell] }

// Box returns the heights between which a cell's box lies.
func (e *Envelope[X]) Box(cell int) (bottom, top float64) {
	bottom, top = e.heights[cell], e.heights[cell+1]
	if !mem.IsFloat[X]() && e.Width(cell) == 1 {
		top = bottom
	} else if top < bottom {
		bottom, top = top, bottom
	}
	if uint(cell-e.First) >= uint(e.Count) {
		bottom = 0
	}
	return bottom, top
}

// pickBox returns the cell that the draw y picks.
func (e *Envelope[X]) pickBox(y uint64) int { return int(kernel.Pick(e.Boxes, y)) }

// isUnder draws a height in a cell's box, and reports whether it is under the density at x.
func (e *Envelope[X]) isUnder(s *stream.State, cell int, x X) bool {
	bottom, top := e.Box(cell)
	return arith.MulAdd(s.Float64(), top-bottom, bottom) < e.Density(x)
}

// firstTrue returns the least n from 0 to limit for which holds(n) is true, or limit if there is
// none. Once true, holds must stay true for every larger n. Its time follows the logarithm of the
// result.
func firstTrue(limit int64, holds func(n int64) bool) int64 {
	low, high := int64(0), int64(0)
	for high < limit && !holds(high) {
		low, high = high+1, high+min(high+1, limit-high)
	}
	for low < high {
		if middle := low + (high-low)/2; holds(middle) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return high
}
