package testkit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// A Call is one call of a kernel of columns. In and Out give it slices that lie against pages that fault.
type Call struct {
	*rand.Rand
	Len   int // the number of elements
	Marks kernel.Marks

	// MarksMayDiffer says that the assembly may be sure of other elements than the twin is.
	MarksMayDiffer bool

	arenas  []Arena
	atEnd   bool
	outputs [][]uint64
}

// In returns a column of values.
func In[T any](c *Call, value func() T) []T { return placeColumn(c, Repeat(c.Len, value)) }

// Draws returns that many random words for each element.
func (c *Call) Draws(words int) []uint64 { return placeColumn(c, Repeat(words*c.Len, c.Uint64)) }

// Between returns a column of uniform floats.
func (c *Call) Between(lo, hi float64) []float64 {
	return In(c, func() float64 { return lo + float64((hi-lo)*c.Float64()) })
}

// Out returns a column for the kernel to write.
func Out[T float64 | int64 | uint64](c *Call) []T {
	column := placeColumn(c, make([]T, c.Len))
	c.outputs = append(c.outputs, mem.As[uint64](column))
	return column
}

func placeColumn[T any](c *Call, values []T) []T {
	arena := c.arenas[0]
	c.arenas = c.arenas[1:]
	return Place(arena, values, c.atEnd)
}

// CheckColumnKernel runs a kernel of columns at every length of a batch, on every backend. The marks, and
// the outputs at each element that is not marked, must be those of the Go twin.
func CheckColumnKernel(t *testing.T, run func(c *Call)) {
	t.Helper()
	defer func(b kernel.Backend, gather bool) {
		kernel.Active, kernel.FastGather = b, gather
	}(kernel.Active, kernel.FastGather)
	arenas := Repeat(8, func() Arena { return NewArena(t) })
	for trial := range kernel.MaxMarks + Draws(1000) {
		length := trial + 1
		if length > kernel.MaxMarks { // the assembly takes only whole groups
			length = kernel.MaxMarks - kernel.Group*(trial%5)
		}
		kernel.FastGather = trial%32 < 16
		call := func(backend kernel.Backend) *Call {
			kernel.Active = backend
			c := &Call{Rand: rand.New(rand.NewPCG(1, uint64(trial))), Len: length, arenas: arenas, atEnd: trial%3 > 0}
			run(c)
			for i := range c.outputs {
				c.outputs[i] = slices.Clone(c.outputs[i]) // the next call reuses the arenas
			}
			return c
		}
		want := call(kernel.Go)
		for _, backend := range kernel.Available() {
			call(backend).mustMatch(t, want)
		}
	}
}

func (c *Call) mustMatch(t *testing.T, twin *Call) {
	t.Helper()
	if c.Marks != twin.Marks && !c.MarksMayDiffer {
		t.Fatalf("%v, %d elements: got the marks %x, want %x", kernel.Active, c.Len, c.Marks, twin.Marks)
	}
	for column, got := range c.outputs {
		for i, want := range twin.outputs[column] {
			isMarked := (c.Marks[i/64]|twin.Marks[i/64])>>(i%64)&1 != 0
			if got[i] != want && !isMarked {
				t.Fatalf("%v, element %d of %d: got %#x, want %#x", kernel.Active, i, c.Len, got[i], want)
			}
		}
	}
}
