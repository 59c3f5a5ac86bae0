package column

import (
	"math"
	"strconv"
	"unsafe"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// Number is the type of an element, other than a bool.
type Number interface {
	~int | ~int32 | ~int64 | ~float32 | ~float64
}

// A Slice is one of the caller's slices. It names its type in a field, so that the code behind
// an exported function is compiled once, and not for each pair of types.
type Slice struct {
	first unsafe.Pointer
	len   int
	kind  kind
}

type kind uint8

const (
	ofFloat64 kind = iota
	ofInt64
	ofFloat32
	ofInt32
	ofBool
)

// size returns the bytes of an element.
func (k kind) size() int {
	return [...]int{ofFloat64: 8, ofInt64: 8, ofFloat32: 4, ofInt32: 4, ofBool: 1}[k]
}

// Of returns s as a Slice.
func Of[T Number](s []T) Slice {
	k := ofFloat64
	if unsafe.Sizeof(s[0]) == 4 {
		k = ofFloat32
	}
	if !mem.IsFloat[T]() { // an integer's kind follows the float's
		k++
	}
	return Slice{unsafe.Pointer(unsafe.SliceData(s)), len(s), k}
}

// OfBools returns s as a Slice.
func OfBools(s []bool) Slice { return Slice{unsafe.Pointer(unsafe.SliceData(s)), len(s), ofBool} }

// Len returns the number of elements.
func (s *Slice) Len() int { return s.len }

// IsInt32 reports whether the elements are 32-bit integers.
func (s *Slice) IsInt32() bool { return s.kind == ofInt32 }

// view returns the elements of s. It is sound when T is their type.
func view[T Number | bool](s *Slice) []T { return unsafe.Slice((*T)(s.first), s.len) }

func (s *Slice) bytes() []byte { return unsafe.Slice((*byte)(s.first), s.len*s.kind.size()) }

// Float returns element i.
func (s *Slice) Float(i int) float64 {
	switch s.kind {
	case ofFloat64:
		return view[float64](s)[i]
	case ofFloat32:
		return float64(view[float32](s)[i])
	}
	return float64(s.count(i))
}

// count returns element i, which is whole.
func (s *Slice) count(i int) int64 {
	switch s.kind {
	case ofInt64:
		return view[int64](s)[i]
	case ofInt32:
		return int64(view[int32](s)[i])
	}
	return int64(s.Float(i))
}

// Shown returns element i for a message, in which float32(0.1) is 0.1.
func (s *Slice) Shown(i int) float64 {
	x := s.Float(i)
	if s.kind == ofFloat32 {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', -1, 32), 64) // it reads whatever FormatFloat writes
	}
	return x
}

// loadCounts converts the elements from at on.
func (s *Slice) loadCounts(dst []int64, at int) {
	switch s.kind {
	case ofInt32:
		convert(dst, view[int32](s)[at:])
	case ofFloat32:
		convert(dst, view[float32](s)[at:])
	default:
		convert(dst, view[float64](s)[at:])
	}
}

// storeFloats writes values to the elements from at on.
func (s *Slice) storeFloats(values []float64, at int) {
	if s.kind == ofFloat32 {
		kernel.ToFloat32s(view[float32](s)[at:][:len(values)], values)
	} else {
		copy(view[float64](s)[at:], values)
	}
}

// storeCounts converts counts to the type of s, and writes them to the elements from at on.
func (s *Slice) storeCounts(counts []int64, at int) {
	switch s.kind {
	case ofInt64:
		copy(view[int64](s)[at:], counts)
	case ofInt32:
		dst := view[int32](s)[at:][:len(counts)]
		for i, k := range counts {
			dst[i] = int32(min(k, math.MaxInt32)) // the checks leave a larger count a chance of about e^-50
		}
	case ofFloat32:
		dst := view[float32](s)[at:][:len(counts)]
		for i, k := range counts {
			dst[i] = nearestFloat32(k)
		}
	default:
		convert(view[float64](s)[at:][:len(counts)], counts)
	}
}

// nearestFloat32 rounds a count once. On 32-bit machines, Go's own conversion rounds some from 2^46
// to 2^48 the wrong way.
func nearestFloat32(k int64) float32 {
	if k >= 1<<53 { // its low 11 bits only break a tie, so one bit can stand for them, and a float64 holds the rest
		k = (k | (k&2047 + 2047)) &^ 2047
	}
	return float32(float64(k))
}

// convert fills dst from the start of from.
func convert[To, From Number](dst []To, from []From) {
	for i, x := range from[:len(dst)] {
		dst[i] = To(x)
	}
}
