package envelope

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
	"github.com/widerand/widerand/internal/support/mem"
)

// A Unimodal is a distribution of the counts from Lo to Hi whose probabilities fall away from the mode.
type Unimodal struct {
	Lo, Mode, Hi int64
	Prob         func(k int64) saddle.Prob // up to a factor
	// For a distribution that is not log-concave, the mode is Lo, and the core ends this far from it.
	ConvexEnd int64
}

// Mapped returns the distribution of base + sign*k, where sign is 1 or -1.
func (u Unimodal) Mapped(base, sign int64) Unimodal {
	from, to := base+sign*u.Lo, base+sign*u.Hi
	prob := func(k int64) saddle.Prob { return u.Prob(sign * (k - base)) }
	return Unimodal{Lo: min(from, to), Mode: base + sign*u.Mode, Hi: max(from, to), Prob: prob}
}

// Counts samples a Unimodal. The zero value is not a sampler.
type Counts struct {
	Table  alias.Table
	Offset int64 // the count that the table's first outcome stands for, or starts at

	// The rest is for a distribution with more counts than a table has outcomes. The table then
	// picks among the envelope's slabs, whose positions are distances from the mode.
	Envelope  *Envelope[int64]
	Mode      int64
	shift     uint64 // a slab holds 2^shift counts
	precision uint64 // if this is not 0, the slabs widen instead, as kernel.Bucket says
}

// tableDrop is how far under the mode's a log-probability is when a single table leaves it out.
const tableDrop = 50

// Constant returns the sampler that always gives k.
func Constant(k int64) Counts { return Counts{Table: alias.New([]float64{1}), Offset: k} }

// NewCounts returns the sampler of a distribution.
func NewCounts(u Unimodal) Counts {
	below := u.Mode - u.Lo
	above := u.Hi - u.Mode
	top := u.Prob(u.Mode)
	logProb := func(d int64) float64 {
		if d < -below || d > above {
			return math.Inf(-1)
		}
		return u.Prob(u.Mode + d).Over(top).Log()
	}
	// span returns how far each way the log-probability is within drop of the mode's, or most if
	// that is less.
	span := func(drop float64, maximum int64) (left, right int64) {
		return firstTrue(min(below, maximum), func(d int64) bool { return logProb(-d-1) < -drop }),
			firstTrue(min(above, maximum), func(d int64) bool { return logProb(d+1) < -drop })
	}
	if left, right := span(tableDrop, maxOutcomes); left+right < maxOutcomes {
		logs := make([]float64, left+right+1)
		for i := range logs {
			logs[i] = logProb(int64(i) - left)
		}
		return Counts{Table: alias.New(expEach(logs)), Offset: u.Mode - left}
	}

	c := Counts{Mode: u.Mode}
	end := min(above, math.MaxInt64-1) + 1
	if last := uint64(u.ConvexEnd); last != 0 {
		for c.precision < 10 && kernel.BucketOf(last, c.precision+1) < coreCells {
			c.precision++
		}
		c.Envelope = newEnvelope(logProb, 0, end, int(kernel.BucketOf(last, c.precision))+1, func(i int) int64 {
			first, _ := kernel.Bucket(uint64(i), c.precision)
			return int64(first)
		})
	} else {
		left, right := span(coreDrop, math.MaxInt64)
		for (left+right)>>c.shift >= coreCells {
			c.shift++
		}
		middle := -(-left >> c.shift) // rounded up
		c.Offset = u.Mode - middle<<c.shift
		edge := func(i int) int64 { return (int64(i) - middle) << c.shift }
		c.Envelope = newEnvelope(logProb, -below, end, int(middle+right>>c.shift)+1, edge)
	}
	c.Table = c.Envelope.Slabs
	return c
}

// Sample returns a count.
func (c *Counts) Sample(s *stream.State) int64 {
	if c.Envelope == nil {
		return c.Offset + int64(kernel.Pick(c.Table, s.Uint64()))
	}
	for {
		if k, ok := c.try(s); ok {
			return k
		}
	}
}

// try is one round of Sample.
func (c *Counts) try(s *stream.State) (k int64, ok bool) {
	inline.Try(func() {
		id := kernel.Pick(c.Table, s.Uint64())
		y := s.Uint64()
		switch {
		case id >= c.Envelope.Count:
			k, ok = c.TryBox(s, y)
		case c.precision != 0:
			k = c.Mode + int64(kernel.InBucket(id, c.precision, y))
			ok = true
		default:
			k = int64(kernel.InCountSlab(id, c.shift, uint64(c.Offset), y))
			ok = true
		}
	})
	return k, ok
}

// TryBox draws a point in the box that y picks, and reports whether it is under the probability of
// its count.
func (c *Counts) TryBox(s *stream.State, y uint64) (k int64, ok bool) {
	e := c.Envelope
	cell := e.pickBox(y)
	distance := e.Edges[cell] + int64(s.Below(uint64(e.Width(cell))))
	return c.Mode + distance, e.isUnder(s, cell, distance)
}

// Fill fills dst with the values of Sample.
func (c *Counts) Fill(s *stream.State, dst []int64) {
	words := mem.As[uint64](dst)
	if c.Envelope == nil {
		c.Table.Fill(s, words, uint64(c.Offset))
		return
	}
	stream.Partial(s, len(dst), 2,
		func(at int, src []uint64) int {
			if c.precision != 0 {
				n := kernel.Buckets(words[at:], src, c.Table, c.precision, c.Envelope.Count, math.MaxUint64)
				for i := 0; c.Mode != 0 && i < n; i++ {
					dst[at+i] += c.Mode
				}
				return n
			}
			return kernel.CountSlabs(words[at:], src, c.Table, c.Envelope.Count, c.shift, uint64(c.Offset))
		},
		func(at int) (ok bool) { dst[at], ok = c.try(s); return ok })
}
