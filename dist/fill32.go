package dist

import (
	"math"
	"sort"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/state/stream"
)

// Fill32 fills dst with the values of [Continuous.Sample], each rounded to the nearest float32 within the
// distribution's support. So NewPareto(3, 0.7) never gives float32(0.7), which is under 0.7, and a uniform
// value is never hi. Where the support holds no float32, as for a constant, a value is the nearest float32.
//
//go:noinline
func (c *Continuous) Fill32(r *widerand.Rand, dst []float32) {
	s := (*stream.State)(r).ForSampler("dist: Fill32", c == nil, c.isBuilt())
	support := c.shared.support32.Get()
	if support == nil {
		support = c.shared.support32.Build(c.newSupport32)
	}
	if c.method == byEnvelope && !support.isAtRisk {
		envelope.FillFloats(&c.floats, s, dst)
		return
	}
	c.fillAndRound(r, dst, support)
}

//go:noinline
func (c *Continuous) fillAndRound(r *widerand.Rand, dst []float32, support *support32) {
	if c.method == byEnvelope { // whose support is one interval, so that the rounded value tells all
		const cached = 4096
		for len(dst) > 0 {
			part := dst[:min(len(dst), cached)]
			dst = dst[len(part):]
			envelope.FillFloats(&c.floats, (*stream.State)(r), part)
			support.intervals[0].holdAll(part)
		}
		return
	}
	var batch [4 * kernel.MaxMarks]float64
	for len(dst) > 0 {
		part := dst[:min(len(dst), len(batch))]
		dst = dst[len(part):]
		wide := batch[:len(part)]
		c.Fill(r, wide)
		kernel.ToFloat32s(part, wide)
		support.mend(part, wide)
	}
}

// A support32 says which float32 values a distribution may give.
type support32 struct {
	intervals []interval32 // those of the support, in order
	isAtRisk  bool         // some value rounds to outside its interval

	// With several intervals, suspects is a Bloom filter of the float32 values that such rounding gives.
	// It spares most values a search for their interval.
	suspects *[suspectBits / 64]uint64
}

const suspectBits = 1 << 12

// An interval32 is an interval of a support, with the least and the largest float32 that a value in it may become.
type interval32 struct {
	end    float64 // the upper one
	lo, hi float32
}

func (c *Continuous) newSupport32() *support32 {
	s := new(support32)
	intervals := c.shared.buildDistribution().Support()
	if len(intervals) > 1 {
		s.suspects = new([suspectBits / 64]uint64)
	}
	for _, ends := range intervals {
		lo, hi := ends[0], ends[1]
		if c.method == asUniform {
			hi = math.Nextafter(hi, lo)
		}
		nearest := interval32{hi, float32(lo), float32(hi)}
		inside := nearest
		if float64(inside.lo) < lo {
			inside.lo = math.Nextafter32(inside.lo, float32(math.Inf(1)))
		}
		if float64(inside.hi) > hi {
			inside.hi = math.Nextafter32(inside.hi, float32(math.Inf(-1)))
		}
		if inside.lo > inside.hi {
			inside = nearest
		}
		s.intervals = append(s.intervals, inside)
		s.note(nearest.lo, inside.lo)
		s.note(nearest.hi, inside.hi)
	}
	return s
}

// note records that the values at an end round to nearest, and must become inside.
func (s *support32) note(nearest, inside float32) {
	if nearest == inside {
		return
	}
	s.isAtRisk = true
	if s.suspects != nil {
		word, bit := suspectOf(nearest)
		s.suspects[word] |= bit
	}
}

// suspectOf returns the place of a float in the filter, which its lowest bits give.
func suspectOf(x float32) (word uint32, bit uint64) {
	bits := math.Float32bits(x) % suspectBits
	return bits / 64, 1 << (bits % 64)
}

// mend moves each rounded value into the interval of the wide value that it came from.
func (s *support32) mend(rounded []float32, wide []float64) {
	switch {
	case !s.isAtRisk:
	case s.suspects == nil:
		s.intervals[0].holdAll(rounded)
	default:
		for i, x := range rounded {
			if word, bit := suspectOf(x); s.suspects[word]&bit != 0 {
				at := sort.Search(len(s.intervals)-1, func(at int) bool { return wide[i] <= s.intervals[at].end })
				rounded[i] = s.intervals[at].held(x)
			}
		}
	}
}

func (in *interval32) held(x float32) float32 { return min(max(x, in.lo), in.hi) }

func (in *interval32) holdAll(values []float32) {
	if least, largest := kernel.Range(values); least < in.lo || largest > in.hi {
		for i, x := range values {
			values[i] = in.held(x)
		}
	}
}
