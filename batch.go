package widerand

import (
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// FillN fills dst with the values of [N]: integers in [0, n). It panics if n <= 0.
func FillN[T Integer](r *Rand, dst []T, n T) {
	if n <= 0 {
		panic(badBound("FillN", uint64(n)))
	}
	fillSpan(r.stateFor("FillN"), dst, 0, uint64(n))
}

// FillBetween fills dst with the values of [Between]: integers in [lo, hi], both
// ends included. It panics if lo > hi.
func FillBetween[T Integer](r *Rand, dst []T, lo, hi T) {
	if lo > hi {
		panic(badRange("FillBetween", uint64(lo), uint64(hi), ^T(0) < 0))
	}
	fillSpan(r.stateFor("FillBetween"), dst, uint64(lo), uint64(hi)-uint64(lo)+1)
}

// fillSpan fills dst with lo plus integers below n, where 0 stands for 2^64.
func fillSpan[T Integer](s *state, dst []T, lo, n uint64) {
	inline.Fill(func() {
		switch size := mem.Size[T](); {
		case size == 1:
			fillBelow32(s, mem.As[uint8](dst), lo, uint32(n))
		case size == 2:
			fillBelow32(s, mem.As[uint16](dst), lo, uint32(n))
		case size == 4 && n <= stream.MaxBound32:
			fillBelow32(s, mem.As[uint32](dst), lo, uint32(n))
		case size == 4:
			fillBelow64(s, mem.As[uint32](dst), lo, n)
		case n == 0:
			fillWhole(s, mem.As[uint64](dst), lo)
		case n <= stream.MaxBound32:
			fillBelow32(s, mem.As[uint64](dst), lo, uint32(n))
		default:
			fillBelow64(s, mem.As[uint64](dst), lo, n)
		}
	})
}

// The loops below never ask for more draws than there are values left to fill.
// Single draws would have consumed those too, so nothing is ever put back.

func fillBelow32[T mem.Word](s *state, dst []T, lo uint64, n uint32) {
	threshold := -n % n
	for len(dst) > 0 {
		if src := stream.Buffered[uint32](s, len(dst)); src != nil {
			dst = dst[kernel.Below32(dst, src, n, threshold, lo):]
		} else if k := stream.Bypass[uint32](s, len(dst), kernel.HasBelow32Steps(threshold)); k > 0 {
			dst = dst[kernel.StepBelow32(dst[:k], s.Lanes(), n, threshold, lo):]
		}
	}
}

func fillBelow64[T uint32 | uint64](s *state, dst []T, lo, n uint64) {
	threshold := threshold64(n)
	isShort := n < 1<<32
	for len(dst) > 0 {
		if src := stream.Buffered[uint64](s, len(dst)); src != nil {
			dst = dst[below64(dst, src, n, threshold, lo):]
		} else if k := stream.Bypass[uint64](s, len(dst), kernel.HasBelow64Steps(n)); k > 0 && isShort {
			dst = dst[stepBelowShort(dst[:k], s.Lanes(), n, threshold, lo):]
		} else if k > 0 {
			dst = dst[stepBelow64(dst[:k], s.Lanes(), n, threshold, lo):]
		}
	}
}

func fillWhole(s *state, dst []uint64, lo uint64) {
	if lo == 0 {
		stream.Fill(s, dst)
		return
	}
	for len(dst) > 0 {
		src := stream.Take[uint64](s, len(dst))
		out := dst[:len(src)]
		for i, x := range src {
			out[i] = lo + mem.Little(x)
		}
		dst = dst[len(src):]
	}
}
