package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// Seldom fills dst with values of one 4-byte draw each, as Partial would. many is a partial kernel
// that can work in place and seldom stops, and one makes the value at which it stopped. A long fill
// has the lanes write their draws to dst itself, which takes far fewer calls than going through the
// buffer.
//
// A draw of 0 must stop the kernel. Seldom pads a short run of draws with zeros, and relies on that
// to end it. Seldom inlines as Partial does.
func Seldom(s *State, dst []float32, many func(dst []float32, src []uint32) int, one func() float32) {
	inline.Fill(func() {
		const perStep = kernel.StepBytes / 4
		for len(dst) > 0 {
			done, src := 0, s.drawsFor(dst)
			if len(src) >= perStep {
				done = many(dst, src)
			} else { // too few for the assembly, so zeros fill up a step
				var padded [perStep]float32
				copy(mem.As[uint32](padded[:]), src)
				done = copy(dst, padded[:many(padded[:], mem.As[uint32](padded[:]))])
			}
			dst = dst[done:]
			if done < len(src) {
				s.putBack(src[done:])
				dst[0], dst = one(), dst[1:]
			}
		}
	})
}

// drawsFor consumes from 1 to len(dst) draws. They lie in the buffer, or are whole steps at the
// start of dst.
//
//go:noinline
func (s *State) drawsFor(dst []float32) []uint32 {
	const maximum = 2048 // They stay in the nearest cache, and putBack has few steps to undo.
	for {
		if src := Buffered[uint32](s, len(dst)); src != nil {
			return src
		}
		if n := Bypass[uint32](s, min(len(dst), maximum), true); n > 0 {
			kernel.Generate(mem.Bytes(dst[:n]), &s.lanes)
			return mem.As[uint32](dst[:n])
		}
	}
}

// putBack makes draws unread again. They are the end of the slice that drawsFor last returned.
//
//go:noinline
func (s *State) putBack(draws []uint32) {
	if at := uintptr(unsafe.Pointer(&draws[0])) - uintptr(unsafe.Pointer(&s.buf)); at < bufBytes {
		s.last = full + int(at)
		return
	}
	bytes := 4 * len(draws)
	for range (bytes-1)/kernel.StepBytes + 1 {
		s.lanes.Rewind()
	}
	s.bufferStep(-bytes & (kernel.StepBytes - 1))
}
