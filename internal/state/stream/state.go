// Package stream is the generator's state: the lanes, a buffer of their output,
// and the word that bools come from. docs/spec/stream.md specifies what it yields.
//
// A fill gets its draws in one of nine ways:
//
//   - Take, for a kernel that turns every draw into a value. It is the simplest, so start there.
//   - Buffered with Bypass, when the kernel also has a Step form that takes draws from the lanes.
//   - Partial, when the kernel stops at a draw that needs scalar code, as a ziggurat's does.
//   - TwoPass, in place of Partial for a long fill whose kernel has a FirstPass form.
//   - Seldom, in place of Partial for float32 values whose kernel works in place and rarely stops.
//   - TakeGroups, for a kernel of columns, which needs the draws of whole groups of elements.
//   - TakeAll, in place of TakeGroups for a call so short that it is a single batch.
//   - Fill, when the draws themselves are wanted in the caller's memory.
//   - Huge, for an output far beyond the caches, if the kernel has an Uncached form.
//
// Goroutines may share a State by mistake, so any field can change between two
// reads. Each function therefore reads the cursor once, and stores only a cursor
// that is valid whatever the field holds by then. No address or loop count comes
// from anything but that one reading and the arguments.
package stream

import (
	"sync"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

const (
	bufBytes = 12 * kernel.StepBytes // the most that keeps a State under 2 KiB

	// The cursor is unseeded, or lies from full to drained.
	unseeded = 0
	drained  = -1
	oneStep  = drained - kernel.StepBytes
	full     = drained - bufBytes
)

// State is a position in a stream. The zero value is the start of seed 0, stream 0.
type State struct {
	_ [0]sync.Mutex // go vet flags copies
	_ [0]func()     // == does not compile
	position
}

// position is all that a State holds. It is a type of its own so that its
// marshalers can have value receivers, which go vet would refuse on a State.
type position struct {
	// buf holds the lanes' latest output, flush with its end. It comes first
	// because a State on the heap starts on a cache line.
	buf   [bufBytes / 8]uint64
	lanes kernel.Lanes
	// bools holds the unread bools under a sentinel bit. 0 and 1 mean none.
	bools uint64
	// last is the cursor: the offset of the last byte read, from the end of buf.
	// With it, aligning and advancing take two instructions, and one sign test
	// catches both a drained buffer and the zero value.
	last int
	// mark is 0 unless the stream belongs to a Loan.
	mark uint64
}

// Seed moves s to the start of a stream.
func (s *State) Seed(seed, stream uint64) {
	// Only one step is buffered: a short-lived generator should not pay for more.
	a := kernel.Mix(seed)
	lastStep := (*[kernel.LaneCount]uint64)(s.buf[len(s.buf)-kernel.LaneCount:])
	kernel.Seed(lastStep, &s.lanes, a, kernel.Mix(a^stream), (*[bufBytes]byte)(s.bytes()))
	s.bools, s.last, s.mark = 0, oneStep, 0
}

// CopyFrom moves s to the position of from.
func (s *State) CopyFrom(from *State) {
	from.noteCopy()
	s.buf, s.lanes, s.bools, s.last, s.mark = from.buf, from.lanes, from.bools, from.last, 0
}

func (s *State) bytes() []byte { return mem.Bytes(s.buf[:]) }

// bufferStep replaces the buffer's contents with the next step, less its first skip bytes.
func (s *State) bufferStep(skip int) {
	kernel.Generate(s.bytes()[bufBytes-kernel.StepBytes:], &s.lanes)
	s.last = oneStep + skip
}

// refill replaces the buffer's contents with the next steps, and returns the new cursor.
//
//go:noinline
func refill(s *State) int {
	if s.last == unseeded {
		s.Seed(0, 0)
		return oneStep
	}
	kernel.Generate(s.bytes(), &s.lanes)
	s.last = full
	return full
}
