package dist

import (
	"math"

	"github.com/widerand/widerand/internal/alias"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/stream"
)

// These fix the values that a seed gives.
const (
	columns   = 2048 // the most outcomes in an alias table
	coreCells = 1960 // about the most in a core, which leaves columns for the tails
	coreDrop  = 7    // a core ends where the log-density is this far under its top
	lastDrop  = 97   // a tail ends here, far past the last mass that a table can hold
)

// An envelope covers a density that has one peak, at 0, with rectangles. The axis
// is cut into cells, and the density is monotonic in each. A core of narrow cells
// has nearly all the mass, and on each side a tail of cells that double in width.
//
// Each core cell has a slab that lies under the density, where any position will
// do. The rest of it, and all of a tail cell, is a box, where a point must pass a test.
type envelope[X float64 | int64] struct {
	slabs alias.Table // picks a slab, or with the outcome count, the boxes
	count uint64

	boxes   alias.Table     // picks a cell
	edges   []X             // where each cell starts, and where the last ends
	heights []float64       // the density at each edge
	first   int             // the cell of slab 0
	log     func(X) float64 // of the density
}

// newEnvelope takes a log-density that is 0 at 0, and -Inf outside [lo, hi]. The core has
// count cells, and the one numbered i lies between edge(i) and edge(i+1).
func newEnvelope[X float64 | int64](log func(X) float64, lo, hi X, count int, edge func(i int) X) *envelope[X] {
	// tail returns the edges past at, outward, as far as the distance room.
	tail := func(at, width, sign, room X) (edges []X) {
		for room > 0 && log(at) > -lastDrop {
			width = min(width, room)
			at, room, width = at+X(sign*width), room-width, X(2*min(width, 1<<61))
			edges = append(edges, at)
		}
		return edges
	}
	left := tail(edge(0), edge(1)-edge(0), -1, edge(0)-lo)
	right := tail(edge(count), edge(count)-edge(count-1), 1, hi-edge(count))

	e := &envelope[X]{count: uint64(count), first: len(left), log: log}
	e.edges = make([]X, 0, len(left)+count+1+len(right))
	for i := range left {
		e.edges = append(e.edges, left[len(left)-1-i])
	}
	for i := range count + 1 {
		e.edges = append(e.edges, edge(i))
	}
	e.edges = append(e.edges, right...)
	areas := make([]float64, len(e.edges))
	for i, x := range e.edges {
		areas[i] = log(x)
	}
	e.heights = exps(areas)
	e.buildTables(areas)
	return e
}

// exps returns e to the power of each.
func exps(logs []float64) []float64 {
	out := make([]float64, len(logs))
	kernel.Powers(out, logs, math.Log2E, 1, 0)
	return out
}

// density is what exps makes of the log-density.
func (e *envelope[X]) density(x X) float64 {
	return portable.Wide{Frac: 1}.Raised(float64(e.log(x) * math.Log2E))
}

// buildTables uses areas, which has an element for each edge, as scratch.
func (e *envelope[X]) buildTables(areas []float64) {
	cells, allBoxes := len(e.edges)-1, 0.0
	for cell := range cells {
		bottom, top := e.box(cell)
		areas[cell] = float64((top - bottom) * float64(e.width(cell)))
		allBoxes += areas[cell]
	}
	if allBoxes > 0 {
		e.boxes = alias.New(areas[:cells])
	}
	for id := range int(e.count) {
		bottom, _ := e.box(e.first + id)
		areas[id] = float64(bottom * float64(e.width(e.first+id)))
	}
	areas[e.count] = allBoxes
	e.slabs = alias.New(areas[:e.count+1])
}

func (e *envelope[X]) width(cell int) X { return e.edges[cell+1] - e.edges[cell] }

// box returns the heights between which a cell's box lies.
func (e *envelope[X]) box(cell int) (bottom, top float64) {
	bottom, top = e.heights[cell], e.heights[cell+1]
	if isCount := X(1)/2 == 0; isCount && e.width(cell) == 1 {
		top = bottom
	} else if top < bottom {
		bottom, top = top, bottom
	}
	if uint(cell-e.first) >= uint(e.count) {
		bottom = 0
	}
	return bottom, top
}

// pickBox returns the cell that the draw y picks.
func (e *envelope[X]) pickBox(y uint64) int { return int(kernel.Pick(e.boxes, y)) }

// isUnder draws a height in a cell's box, and reports whether it is under the density at x.
func (e *envelope[X]) isUnder(s *stream.State, cell int, x X) bool {
	bottom, top := e.box(cell)
	return portable.MulAdd(s.Float64(), top-bottom, bottom) < e.density(x)
}

// reach returns the least n from 0 to limit for which isPast holds, or limit.
// isPast must hold from there on. Its time follows the logarithm of n.
func reach(limit int64, isPast func(n int64) bool) int64 {
	low, high := int64(0), int64(0)
	for high < limit && !isPast(high) {
		low, high = high+1, high+min(high+1, limit-high)
	}
	for low < high {
		if middle := low + (high-low)/2; isPast(middle) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return high
}
