// Package f32 is for many float32 values of a few common distributions: weights, noise, images and
// audio. It draws and computes in float32, which makes it up to three times as fast as the float32
// fills of the root and of package dist. Those compute in float64, so they are the better choice for
// a handful of values or without AVX2 or NEON. The distributions are the same, but a seed gives
// other values.
//
// A value takes 4 bytes of the stream. One draw in 65,535 lies far in a tail and takes 8 more, so no
// tail is cut before a probability of 2^-85. The standard value, before it is scaled and shifted, is
// the true quantile of its draw to within 2^-21 times the larger of 1 and its size. For the
// log-normal that holds of the logarithm. For the exponential the error is relative, so its standard
// value is never 0.
//
// A fill can be cut anywhere, with the same values and state, and gives the same bits on every
// machine. A result is never NaN: underflow gives 0, and overflow an infinity. A bad parameter or a
// nil generator panics before anything changes. Nothing allocates.
package f32

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/f32kernel"
	"github.com/widerand/widerand/internal/numeric/f32rule"
	"github.com/widerand/widerand/internal/numeric/fused"
	"github.com/widerand/widerand/internal/state/stream"
)

// The fills are not inlined, so that a caller's product cannot fuse with a sum of theirs.

// FillNormal fills dst with values of the normal distribution. It panics unless mean and stddev are
// finite, and stddev is at least 0.
//
//go:noinline
func FillNormal(r *widerand.Rand, dst []float32, mean, stddev float32) {
	const fn = "f32: FillNormal"
	param.Must(&param.Finites, fn, "mean", mean)
	param.Must(&param.NotNegatives, fn, "stddev", stddev)
	s := (*stream.State)(r).For(fn)
	stream.Seldom(s, dst,
		func(dst []float32, src []uint32) int { return f32kernel.Normals(dst, src, mean, stddev) },
		func() float32 { return fused.FMA32(drawRare(s).Normal(), stddev, mean) })
}

// FillLogNormal fills dst with values whose logarithms are those of [FillNormal] with mu and sigma.
// It panics unless both are finite, and sigma is at least 0.
//
//go:noinline
func FillLogNormal(r *widerand.Rand, dst []float32, mu, sigma float32) {
	const fn = "f32: FillLogNormal"
	param.Must(&param.Finites, fn, "mu", mu)
	param.Must(&param.NotNegatives, fn, "sigma", sigma)
	s := (*stream.State)(r).For(fn)
	stream.Seldom(s, dst,
		func(dst []float32, src []uint32) int {
			if f32rule.StaysNormal(mu, sigma) {
				return f32kernel.LogNormals(dst, src, mu, sigma)
			}
			return f32kernel.AnyLogNormals(dst, src, mu, sigma)
		},
		func() float32 { return f32rule.Exp(fused.FMA32(drawRare(s).Normal(), sigma, mu)) })
}

// FillExp fills dst with values of the exponential distribution whose mean is 1/rate. It panics
// unless rate is positive and finite.
//
//go:noinline
func FillExp(r *widerand.Rand, dst []float32, rate float32) {
	const fn = "f32: FillExp"
	param.Must(&param.Positives, fn, "rate", rate)
	s := (*stream.State)(r).For(fn)
	mean := 1 / rate
	isExtreme := rate < 0x1p-126 || rate > 0x1p126 // 1/rate may then be no normal float
	if isExtreme {
		mean = 1
	}
	stream.Seldom(s, dst,
		func(dst []float32, src []uint32) int { return f32kernel.Exponentials(dst, src, mean) },
		func() float32 { return drawRare(s).Exponential() * mean })
	for i := 0; isExtreme && i < len(dst); i++ {
		dst[i] /= rate
	}
}

// FillGumbel fills dst with values of the Gumbel distribution of a maximum, whose mode is loc. It
// panics unless loc and scale are finite, and scale is at least 0.
//
//go:noinline
func FillGumbel(r *widerand.Rand, dst []float32, loc, scale float32) {
	const fn = "f32: FillGumbel"
	param.Must(&param.Finites, fn, "loc", loc)
	param.Must(&param.NotNegatives, fn, "scale", scale)
	s := (*stream.State)(r).For(fn)
	stream.Seldom(s, dst,
		func(dst []float32, src []uint32) int { return f32kernel.Gumbels(dst, src, loc, scale) },
		func() float32 { return fused.FMA32(drawRare(s).Gumbel(), scale, loc) })
}

// drawRare takes the draw at which a kernel stopped, and the 8 bytes that refine it.
//
//go:noinline
func drawRare(s *stream.State) f32rule.Rare {
	x := s.Uint32()
	return f32rule.Refine(x, kernel.Midpoint(s.Uint64()))
}
