package widerand

import (
	"math"
	"math/bits"
	"reflect"

	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// Uint64 returns 64 random bits. With it, a *Rand is a [math/rand/v2.Source].
func (r *Rand) Uint64() uint64 { return (*state)(r).Uint64() }

// Uint32 returns 32 random bits.
func (r *Rand) Uint32() uint32 { return (*state)(r).Uint32() }

// Uint returns a random uint.
func (r *Rand) Uint() uint { return uint((*state)(r).Uint64()) }

// Int64 returns a random int64 that is not negative.
func (r *Rand) Int64() int64 { return int64((*state)(r).Uint64()) & math.MaxInt64 }

// Int32 returns a random int32 that is not negative.
func (r *Rand) Int32() int32 { return int32((*state)(r).Uint32()) & math.MaxInt32 }

// Int returns a random int that is not negative.
func (r *Rand) Int() int { return int((*state)(r).Uint64()) & math.MaxInt }

// Bool returns true or false with equal probability. It uses one bit of the stream.
func (r *Rand) Bool() bool { return (*state)(r).Bool() }

// Read fills p with random bytes and returns len(p), nil. They are not for secrets.
//
//go:noinline
func (r *Rand) Read(p []byte) (int, error) {
	r.stateFor("Read")
	Fill(r, p)
	return len(p), nil
}

// FillBool fills dst with the values of [Rand.Bool].
func FillBool(r *Rand, dst []bool) { r.stateFor("FillBool").FillBool(dst) }

// Fill fills dst with random bits, so half the values of a signed type are negative.
func Fill[T Integer](r *Rand, dst []T) {
	inline.Fill(func() {
		s := r.stateFor("Fill")
		switch size := mem.Size[T](); {
		case size == 1:
			stream.Fill(s, mem.As[uint8](dst))
		case size == 2:
			stream.Fill(s, mem.As[uint16](dst))
		case size == 8:
			stream.Fill(s, mem.As[uint64](dst))
		case bits.UintSize == 32 && isWordSized[T]():
			fillTruncated(s, dst)
		default:
			stream.Fill(s, mem.As[uint32](dst))
		}
	})
}

// isWordSized reports whether T's size depends on the machine.
func isWordSized[T Integer]() bool {
	k := reflect.TypeFor[T]().Kind()
	return k == reflect.Int || k == reflect.Uint || k == reflect.Uintptr
}

// fillTruncated fills dst with the low bits of 8-byte draws, which keeps a 32-bit
// machine at the same place in the stream as a 64-bit one.
func fillTruncated[T Integer](s *state, dst []T) {
	for len(dst) > 0 {
		src := stream.Take[uint64](s, len(dst))
		for i, x := range src {
			dst[i] = T(mem.Little(x))
		}
		dst = dst[len(src):]
	}
}
