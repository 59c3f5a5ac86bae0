// Package weighted draws indexes with probabilities in proportion to weights, in
// constant time, by Walker's alias method. It is not for secrets.
//
// A zero weight is never drawn. Rounding the others moves less than 5e-13 of the
// total probability, and less than 1e-15 + n*6e-20 with n weights. So a weight
// under about 1e-19 of the total may never be drawn either.
package weighted

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"runtime"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/alias"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/stream"
)

// groupSize is the most weights that one 8-byte draw chooses among. Past it the
// rounding would exceed the package's bound, so a first draw chooses a group.
const groupSize = 1 << 23

// A Table draws indexes. It takes 8 to 16 bytes for each weight and is read-only,
// so goroutines can share it, each with a generator of its own.
type Table struct {
	first  alias.Table   // chooses an index, or a group if there are groups
	groups []alias.Table // nil for a group whose weights are all zero
}

// New returns a table that draws index i with probability weights[i] over their
// sum, which may exceed the largest float. It takes linear time, and neither keeps
// nor changes weights. It returns an error if there are no weights, if one is
// negative, NaN or infinite, or if all are zero.
func New(weights []float64) (*Table, error) {
	if len(weights) == 0 {
		return nil, errors.New("weighted: there are no weights")
	}
	for i, w := range weights {
		if !(w >= 0 && w <= math.MaxFloat64) {
			return nil, fmt.Errorf("weighted: the weight at index %d is %v, but it must be finite and at least 0", i, w)
		}
	}
	if !anyPositive(weights) {
		return nil, errors.New("weighted: all weights are zero")
	}
	if len(weights) <= groupSize {
		return &Table{first: alias.New(weights)}, nil
	}
	t := &Table{first: alias.New(alias.Totals(weights, groupSize))}
	for group := range slices.Chunk(weights, groupSize) {
		var table alias.Table
		if anyPositive(group) {
			table = alias.New(group)
		}
		t.groups = append(t.groups, table)
	}
	return t, nil
}

func anyPositive(weights []float64) bool {
	return slices.ContainsFunc(weights, func(w float64) bool { return w > 0 })
}

// Sample returns an index.
func (t *Table) Sample(r *widerand.Rand) int {
	s := (*stream.State)(r).For("weighted: Sample", len(t.first))
	i := kernel.Pick(t.first, s.Uint64())
	if t.groups != nil {
		i = i*groupSize + kernel.Pick(t.groups[i], s.Uint64())
	}
	return int(i)
}

// Fill fills dst with the values of [Table.Sample].
func (t *Table) Fill(r *widerand.Rand, dst []int) {
	switch s := (*stream.State)(r).For("weighted: Fill", len(t.first)); {
	case t.groups != nil:
		t.fillGrouped(s, dst)
	case bits.UintSize == 32:
		t.first.Fill32(s, mem.As[uint32](dst))
	default:
		t.first.Fill(s, mem.As[uint64](dst), 0)
	}
}

// fillGrouped reads a batch's entries of the large tables in a loop that does nothing
// else, so that many of them can wait for memory at once. That beats prefetching.
func (t *Table) fillGrouped(s *stream.State, dst []int) {
	const batch = 256
	var draws [2 * batch]uint64
	var entries [batch]*uint64
	for first, groups := t.first, t.groups; len(dst) > 0; {
		out := dst[:min(len(dst), batch)]
		stream.Fill(s, draws[:2*len(out)])
		for i := range out {
			g := kernel.Pick(first, draws[2*i])
			out[i], entries[i] = int(g), &groups[g][draws[2*i+1]&uint64(len(groups[g])-1)]
		}
		var sum uint64
		for _, entry := range entries[:len(out)] {
			sum += *entry
		}
		runtime.KeepAlive(sum)
		for i, g := range out {
			out[i] = g*groupSize + int(kernel.Pick(groups[g], draws[2*i+1]))
		}
		dst = dst[len(out):]
	}
}
