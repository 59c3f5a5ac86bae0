package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
)

// Peek returns the next draws as they lie in the stream, at least one and at
// most limit, without consuming them. They are valid until s is next used.
// It skips to the draws' alignment, so the caller must go on to draw one.
func Peek[W mem.Word](s *State, limit int) []W {
	k := int(unsafe.Sizeof(W(0)))
	last := s.last | (k - 1)
	if last >= drained {
		last = refill(s)
	}
	s.last = last
	// Sound: the draws are aligned and end no later than buf, which starts the struct.
	first := (*W)(unsafe.Add(unsafe.Pointer(s), bufBytes+1+last))
	return unsafe.Slice(first, min(limit, int(uint(drained-last)/uint(k))))
}

// Skip consumes the first n of the draws that Peek returned.
func Skip[W mem.Word](s *State, n int) { s.last += n * int(unsafe.Sizeof(W(0))) }

// Take is Peek, but consumes the draws.
func Take[W mem.Word](s *State, limit int) []W {
	draws := Peek[W](s, limit)
	Skip[W](s, len(draws))
	return draws
}

// Direct returns how many of the next limit draws a kernel should take straight
// from Lanes: whole steps, or none while the buffer holds a draw or limit is small.
func Direct[W mem.Word](s *State, limit int) int {
	k := int(unsafe.Sizeof(W(0)))
	if limit < bufBytes/2/k || s.last|(k-1) != drained {
		return 0
	}
	s.last = drained
	return min(limit, kernel.MaxBytes/8) &^ (kernel.StepBytes/k - 1)
}

// Lanes returns the lanes, for the draws that Direct allowed.
func (s *State) Lanes() *kernel.Lanes { return &s.lanes }

// Fill fills dst with draws.
func Fill[W mem.Word](s *State, dst []W) {
	for len(dst) > 0 {
		n := Direct[W](s, len(dst))
		if n > 0 {
			kernel.Generate(mem.Bytes(dst[:n]), &s.lanes)
		} else {
			n = copy(dst, Take[W](s, len(dst)))
		}
		if mem.BigEndian {
			for i, w := range dst[:n] {
				dst[i] = mem.Little(w)
			}
		}
		dst = dst[n:]
	}
}

// Fusable is Direct for a Step kernel: none unless the backend gains by it.
func Fusable[W mem.Word](s *State, limit int) int {
	if !kernel.Fused() {
		return 0
	}
	return Direct[W](s, limit)
}
