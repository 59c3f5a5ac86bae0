package kernel

import (
	"encoding/binary"
	"math/bits"

	"github.com/widerand/widerand/internal/mem"
)

// A kernel whose name starts with Uncached is a Step kernel with non-temporal stores, which do not read a cache line before they
// write it. Its dst must start on a line. The stream's steps seldom do, so it takes lanes that are turned until they line up:
// those that have been moved from the front to the back are a step ahead, and their counter is W plus their element of an Ahead.
// Other cores may not see its stores until Fence.

// CacheLine is the unit of a non-temporal store, in bytes.
const CacheLine = 64

// An Ahead has 0 or 1 for each of the last lanes, which fill a line.
type Ahead = [CacheLine / 8]uint64

// HasUncached reports whether those kernels have assembly.
func HasUncached() bool { return Active >= AVX2 }

// CopyLanes gives n of l's lanes, from at on, the words of other's from first on.
func (l *Lanes) CopyLanes(at int, other *Lanes, first, n int) {
	copy(l.A[at:], other.A[first:][:n])
	copy(l.B[at:], other.B[first:][:n])
	copy(l.C[at:], other.C[first:][:n])
}

func uncachedGenerateGo(dst []byte, l *Lanes, ahead *Ahead) {
	var counters [LaneCount]uint64
	copy(counters[LaneCount-len(ahead):], ahead[:])
	for ; len(dst) > 0; dst, l.W = dst[StepBytes:], l.W+1 {
		for i := range LaneCount {
			t := l.A[i] + l.B[i] + l.W + counters[i]
			l.A[i], l.B[i], l.C[i] = l.B[i]^l.B[i]>>11, l.C[i]*9, bits.RotateLeft64(l.C[i], 24)+t
			binary.LittleEndian.PutUint64(dst[8*i:], t)
		}
	}
}

// uncachedDraws fills dst with draws, which the twins below turn into values in place.
func uncachedDraws[W uint32 | uint64, F Float](dst []F, l *Lanes, ahead *Ahead) []W {
	uncachedGenerateGo(mem.Bytes(dst), l, ahead)
	return mem.As[W](dst)
}

func uncachedFloatsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, ahead *Ahead) {
	floatsGo(dst, uncachedDraws[W](dst, l, ahead))
}

func uncachedUniformsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, lo, hi F, ahead *Ahead) {
	uniformsGo(dst, uncachedDraws[W](dst, l, ahead), lo, hi)
}

func uncachedLerpsGo[F Float, W uint32 | uint64](dst []F, l *Lanes, lo, hi F, ahead *Ahead) {
	lerpsGo(dst, uncachedDraws[W](dst, l, ahead), lo, hi)
}

// fenceGo does nothing, since Go's own stores need no fence.
func fenceGo() {}
