package each

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/saddle"
	"github.com/widerand/widerand/internal/stream"
	"github.com/widerand/widerand/internal/variate"
	"github.com/widerand/widerand/internal/ziggurat"
)

// A count is drawn by the method that suits its parameters, and each method has kernels of its own.
// The method with the most elements runs on the whole batch, and gives nonsense for the others.
// Those are then gathered, method by method, into shorter batches.

type method uint8

const (
	poissonSearch method = iota
	poissonHat
	binomialTrial
	binomialSearch
	binomialHat
)

// A class is the elements of a batch that one method draws.
type class struct {
	method  method
	members marks
}

// counts is a batch of Poisson or binomial counts. For the Poisson law, p holds the means and n is nil.
type counts struct {
	dst []int64
	src []uint64
	n   []int64
	p   []float64
}

// fewestGathered is the size from which a class is drawn faster by a kernel than one by one.
const fewestGathered = 3

// draw fills dst. The classes cover the batch, and do not overlap.
func (b *counts) draw(classes []class, free scratch) {
	largest, most := 0, 0
	for i := range classes {
		if size := classes[i].members.count(); size > most {
			largest, most = i, size
		}
	}
	b.drawClass(&classes[largest], free)
	for i := range classes {
		if c := &classes[i]; i == largest || c.members.isEmpty() {
			continue
		} else if size := c.members.count(); size < fewestGathered || len(b.dst) < group {
			b.finish(&c.members)
		} else {
			b.drawGathered(c, size, free)
		}
	}
}

// drawGathered draws a class of that size in a batch of its own, which copies of its last member fill up to whole groups.
func (b *counts) drawGathered(c *class, size int, free scratch) {
	padded := (size + group - 1) &^ (group - 1)
	g := counts{dst: cut[int64](&free, padded), src: cut[uint64](&free, 2*padded), p: cut[float64](&free, padded)}
	if b.n != nil {
		g.n = cut[int64](&free, padded)
	}
	var places [stream.MostWords / 2]uint8
	found := 0
	for i := range c.members.all {
		places[found] = uint8(i)
		found++
	}
	for j := range g.p {
		i := int(places[min(j, size-1)])
		*(*[2]uint64)(g.src[2*j:]), g.p[j] = [2]uint64(b.src[2*i:]), b.p[i]
		if b.n != nil {
			g.n[j] = b.n[i]
		}
	}
	g.drawClass(&class{c.method, firstMarks(size)}, free)
	for j, i := range places[:size] {
		b.dst[i] = g.dst[j]
	}
}

// drawClass draws the members of c, and may write anything to the other elements.
//
//go:noinline
func (b *counts) drawClass(c *class, free scratch) {
	var leftovers marks
	switch starts := mem.As[float64](b.dst); c.method {
	case poissonSearch:
		poissonStarts(starts, b.src, b.p)
		if poissonSearches(b.dst, b.p, variate.Reciprocals[:]) != 0 {
			for i, k := range b.dst {
				leftovers.setIf(k == variate.MostTerms, i)
			}
		}
	case poissonHat:
		poissonTries(&leftovers, b.dst, b.src, ziggurat.NormalTable(), b.p)
	case binomialTrial:
		binomialTrials(&leftovers, b.dst, b.src, b.n, b.p)
	case binomialSearch:
		numerator, odds := cut[float64](&free, len(b.dst)), cut[float64](&free, len(b.dst))
		binomialStarts(starts, numerator, odds, b.src, b.n, b.p)
		binomialSearches(b.dst, numerator, odds, variate.Reciprocals[:])
		binomialEnds(&leftovers, b.dst, b.n, b.p)
	case binomialHat:
		binomialTries(&leftovers, b.dst, b.src, ziggurat.NormalTable(), b.n, b.p)
	}
	leftovers.keep(&c.members)
	b.finish(&leftovers)
}

// finish draws the marked elements by the rule for one.
//
//go:noinline
func (b *counts) finish(marked *marks) {
	for i := range marked.all {
		if x, y := wordsAt(b.src, i); b.n == nil {
			b.dst[i] = poisson(x, y, portable.Pair{Hi: b.p[i]})
		} else {
			b.dst[i] = binomial(x, y, b.n[i], b.p[i])
		}
	}
}

// tryHat is the part of a variate.Hat's first try that the kernels do. It is false if that does not settle the count.
func tryHat(h variate.Hat, mean saddle.Mean, x, y uint64) (k int64, ok bool) {
	z, sure := ziggurat.ProposeNormal(x)
	k, residual := mean.Nearest(h.Offset(z))
	return k, sure && h.IsSure(z, residual, kernel.Midpoint(y))
}
