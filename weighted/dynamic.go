package weighted

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/stream"
)

// A Dynamic draws indexes by weights that may change. A draw or a change takes
// logarithmic time. The values depend on the current weights alone, never on the
// changes that led to them, so no error builds up.
//
// The zero value is empty and ready. Do not copy one that is in use. Goroutines may
// share it, each with a generator of its own, while none changes it. It takes about
// 9 bytes for each weight. A weight under about 1e-16 of the total may not be drawn
// while that lasts.
type Dynamic struct {
	count int
	plain tree
	// These hold the weights times scaleDown and scaleUp. Each is built, in linear
	// time, when the total first needs it, and is kept up from then on.
	small, large tree
}

// NewDynamic returns a Dynamic that has a copy of weights. There may be none, and
// all may be zero. It returns an error if one is negative, NaN or infinite.
func NewDynamic(weights []float64) (*Dynamic, error) {
	if err := check(weights); err != nil {
		return nil, err
	}
	d := &Dynamic{count: len(weights)}
	if len(weights) > 0 {
		leaves := make([]node, (len(weights)+7)/8)
		for i := range leaves {
			copy(leaves[i][:], weights[8*i:])
		}
		d.plain = treeOver(leaves)
		d.rescale()
	}
	return d, nil
}

// Len returns the number of weights.
func (d *Dynamic) Len() int { return d.count }

// Weight returns the weight at index i. It panics if i is out of range.
func (d *Dynamic) Weight(i int) float64 {
	d.mustHave("Weight", i)
	return d.plain.levels[0][i/8][i%8]
}

// Append adds a weight at index Len(). It returns an error if w is negative, NaN or infinite.
func (d *Dynamic) Append(w float64) error {
	if w = float64(w); !isValid(w) {
		return badWeight(d.count, w)
	}
	d.plain.grow(d.count)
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
	d.mustHave("Set", i)
	if w = float64(w); !isValid(w) {
		return badWeight(i, w)
	}
	d.plain.set(uint(i), w)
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
	s := (*stream.State)(r).For("weighted: Sample", 1)
	for t, _ := d.inRange(); t.total > 0; {
		if i, ok := t.find(float64(s.Float64() * t.total)); ok {
			return i, true
		}
	}
	return -1, false
}

// inRange returns the tree to draw from, and its scale.
func (d *Dynamic) inRange() (*tree, float64) {
	switch total := d.plain.total; {
	case total > math.MaxFloat64:
		return &d.small, scaleDown
	case total < leastTotal && total > 0:
		return &d.large, scaleUp
	}
	return &d.plain, 1
}

func (d *Dynamic) rescale() {
	if t, scale := d.inRange(); t.levels == nil {
		*t = newTree(d.plain.levels[0], scale)
	}
}

func (d *Dynamic) mustHave(fn string, i int) {
	if uint(i) >= uint(d.count) {
		panic(d.badIndex(fn, i))
	}
}

//go:noinline
func (d *Dynamic) badIndex(fn string, i int) string {
	return fmt.Sprintf("weighted: %s: i = %d, but it must be at least 0 and under Len() = %d", fn, i, d.count)
}
