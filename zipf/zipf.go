// Package zipf is for skewed keys. It draws indexes in [0, n), where index k has weight (k+v)^-s: the
// keys of a cache, the words of a text. It is not for secrets.
//
// Use [New]. It takes any n and any s >= 0, the usual 0.99 included, and its time
// and memory do not grow with n. [Rejection] and [CDF] are classic methods, for
// comparison. Where math/rand's Zipf takes imax, n is imax+1.
//
// Every sampler follows the discrete distribution itself, with rounding as its only error,
// and gives the same values on every machine. A sampler is read-only, so
// goroutines can share it, each with a generator of its own.
package zipf

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/state/stream"
)

// maxOutcomes is the most outcomes in an alias table. It fixes the values that a seed gives.
const maxOutcomes = 2048

// Zipf is the fast sampler. Rounding moves less than 1e-13 of the total probability.
//
// The first call for a quantile builds a table of up to 1.2 MiB, in about a millisecond. Apart from
// that, its methods do not allocate. It can be copied.
type Zipf struct {
	shared *inversion.Lazy[quantiles] // with its copies

	powerLaw powerLaw
	sum      float64

	// With up to maxOutcomes indexes, the outcomes of table are the indexes, and
	// buckets is 0. Otherwise the indexes are cut into buckets that widen as
	// kernel.Bucket says, and the area under each bucket's weights into a slab
	// below its lowest weight and a wedge above. The outcomes are then each slab,
	// where any index will do, and one more for all wedges, where an index must
	// pass a test. The wedges hold less than 2^-precision of the whole for any s and v.
	table              alias.Table
	buckets, precision uint64
	wedges             alias.Table
	edges              []float64 // the weight at the start of each bucket, and after the last
}

// New returns a sampler that draws index k of [0, n) with weight (k+1)^-s. It
// returns an error unless n is at least 1 and s is finite and at least 0.
// Set-up takes under 0.3 ms and 128 KiB.
func New(n uint64, s float64) (*Zipf, error) { return newZipf("zipf: New", n, s, 1) }

// NewMandelbrot is [New] with the weight (k+v)^-s, for a finite v > 0.
func NewMandelbrot(n uint64, s, v float64) (*Zipf, error) {
	return newZipf("zipf: NewMandelbrot", n, s, v)
}

func newZipf(fn string, n uint64, s, v float64) (*Zipf, error) {
	l, err := newPowerLaw(fn, n, s, v)
	if err != nil {
		return nil, err
	}
	z := &Zipf{shared: new(inversion.Lazy[quantiles]), powerLaw: l, sum: l.total()}
	if n > maxOutcomes {
		z.buildBuckets()
		return z, nil
	}
	weights := make([]float64, n)
	for k := range weights {
		weights[k] = l.weight(float64(k))
	}
	z.table = alias.New(weights)
	return z, nil
}

func (z *Zipf) buildBuckets() {
	for kernel.BucketOf(z.powerLaw.n-1, z.precision+1)+2 <= maxOutcomes {
		z.precision++
	}
	z.buckets = kernel.BucketOf(z.powerLaw.n-1, z.precision) + 1

	z.edges = make([]float64, z.buckets+1)
	z.edges[0] = 1
	areas := make([]float64, z.buckets+1)
	var allWedges float64
	for id := range z.buckets {
		first, shift := kernel.Bucket(id, z.precision)
		width := float64(uint64(1) << shift)
		z.edges[id+1] = min(z.edges[id], z.powerLaw.weight(float64(first)+width))
		if shift > 0 {
			areas[id] = float64(width * (z.edges[id] - z.edges[id+1]))
			allWedges += areas[id]
		}
	}
	if allWedges > 0 {
		z.wedges = alias.New(areas[:z.buckets])
	}

	for id := range z.buckets {
		areas[id] = z.edges[id]
		if _, shift := kernel.Bucket(id, z.precision); shift > 0 {
			areas[id] = float64(uint64(1)<<shift) * z.edges[id+1]
		}
	}
	areas[z.buckets] = allWedges
	z.table = alias.New(areas)
}

// Sample returns an index.
func (z *Zipf) Sample(r *widerand.Rand) uint64 {
	s := (*stream.State)(r).ForSampler("zipf: Sample", z == nil, z.isBuilt())
	for {
		id := kernel.Pick(z.table, s.Uint64())
		if z.buckets == 0 {
			return id
		}
		y := s.Uint64()
		if id < z.buckets {
			if k := kernel.InBucket(id, z.precision, y); k < z.powerLaw.n { // the last bucket may reach past n
				return k
			}
		} else if k, ok := z.tryWedge(s, y); ok {
			return k
		}
	}
}

// try is one round of Sample, for a sampler that has buckets.
func (z *Zipf) try(s *stream.State) (k uint64, ok bool) {
	id := kernel.Pick(z.table, s.Uint64())
	y := s.Uint64()
	if id >= z.buckets {
		return z.tryWedge(s, y)
	}
	k = kernel.InBucket(id, z.precision, y)
	return k, k < z.powerLaw.n
}

// tryWedge draws a point in the box around the wedge that y picks, and reports
// whether it lies under the weight of its index.
func (z *Zipf) tryWedge(s *stream.State, y uint64) (k uint64, ok bool) {
	id := kernel.Pick(z.wedges, y)
	k = kernel.InBucket(id, z.precision, s.Uint64())
	u := s.Float64()

	// The weights are convex, so they lie under the chord and over the tangent.
	first, shift := kernel.Bucket(id, z.precision)
	offset := float64(int64(k - first))
	if k >= z.powerLaw.n || u+offset/float64(int64(1)<<shift) >= 1 {
		return 0, false
	}
	top, bottom := z.edges[id], z.edges[id+1]
	height := arith.MulAdd(u, top-bottom, bottom)
	tangent := top * arith.MulAdd(-z.powerLaw.s, offset/(float64(first)+z.powerLaw.v), 1)
	return k, height < tangent || height < z.powerLaw.weight(float64(k))
}

// Fill fills dst with the values of [Zipf.Sample].
func (z *Zipf) Fill(r *widerand.Rand, dst []uint64) {
	s := (*stream.State)(r).ForSampler("zipf: Fill", z == nil, z.isBuilt())
	if z.buckets == 0 {
		z.table.Fill(s, dst, 0)
		return
	}
	stream.Partial(s, len(dst), 2,
		func(at int, src []uint64) int {
			return kernel.Buckets(dst[at:], src, z.table, z.precision, z.buckets, z.powerLaw.n)
		},
		func(at int) (ok bool) { dst[at], ok = z.try(s); return ok })
}

// Prob returns the probability of index k, which is 0 from n on. It takes constant
// time, and is right to a relative 1e-9 unless it underflows.
func (z *Zipf) Prob(k uint64) float64 {
	if z == nil {
		panic(stream.Misuse("zipf: Prob", true, false))
	}
	if k >= z.powerLaw.n {
		return 0
	}
	return z.powerLaw.weight(float64(k)) / z.sum
}

func (z *Zipf) isBuilt() bool { return z != nil && z.table != nil }
