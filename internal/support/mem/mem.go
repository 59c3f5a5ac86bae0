// Package mem holds the views of memory that the fills need: one slice seen as
// another element type, and words seen in the stream's byte order.
package mem

import (
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Word is the type of a draw: 1, 2, 4 or 8 bytes of the stream.
type Word interface {
	uint8 | uint16 | uint32 | uint64
}

// Number is every integer and floating-point type.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// BigEndian reports whether words in memory have the opposite byte order to the stream.
const BigEndian = cpu.IsBigEndian

// Size returns the size of a T in bytes. It is a constant in each instantiation.
func Size[T any]() int {
	var v T
	return int(unsafe.Sizeof(v))
}

// IsFloat reports whether T is a floating-point type, in which half of 1 is not 0. It is a constant
// in each instantiation.
func IsFloat[T Number]() bool { return T(1)/2 != 0 }

// As returns s as a slice of To. It is sound when the two element types have
// the same size and alignment and neither holds a pointer.
func As[To, From any](s []From) []To {
	return *(*[]To)(unsafe.Pointer(&s))
}

// Bytes returns the memory of s. Writing to it is sound when T holds no pointer.
func Bytes[T any](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*Size[T]())
}

// FromBytes is the inverse of Bytes. It is sound when b is aligned for a T, which holds no pointer.
func FromBytes[T any](b []byte) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(b))), len(b)/Size[T]())
}

// Regroup returns the elements as arrays of them, which is sound when Group is such an array.
func Regroup[Group, T any](s []T) []Group { return FromBytes[Group](Bytes(s)) }

// At returns &s[i] without the bounds check. It is sound when i < len(s).
func At[T any](s []T, i uintptr) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), i*unsafe.Sizeof(s[0])))
}

// Four returns s[i:i+4] without the bounds check. It is sound when i+4 <= len(s).
func Four[T any](s []T, i int) *[4]T {
	return (*[4]T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), uintptr(i)*unsafe.Sizeof(s[0])))
}

// Bits returns the bits of *f, read as an integer without passing through a float register.
func Bits(f *float64) uint64 { return *(*uint64)(unsafe.Pointer(f)) }

// Bit returns 1 for true and 0 for false. The compiler makes no branch of it.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Overlap reports whether a and b share any memory.
func Overlap[T any](a, b []T) bool { return OverlapBytes(Bytes(a), Bytes(b)) }

// OverlapBytes is Overlap for memory of any two types.
func OverlapBytes(a, b []byte) bool {
	p := uintptr(unsafe.Pointer(unsafe.SliceData(a)))
	q := uintptr(unsafe.Pointer(unsafe.SliceData(b)))
	return len(a) > 0 && len(b) > 0 && (q-p < uintptr(len(a)) || p-q < uintptr(len(b)))
}

// OverlapsPartly reports whether a and b share memory without being the same slice.
func OverlapsPartly(a, b []byte) bool {
	return OverlapBytes(a, b) && (&a[0] != &b[0] || len(a) != len(b))
}

// Little converts between a word as it lies in the stream and its value.
func Little[W Word](w W) W {
	if BigEndian {
		return W(bits.ReverseBytes64(uint64(w)) >> (64 - 8*unsafe.Sizeof(w)))
	}
	return w
}

// Writing tells the race detector, which cannot see into assembly, that s is
// being written. A copy onto itself is instrumented as a write and, unlike
// runtime.RaceWriteRange, does not move s to the heap.
func Writing[T any](s []T) {
	if Race {
		b := Bytes(s)
		copy(b, b)
	}
}

// Reading tells the race detector that s is being read.
func Reading[T any](s []T) {
	if Race {
		var sink [512]byte
		for b := Bytes(s); len(b) > 0; {
			b = b[copy(sink[:], b):]
		}
	}
}
