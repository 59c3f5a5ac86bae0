// Package ziggurat draws normal and exponential values by the method of Marsaglia
// and Tsang. internal/kernel describes how a draw and a table are laid out.
package ziggurat

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

//go:generate go run ./gen

// Normal returns a value of the standard normal distribution.
func Normal(s *stream.State) float64 {
	return inline.Draw(func() float64 {
		x := s.Uint64()
		z, sure := ProposeNormal(x)
		if !sure {
			z = slowNormal(s, x)
		}
		return z
	})
}

// ProposeNormal is kernel.Propose with the sign.
func ProposeNormal(x uint64) (z float64, sure bool) {
	width := &normalWidths[x%uint64(len(normalWidths))]
	top := x >> 11
	return float64(float64(int64(top|1)) * units[uint8(top)&1] * *width), kernel.IsSure(width, x)
}

// TryBuffered offers the next Normal and the Float64 after it to accept, and consumes
// them if it says so. It may return false without asking, and then the caller must
// draw them itself. In return, the common case has no loop and no call.
func TryBuffered(s *stream.State, accept func(z, u float64) bool) bool {
	return inline.Draw(func() bool {
		if at := s.AfterPair(); at < 0 {
			x, y := s.PeekPair(at)
			if z, sure := ProposeNormal(x); sure && accept(z, float64(float64(int64(y>>11))*0x1p-53)) {
				s.Advance(at)
				return true
			}
		}
		return false
	})
}

// units are the last bit of a magnitude, with each sign.
var units = [2]float64{0x1p-53, -0x1p-53}

// slowNormal is Normal for any first draw x.
//
//go:noinline
func slowNormal(s *stream.State, x uint64) float64 { return source{stream: s}.normal(x) }

func (s source) normal(x uint64) float64 {
	for ; ; x = s.Uint64() {
		z, sure := kernel.Propose(normalWidths[:], x)
		switch layer := x % uint64(len(normalWidths)); {
		case sure || layer == 0 && z < normalEdge:
		case layer == 0:
			z = s.normalTail()
		case !isUnderNormal(layer, z, s.Float64()):
			continue
		}
		return kernel.Signed(z, x)
	}
}

// normalTail is Marsaglia's tail method. It has no largest value, because Exponential has none.
func (s source) normalTail() float64 {
	for {
		if beyond := s.exponential(s.Uint64()) / normalEdge; float64(beyond*beyond) < 2*s.exponential(s.Uint64()) {
			return normalEdge + beyond
		}
	}
}

// Exponential returns a value of the exponential distribution with rate 1.
func Exponential(s *stream.State) float64 {
	return inline.Draw(func() float64 {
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
func slowExponential(s *stream.State, x uint64) float64 { return source{stream: s}.exponential(x) }

func (s source) exponential(x uint64) float64 {
	for start := 0.0; ; x = s.Uint64() {
		z, sure := kernel.Propose(exponentialWidths[:], x)
		switch layer := x % uint64(len(exponentialWidths)); {
		case sure || layer == 0 && z < exponentialEdge:
			return start + z
		case layer == 0:
			start += exponentialEdge // the tail is the whole distribution over again
		case isUnderExponential(layer, z, s.Float64()):
			return start + z
		}
	}
}

// isUnderNormal reports whether the height that u chooses in a layer's wedge is under the curve at z.
func isUnderNormal(layer uint64, z, u float64) bool {
	width := normalWidths[layer]
	exponent := float64(-float64(z*z) / 2)
	rise := arith.MulAdd(width, float64(width/2), exponent)
	return isUnder((*[2]float64)(normalHeights[layer:]), u, exponent, rise)
}

func isUnderExponential(layer uint64, z, u float64) bool {
	return isUnder((*[2]float64)(exponentialHeights[layer:]), u, -z, exponentialWidths[layer]-z)
}

// isUnder reports whether the height that u chooses between two heights is under e^exponent, which is
// e^t times the first. A squeeze nearly always spares the exponential: for t up to 1, e^t is within
// t²/4 of 1 + t + 3t²/4. Its margin of 1e-8 is far above the errors of the tables and of rounding.
func isUnder(heights *[2]float64, u, exponent, t float64) bool {
	height := arith.MulAdd(u, heights[1]-heights[0], heights[0])
	quarter := float64(t * t * 0.25)
	curve := float64(heights[0] * arith.MulAdd(3, quarter, 1+t))
	if math.Abs(height-curve) < heights[0]*(quarter+1e-8) {
		curve = arith.Exp(exponent)
	}
	return height < curve
}

// NormalTable returns the table of kernel.Propose for normal values. It must not be changed.
func NormalTable() []float64 { return normalWidths[:] }

// ExponentialTable returns the table of kernel.Propose for exponential values. It must not be changed.
func ExponentialTable() []float64 { return exponentialWidths[:] }
