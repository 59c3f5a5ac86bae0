package weighted

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// An Entry is an item of a [Reservoir]'s sample. It is plain data, which may be stored, or sent as
// JSON or gob.
type Entry[T any] struct {
	Item T

	// Rank has the distribution of log E - log weight, for an exponential value E. The entries of
	// least rank are the sample. Every release keeps that meaning, so stored entries can be merged
	// with new ones.
	Rank float64
}

// A Reservoir keeps a sample of k items from a stream of any length, by their weights and without
// replacement. In their order, the items have the distribution of the picks of [Distinct]. If fewer than k
// have a positive weight, it holds all of those. Its memory follows what it holds.
//
// Samples of shards merge into a sample of the whole. For that, each shard needs an independent stream,
// such as [widerand.NewStream] gives, and a k at least as large as the final one.
//
// The method is that of Efraimidis and Spirakis, with their exponential jumps. A Reservoir serves
// one goroutine at a time, and must not be copied.
type Reservoir[T any] struct {
	_ [0]sync.Mutex // go vet flags copies

	// The next item to enter is the one at which the weights, each times scale, have used up jump.
	// scale is a power of two that keeps both in range. jump is 0 while none has been drawn.
	jump, scale float64

	k       int
	heap    []held[T] // with the last of the sample at its root
	arrived uint64    // how many entries have been held
}

// A held is an entry with the number of its arrival. Of equal ranks, the earlier comes first.
type held[T any] struct {
	Entry[T]
	arrival uint64
}

func compareHeld[T any](a, b held[T]) int {
	if a.Rank != b.Rank {
		return cmp.Compare(a.Rank, b.Rank)
	}
	return cmp.Compare(a.arrival, b.arrival)
}

// NewReservoir returns an empty reservoir for k items. It returns an error if k is negative.
func NewReservoir[T any](k int) (*Reservoir[T], error) {
	if v := param.Natural("k", int64(k)); v != nil {
		return nil, v.In("weighted: NewReservoir")
	}
	return &Reservoir[T]{k: k, scale: 1}, nil
}

// Add offers the next item of the stream. An item of weight 0 is never taken. A negative, infinite or NaN
// weight is an error, and changes nothing. Far into a stream, most calls draw nothing from r.
func (s *Reservoir[T]) Add(r *widerand.Rand, item T, weight float64) error {
	return inline.Draw(func() error {
		if s != nil && r != nil && weight >= 0 {
			if scaled := float64(weight * s.scale); scaled < s.jump {
				s.jump -= scaled
				return nil
			}
		}
		return s.consider(r, item, weight)
	})
}

// consider is Add for every item but those that a jump passes over.
//
//go:noinline
func (s *Reservoir[T]) consider(r *widerand.Rand, item T, weight float64) error {
	const fn = "weighted: Add"
	state := (*stream.State)(r).ForSampler(fn, s == nil, s.isBuilt())
	if v := param.NotNegative("weight", weight); v != nil {
		return v.In(fn)
	}
	if weight == 0 || s.k == 0 {
		return nil
	}
	limit := math.Inf(1)
	if len(s.heap) == s.k {
		limit = s.heap[0].Rank
		if s.jump == 0 {
			s.jump, s.scale = drawJump(state, limit)
		}
		if scaled := float64(weight * s.scale); scaled < s.jump {
			s.jump -= scaled
			return nil
		}
	}
	s.hold(Entry[T]{item, drawRank(state, arith.Log(weight), limit)})
	return nil
}

// drawJump returns how much weight passes before a rank falls under limit, times scale. An item stays out
// with the probability exp(-weight * e^limit), so that weight is an exponential value over e^limit.
func drawJump(s *stream.State, limit float64) (jump, scale float64) {
	// Beyond 2^±2200, every weight enters or none does. scale takes as much of e^limit as a float
	// holds with ease.
	const maxOctaves, maxScaled = 2200, 1000
	octaves := min(max(float64(limit*math.Log2E), -maxOctaves), maxOctaves)
	exponent := min(max(math.Floor(octaves), -maxScaled), maxScaled)
	jump = arith.Widen(ziggurat.Exponential(s)).TimesExp2(exponent - octaves)
	return jump, math.Ldexp(1, int(exponent))
}

// drawRank returns log E - logWeight, on condition that it is at most limit. That is E <= bound.
func drawRank(s *stream.State, logWeight, limit float64) float64 {
	logBound := logWeight + limit
	for logBound >= 0 { // most exponential values are under the bound
		if rank := arith.Log(ziggurat.Exponential(s)) - logWeight; rank <= limit {
			return rank
		}
	}
	// E is u times the bound, for a uniform u that is accepted with the probability e^-E.
	bound := arith.Exp(logBound)
	for {
		u := kernel.Midpoint(s.Uint64())
		if ziggurat.Exponential(s) > float64(u*bound) {
			return limit + arith.Log(u)
		}
	}
}

// Merge offers the entries of another reservoir, in any order. Afterwards s holds a sample of both
// streams, and [Reservoir.Add] can go on. Merge each shard once: entries that come twice are held
// twice. A rank that is not finite is an error, and changes nothing.
func (s *Reservoir[T]) Merge(entries []Entry[T]) error {
	const fn = "weighted: Merge"
	s.mustBeBuilt(fn)
	for i, e := range entries {
		if !arith.IsFinite(e.Rank) {
			return param.Error(fn, param.Element("entries", i)+".Rank", e.Rank, "finite")
		}
	}
	for _, e := range entries {
		if len(s.heap) < s.k || s.k > 0 && e.Rank < s.heap[0].Rank {
			s.hold(e)
		}
	}
	return nil
}

// Entries returns a copy of the sample, in the order of the picks. So the ranks ascend, and the first few
// entries are a smaller sample.
func (s *Reservoir[T]) Entries() []Entry[T] {
	s.mustBeBuilt("weighted: Entries")
	entries := make([]Entry[T], len(s.heap))
	for i, h := range slices.SortedFunc(slices.Values(s.heap), compareHeld) {
		entries[i] = h.Entry
	}
	return entries
}

// hold adds an entry to the heap, in place of its root if it is full.
func (s *Reservoir[T]) hold(e Entry[T]) {
	s.jump = 0 // it was drawn for the old root
	s.arrived++
	h := held[T]{e, s.arrived}
	if len(s.heap) < s.k {
		s.heap = append(s.heap, h)
		at := len(s.heap) - 1
		for at > 0 && compareHeld(s.heap[(at-1)/2], h) < 0 {
			s.heap[at] = s.heap[(at-1)/2]
			at = (at - 1) / 2
		}
		s.heap[at] = h
		return
	}
	at := 0
	for child := 1; child < len(s.heap); child = 2*at + 1 {
		if child+1 < len(s.heap) && compareHeld(s.heap[child], s.heap[child+1]) < 0 {
			child++
		}
		if compareHeld(s.heap[child], h) < 0 {
			break
		}
		s.heap[at] = s.heap[child]
		at = child
	}
	s.heap[at] = h
}

func (s *Reservoir[T]) isBuilt() bool { return s != nil && s.scale != 0 }

func (s *Reservoir[T]) mustBeBuilt(fn string) {
	if !s.isBuilt() {
		panic(stream.Misuse(fn, s == nil, true))
	}
}
