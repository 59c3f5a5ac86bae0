package stream

import (
	"math/bits"

	"github.com/widerand/widerand/internal/kernel"
)

// Bool returns the next bit of the bool word.
func (s *State) Bool() bool { return s.boolOr(firstBool)&1 != 0 }

func (s *State) boolOr(first func(*State) uint64) uint64 {
	w := s.bools
	if w <= 1 {
		return first(s)
	}
	s.bools = w >> 1
	return w
}

// firstBool draws a word, and keeps all but its lowest bit under the sentinel.
//
//go:noinline
func firstBool(s *State) uint64 {
	w := s.Uint64()
	s.bools = w>>1 | 1<<63
	return w
}

// FillBool fills dst as calls of Bool would.
func (s *State) FillBool(dst []bool) {
	if w := s.bools; w > 1 {
		n := min(len(dst), bits.Len64(w)-1)
		kernel.SpreadBits(dst[:n], w)
		s.bools = w >> (n & 63)
		dst = dst[n:]
	}
	for len(dst) >= 64 {
		src := Take[uint64](s, len(dst)/64)
		kernel.Bools(dst, src)
		dst = dst[64*len(src):]
	}
	if len(dst) > 0 {
		kernel.SpreadBits(dst, firstBool(s))
		s.bools >>= (len(dst) - 1) & 63
	}
}
