package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// HugeBytes is the least output that is stored past the caches. A smaller one may
// well stay in them until it is used. Only tests change it, to no less than a few steps.
var HugeBytes = 48 << 20

// IsHuge reports whether dst is large enough to be stored past the caches, and the backend can do that.
func IsHuge[T any](dst []T) bool {
	return len(dst)*mem.Size[T]() >= HugeBytes && kernel.HasUncached()
}

// Huge fills dst with values that have the size of their draws. An Uncached kernel makes all but the
// two ends, which go to cached. Turning the lanes moves the stream by whole words, so where it and
// dst are out of step by less than that, cached makes all. Huge inlines as Partial does.
func Huge[T any](
	s *State, dst []T, cached func(dst []T), uncached func(dst []T, l *kernel.Lanes, ahead *kernel.Ahead),
) {
	inline.Huge(func() {
		size := mem.Size[T]()
		// The first values bring dst to a cache line. There is at least one, so the stream is seeded
		// and aligned for them.
		head := kernel.CacheLine - int(uintptr(unsafe.Pointer(&dst[0]))%kernel.CacheLine)
		if head%size != 0 { // the elements straddle the lines
			cached(dst)
			return
		}
		cached(dst[:head/size])
		dst = dst[head/size:]
		if s.offsetInStep() >= kernel.CacheLine { // an Ahead covers only one line
			cached(dst[:kernel.CacheLine/size])
			dst = dst[kernel.CacheLine/size:]
		}
		var t turned
		if t.from(s) {
			for perStep := kernel.StepBytes / size; len(dst) >= perStep; {
				n := min(len(dst), kernel.MaxBytes/size) &^ (perStep - 1)
				uncached(dst[:n], &t.lanes, &t.ahead)
				dst = dst[n:]
			}
			t.backTo(s)
		}
		cached(dst)
	})
}

func (s *State) offsetInStep() int { return (s.last - drained) & (kernel.StepBytes - 1) }

// turned is a stream's position without a buffer. Its lanes are rotated so that the first of them
// makes the stream's next word.
type turned struct {
	lanes kernel.Lanes
	ahead kernel.Ahead
	by    int // the lanes that were moved to the back
}

// from sets t to the position of s. It reports false if s is not at a whole word in the first cache
// line of a step.
//
//go:noinline
func (t *turned) from(s *State) bool {
	now, offset := s.nextStep(s.last)
	if offset%8 != 0 || offset >= kernel.CacheLine {
		return false
	}
	next := now
	kernel.Generate(make([]byte, kernel.StepBytes), &next)
	t.by, t.lanes.W = offset/8, now.W
	t.lanes.CopyLanes(0, &now, t.by, kernel.LaneCount-t.by)
	t.lanes.CopyLanes(kernel.LaneCount-t.by, &next, 0, t.by)
	for i := range t.by {
		t.ahead[len(t.ahead)-1-i] = 1
	}
	return true
}

// backTo moves s to t's position. The lanes that were not turned catch up by one step, and the words
// of that step that come before theirs count as read.
//
//go:noinline
func (t *turned) backTo(s *State) {
	kernel.Fence()
	s.lanes.CopyLanes(t.by, &t.lanes, 0, kernel.LaneCount-t.by)
	s.lanes.W = t.lanes.W
	s.bufferStep(8 * t.by)
	s.lanes.CopyLanes(0, &t.lanes, kernel.LaneCount-t.by, t.by)
}
