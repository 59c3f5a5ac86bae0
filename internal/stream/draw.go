package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/mem"
)

// The draws pass refill as a parameter so that they inline: see inline.go at the root.

// Uint16 returns a 2-byte draw.
func (s *State) Uint16() uint16 { return mem.Little(*(*uint16)(s.draw(2, refill))) }

// Uint32 returns a 4-byte draw.
func (s *State) Uint32() uint32 { return mem.Little(*(*uint32)(s.draw(4, refill))) }

// Uint64 returns an 8-byte draw.
func (s *State) Uint64() uint64 { return mem.Little(*(*uint64)(s.draw(8, refill))) }

// Float64 returns a multiple of 2^-53 in [0, 1). The outer conversion keeps a
// caller's addition from being fused with the product.
func (s *State) Float64() float64 { return float64(float64(int64(s.Uint64()>>11)) * 0x1p-53) }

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

// A Spot is the place of a coming draw. It is negative if the buffer holds that draw.
type Spot int

// Next32 returns the Spot of the next 4-byte draw.
func (s *State) Next32() Spot { return Spot(s.last | 3 + 4) }

// Held32 is Uint32 for a caller that has a negative Spot.
func (s *State) Held32(at Spot) uint32 {
	s.last = int(at)
	return mem.Little(*(*uint32)(unsafe.Add(unsafe.Pointer(s), at+bufBytes-3)))
}

// NextPair returns the Spot of the second of the next two 8-byte draws.
func (s *State) NextPair() Spot { return Spot(s.last | 7 + 16) }

// Pair returns the two draws of a negative Spot from NextPair. They stay unread until Pass.
func (s *State) Pair(at Spot) (x, y uint64) {
	pair := (*[2]uint64)(unsafe.Add(unsafe.Pointer(s), at+bufBytes-15))
	return mem.Little(pair[0]), mem.Little(pair[1])
}

// Pass consumes the draws of a Pair.
func (s *State) Pass(at Spot) { s.last = int(at) }
