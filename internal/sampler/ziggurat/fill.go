package ziggurat

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/portable"
	"github.com/widerand/widerand/internal/state/stream"
)

// The fills are neither generic nor inlined, so that they are compiled here. In a
// user's package the Go twins could not inline what they call, and dst would escape.

// FillNormal64 fills dst with mean + stddev*Normal.
//
//go:noinline
func FillNormal64(s *stream.State, dst []float64, mean, stddev float64) {
	FillNormal(s, dst, mean, stddev)
}

// FillNormal32 is FillNormal64 with each value rounded.
//
//go:noinline
func FillNormal32(s *stream.State, dst []float32, mean, stddev float64) {
	FillNormal(s, dst, mean, stddev)
}

// FillExponential64 fills dst with Exponential/rate.
//
//go:noinline
func FillExponential64(s *stream.State, dst []float64, rate float64) { FillExponential(s, dst, rate) }

// FillExponential32 is FillExponential64 with each value rounded.
//
//go:noinline
func FillExponential32(s *stream.State, dst []float32, rate float64) { FillExponential(s, dst, rate) }

// FillNormal fills dst with mean + stddev*Normal, rounded to F. Only code that does not inline into
// a user's package may call it.
func FillNormal[F kernel.Float](s *stream.State, dst []F, mean, stddev float64) {
	if stddev > math.MaxFloat64/8 { // the kernel's products could overflow
		for i := range dst {
			dst[i] = F(portable.Affine(Normal(s), stddev, mean))
		}
		return
	}
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint64) int { return kernel.Normals(dst[at:], src, normalWidths[:], mean, stddev) },
		func(at int) bool {
			x := s.Uint64()
			z, sure := ProposeNormal(x)
			layer := x % uint64(len(normalWidths))
			accepted := true
			if sure || layer == 0 {
				z = slowNormal(s, x)
			} else {
				accepted = isUnderNormal(layer, z, s.Float64())
			}
			dst[at] = F(portable.Affine(z, stddev, mean))
			return accepted
		})
}

// FillExponential fills dst with Exponential/rate, rounded to F. Only code that does not inline into
// a user's package may call it.
func FillExponential[F kernel.Float](s *stream.State, dst []F, rate float64) {
	// Dividing is slow on some processors, and by a normal power of two, such as 1, a product is the same.
	isPower := math.Float64bits(rate)<<12 == 0
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint64) int {
			if isPower {
				return kernel.ScaledExponentials(dst[at:], src, exponentialWidths[:], 1/rate)
			}
			return kernel.Exponentials(dst[at:], src, exponentialWidths[:], rate)
		},
		func(at int) bool {
			x := s.Uint64()
			z, sure := kernel.Propose(exponentialWidths[:], x)
			layer := x % uint64(len(exponentialWidths))
			accepted := true
			if sure || layer == 0 {
				z = slowExponential(s, x)
			} else {
				accepted = isUnderExponential(layer, z, s.Float64())
			}
			dst[at] = F(z / rate)
			return accepted
		})
}
