package kernel

import "math/bits"

// Rewind undoes the last step.
func (l *Lanes) Rewind() {
	const ninth = 0x8e38e38e38e38e39 // the inverse of 9 modulo 2^64
	l.W--
	for i := range LaneCount {
		b := l.A[i] // b ^ b>>11 so far; each round doubles the distance of the wrong bits
		b ^= b >> 11
		b ^= b >> 22
		b ^= b >> 44
		c := l.B[i] * ninth
		t := l.C[i] - bits.RotateLeft64(c, 24)
		l.A[i] = t - b - l.W
		l.B[i] = b
		l.C[i] = c
	}
}
