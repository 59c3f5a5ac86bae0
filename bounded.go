package widerand

import (
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// IntN returns an integer in [0, n). It panics if n <= 0.
func (r *Rand) IntN(n int) int { return int(checked(r, "IntN", uint64(n), n > 0)) }

// Int32N returns an integer in [0, n). It panics if n <= 0.
func (r *Rand) Int32N(n int32) int32 { return int32(checked(r, "Int32N", uint64(n), n > 0)) }

// Int64N returns an integer in [0, n). It panics if n <= 0.
func (r *Rand) Int64N(n int64) int64 { return int64(checked(r, "Int64N", uint64(n), n > 0)) }

// UintN returns an integer in [0, n). It panics if n is 0.
func (r *Rand) UintN(n uint) uint { return uint(checked(r, "UintN", uint64(n), n > 0)) }

// Uint32N returns an integer in [0, n). It panics if n is 0.
func (r *Rand) Uint32N(n uint32) uint32 { return uint32(checked(r, "Uint32N", uint64(n), n > 0)) }

// Uint64N returns an integer in [0, n). It panics if n is 0.
func (r *Rand) Uint64N(n uint64) uint64 { return checked(r, "Uint64N", n, n > 0) }

// N returns an integer in [0, n). The value depends on n alone, not on its type.
// It panics if n <= 0.
func N[T Integer](r *Rand, n T) T { return T(checked(r, "N", uint64(n), n > 0)) }

// Between returns an integer in [lo, hi], both ends included. The range may be
// the whole type. It panics if lo > hi.
func Between[T Integer](r *Rand, lo, hi T) T {
	return inline.Draw(func() T {
		if lo > hi {
			panic(badRange("Between", uint64(lo), uint64(hi), ^T(0) < 0))
		}
		n := uint64(hi) - uint64(lo) + 1
		if n == 0 {
			return lo + T(r.Uint64())
		}
		return lo + T(below(r, n))
	})
}

// checked returns an integer in [0, n). Unless ok, it panics in the name of the function fn instead.
func checked(r *Rand, fn string, n uint64, ok bool) uint64 {
	return inline.Draw(func() uint64 {
		if !ok {
			panic(badBound(fn, n))
		}
		return below(r, n)
	})
}

// below returns an integer in [0, n), where n > 0, by Lemire's method.
//
// The product of an L-bit draw and n has a high half in [0, n). Each high half
// comes from floor(2^L/n) draws or from one more, and rejecting the low halves
// under 2^L mod n removes exactly the surplus. That threshold is less than n, so
// the division is needed only when the low half is too.
func below(r *Rand, n uint64) uint64 {
	return inline.Below(func() uint64 {
		// The compiler lays out a rare case that rejoins the usual one as a jump over
		// it. Here they all meet only at the end, so the usual case takes one jump.
		s := (*state)(r)
		if n <= stream.MaxBound32 {
			if at := s.After32(); at < 0 {
				m := uint64(s.Take32(at)) * n
				if uint32(m) >= uint32(n) {
					return m >> 32
				}
				return retry32(r, n, m)
			}
			return refill32(r, n)
		}
		hi, lo := Mul128(r.Uint64(), n)
		if lo < n && lo < -n { // the threshold is at most 2^64-n too
			hi = retry64(r, n, hi, lo)
		}
		return hi
	})
}

//go:noinline
func retry32(r *Rand, n, m uint64) uint64 {
	for threshold := -uint32(n) % uint32(n); uint32(m) < threshold; {
		m = uint64(r.Uint32()) * n
	}
	return m >> 32
}

//go:noinline
func refill32(r *Rand, n uint64) uint64 {
	m := uint64(r.Uint32()) * n
	if uint32(m) >= uint32(n) {
		return m >> 32
	}
	return retry32(r, n, m)
}

//go:noinline
func retry64(r *Rand, n, hi, lo uint64) uint64 {
	for threshold := threshold64(n); lo < threshold; {
		hi, lo = Mul128(r.Uint64(), n)
	}
	return hi
}

// threshold64 returns 2^64 mod n. The bounds that need it most often need no division.
func threshold64(n uint64) uint64 {
	if -n < n {
		return -n
	}
	return -n % n
}
