package dist

import (
	"fmt"
	"math"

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
// 0.1 µs and at most 72 bytes a count. A distribution with over 2^22 likely counts gets polynomials
// instead, which take a few milliseconds. Once warm, the methods do not allocate.
type Discrete struct {
	counts envelope.Counts
	shared *countTables
}

// countTables is what the copies of a Discrete share.
type countTables struct {
	inversion.Counts
	extent extent
	rate   float64 // of a geometric distribution, whose quantiles need no table; otherwise 0
}

// An extent says whether a distribution has a largest count.
type extent bool

const (
	bounded extent = true
	endless extent = false
)

func newDiscrete(u envelope.Unimodal, e extent) *Discrete {
	both := &struct {
		Discrete
		own countTables
	}{}
	both.own.Unimodal, both.own.extent = u, e
	both.shared = &both.own
	if u.Lo == u.Hi {
		both.counts = envelope.Constant(u.Mode)
	} else {
		both.counts = envelope.NewCounts(u)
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
// the ends of the support. The result is the true quantile of a probability within 1e-12*min(u, 1-u) of u,
// for every u down to the smallest normal float, and a larger u never gives a smaller count.
//
// It panics unless u is from 0 to 1, and at u = 1 if there is no largest count.
//
//go:noinline
func (d *Discrete) Quantile(u float64) int64 {
	const fn = "dist: Quantile"
	t := d.tables(fn)
	param.Must(t.domain(), fn, "u", u)
	if t.rate != 0 {
		return geometricQuantile(u, t.rate)
	}
	return t.Quantile(u)
}

// FillQuantiles sets dst[i] to the [Discrete.Quantile] of u[i]. Where that would panic for any u, it
// returns an error and leaves dst as it was. It panics if the lengths differ, or if the slices
// overlap in part.
//
//go:noinline
func (d *Discrete) FillQuantiles(dst []int64, u []float64) error {
	const fn = "dist: FillQuantiles"
	t := d.tables(fn)
	if err := inversion.CheckFill(fn, dst, u, t.domain()); err != nil {
		return err
	}
	t.fillQuantiles(dst, u)
	return nil
}

func (t *countTables) fillQuantiles(dst []int64, u []float64) {
	if t.rate == 0 {
		t.FillQuantiles(dst, u)
		return
	}
	for i, x := range u {
		dst[i] = geometricQuantile(x, t.rate)
	}
}

// Truncated returns the distribution of d's counts on condition that they lie from lo to hi, both included. So
// Truncated(1, math.MaxInt64) gives a count that is never 0. A bound beyond the support is moved to its end. The
// result draws as fast as any other Discrete.
//
// It returns an error if lo > hi, or if the interval holds under 1e-300 of the mass.
//
//go:noinline
func (d *Discrete) Truncated(lo, hi int64) (*Discrete, error) {
	const fn = "dist: Truncated"
	t := d.tables(fn)
	if lo > hi {
		return nil, param.Error(fn, "lo", lo, fmt.Sprint("at most hi = ", hi))
	}
	part, err := t.Truncated(lo, hi)
	if err != nil {
		return nil, param.Error(fn, "[lo, hi]", fmt.Sprintf("[%v, %v]", lo, hi), err.Error())
	}
	if hi < math.MaxInt64 || part.Lo == part.Hi {
		return newDiscrete(part, bounded), nil
	}
	return newDiscrete(part, t.extent), nil
}

// tables panics in the name of fn unless d is built.
func (d *Discrete) tables(fn string) *countTables {
	if !d.isBuilt() {
		panic(stream.Misuse(fn, d == nil, true))
	}
	return d.shared
}

var underOne = param.Domain{Max: 1 - 0x1p-53, Rule: "at least 0 and under 1, since there is no largest count"}

// domain returns the values that u may have.
func (t *countTables) domain() *param.Domain {
	if t.extent == endless {
		return &underOne
	}
	return &param.Probabilities
}

func (d *Discrete) isBuilt() bool { return d != nil && d.counts.Table != nil }
