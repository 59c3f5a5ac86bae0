package dist

import (
	"errors"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/inline"
)

// Discrete is a prepared distribution whose values are counts. It is read-only, so goroutines can share it,
// each with a generator of its own, and it can be copied.
//
// It takes under 0.3 ms and 128 KiB to prepare. The first call for a quantile builds a table with a
// step for each count that is likely, which is about 27 standard deviations' worth. That takes some
// 0.1 µs and at most 72 bytes a count. Apart from that, the methods do not allocate.
type Discrete struct {
	counts envelope.Counts
	shared *countQuantiles
}

// noLargest is the end of the support of a count that has no largest value.
const noLargest = -1

// countQuantiles is what the copies of a Discrete share: its table, and what that is built from.
type countQuantiles struct {
	inversion.Lazy[countTable]
	law     envelope.Unimodal
	support [2]int64

	rate        float64 // of a geometric distribution, which needs no table; otherwise 0
	alternative string  // a function that gives the quantiles where the table would be too long, if any
}

// maxOfPackageQuantile is the largest mean or n that package quantile takes.
const maxOfPackageQuantile = 1e12

// A countTable has nil steps if there would be too many.
type countTable struct{ steps *inversion.Steps }

// newDiscrete returns a distribution of the counts from lo to hi. Its description may leave out
// counts that are too unlikely ever to come.
func newDiscrete(law envelope.Unimodal, lo, hi int64) *Discrete {
	both := &struct {
		Discrete
		own countQuantiles
	}{own: countQuantiles{law: law, support: [2]int64{lo, hi}}}
	both.shared = &both.own
	if law.Lo == law.Hi {
		both.counts = envelope.Constant(law.Mode)
	} else {
		both.counts = envelope.NewCounts(law)
	}
	return &both.Discrete
}

// always returns the probabilities of a count that is always k.
func always(k int64) envelope.Unimodal {
	return envelope.Unimodal{Lo: k, Mode: k, Hi: k, Prob: func(int64) saddle.Prob { return saddle.Prob{Radicand: 1} }}
}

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

// Quantile returns the least count at which the distribution function reaches u. It turns a uniform
// value, such as one of package keyed or qmc, into a count of the distribution. u = 0 and u = 1 give
// the ends of the support. The result is the true quantile of a probability within 1e-12*min(u,
// 1-u) + 2^-100 of u, and a larger u never gives a smaller count.
//
// It panics unless u is from 0 to 1, and at u = 1 if there is no largest count. It panics at every u if the
// quantiles at 2^-100 and 1 - 2^-53 are over 2^22 apart, as for a Poisson mean over about 4.5e10; package
// quantile may then serve. A geometric distribution has no such limit.
//
//go:noinline
func (d *Discrete) Quantile(u float64) int64 {
	const fn = "dist: Quantile"
	q := d.quantiles(fn)
	param.Must(q.domain(), fn, "u", u)
	if q.rate != 0 {
		return geometricQuantile(u, q.rate)
	}
	steps := q.steps()
	if steps == nil {
		panic(q.tooWide(fn).Error())
	}
	return int64(steps.Quantile(u))
}

// FillQuantiles sets dst[i] to the [Discrete.Quantile] of u[i]. Where that would panic for any u, it
// returns an error and leaves dst as it was. It panics if the lengths differ, or if the slices
// overlap in part.
//
//go:noinline
func (d *Discrete) FillQuantiles(dst []int64, u []float64) error {
	const fn = "dist: FillQuantiles"
	q := d.quantiles(fn)
	if err := inversion.CheckFill(fn, dst, u, q.domain()); err != nil {
		return err
	}
	if q.rate != 0 {
		for i, x := range u {
			dst[i] = geometricQuantile(x, q.rate)
		}
		return nil
	}
	steps := q.steps()
	if steps == nil {
		return q.tooWide(fn)
	}
	inversion.FillSteps(steps, dst, u)
	return nil
}

func (d *Discrete) quantiles(fn string) *countQuantiles {
	if !d.isBuilt() {
		panic(stream.Misuse(fn, d == nil, true))
	}
	return d.shared
}

var underOne = param.Domain{Max: 1 - 0x1p-53, Rule: "at least 0 and under 1, since there is no largest count"}

// domain returns the values that u may have.
func (q *countQuantiles) domain() *param.Domain {
	if q.support[1] == noLargest {
		return &underOne
	}
	return &param.Probabilities
}

// steps returns nil if the distribution is too wide.
func (q *countQuantiles) steps() *inversion.Steps {
	table := q.Get()
	if table == nil {
		table = q.Build(func() *countTable {
			return &countTable{inversion.CountSteps(q.law, [2]uint64{uint64(q.support[0]), uint64(q.support[1])})}
		})
	}
	return table.steps
}

func (q *countQuantiles) tooWide(fn string) error {
	text := fn + ": the distribution is too wide: its quantiles at 2^-100 and 1 - 2^-53 must be at most 2^22 apart"
	if q.alternative != "" {
		text += "; use " + q.alternative
	}
	return errors.New(text)
}

func (d *Discrete) isBuilt() bool { return d != nil && d.counts.Table != nil }

// minMean is the mean under which a prepared count is always 0, which spares the arithmetic the
// smallest floats.
const minMean = 1e-100
