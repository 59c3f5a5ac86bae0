package kernel

import (
	"math/bits"

	"github.com/widerand/widerand/internal/support/mem"
)

// A kernel of columns has any number of slices with an element for each value, and may take draws from src.
// It does not stop at an element that needs more than the common case, but marks it as a leftover.

const (
	// Group is how many elements the assembly takes at once. Any other length goes to the twin.
	Group = 8
	// MaxMarks is the most elements of a batch that has marks.
	MaxMarks = 192
)

// Marks has a bit for each element of a batch, lowest first. A kernel takes it empty.
type Marks [MaxMarks / 64]uint64

// SetFirst marks the first n elements, and no others.
func (m *Marks) SetFirst(n int) {
	m[0], m[1], m[2] = 1<<uint(n)-1, 1<<uint(max(n-64, 0))-1, 1<<uint(max(n-128, 0))-1
}

// SetIf marks element i if the condition holds.
func (m *Marks) SetIf(condition bool, i int) { m[i>>6] |= uint64(mem.Bit(condition)) << (i & 63) }

// Count returns the number of marks.
func (m *Marks) Count() int {
	return bits.OnesCount64(m[0]) + bits.OnesCount64(m[1]) + bits.OnesCount64(m[2])
}

// IsEmpty reports whether no element is marked.
func (m *Marks) IsEmpty() bool { return m[0]|m[1]|m[2] == 0 }

// Keep clears the marks that other lacks.
func (m *Marks) Keep(other *Marks) { m[0], m[1], m[2] = m[0]&other[0], m[1]&other[1], m[2]&other[2] }

// Drop clears the marks that other has.
func (m *Marks) Drop(other *Marks) { m[0], m[1], m[2] = m[0]&^other[0], m[1]&^other[1], m[2]&^other[2] }

// Replace gives m the marks of other at the elements that where marks.
func (m *Marks) Replace(where, other *Marks) {
	for w := range m {
		m[w] ^= (m[w] ^ other[w]) & where[w]
	}
}

// All yields the index of each mark.
func (m *Marks) All(yield func(i int) bool) {
	for w := range m {
		for word := m[w]; word != 0; word &= word - 1 {
			if !yield(64*w + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

func atLeastGo(marked *Marks, values []float64, limit float64) {
	for at := 0; at < len(values); at += 64 {
		var word uint64
		for i := min(at+64, len(values)) - 1; i >= at; i-- {
			word += word + uint64(mem.Bit(values[i] >= limit))
		}
		marked[at>>6] = word
	}
}

func toFloat64sGo(dst []float64, from []float32) {
	for i, x := range from {
		dst[i] = float64(x)
	}
}

func toFloat32sGo(dst []float32, from []float64) {
	for i, x := range from {
		dst[i] = float32(x)
	}
}

func outsideGo(values []float64, minimum, maximum float64) int {
	for _, x := range values {
		if !(x >= minimum && x <= maximum) {
			return 1
		}
	}
	return 0
}
