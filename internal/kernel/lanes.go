package kernel

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/widerand/widerand/internal/mem"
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

// Mix is the step of SplitMix64 (Steele, Lea and Flood), a bijection.
func Mix(z uint64) uint64 {
	z += 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// generateGo fills dst, a whole number of steps, with the next steps' output.
func generateGo(dst []byte, l *Lanes) {
	// Two lanes fit in registers, so each pair runs down a block that stays in cache.
	const block = 32 * StepBytes
	for len(dst) > 0 {
		n := min(len(dst), block)
		for i := 0; i < LaneCount; i += 2 {
			generatePair(dst[8*i:n], l, i)
		}
		l.W += uint64(n / StepBytes)
		dst = dst[n:]
	}
}

// generatePair writes the outputs of lanes i and i+1 at every StepBytes of dst.
func generatePair(dst []byte, l *Lanes, i int) {
	i &= LaneCount - 2
	a0, b0, c0 := l.A[i], l.B[i], l.C[i]
	a1, b1, c1 := l.A[i+1], l.B[i+1], l.C[i+1]
	w := l.W
	for at := 0; at < len(dst); at += StepBytes {
		// Sound: dst starts at the pair's place in a step and ends with a whole step.
		out := (*[16]byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(dst)), at))
		t0, t1 := a0+w+b0, a1+w+b1
		a0, b0, c0 = b0^b0>>11, c0*9, bits.RotateLeft64(c0, 24)+t0
		a1, b1, c1 = b1^b1>>11, c1*9, bits.RotateLeft64(c1, 24)+t1
		binary.LittleEndian.PutUint64(out[:8], t0)
		binary.LittleEndian.PutUint64(out[8:], t1)
		w++
	}
	l.A[i], l.B[i], l.C[i] = a0, b0, c0
	l.A[i+1], l.B[i+1], l.C[i+1] = a1, b1, c1
}

// StepGo returns the draws of the next step, which it writes to buf. The twins
// of the Step kernels are built on it.
func StepGo[W uint32 | uint64](l *Lanes, buf *[2 * LaneCount]W) []W {
	draws := buf[:StepBytes/mem.Size[W]()]
	generateGo(mem.Bytes(draws), l)
	return draws
}
