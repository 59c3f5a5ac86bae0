package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// Partial makes n values, whose common case takes a fixed number of draws each.
// many runs a partial kernel on src for the values from at on, and returns how many
// it finished. Where it stops short, one goes on by the rule of the single draw, which
// must start with a draw of a W. It returns true if it made the value at that place, and
// false if it only rejected a try. The next try is then the kernel's, which spares a branch
// that the processor could not predict.
//
// Partial inlines, and so do the two functions if they are literals. So nothing
// that they refer to moves to the heap.
func Partial[W mem.Word](s *State, n, draws int, many func(at int, src []W) int, one func(at int) bool) {
	inline.Fill(func() {
		for at := 0; at < n; {
			last := s.ready(mem.Size[W](), refill)
			src := window[W](s, last, draws*min(n-at, bufBytes))
			done := many(at, src)
			s.last = last + draws*done*int(unsafe.Sizeof(W(0)))
			at += done
			if draws*done < len(src) {
				at += mem.Bit(one(at))
			}
		}
	})
}
