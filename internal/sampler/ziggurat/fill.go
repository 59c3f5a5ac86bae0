package ziggurat

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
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
			dst[i] = F(arith.Affine(Normal(s), stddev, mean))
		}
		return
	}
	if stream.PrefersTwoPass(len(dst)) {
		fillNormalInTwoPasses(s, dst, mean, stddev)
		return
	}
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint64) int { return kernel.Normals(dst[at:], src, normalWidths[:], mean, stddev) },
		func(at int) bool { return tryNormal(source{stream: s}, &dst[at], mean, stddev) })
}

// fillNormalInTwoPasses is FillNormal for a long dst.
//
//go:noinline
func fillNormalInTwoPasses[F kernel.Float](s *stream.State, dst []F, mean, stddev float64) {
	stream.TwoPass(s, dst,
		func(at int, src []uint64, finished *kernel.Finished) {
			kernel.FirstPassNormals(dst[at:], src, normalWidths[:], mean, stddev, s.Lanes(), finished)
		},
		func(at int, src []uint64) int { return kernel.Normals(dst[at:], src, normalWidths[:], mean, stddev) },
		func(at int, p *stream.Pass) bool {
			return tryNormal(source{stream: s, pass: p}, &dst[at], mean, stddev)
		})
}

// tryNormal makes one try at a value of FillNormal, writes it, and reports whether it is accepted.
func tryNormal[F kernel.Float](s source, value *F, mean, stddev float64) bool {
	x := s.Uint64()
	z, sure := ProposeNormal(x)
	layer := x % uint64(len(normalWidths))
	accepted := true
	if sure || layer == 0 {
		z = s.normal(x)
	} else {
		accepted = isUnderNormal(layer, z, s.Float64())
	}
	*value = F(arith.Affine(z, stddev, mean))
	return accepted
}

// FillExponential fills dst with Exponential/rate, rounded to F. Only code that does not inline into
// a user's package may call it.
func FillExponential[F kernel.Float](s *stream.State, dst []F, rate float64) {
	if stream.PrefersTwoPass(len(dst)) {
		fillExponentialInTwoPasses(s, dst, rate)
		return
	}
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint64) int {
			if isPowerOfTwo(rate) {
				return kernel.ScaledExponentials(dst[at:], src, exponentialWidths[:], 1/rate)
			}
			return kernel.Exponentials(dst[at:], src, exponentialWidths[:], rate)
		},
		func(at int) bool { return tryExponential(source{stream: s}, &dst[at], rate) })
}

// fillExponentialInTwoPasses is FillExponential for a long dst.
//
//go:noinline
func fillExponentialInTwoPasses[F kernel.Float](s *stream.State, dst []F, rate float64) {
	stream.TwoPass(s, dst,
		func(at int, src []uint64, finished *kernel.Finished) {
			if isPowerOfTwo(rate) {
				kernel.FirstPassScaledExponentials(dst[at:], src, exponentialWidths[:], 1/rate, s.Lanes(), finished)
			} else {
				kernel.FirstPassExponentials(dst[at:], src, exponentialWidths[:], rate, s.Lanes(), finished)
			}
		},
		// This takes only the few draws that the buffer holds, so dividing costs little.
		func(at int, src []uint64) int { return kernel.Exponentials(dst[at:], src, exponentialWidths[:], rate) },
		func(at int, p *stream.Pass) bool { return tryExponential(source{stream: s, pass: p}, &dst[at], rate) })
}

// isPowerOfTwo reports whether a positive rate is a power of two, such as 1, and not denormal. Multiplying
// by its inverse then gives the same as dividing by it, which is slow on some processors.
func isPowerOfTwo(rate float64) bool { return math.Float64bits(rate)<<12 == 0 }

// tryExponential makes one try at a value of FillExponential, writes it, and reports whether it is accepted.
func tryExponential[F kernel.Float](s source, value *F, rate float64) bool {
	x := s.Uint64()
	z, sure := kernel.Propose(exponentialWidths[:], x)
	layer := x % uint64(len(exponentialWidths))
	accepted := true
	if sure || layer == 0 {
		z = s.exponential(x)
	} else {
		accepted = isUnderExponential(layer, z, s.Float64())
	}
	*value = F(z / rate)
	return accepted
}
