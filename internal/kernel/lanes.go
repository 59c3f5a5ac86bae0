package kernel

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/mem"
)

const (
	// LaneCount is the number of sfc64 generators that run side by side.
	LaneCount = 16
	// StepBytes is what one step of all lanes appends to the stream.
	StepBytes = 8 * LaneCount
)

// Lanes is sixteen of Chris Doty-Humphrey's sfc64 generators with one counter.
// Lane i is (A[i], B[i], C[i]), so a vector register holds one variable of
// neighbouring lanes, and storing it puts their outputs in stream order.
// The assembly depends on this layout.
type Lanes struct {
	A, B, C [LaneCount]uint64
	W       uint64
}

// Mix is the step of SplitMix64, a bijection.
func Mix(z uint64) uint64 { return Finalize(z + constants.GoldenIncrement) }

// Finalize is SplitMix64's finaliser, which scrambles the bits of z.
func Finalize(z uint64) uint64 {
	z = (z ^ z>>30) * constants.FirstMultiplier
	z = (z ^ z>>27) * constants.SecondMultiplier
	return z ^ z>>31
}

func seedGo(dst *[LaneCount]uint64, l *Lanes, a, b uint64, spare *[constants.WarmupSteps * StepBytes]byte) {
	for i := range LaneCount {
		l.A[i] = a
		l.B[i] = b
		l.C[i] = Mix(b + uint64(i))
	}
	l.W = 1
	Generate(spare[:], l)
	Generate(mem.Bytes(dst[:]), l)
}

// generateGo fills dst, a whole number of steps, with the next steps' output.
func generateGo(dst []byte, l *Lanes) {
	// Two lanes fit in registers, so each pair runs down a block that stays in cache.
	const block = 32 * StepBytes
	for len(dst) > 0 {
		n := min(len(dst), block)
		w := l.W // read once: another goroutine may change it
		end := w + uint64(n/StepBytes)
		for i := 0; i < LaneCount; i += 2 {
			// Sound: the view ends at C[i+1], and dst[:n] is whole steps.
			generatePair((*[16]byte)(dst[8*i:]), (*lanePair)(unsafe.Pointer(&l.A[i])), w, end)
		}
		l.W = end
		dst = dst[n:]
	}
}

// lanePair is two neighbouring lanes as they lie in Lanes. Reaching all six words
// through one pointer leaves just enough registers for the loop on amd64.
type lanePair struct {
	a0, a1 uint64
	_      [LaneCount - 2]uint64
	b0, b1 uint64
	_      [LaneCount - 2]uint64
	c0, c1 uint64
}

// generatePair steps two lanes from counter w up to end, writing their outputs
// to out and at every StepBytes after it.
func generatePair(out *[16]byte, p *lanePair, w, end uint64) {
	a0, b0, c0, a1, b1, c1 := p.a0, p.b0, p.c0, p.a1, p.b1, p.c1
	for {
		t := a0 + w + b0
		a0 = b0 ^ b0>>11
		b0 = c0 * 9
		c0 = bits.RotateLeft64(c0, 24) + t
		binary.LittleEndian.PutUint64(out[:8], t)
		t = a1 + w + b1
		a1 = b1 ^ b1>>11
		b1 = c1 * 9
		c1 = bits.RotateLeft64(c1, 24) + t
		binary.LittleEndian.PutUint64(out[8:], t)
		w++
		if w == end {
			break
		}
		out = (*[16]byte)(unsafe.Add(unsafe.Pointer(out), StepBytes))
	}
	p.a0, p.b0, p.c0, p.a1, p.b1, p.c1 = a0, b0, c0, a1, b1, c1
}

// StepGo returns the draws of the next step, which it writes to buf. The twins
// of the Step kernels are built on it.
func StepGo[W uint32 | uint64](l *Lanes, buf *[2 * LaneCount]W) []W {
	draws := buf[:StepBytes/mem.Size[W]()]
	generateGo(mem.Bytes(draws), l)
	return draws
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

// fenceGo does nothing, since Go's own stores need no fence.
func fenceGo() {}
