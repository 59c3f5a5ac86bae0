package stream

import (
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// minDirect is the fewest bytes of draws that are worth taking past the buffer.
const minDirect = bufBytes / 2

// A fill is a loop of two moves. While Buffered has draws, a kernel turns them
// into values. When it has none, Bypass either grants whole steps straight from the
// lanes or refills the buffer. Take serves the kernels that have no Step form.

// Buffered consumes up to limit draws from the buffer, and returns them as they
// lie in the stream. They are valid until s is next used.
func Buffered[W mem.Word](s *State, limit int) []W {
	k := int(unsafe.Sizeof(W(0)))
	last := s.last | (k - 1)
	if last >= drained {
		return nil
	}
	draws := window[W](s, last, limit)
	s.last = last + len(draws)*k
	return draws
}

// Take is Buffered, but returns at least one draw.
func Take[W mem.Word](s *State, limit int) []W {
	last := s.ready(mem.Size[W](), refill)
	draws := window[W](s, last, limit)
	s.last = last + len(draws)*mem.Size[W]()
	return draws
}

// MaxWords is the most 8-byte draws that TakeGroups returns.
const MaxWords = bufBytes / 8

// TakeGroups is Take for 8-byte draws that come in groups. It returns at least one group, and
// only whole ones. A group is a power of two, at most limit and at most two steps.
func TakeGroups(s *State, limit, group int) []uint64 {
	last := s.ready(8, refill)
	if drained-last < 8*group {
		last = s.topUp(last)
	}
	draws := window[uint64](s, last, limit)
	draws = draws[:len(draws)&^(group-1)]
	s.last = last + 8*len(draws)
	return draws
}

// topUp moves the steps that are unread after the cursor last to the start of the buffer, fills
// the rest with the next steps, and returns the new cursor.
func (s *State) topUp(last int) int {
	unread := drained - last
	kept := (unread + kernel.StepBytes - 1) &^ (kernel.StepBytes - 1)
	copy(s.bytes(), s.bytes()[bufBytes-kept:])
	kernel.Generate(s.bytes()[kept:], &s.lanes)
	return full + kept - unread
}

// ready returns the cursor before the next draw of k bytes, which the buffer then holds.
func (s *State) ready(k int, refill func(*State) int) int {
	if last := s.last | (k - 1); last < drained {
		return last
	}
	return refill(s)
}

// window returns up to limit of the draws after the cursor last, without consuming them.
func window[W mem.Word](s *State, last, limit int) []W {
	limit = min(limit, int(uint(drained-last)/uint(unsafe.Sizeof(W(0)))))
	// Sound: the draws are aligned and end no later than buf, which starts the struct.
	return (*[bufBytes]W)(unsafe.Add(unsafe.Pointer(s), bufBytes+1+last))[:limit:limit]
}

// Bypass follows a Buffered that had no draw. It returns how many of the next limit draws a
// Step kernel, if one is wanted, is to take from Lanes. Or it refills the buffer and returns 0.
func Bypass[W mem.Word](s *State, limit int, wanted bool) int {
	k := mem.Size[W]()
	if !wanted || limit < minDirect/k || s.last == unseeded {
		refill(s)
		return 0
	}
	s.last = drained
	return min(limit, kernel.MaxBytes/8) &^ (kernel.StepBytes/k - 1)
}

// Lanes returns the lanes, for the draws that Bypass granted.
func (s *State) Lanes() *kernel.Lanes { return &s.lanes }

// Fill fills dst with draws.
func Fill[W mem.Word](s *State, dst []W) {
	if IsHuge(dst) {
		fillHuge(s, dst)
	} else {
		fillCached(s, dst)
	}
}

//go:noinline
func fillHuge[W mem.Word](s *State, dst []W) {
	Huge(s, dst, func(dst []W) { fillCached(s, dst) },
		func(dst []W, l *kernel.Lanes, ahead *kernel.Ahead) { kernel.UncachedGenerate(mem.Bytes(dst), l, ahead) })
}

func fillCached[W mem.Word](s *State, dst []W) {
	for done, n := 0, 0; done < len(dst); done += n {
		if src := Buffered[W](s, len(dst)-done); src != nil {
			n = copy(dst[done:], src)
		} else if n = Bypass[W](s, len(dst)-done, true); n > 0 {
			kernel.Generate(mem.Bytes(dst[done:done+n]), &s.lanes)
		}
		if mem.BigEndian {
			for i := done; i < done+n; i++ {
				dst[i] = mem.Little(dst[i])
			}
		}
	}
}

// TakeAll returns the next n 8-byte draws, which are at most half of MaxWords.
func TakeAll(s *State, n int) []uint64 {
	last := s.last | 7
	if drained-last < 8*n {
		last = s.ready(8, refill)
		if drained-last < 8*n {
			last = s.topUp(last)
		}
	}
	s.last = last + 8*n
	return window[uint64](s, last, n)
}
