package each

import (
	"math/bits"

	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/eachkernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// Each distribution's file has its exported function, with the domain and the words that an element
// takes; then the fast path for a batch, in which kernels compute the common case and mark the
// leftovers; and then the rule for one element, which finishes those and defines the values. An
// element that needs more words takes them from a hash of its own: see ziggurat.Hashed.

// The larger steps are marked noinline. That costs nothing, and keeps a build in which everything
// is inlined, as in the test for fused operations, to a size that the compiler can handle.

// These are the most elements in a batch, if each takes one, two or four words. That many words fill
// the stream's buffer.
const (
	maxSingles = stream.MaxWords
	maxPairs   = stream.MaxWords / 2
	maxQuads   = stream.MaxWords / 4
)

// take returns the given number of words for each element of b. It shortens b to the elements that
// the buffer has words for.
func take(s *stream.State, b *column.Batch, words uint) []uint64 {
	group := kernel.Group
	if b.Len < group {
		group = 1
	}
	src := stream.TakeGroups(s, b.Len*int(words), group*int(words))
	b.Len = len(src) >> bits.TrailingZeros(words)
	return src
}

func wordsOf(pairs []eachkernel.Pair) []uint64 { return mem.FromBytes[uint64](mem.Bytes(pairs)) }
