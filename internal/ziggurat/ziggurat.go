// Package ziggurat draws normal and exponential values by the method of Marsaglia
// and Tsang. internal/kernel describes how a draw and a table are laid out.
package ziggurat

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/stream"
)

//go:generate go run ./gen

// Normal returns a value of the standard normal distribution.
func Normal(s *stream.State) float64 {
	return inline(func() float64 {
		x := s.Uint64()
		z, sure := proposeNormal(x)
		if !sure {
			z = slowNormal(s, x)
		}
		return z
	})
}

// proposeNormal is kernel.Propose with the sign.
func proposeNormal(x uint64) (z float64, sure bool) {
	width, top := &normalWidths[x%uint64(len(normalWidths))], x>>11
	return float64(float64(int64(top|1)) * units[uint8(top)&1] * *width), kernel.IsSure(width, x)
}

// Glance offers the next Normal and the Float64 after it to accept, and consumes
// them if it says so. It may return false without asking, and then the caller must
// draw them itself. In return, the common case has no loop and no call.
func Glance(s *stream.State, accept func(z, u float64) bool) bool {
	return inlineGlance(func() bool {
		if at := s.NextPair(); at < 0 {
			x, y := s.Pair(at)
			if z, sure := proposeNormal(x); sure && accept(z, float64(float64(int64(y>>11))*0x1p-53)) {
				s.Pass(at)
				return true
			}
		}
		return false
	})
}

func inlineGlance(body func() bool) bool { return body() }

// units are the last bit of a magnitude, with each sign.
var units = [2]float64{0x1p-53, -0x1p-53}

// inline makes its caller cheap enough to inline: see inline.go at the root.
func inline(body func() float64) float64 { return body() }

// slowNormal is Normal for any first draw x.
//
//go:noinline
func slowNormal(s *stream.State, x uint64) float64 {
	for ; ; x = s.Uint64() {
		z, sure := kernel.Propose(normalWidths[:], x)
		switch layer := x % uint64(len(normalWidths)); {
		case sure || layer == 0 && z < normalEdge:
		case layer == 0:
			z = normalTail(s)
		case !isUnder(s, normalHeights[layer:], float64(-float64(z*z)/2)):
			continue
		}
		return kernel.Signed(z, x)
	}
}

// normalTail is Marsaglia's tail method. It has no largest value, because Exponential has none.
func normalTail(s *stream.State) float64 {
	for {
		if beyond := Exponential(s) / normalEdge; float64(beyond*beyond) < 2*Exponential(s) {
			return normalEdge + beyond
		}
	}
}

// Exponential returns a value of the exponential distribution with rate 1.
func Exponential(s *stream.State) float64 {
	return inline(func() float64 {
		x := s.Uint64()
		z, sure := kernel.Propose(exponentialWidths[:], x)
		if !sure {
			z = slowExponential(s, x)
		}
		return z
	})
}

// slowExponential is Exponential for any first draw x.
//
//go:noinline
func slowExponential(s *stream.State, x uint64) float64 {
	for start := 0.0; ; x = s.Uint64() {
		z, sure := kernel.Propose(exponentialWidths[:], x)
		switch layer := x % uint64(len(exponentialWidths)); {
		case sure || layer == 0 && z < exponentialEdge:
			return start + z
		case layer == 0:
			start += exponentialEdge // the tail is the whole distribution over again
		case isUnder(s, exponentialHeights[layer:], -z):
			return start + z
		}
	}
}

// isUnder draws a height between the first two heights, and reports whether it is under e^log.
func isUnder(s *stream.State, heights []float64, log float64) bool {
	return portable.MulAdd(s.Float64(), heights[1]-heights[0], heights[0]) < portable.Exp(log)
}

// The fills are neither generic nor inlined, so that they are compiled here. In a
// user's package the Go twins could not inline what they call, and dst would escape.

// FillNormal64 fills dst with mean + stddev*Normal.
//
//go:noinline
func FillNormal64(s *stream.State, dst []float64, mean, stddev float64) {
	fillNormal(s, dst, mean, stddev)
}

// FillNormal32 is FillNormal64 with each value rounded.
//
//go:noinline
func FillNormal32(s *stream.State, dst []float32, mean, stddev float64) {
	fillNormal(s, dst, mean, stddev)
}

// FillExponential64 fills dst with Exponential/rate.
//
//go:noinline
func FillExponential64(s *stream.State, dst []float64, rate float64) { fillExponential(s, dst, rate) }

// FillExponential32 is FillExponential64 with each value rounded.
//
//go:noinline
func FillExponential32(s *stream.State, dst []float32, rate float64) { fillExponential(s, dst, rate) }

func fillNormal[F kernel.Float](s *stream.State, dst []F, mean, stddev float64) {
	if stddev > math.MaxFloat64/8 { // the kernel's products could overflow
		for i := range dst {
			dst[i] = F(portable.Affine(Normal(s), stddev, mean))
		}
		return
	}
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint64) int { return kernel.Normals(dst[at:], src, normalWidths[:], mean, stddev) },
		func(at int) { dst[at] = F(portable.Affine(Normal(s), stddev, mean)) })
}

func fillExponential[F kernel.Float](s *stream.State, dst []F, rate float64) {
	// Dividing is slow on some processors, and by a normal power of two, such as 1, a product is the same.
	isPower := math.Float64bits(rate)<<12 == 0
	stream.Partial(s, len(dst), 1,
		func(at int, src []uint64) int {
			if isPower {
				return kernel.ScaledExponentials(dst[at:], src, exponentialWidths[:], 1/rate)
			}
			return kernel.Exponentials(dst[at:], src, exponentialWidths[:], rate)
		},
		func(at int) { dst[at] = F(Exponential(s) / rate) })
}
