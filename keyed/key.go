// Package keyed is for values that belong to an id: the same luck for the same agent in two runs of
// a simulation, or fake data that agrees across tables. It needs no generator. A value depends on
// the key and the id alone, and not on order, on other ids or on the id's integer type. It is not
// for secrets.
//
// Take a key for each purpose, with [Key.Named] and [Key.Sub]. Under one key, [Key.Uint64],
// [Key.Uint64N] and [Key.Float64] of an id come from the same word, so they are not independent.
//
// Package quantile turns the floats into other distributions. Nothing here allocates, except to save a key.
package keyed

import (
	"math/bits"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/keyedkernel"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/inline"
)

// A Key gives each id a random value. It is a plain value: copy it, compare it, and share it between
// goroutines. The zero Key works too, though it gives the id 0 the word 0. Prefer [New].
type Key struct{ a, b uint64 }

// New returns the key of a seed, which is the zero Key's Sub(seed).
func New(seed uint64) Key { return Key{}.Sub(seed) }

// Each id has a sequence of words. Its values take those from 0 up, and keys take two from under 0.
const (
	subWords  = -1
	nameWords = -3
)

// word returns word j of an id.
func (k Key) word(id uint64, j int64) uint64 {
	return keyedkernel.Word(k.a, k.b+uint64(j)*constants.GoldenIncrement, id)
}

func (k Key) derive(id uint64, first int64) Key { return Key{k.word(id, first), k.word(id, first-1)} }

// Sub returns a key for a day, a replicate or a field. Different paths of Sub and [Key.Named] give keys
// that are independent of each other and of k. Their order counts.
func (k Key) Sub(n uint64) Key { return k.derive(n, subWords) }

// Named returns a key for a name, as [Key.Sub] does for a number. It hashes the name, so call it
// outside a loop over ids. An empty name is a name too, and "ab" and then "c" differs from "a" and
// then "bc".
func (k Key) Named(name string) Key {
	k = k.derive(uint64(len(name)), nameWords) // with the length first, no name's path starts another's
	for at := 0; at < len(name); at += 8 {
		var chunk uint64
		for i := range min(8, len(name)-at) {
			chunk |= uint64(name[at+i]) << (8 * i)
		}
		k = k.Sub(chunk)
	}
	return k
}

// Uint64 returns 64 random bits for an id.
func (k Key) Uint64(id uint64) uint64 {
	return inline.Draw(func() uint64 { return keyedkernel.Word(k.a, k.b, id) })
}

// Float64 returns a uniform float in (0, 1) for an id. Unlike the Float64 of a generator, which is
// in [0, 1), it is never 0, so every quantile of it is finite. It is an odd multiple of 2^-53, so 1
// minus it is exact and is uniform too.
func (k Key) Float64(id uint64) float64 {
	return inline.Draw(func() float64 { return kernel.Midpoint(keyedkernel.Word(k.a, k.b, id)) })
}

// Uint64N returns an exactly uniform integer in [0, n) for an id. It panics if n is 0.
func (k Key) Uint64N(id, n uint64) uint64 {
	return inline.Draw(func() uint64 {
		if n == 0 {
			panic(badBound("Uint64N", 0))
		}
		high, low := bits.Mul64(keyedkernel.Word(k.a, k.b, id), n)
		if low < n { // the threshold is under n, so the division is seldom needed
			return k.retry64(id, n)
		}
		return high
	})
}

// retry64 is Lemire's method in full: it takes the first word whose product with n has a low half of
// at least 2^64 mod n.
//
//go:noinline
func (k Key) retry64(id, n uint64) uint64 {
	for j, threshold := int64(0), -n%n; ; j++ {
		if high, low := bits.Mul64(k.word(id, j), n); low >= threshold {
			return high
		}
	}
}
