package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/mem"
)

// A single draw costs over twice as much when it is a call. The compiler inlines
// a function whose cost is at most 80, and charges 57 for a plain call but 17
// for the call of a parameter. So the helpers here and in the root package take
// their callees as parameters. Once a helper is inlined the callee is known, and
// is inlined in turn or called directly. TestInlining guards the result.

// Uint16 returns a 2-byte draw.
func (s *State) Uint16() uint16 { return mem.Little(*(*uint16)(s.draw(2, advance))) }

// Uint32 returns a 4-byte draw.
func (s *State) Uint32() uint32 { return mem.Little(*(*uint32)(s.draw(4, advance))) }

// Uint64 returns an 8-byte draw.
func (s *State) Uint64() uint64 { return mem.Little(*(*uint64)(s.draw(8, advance))) }

// draw consumes the next aligned k bytes and returns their address. It is sound
// because buf starts the struct and advance leaves those bytes inside it.
func (s *State) draw(k int, advance func(*State, int) int) unsafe.Pointer {
	return unsafe.Add(unsafe.Pointer(s), advance(s, k)+bufBytes+1-k)
}

// advance consumes the next aligned k bytes and returns s.last.
func advance(s *State, k int) int { return advanceOr(s, k, refill) }

func advanceOr(s *State, k int, refill func(*State) int) int {
	last := s.last | (k - 1) + k
	if last >= 0 {
		last = refill(s) + k
	}
	s.last = last
	return last
}
