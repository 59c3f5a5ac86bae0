package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/inline"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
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
			if at += done; draws*done < len(src) {
				at += mem.Bit(one(at))
			}
		}
	})
}

// Seldom is Partial for values of one 4-byte draw each, whose kernel can work in place and seldom stops, though it does at a draw of 0.
// A long fill then has
// the lanes write to dst itself, which takes far fewer calls than going through the buffer. one always makes its value.
//
// It inlines as Partial does.
func Seldom(s *State, dst []float32, many func(dst []float32, src []uint32) int, one func() float32) {
	inline.Fill(func() {
		const most = 2048 // draws at once. They stay in the nearest cache, and a stop undoes the steps after it.
		const perStep = kernel.StepBytes / 4
		for len(dst) > 0 {
			src, isDirect := Buffered[uint32](s, len(dst)), false
			if src == nil {
				src, isDirect = mem.As[uint32](dst[:Bypass[uint32](s, min(len(dst), most), true)]), true
				if len(src) == 0 {
					continue
				}
				kernel.Generate(mem.Bytes(src), &s.lanes)
			}
			var done int
			if len(src) >= perStep {
				done = many(dst, src)
			} else { // too few for the assembly, so zeros fill up a step
				var padded [perStep]float32
				copy(mem.As[uint32](padded[:]), src)
				done = copy(dst, padded[:many(padded[:], mem.As[uint32](padded[:]))])
			}
			if dst = dst[done:]; done == len(src) {
				continue
			} else if isDirect {
				s.rewind(4 * (len(src) - done))
			} else {
				s.last = full + int(uintptr(unsafe.Pointer(&src[done]))-uintptr(unsafe.Pointer(s))) // src lies in the buffer, which starts s
			}
			dst[0], dst = one(), dst[1:]
		}
	})
}

// rewind puts back the last bytes that were taken straight from the lanes.
func (s *State) rewind(bytes int) {
	for range (bytes-1)/kernel.StepBytes + 1 {
		s.lanes.Rewind()
	}
	s.bufferStep(-bytes & (kernel.StepBytes - 1))
}
