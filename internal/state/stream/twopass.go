package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// minTwoPass is about the fewest values for which TwoPass beats Partial. At 1024, Zen 4 still loses.
// The gain is small at first and grows with the length, to about a tenth at 100,000 values on Zen 4 and Zen 5.
const minTwoPass = 1536

// PrefersTwoPass reports whether TwoPass beats Partial for n values.
func PrefersTwoPass(n int) bool { return n >= minTwoPass && kernel.HasFirstPass() }

// A Pass has the draws that a first pass took from the lanes. Those that are unread come before any
// that the stream still has.
type Pass struct {
	draws []uint64
	next  int // the first that is unread
}

// Take consumes the next draw of p, if there is one. p may be nil.
func (p *Pass) Take() (x uint64, ok bool) {
	if p == nil || p.next >= len(p.draws) {
		return 0, false
	}
	p.next++
	return mem.Little(p.draws[p.next-1]), true
}

// TwoPass is Partial for values of one 8-byte draw, whose kernel has a FirstPass form. first runs that
// form on Lanes for the values from at on. It does not stop, which spares a mispredicted branch at the
// end of a long chain of operations. A second pass calls one for each unfinished value, and moves the
// others down over the gaps. one takes its draws from p for as long as that has any.
//
// The two passes gained nothing on AVX2, or for the kernels that take two draws for a value.
//
// TwoPass inlines as Partial does, and takes over 4 KiB of stack. So give it a function of its own,
// which short fills do not enter.
func TwoPass[T any](
	s *State, dst []T,
	first func(at int, src []uint64, finished *kernel.Finished),
	many func(at int, src []uint64) int,
	one func(at int, p *Pass) bool,
) {
	inline.Fill(func() {
		var room [kernel.MaxPass + kernel.CacheLine/8]uint64
		toLine := -uintptr(unsafe.Pointer(&room)) % kernel.CacheLine
		aligned := room[toLine/8:] // so that no vector of draws spans two cache lines
		for at := 0; at < len(dst); {
			left := len(dst) - at
			isDrained := s.last|7 == drained
			if isDrained && left >= kernel.LaneCount {
				s.last = drained // which drops what is left of the last word
				count := min(left, kernel.MaxPass) &^ (kernel.LaneCount - 1)
				p := Pass{draws: aligned[:count]}
				proposed := dst[at:][:count]
				var finished kernel.Finished
				finished.SetAll()
				first(at, p.draws, &finished)
				for p.next < count {
					end := min(finished.NextMissing(p.next), count)
					at += copy(dst[at:], proposed[p.next:end])
					p.next = end
					if end < count {
						at += mem.Bit(one(at, &p))
					}
				}
				continue
			}

			// The draws that the buffer holds go as in Partial. The last few values get just one step,
			// since the next fill would have to take the rest of a whole buffer this slower way.
			if isDrained {
				s.bufferStep(0)
			}
			last := s.ready(8, refill)
			src := window[uint64](s, last, left)
			done := many(at, src)
			s.last = last + 8*done
			at += done
			if done < len(src) {
				at += mem.Bit(one(at, nil))
			}
		}
	})
}
