package weighted

import (
	"math/bits"
	"runtime"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// groupSize is the most weights that one 8-byte draw chooses among. Past it the
// rounding would exceed the package's bound, so a first draw chooses a group.
const groupSize = 1 << 23

// A Table draws indexes in constant time, by Walker's alias method. It takes 8 to
// 16 bytes for each weight and is read-only, so goroutines can share it, each with
// a generator of its own.
//
// The first call for a quantile builds running sums, in linear time. They take 12 to 72 bytes more for each
// weight, and at least 8 KiB. Apart from that, its methods do not allocate. It can be copied.
//
// With n weights, its rounding moves less than 1e-15 + n*6e-20 of the total
// probability, so a weight under about 1e-19 of the total may never be drawn.
type Table struct {
	first  alias.Table   // chooses an index, or a group if there are groups
	groups []alias.Table // nil for a group whose weights are all zero
	shared *tableQuantiles
}

// New returns a table that draws index i with probability weights[i] over their
// sum, which may exceed the largest float. It takes linear time, and neither keeps
// nor changes weights. It returns an error if there are no weights, if one is
// negative, NaN or infinite, or if all are zero.
func New(weights []float64) (*Table, error) { return newTable("weighted: New", weights) }

func newTable(fn string, weights []float64) (*Table, error) {
	if err := checkDrawable(fn, weights); err != nil {
		return nil, err
	}
	both := new(struct { // in one allocation
		Table
		own tableQuantiles
	})
	t := &both.Table
	t.shared = &both.own
	t.shared.describe(weights)
	if len(weights) <= groupSize {
		t.first = alias.New(weights)
		return t, nil
	}
	t.first = alias.New(alias.Totals(weights, groupSize))
	for group := range slices.Chunk(weights, groupSize) {
		var table alias.Table
		if positives(group, 1) > 0 {
			table = alias.New(group)
		}
		t.groups = append(t.groups, table)
	}
	return t, nil
}

// NewOf is [New] for weights of any number type.
func NewOf[W Weight](weights []W) (*Table, error) {
	const fn = "weighted: NewOf"
	if mem.IsFloat[W]() && mem.Size[W]() == 8 {
		return newTable(fn, mem.As[float64](weights))
	}
	if err := checkDrawable(fn, weights); err != nil { // to show a bad weight in its own type
		return nil, err
	}
	return newTable(fn, convert(make([]float64, len(weights)), weights, 1))
}

// Sample returns an index.
func (t *Table) Sample(r *widerand.Rand) int {
	s := (*stream.State)(r).ForSampler("weighted: Sample", t == nil, t.isBuilt())
	i := kernel.Pick(t.first, s.Uint64())
	if t.groups != nil {
		i = i*groupSize + kernel.Pick(t.groups[i], s.Uint64())
	}
	return int(i)
}

// Fill fills dst with the values of [Table.Sample].
func (t *Table) Fill(r *widerand.Rand, dst []int) {
	s := (*stream.State)(r).ForSampler("weighted: Fill", t == nil, t.isBuilt())
	switch {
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
			out[i] = int(g)
			entries[i] = &groups[g][draws[2*i+1]&uint64(len(groups[g])-1)]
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

func (t *Table) isBuilt() bool { return t != nil && t.first != nil }
