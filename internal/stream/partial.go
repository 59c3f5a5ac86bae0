package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/mem"
)

// Partial makes n values, whose common case takes a fixed number of draws each.
// many runs a partial kernel on src for the values from at on, and returns how many
// it finished. Where it stops short, one makes the value at that place by the
// single draw, which must start with a draw of a W.
//
// Partial inlines, and so do the two functions if they are literals. So nothing
// that they refer to moves to the heap.
func Partial[W mem.Word](s *State, n, draws int, many func(at int, src []W) int, one func(at int)) {
	inlineLoop(func() {
		for at := 0; at < n; {
			src, last := peek[W](s, draws*min(n-at, bufBytes))
			done := many(at, src)
			s.last = last + draws*done*int(unsafe.Sizeof(W(0)))
			if at += done; draws*done < len(src) {
				one(at)
				at++
			}
		}
	})
}

// These make their callers cheap enough to inline: see inline.go at the root.

func inline(body func())     { body() }
func inlineLoop(body func()) { body() }
