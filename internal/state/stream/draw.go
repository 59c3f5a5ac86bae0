package stream

import (
	"math/bits"
	"unsafe"

	"github.com/widerand/widerand/internal/support/mem"
)

// The draws pass refill as a parameter so that they inline: see package inline.

// Uint16 returns a 2-byte draw.
func (s *State) Uint16() uint16 { return mem.Little(*(*uint16)(s.draw(2, refill))) }

// Uint32 returns a 4-byte draw.
func (s *State) Uint32() uint32 { return mem.Little(*(*uint32)(s.draw(4, refill))) }

// Uint64 returns an 8-byte draw.
func (s *State) Uint64() uint64 { return mem.Little(*(*uint64)(s.draw(8, refill))) }

// Float64 returns a multiple of 2^-53 in [0, 1). The outer conversion keeps a
// caller's addition from being fused with the product.
func (s *State) Float64() float64 { return float64(float64(int64(s.Uint64()>>11)) * 0x1p-53) }

// Below returns the root's Uint64N(n), for a rare path that cannot import the root. It is
// Lemire's method with none of the tuning: bounds up to MaxBound32 take 4-byte draws.
func (s *State) Below(n uint64) uint64 {
	for n <= MaxBound32 {
		if m := uint64(s.Uint32()) * n; uint32(m) >= -uint32(n)%uint32(n) {
			return m >> 32
		}
	}
	for {
		if hi, lo := bits.Mul64(s.Uint64(), n); lo >= -n%n {
			return hi
		}
	}
}

// MaxBound32 is the largest bound that uses 4-byte draws. At most 1 in 64 is rejected.
const MaxBound32 = 1 << 26

// draw consumes the next aligned k bytes and returns their address. It is sound
// because buf starts the struct and those bytes lie inside it.
func (s *State) draw(k int, refill func(*State) int) unsafe.Pointer {
	last := s.last | (k - 1) + k
	if last >= 0 {
		last = refill(s) + k
	}
	s.last = last
	return unsafe.Add(unsafe.Pointer(s), last+(bufBytes+1)-k)
}

// A Cursor is what the cursor will be after a coming draw. It is negative if the buffer holds that draw.
type Cursor int

// After32 returns the Cursor of the next 4-byte draw.
func (s *State) After32() Cursor { return Cursor(s.last | 3 + 4) }

// Take32 is Uint32 for a caller that has a negative Cursor.
func (s *State) Take32(at Cursor) uint32 {
	s.last = int(at)
	return mem.Little(*(*uint32)(unsafe.Add(unsafe.Pointer(s), at+bufBytes-3)))
}

// AfterPair returns the Cursor of the second of the next two 8-byte draws.
func (s *State) AfterPair() Cursor { return Cursor(s.last | 7 + 16) }

// PeekPair returns the two draws of a negative Cursor from AfterPair. They stay unread until Advance.
func (s *State) PeekPair(at Cursor) (x, y uint64) {
	pair := (*[2]uint64)(unsafe.Add(unsafe.Pointer(s), at+bufBytes-15))
	return mem.Little(pair[0]), mem.Little(pair[1])
}

// Advance consumes the draws of a PeekPair.
func (s *State) Advance(at Cursor) { s.last = int(at) }
