// Package stream is the generator's state: the lanes, a buffer of their output,
// and the word that bools come from. docs/stream.md specifies what it yields.
package stream

import (
	"sync"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
)

const (
	warmupSteps = 12
	bufBytes    = 12 * kernel.StepBytes // the most that keeps a State under 2 KiB

	// Two values of State.last.
	unseeded = 0
	drained  = -1
)

// State is a position in a stream. The zero value is the start of seed 0, stream 0.
type State struct {
	_ [0]sync.Mutex // go vet flags copies
	_ [0]func()     // == does not compile

	// buf holds the lanes' latest output, flush with its end. It comes first
	// because a State on the heap starts on a cache line.
	buf   [bufBytes / 8]uint64
	lanes kernel.Lanes
	// bools holds the unread bools under a sentinel bit. 0 and 1 mean none.
	bools uint64
	// last is the offset of the last byte read, counted from the end of buf. With
	// it, aligning and advancing take two instructions, and one sign test catches
	// both a drained buffer and the zero value.
	last int
}

// Seed moves s to the start of a stream.
func (s *State) Seed(seed, stream uint64) {
	l := &s.lanes
	a := kernel.Mix(seed)
	b := kernel.Mix(a ^ stream)
	for i := range kernel.LaneCount {
		l.A[i], l.B[i], l.C[i] = a, b, kernel.Mix(b+uint64(i))
	}
	l.W = 1
	kernel.Generate(s.bytes()[:warmupSteps*kernel.StepBytes], l)
	s.bools = 0
	s.bufferStep() // a short-lived generator should not pay for a full buffer
}

// CopyFrom moves s to the position of from.
func (s *State) CopyFrom(from *State) {
	s.buf, s.lanes, s.bools, s.last = from.buf, from.lanes, from.bools, from.last
}

func (s *State) bytes() []byte { return mem.Bytes(s.buf[:]) }

// bufferStep replaces the buffer's contents with the next step.
func (s *State) bufferStep() {
	kernel.Generate(s.bytes()[bufBytes-kernel.StepBytes:], &s.lanes)
	s.last = drained - kernel.StepBytes
}

// refill replaces the buffer's contents with the next steps, and returns s.last.
//
//go:noinline
func refill(s *State) int {
	if s.last == unseeded {
		s.Seed(0, 0)
	} else {
		kernel.Generate(s.bytes(), &s.lanes)
		s.last = drained - bufBytes
	}
	return s.last
}

// For returns s for the method fn of a sampler whose table has size entries. It
// panics if s is nil or the sampler is a zero value.
func (s *State) For(fn string, size int) *State {
	if s == nil {
		panic(fn + ": the generator is nil")
	}
	if size == 0 {
		panic(fn + ": the sampler did not come from a New function")
	}
	return s
}
