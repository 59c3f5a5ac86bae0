package weighted

import (
	"fmt"
	"math"
	"sync"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
)

// A Dynamic draws indexes by weights that may change. A draw or a change takes
// logarithmic time. The values depend on the current weights alone, never on the
// changes that led to them, so no error builds up.
//
// The zero value is empty and ready. Copy one with [Dynamic.Clone]: an assignment, which
// go vet flags, leaves both with the same weights, as it does a map. Goroutines may
// share it, each with a generator of its own, while none changes it. It takes about
// 9 bytes for each weight. A weight under about 1e-16 of the total may not be drawn
// while that lasts.
type Dynamic struct {
	_ [0]sync.Mutex // go vet flags copies
	_ [0]func()     // == does not compile
	// All that changes is behind one pointer, so a copy cannot fall out of step with the
	// original. It is nil until there is a weight.
	*forest
}

// A forest is the weights of a Dynamic, at each scale that their total has needed.
type forest struct {
	count    int
	unscaled tree
	// These hold the weights times scaleDown and scaleUp. Each is built, in linear
	// time, when the total first needs it, and is kept up from then on.
	small, large tree
}

// NewDynamic returns a Dynamic that has a copy of weights. There may be none, and
// all may be zero. It returns an error if one is negative, NaN or infinite.
func NewDynamic(weights []float64) (*Dynamic, error) {
	if err := check("weighted: NewDynamic", weights); err != nil {
		return nil, err
	}
	d := new(Dynamic)
	if len(weights) > 0 {
		d.forest = &forest{count: len(weights)}
		leaves := make([]node, (len(weights)+7)/8)
		for i := range leaves {
			copy(leaves[i][:], weights[8*i:])
		}
		d.unscaled = treeOver(leaves)
		d.rescale()
	}
	return d, nil
}

// Clone returns a Dynamic that has a copy of d's weights. It takes linear time.
func (d *Dynamic) Clone() *Dynamic {
	c := new(Dynamic)
	if !d.isEmpty("weighted: Clone") {
		c.forest = &forest{count: d.count, unscaled: newTree(d.unscaled.levels[0], 1)}
		c.rescale()
	}
	return c
}

// Len returns the number of weights.
func (d *Dynamic) Len() int {
	if d.isEmpty("weighted: Len") {
		return 0
	}
	return d.count
}

// Weight returns the weight at index i. It panics if i is out of range.
func (d *Dynamic) Weight(i int) float64 {
	d.mustHave("weighted: Weight", i)
	return d.unscaled.levels[0][i/8][i%8]
}

// Total returns the sum of the weights, in constant time. Like a draw, it depends on the current weights
// alone, so it does not drift. It is +Inf if the sum is too large for a float.
func (d *Dynamic) Total() float64 {
	if d.isEmpty("weighted: Total") {
		return 0
	}
	return math.Abs(d.unscaled.total) // which is -0 if the weights are
}

// Append adds a weight at index Len(). It returns an error if w is negative, NaN or infinite.
func (d *Dynamic) Append(w float64) error {
	isEmpty := d.isEmpty("weighted: Append")
	w = arith.Unfused(w)
	if !isValid(w) {
		return badWeight("weighted: Append", param.Element("weights", d.Len()), w)
	}
	if isEmpty {
		d.forest = new(forest)
	}
	d.unscaled.grow(d.count)
	for _, t := range []*tree{&d.small, &d.large} {
		if t.levels != nil {
			t.grow(d.count)
		}
	}
	d.count++
	return d.Set(d.count-1, w)
}

// Set changes the weight at index i. A weight of 0 takes i out of the draw. It
// returns an error if w is negative, NaN or infinite, and panics if i is out of range.
func (d *Dynamic) Set(i int, w float64) error {
	d.mustHave("weighted: Set", i)
	w = arith.Unfused(w)
	if !isValid(w) {
		return badWeight("weighted: Set", param.Element("weights", i), w)
	}
	d.unscaled.set(uint(i), w)
	if d.small.levels != nil {
		d.small.set(uint(i), float64(w*scaleDown))
	}
	if d.large.levels != nil {
		d.large.set(uint(i), float64(w*scaleUp))
	}
	if t, _ := d.inRange(); t.levels == nil { // as rescale does, but without a call in the usual case
		d.rescale()
	}
	return nil
}

// Sample returns index i with probability Weight(i) over the sum of the weights.
// If none is positive, it draws nothing and returns -1 and false.
func (d *Dynamic) Sample(r *widerand.Rand) (i int, ok bool) {
	s := (*stream.State)(r).For("weighted: Sample")
	if d.isEmpty("weighted: Sample") {
		return -1, false
	}
	t, _ := d.inRange()
	if t.total == 0 {
		return -1, false
	}
	for range maxTries {
		if i, ok := t.find(float64(s.Float64() * t.total)); ok {
			return i, true
		}
	}
	panic("weighted: Sample: the sums do not match the weights: a goroutine changed the Dynamic while another used it")
}

// maxTries ends a draw from weights that another goroutine has changed. Otherwise a try fails only
// by rounding, which is very rare.
const maxTries = 100

// inRange returns the tree to draw from, and its scale.
func (f *forest) inRange() (*tree, float64) {
	switch total := f.unscaled.total; {
	case total > math.MaxFloat64:
		return &f.small, scaleDown
	case total < minTotal && total > 0:
		return &f.large, scaleUp
	}
	return &f.unscaled, 1
}

func (f *forest) rescale() {
	if t, scale := f.inRange(); t.levels == nil {
		*t = newTree(f.unscaled.levels[0], scale)
	}
}

// isEmpty reports whether d has no weights. It panics, in the name of fn, if d is nil.
func (d *Dynamic) isEmpty(fn string) bool {
	if d == nil {
		panic(stream.Misuse(fn, true, false))
	}
	return d.forest == nil
}

func (d *Dynamic) mustHave(fn string, i int) {
	if d == nil || d.forest == nil || uint(i) >= uint(d.count) {
		panic(d.badIndex(fn, i))
	}
}

//go:noinline
func (d *Dynamic) badIndex(fn string, i int) string {
	if d == nil {
		return stream.Misuse(fn, true, false)
	}
	return param.Message(fn, "i", i, fmt.Sprint("at least 0 and under Len() = ", d.Len()))
}
