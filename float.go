package widerand

import (
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// Float64 returns a multiple of 2^-53 in [0, 1).
func (r *Rand) Float64() float64 { return (*state)(r).Float64() }

// Float32 returns a multiple of 2^-24 in [0, 1).
func (r *Rand) Float32() float32 { return float32(float32(int32(r.Uint32()>>8)) * 0x1p-24) }

// Uniform returns a float in [lo, hi), never hi. It computes lo + u*(hi-lo) from
// a u in [0, 1), and errs by the rounding of those three operations.
// It panics unless lo < hi and both are finite.
func Uniform[T Float](r *Rand, lo, hi T) T {
	return inline.Draw(func() T {
		lo, hi := T(lo), T(hi) // rounded here, so that a caller's product cannot fuse
		if !hasFiniteWidth(lo, hi) {
			return uniformWide(r, lo, hi)
		}
		if mem.Size[T]() == 4 {
			return kernel.HalfOpenLerp(T(r.Float32()), lo, hi)
		}
		return kernel.HalfOpenLerp(T(r.Float64()), lo, hi)
	})
}

//go:noinline
func uniformWide[T Float](r *Rand, lo, hi T) T {
	mustBeInterval("widerand: Uniform", lo, hi)
	var v [1]T
	FillUniform(r, v[:], lo, hi)
	return v[0]
}

// FillFloat fills dst with the values of [Rand.Float32] or [Rand.Float64].
func FillFloat[T Float](r *Rand, dst []T) {
	inline.Fill(func() {
		s := r.stateFor("FillFloat")
		switch {
		case stream.IsHuge(dst):
			hugeUniform(s, dst, 0, 1)
		case mem.Size[T]() == 4:
			fillFloat[uint32](s, dst)
		default:
			fillFloat[uint64](s, dst)
		}
	})
}

// FillUniform fills dst with the values of [Uniform]: floats in [lo, hi).
// It panics unless lo < hi and both are finite.
func FillUniform[T Float](r *Rand, dst []T, lo, hi T) {
	lo, hi = T(lo), T(hi) // as in Uniform
	scale := T(1)
	if !hasFiniteWidth(lo, hi) {
		mustBeInterval("widerand: FillUniform", lo, hi)
	}
	s := r.stateFor("FillUniform")
	if !hasFiniteWidth(lo, hi) {
		// The width overflows. Both ends are then so large that halving them, and
		// doubling a result, is exact.
		lo = T(lo / 2)
		hi = T(hi / 2)
		scale = 2
	} else if stream.IsHuge(dst) {
		hugeUniform(s, dst, lo, hi)
		return
	}
	if mem.Size[T]() == 4 {
		fillUniform[uint32](s, dst, lo, hi, scale)
	} else {
		fillUniform[uint64](s, dst, lo, hi, scale)
	}
}

// hasFiniteWidth reports whether hi-lo is positive and finite.
func hasFiniteWidth[T Float](lo, hi T) bool {
	width := hi - lo
	return width > 0 && float64(width) <= math.MaxFloat64
}

func mustBeInterval[T Float](fn string, lo, hi T) {
	param.Must(&param.Finites, fn, "lo", lo)
	param.Must(&param.Finites, fn, "hi", hi)
	if lo >= hi {
		panic(param.Message(fn, "lo", lo, fmt.Sprint("less than hi = ", hi)))
	}
}

func fillFloat[W uint32 | uint64, T Float](s *state, dst []T) {
	for len(dst) > 0 {
		src := stream.Buffered[W](s, len(dst))
		k := len(src)
		if k > 0 {
			kernel.Floats(dst, src)
		} else if k = stream.Bypass[W](s, len(dst), kernel.HasFloatSteps()); k > 0 {
			kernel.StepFloats[T, W](dst[:k], s.Lanes())
		}
		dst = dst[k:]
	}
}

func fillUniform[W uint32 | uint64, T Float](s *state, dst []T, lo, hi, scale T) {
	neverRoundsUp := kernel.NeverRoundsUp(lo, hi)
	for len(dst) > 0 {
		src := stream.Buffered[W](s, len(dst))
		k := len(src)
		if k == 0 {
			k = stream.Bypass[W](s, len(dst), kernel.HasFloatSteps())
		}
		switch {
		case k == 0:
		case src != nil && neverRoundsUp:
			kernel.Lerps(dst, src, lo, hi)
		case src != nil:
			kernel.Uniforms(dst, src, lo, hi)
		case neverRoundsUp:
			kernel.StepLerps[T, W](dst[:k], s.Lanes(), lo, hi)
		default:
			kernel.StepUniforms[T, W](dst[:k], s.Lanes(), lo, hi)
		}
		if scale != 1 {
			for i := range dst[:k] {
				dst[i] = T(dst[i] * scale)
			}
		}
		dst = dst[k:]
	}
}

// hugeUniform fills an output that is far larger than the caches. With lo = 0 and hi = 1 it gives
// the values of FillFloat.
//
//go:noinline
func hugeUniform[T Float](s *state, dst []T, lo, hi T) {
	if mem.Size[T]() == 4 {
		fillUncached[uint32](s, dst, lo, hi)
	} else {
		fillUncached[uint64](s, dst, lo, hi)
	}
}

func fillUncached[W uint32 | uint64, T Float](s *state, dst []T, lo, hi T) {
	stream.Huge(s, dst, func(dst []T) {
		fillUniform[W](s, dst, lo, hi, 1)
	}, func(dst []T, l *kernel.Lanes, ahead *kernel.Ahead) {
		switch {
		case lo == 0 && hi == 1:
			kernel.UncachedFloats[T, W](dst, l, ahead)
		case kernel.NeverRoundsUp(lo, hi):
			kernel.UncachedLerps[T, W](dst, l, lo, hi, ahead)
		default:
			kernel.UncachedUniforms[T, W](dst, l, lo, hi, ahead)
		}
	})
}
