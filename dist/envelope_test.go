package dist

import (
	"math"
	"sort"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// over returns the area between the density and the bottom of a cell's box, from one
// position up to another, by the midpoint rule. It fails if the box does not cover it.
func over[X number](t *testing.T, e *envelope.Envelope[X], cell int, from, to X) (area float64) {
	bottom, top := e.Box(cell)
	strips, isCount := X(16), !mem.IsFloat[X]()
	if bottom == 0 {
		strips = 1024
	}
	if isCount {
		strips = min(strips, to-from)
	}
	for i := X(0); i < strips; i++ {
		width := (to - from) / (strips - i)
		height := e.Density(from + width/2)
		if isCount {
			height = (height + e.Density(from+(width-1)/2)) / 2
		}
		if height > top*(1+1e-12) || height < bottom*(1-1e-12) {
			t.Fatalf("cell %d: the density %v is not from %v to %v", cell, height, bottom, top)
		}
		area, from = area+(height-bottom)*float64(width), from+width
	}
	return area
}

// impliedBelow returns the probability of a position under each point, as the tables give it.
func impliedBelow[X number](t *testing.T, e *envelope.Envelope[X], points []X) []float64 {
	slabs, boxes := e.Slabs.Masses(), e.Boxes.Masses()
	part := func(cell int, to X) (p float64) {
		if id := cell - e.First; id >= 0 && id < int(e.Count) {
			p = float64(slabs[id]) * float64(to-e.Edges[cell]) / float64(e.Width(cell))
		}
		bottom, top := e.Box(cell)
		if e.Boxes != nil && boxes[cell] > 0 {
			accepted := over(t, e, cell, e.Edges[cell], to) / ((top - bottom) * float64(e.Width(cell)))
			p += float64(slabs[e.Count]) * float64(boxes[cell]) / alias.Whole * accepted
		}
		return p
	}
	below, total := make([]float64, len(points)), 0.0
	for cell := range len(e.Edges) - 1 {
		for i, x := range points {
			if x > e.Edges[cell] && x <= e.Edges[cell+1] {
				below[i] = total + part(cell, x)
			}
		}
		total += part(cell, e.Edges[cell+1])
	}
	for i := range below {
		below[i] /= total
	}
	return below
}

func compareBelow(t *testing.T, ref reference, got []float64, tolerance float64) {
	for i, want := range ref.Below {
		if !(math.Abs(got[i]-want) <= tolerance) {
			t.Errorf("the tables put %.10f at or under %s, want %.10f", got[i], ref.Points[i], want)
		}
	}
}

// This reads the distribution off the tables, so it sees errors that no sample would.
func TestTablesGiveTheDistribution(t *testing.T) {
	testkit.Statistical(t)
	eachReference(t, func(t *testing.T, ref reference) {
		c := testkit.Must(ref.prepare()).(*Continuous).floats
		if c.Grid.Envelope == nil {
			return
		}
		value := func(t float64) float64 {
			t = c.Grid.Line.At(t)
			if !c.Transform.IsIdentity() {
				return c.Transform.At(t)
			}
			return t
		}
		e, rising := c.Grid.Envelope, c.Grid.Line.Step > 0
		points := testkit.PointsOf[float64](ref.Reference)
		for i, x := range points {
			lo, hi := e.Edges[0], e.Edges[len(e.Edges)-1]
			for range 80 {
				if middle := (lo + hi) / 2; value(middle) < x == rising {
					lo = middle
				} else {
					hi = middle
				}
			}
			points[i] = hi
		}
		below := impliedBelow(t, e, points)
		for i := range below {
			if !rising {
				below[i] = 1 - below[i]
			}
		}
		compareBelow(t, ref, below, 3e-7)
	}, func(t *testing.T, ref reference) {
		d, points := testkit.Must(ref.prepare()).(*Discrete).counts, testkit.PointsOf[int64](ref.Reference)
		if d.Envelope != nil {
			for i := range points {
				points[i] += 1 - d.Mode
			}
			compareBelow(t, ref, impliedBelow(t, d.Envelope, points), 3e-7)
			return
		}
		below := make([]float64, len(points))
		for id, mass := range d.Table.Masses() {
			for i, k := range points {
				if d.Offset+int64(id) <= k {
					below[i] += float64(mass) / alias.Whole
				}
			}
		}
		compareBelow(t, ref, below, 1e-9)
	})
}

// checkBoxes tests the tries that a sample of the whole distribution rarely reaches: whether they
// are accepted, in which cell, and in which half of a wedge or a tail's cell.
func checkBoxes[X number](t *testing.T, e *envelope.Envelope[X], try func(r *widerand.Rand) (X, bool)) {
	cells, masses := len(e.Edges)-1, e.Boxes.Masses()
	// Outcomes are grouped by half, so that pooling neighbours keeps the halves apart.
	want, rejected := make([]float64, 2*cells+1), 1.0
	for cell := range cells {
		bottom, top := e.Box(cell)
		from, width := e.Edges[cell], e.Width(cell)
		for half, span := range [][2]X{{from, from + width/2}, {from + width/2, from + width}} {
			if masses[cell] > 0 {
				p := float64(masses[cell]) / alias.Whole * over(t, e, cell, span[0], span[1]) / ((top - bottom) * float64(width))
				want[half*cells+cell], rejected = max(p, 1e-12), rejected-p
			}
		}
	}
	want[2*cells] = rejected
	r, counts, inTails := widerand.New(1), make([]int, len(want)), 0
	for range testkit.Draws(300_000) {
		x, ok := try(r)
		if !ok {
			counts[2*cells]++
			continue
		}
		cell := sort.Search(cells, func(i int) bool { return x < e.Edges[i+1] })
		if uint(cell-e.First) >= uint(e.Count) {
			inTails++
		}
		if x >= e.Edges[cell]+e.Width(cell)/2 {
			cell += cells
		}
		counts[cell]++
	}
	testkit.Fits(t, "the boxes", counts, want)

	var tailCounts []int
	var tailWant []float64
	for i := range 2 * cells {
		if uint(i%cells-e.First) >= uint(e.Count) {
			tailCounts, tailWant = append(tailCounts, counts[i]), append(tailWant, want[i])
		}
	}
	if inTails >= 60 { // a triangle has next to no tails
		testkit.Fits(t, "the tails", tailCounts, tailWant)
	}
}

func TestWedgesAndTails(t *testing.T) {
	testkit.Statistical(t)
	eachReference(t, func(t *testing.T, ref reference) {
		if g := testkit.Must(ref.prepare()).(*Continuous).floats.Grid; g.Envelope != nil && g.Boxes != nil {
			checkBoxes(t, g.Envelope,
				func(r *widerand.Rand) (float64, bool) { return g.TryBox((*stream.State)(r), r.Uint64()) })
		}
	}, func(t *testing.T, ref reference) {
		if d := testkit.Must(ref.prepare()).(*Discrete).counts; d.Envelope != nil {
			checkBoxes(t, d.Envelope, func(r *widerand.Rand) (int64, bool) {
				k, ok := d.TryBox((*stream.State)(r), r.Uint64())
				return k - d.Mode, ok
			})
		}
	})
}
