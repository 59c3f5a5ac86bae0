package stream

import (
	"math/bits"
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
)

// Bool returns the next bit of the bool word.
func (s *State) Bool() bool {
	bit := uint8(s.boolOr(firstBool)) & 1
	return *(*bool)(unsafe.Pointer(&bit)) // sound for 0 and 1, and shorter than a comparison
}

func (s *State) boolOr(first func(*State) (w, rest uint64)) uint64 {
	w := s.bools
	rest := w >> 1
	if rest == 0 {
		w, rest = first(s)
	}
	s.bools = rest
	return w
}

// firstBool draws a word. The rest is all but its lowest bit, under the sentinel.
//
//go:noinline
func firstBool(s *State) (w, rest uint64) {
	w = s.Uint64()
	return w, w>>1 | 1<<63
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
		w, rest := firstBool(s)
		s.bools = rest >> ((len(dst) - 1) & 63)
		kernel.SpreadBits(dst, w)
	}
}
