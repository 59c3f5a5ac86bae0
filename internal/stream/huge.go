package stream

import (
	"time"
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
)

// HugeBytes is the least output that may be stored past the caches. A smaller one may
// well stay in them until it is used. Only tests change it, to another multiple of
// trialShare cache lines.
var HugeBytes = 48 << 20

const (
	// stageBytes is what a fill makes between two copies. With more, the processor no longer
	// computes one stage while the last drains to memory; with less, the calls cost too much.
	stageBytes = 4 << 10

	trialShare = 48 // a trial of one way to store is this many times shorter than HugeBytes
	runTrials  = 40 // the faster way then serves for the length of this many trials
)

// IsHuge reports whether dst is to be filled in the pieces that NextPiece gives. No piece is huge.
// Pieces end on cache lines, so the elements must not straddle those.
func IsHuge[T any](dst []T) bool {
	return len(dst)*mem.Size[T]() >= HugeBytes && kernel.HasUncached() && toCacheLine(mem.Bytes(dst))%mem.Size[T]() == 0
}

// Pieces is the progress of a huge fill. The zero value is at its start.
//
// A plain store first reads its cache line from memory, and a non-temporal one does not. Which is
// faster depends on the processor, and on whether the memory has been touched before. So a fill
// goes in rounds: a timed trial of each, and a run of the faster. No value depends on the outcome.
// Non-temporal stores need whole lines, so their values are staged in a buffer and then copied.
type Pieces struct {
	stage     [(stageBytes + kernel.CacheLine) / 8]uint64
	done, end int // the bytes handed out, and where the phase ends
	phase     phase
	uncached  bool // this phase is staged
	staged    int  // 1 plus where in stage the last piece starts, or 0 if it was not there

	start, plain time.Duration // of the phase, and what the plain trial took
}

type phase int

const (
	atStart phase = iota
	plainTrial
	uncachedTrial
	run
)

// NextPiece returns the next piece of memory to fill, or nil when dst is full. The piece
// before it must have been filled. T holds no pointer.
func NextPiece[T any](p *Pieces, dst []T) []T { return mem.FromBytes[T](p.next(mem.Bytes(dst))) }

//go:noinline
func (p *Pieces) next(dst []byte) []byte {
	stage := mem.Bytes(p.stage[:])
	if p.staged > 0 {
		kernel.CopyUncached(dst[p.done-stageBytes:], stage[p.staged-1:][:stageBytes])
		p.staged = 0
	}
	if p.done == len(dst) {
		kernel.Fence()
		return nil
	}
	for p.done == p.end {
		p.end = min(p.end+p.nextPhase(dst), len(dst))
	}
	if p.uncached && p.end-p.done >= stageBytes {
		p.staged, p.done = 1+toCacheLine(stage), p.done+stageBytes
		return stage[p.staged-1:][:stageBytes]
	}
	piece := dst[p.done:p.end]
	p.done = p.end
	return piece
}

var epoch = time.Now()

// nextPhase starts a phase, and returns its length in bytes.
func (p *Pieces) nextPhase(dst []byte) int {
	now, trial := time.Since(epoch), HugeBytes/trialShare
	took := now - p.start
	switch p.start = now; p.phase {
	case atStart:
		p.phase = run
		return toCacheLine(dst)
	case run:
		p.phase, p.uncached = plainTrial, false
		return trial
	case plainTrial:
		p.phase, p.uncached, p.plain = uncachedTrial, true, took
		return trial
	}
	p.phase, p.uncached = run, took < p.plain
	return runTrials * trial
}

// toCacheLine returns the bytes from the start of s to that of a cache line.
func toCacheLine(s []byte) int {
	return int(-uintptr(unsafe.Pointer(unsafe.SliceData(s))) % kernel.CacheLine)
}
