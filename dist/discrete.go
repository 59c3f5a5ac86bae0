package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// Discrete is a prepared distribution whose values are counts. It takes under 0.3 ms and
// 128 KiB to build, and is read-only, so goroutines can share it, each with a
// generator of its own. Its methods do not allocate.
type Discrete struct{ counts envelope.Counts }

// Sample returns a count.
func (d *Discrete) Sample(r *widerand.Rand) int64 {
	return inline.Draw(func() int64 {
		s := (*stream.State)(r).ForSampler("dist: Sample", d == nil, d.isBuilt())
		return d.counts.Sample(s)
	})
}

// Fill fills dst with the values of [Discrete.Sample].
func (d *Discrete) Fill(r *widerand.Rand, dst []int64) {
	s := (*stream.State)(r).ForSampler("dist: Fill", d == nil, d.isBuilt())
	d.counts.Fill(s, dst)
}

func (d *Discrete) isBuilt() bool { return d != nil && d.counts.Table != nil }

// minMean is the mean under which a prepared count is always 0, which spares the arithmetic the
// smallest floats.
const minMean = 1e-100
