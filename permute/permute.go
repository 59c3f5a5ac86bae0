// Package permute is for a random order of [0, n) that is too large to store, and so is computed.
//
// Unlike [widerand.Shuffle], it cannot give every order of a large n: over 4096, an
// order is one of at most 2^192 that look random. It is not for secrets. In return
// it takes constant memory for any n. So it can visit a huge range in random order,
// split that between workers, resume at any index, or scatter the hot keys of a Zipf
// distribution without merging any.
package permute

import (
	"fmt"
	"iter"
	"math/bits"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
)

// maxStored is the largest n that gets a shuffled table. The halves of a smaller
// Feistel network would be too short to look random in six rounds.
const maxStored = 4096

// batch is how many values pass through the kernels at a time.
const batch = 256

// A Permutation is a one-to-one map of [0, n). It takes at most 16 KiB and is
// read-only, so goroutines can share it. To restore one, call [New] again with a
// generator in the same state.
type Permutation struct {
	n               uint64
	values, indexes []uint16 // if n is at most maxStored
	// Otherwise this maps a range a little over n. A value from n on is mapped
	// again, which is Black and Rogaway's cycle walking.
	network kernel.Feistel

	// Whether the network's order is even or odd is nearly fixed by n, so half of all keys swap its last
	// two places. unswapped is the number of places before those, or n if there is no swap.
	unswapped uint64
}

// New returns a random order of [0, n), and draws its key from r. Unlike
// [widerand.Shuffle], it cannot give every order of an n over 4096. It panics if n is 0.
func New(r *widerand.Rand, n uint64) *Permutation {
	(*stream.State)(r).For("permute: New")
	if n == 0 {
		panic(param.Message("permute: New", "n", 0, "positive"))
	}
	p := &Permutation{n: n, unswapped: n}
	if n > maxStored {
		columnBits := uint64(bits.Len64(n-1) / 2)
		p.network = kernel.Feistel{ColumnBits: columnBits, Rows: (n-1)>>columnBits + 1}
		keyBits := 0
		for i := range p.network.Keys {
			p.network.Keys[i] = uint64(r.Uint32())
			keyBits += bits.OnesCount64(p.network.Keys[i])
		}
		if keyBits%2 == 1 {
			p.unswapped = n - 2
		}
		return p
	}
	both := make([]uint16, 2*n)
	p.values, p.indexes = both[:n], both[n:]
	for i := range p.values {
		p.values[i] = uint16(i)
	}
	widerand.Shuffle(r, p.values)
	for i, v := range p.values {
		p.indexes[v] = uint16(i)
	}
	return p
}

// Len returns n, the number of integers in the order.
func (p *Permutation) Len() uint64 {
	if p == nil || p.n == 0 {
		panic(p.mistake("Len", "", 0))
	}
	return p.n
}

// At returns the value at place i of the order. It panics if i is not under n.
func (p *Permutation) At(i uint64) uint64 {
	if p == nil || i >= p.n {
		panic(p.mistake("At", "i", i))
	}
	if p.values != nil {
		return uint64(p.values[i])
	}
	return p.walk(p.swapped(i))
}

// swapped returns the place that trades with i, which is i itself for all but the last two.
func (p *Permutation) swapped(i uint64) uint64 {
	if i < p.unswapped {
		return i
	}
	return p.unswapped + (p.n - 1 - i)
}

// walk returns the first value after x, on its cycle of the network, that is under n.
func (p *Permutation) walk(x uint64) uint64 {
	for {
		x = p.network.Forward(x)
		if x < p.n {
			return x
		}
	}
}

// Index returns the place of v in the order: the inverse of At. It panics if v is not under n.
func (p *Permutation) Index(v uint64) uint64 {
	if p == nil || v >= p.n {
		panic(p.mistake("Index", "v", v))
	}
	if p.indexes != nil {
		return uint64(p.indexes[v])
	}
	for {
		v = p.network.Backward(v)
		if v < p.n {
			return p.swapped(v)
		}
	}
}

// Apply replaces each of the values by At of it, with vector instructions where it can.
// It panics, and changes nothing, if one is not under n.
func (p *Permutation) Apply(values []uint64) {
	if p == nil || p.n == 0 {
		panic(p.mistake("Apply", "", 0))
	}
	var buffer [batch]uint64
	if first := firstFrom(p.unswapped, values, &buffer); first < len(values) {
		if i := first + firstFrom(p.n, values[first:], &buffer); i < len(values) {
			panic(p.mistake("Apply", param.Element("values", i), values[i]))
		}
		for i := first; i < len(values); i += 1 + firstFrom(p.unswapped, values[i+1:], &buffer) {
			values[i] = p.swapped(values[i])
		}
	}
	if table := p.values; table != nil {
		for i, v := range values {
			values[i] = uint64(table[v])
		}
		return
	}
	for f := &p.network; len(values) > 0; {
		part := values[:min(batch, len(values))]
		mapped := buffer[:len(part)]
		k := &f.Keys
		kernel.Feistels(mapped, part, f.ColumnBits, f.Rows, k[0], k[1], k[2], k[3], k[4], k[5])
		for i := 0; i < len(part); i++ {
			i += kernel.CopyBelow(part[i:], mapped[i:], p.n)
			if i < len(part) {
				part[i] = p.walk(mapped[i])
			}
		}
		values = values[len(part):]
	}
}

// firstFrom returns the index of the first value that is at least limit, or len(values). It overwrites buffer.
func firstFrom(limit uint64, values []uint64, buffer *[batch]uint64) int {
	for start := 0; start < len(values); start += batch {
		part := values[start:][:min(batch, len(values)-start)]
		if i := kernel.CopyBelow(buffer[:], part, limit); i < len(part) {
			return start + i
		}
	}
	return len(values)
}

// All returns the values in order: At(0), At(1) and so on. It can be used again.
func (p *Permutation) All() iter.Seq[uint64] {
	if p == nil || p.n == 0 {
		panic(p.mistake("All", "", 0))
	}
	return func(yield func(uint64) bool) {
		var buffer [batch]uint64
		for next := uint64(0); next < p.n; {
			part := buffer[:min(batch, p.n-next)]
			for i := range part {
				part[i], next = next, next+1
			}
			p.Apply(part)
			for _, v := range part {
				if !yield(v) {
					return
				}
			}
		}
	}
}

// mistake returns the panic message for an input that is not under n, or for a nil or zero Permutation.
//
//go:noinline
func (p *Permutation) mistake(fn, name string, value uint64) string {
	if p == nil {
		return "permute: " + fn + ": the permutation is nil"
	}
	if p.n == 0 {
		return "permute: " + fn + ": the permutation did not come from New"
	}
	return param.Message("permute: "+fn, name, value, fmt.Sprint("under n = ", p.n))
}
