package envelope

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
)

// A Grid draws a float from an envelope whose core cells are equally wide. Its
// positions count in cells, and a line turns a position into the float.
type Grid struct {
	*Envelope[float64]
	middle float64 // the number of the slab that starts at 0
	Line   kernel.Line
}

// NewGrid returns the grid of a variable from lo to hi, whose log-density has its one peak, of 0, at 0.
func NewGrid(logDensity func(y float64) float64, lo, hi float64) Grid {
	// span searches among the floats that have 12 bits of fraction. They are in the order of their
	// bits. It ends at 1e250, which leaves room for the tails, and is far past the widest
	// distribution that a caller has.
	span := func(sign, end float64) float64 {
		float := func(n int64) float64 { return math.Float64frombits(uint64(n) << 40) }
		return min(end, float(firstTrue(int64(math.Float64bits(1e250)>>40), func(n int64) bool {
			return float(n) >= end || logDensity(math.Copysign(float(n), sign)) < -coreDrop
		})))
	}
	left, right := span(-1, -lo), span(1, hi)
	step := float64((left + right) / coreCells)
	middle := math.Ceil(left / step)
	atPosition := func(t float64) float64 {
		if y := float64(t * step); y >= lo && y <= hi {
			return logDensity(y)
		}
		return math.Inf(-1)
	}
	count := int(middle + math.Ceil(right/step))
	e := newEnvelope(atPosition, lo/step, hi/step, count, func(i int) float64 { return float64(i) - middle })
	return Grid{e, middle, kernel.Line{Step: step, Rescale: 1, Min: math.Inf(-1), Max: math.Inf(1)}}
}

// NewUnboundedGrid is NewGrid for a variable that has no bounds.
func NewUnboundedGrid(logDensity func(y float64) float64) Grid {
	return NewGrid(logDensity, math.Inf(-1), math.Inf(1))
}

// Transformed returns the sampler of the transform of the variable.
func (g Grid) Transformed(t Transform) Floats {
	return Floats{variable: fromGrid, Grid: g, Transform: t}
}

// Scaled returns the sampler of base + unit times the variable, which lies within [lo, hi].
func (g Grid) Scaled(base, unit, lo, hi float64) Floats {
	g.Line = kernel.NewLine(base, g.Line.Step, unit, lo, hi)
	return g.Transformed(Transform{})
}

func (g *Grid) sample(s *stream.State) float64 {
	for {
		id := kernel.Pick(g.Slabs, s.Uint64())
		y := s.Uint64()
		if id < g.Count {
			return g.Line.At(kernel.InSlab(id, g.middle, y))
		}
		if t, ok := g.TryBox(s, y); ok {
			return g.Line.At(t)
		}
	}
}

// try is one round of sample, without the line.
func (g *Grid) try(s *stream.State) (t float64, ok bool) {
	id := kernel.Pick(g.Slabs, s.Uint64())
	y := s.Uint64()
	if id < g.Count {
		return kernel.InSlab(id, g.middle, y), true
	}
	return g.TryBox(s, y)
}

// TryBox draws a point in the box that y picks, and reports whether it is under the density.
func (g *Grid) TryBox(s *stream.State, y uint64) (t float64, ok bool) {
	cell := g.pickBox(y)
	t = arith.MulAdd(kernel.Midpoint(s.Uint64()), g.Width(cell), g.Edges[cell])
	return t, g.isUnder(s, cell, t)
}

func fillGrid[F kernel.Float](g *Grid, s *stream.State, dst []F) {
	stream.Partial(s, len(dst), 2,
		func(at int, src []uint64) int {
			l := &g.Line
			return kernel.Slabs(dst[at:], src, g.Slabs, g.Count, g.middle, l.Step, l.Base, l.Rescale, l.Min, l.Max)
		},
		func(at int) bool {
			t, ok := g.try(s)
			dst[at] = F(g.Line.At(t))
			return ok
		})
}
