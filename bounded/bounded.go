// Package bounded is for use with a generator of your own. It has the classic
// methods for an integer in [0, n), by name and
// over any generator of 8- to 64-bit words:
//
//	k := bounded.Lemire(g.Uint64, n)
//
// Use [Lemire] unless you have a reason not to; docs/methods.md compares them.
// The methods without Biased in their names are exact. Every method draws at
// least once, even for n = 1, and panics before drawing if n is 0. Below, L is
// the number of bits in a word.
//
// The methods inline into the caller. The compiler inlines next as well when it
// is a function literal, such as func() uint64 { return g.Uint64() }, but not
// when it is a method value. That saves a call, one to two nanoseconds.
package bounded

import (
	"unsafe"

	"github.com/widerand/widerand"
)

// Word is what a generator returns.
type Word interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64
}

const zeroBound = ": n = 0, but it must be positive"

// inlined is the trick of internal/support/inline, without which Lemire takes 1.9 times as long. It is not
// generic, because then a next that uses this package itself would make the literal allocate.
func inlined(body func() uint64) uint64 { return body() }

// product returns the two halves of x*n.
func product[W Word](x, n W) (hi, lo W) {
	if unsafe.Sizeof(x) == 8 {
		h, l := widerand.Mul128(uint64(x), uint64(n))
		return W(h), W(l)
	}
	m := uint64(x) * uint64(n)
	return W(m >> (8 * unsafe.Sizeof(x) & 63)), W(m)
}

// remainder returns x mod n. For a large n, two subtractions spare the division
// (O'Neill's cheap remainder).
func remainder[W Word](x, n W) W {
	if x >= n {
		x -= n
		if x >= n {
			x -= n
			if x >= n {
				x %= n
			}
		}
	}
	return x
}

// Bools makes 64 bools from each word, lowest bit first, as widerand's Rand.Bool
// does. Its one word of state holds the unread bits under a sentinel bit, an idea
// of Martin Leitner-Ankerl's. The zero value is ready. A copy repeats the unread bits.
type Bools struct{ bits uint64 }

// Draw returns the next bool, calling next when it has no bits left.
func (b *Bools) Draw(next func() uint64) bool {
	w := b.bits
	b.bits >>= 1
	if w <= 1 {
		w = next()
		b.bits = w>>1 | 1<<63
	}
	return w&1 != 0
}
