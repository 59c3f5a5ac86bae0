package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/support/inline"
)

// Counts is a distribution of counts, with the tables that are built from it, each at its first use.
type Counts struct {
	envelope.Unimodal

	steps Lazy[countSteps]
	tails [2]Lazy[countTails]
}

// countSteps has nil Steps if there would be too many.
type countSteps struct{ *Steps }

// maxSpan is how far apart a distribution's quantiles at 2^-100 and 1 - 2^-53 may be, for its counts to be
// given a step each.
const maxSpan = 1 << 22

// Quantile returns the least count at which the distribution function reaches u, which is from 0 to 1.
func (c *Counts) Quantile(u float64) int64 {
	return inline.Draw(func() int64 {
		if steps := c.stepsOrNil(); steps != nil {
			return int64(steps.Quantile(u))
		}
		return c.search(u)
	})
}

// FillQuantiles sets dst[i] to the Quantile of u[i].
func (c *Counts) FillQuantiles(dst []int64, u []float64) {
	if steps := c.stepsOrNil(); steps != nil {
		FillSteps(steps, dst, u)
		return
	}
	for i, x := range u {
		dst[i] = c.search(x)
	}
}

// search is Quantile by the distribution function, for any u and any width.
func (c *Counts) search(u float64) int64 {
	p, side := kernel.TailOf(u)
	switch {
	case p == 0:
		return [...]int64{c.Lo, c.Hi}[side]
	case p < minNear: // the two depths may round differently, and their counts must still be in order
		return min(c.tailsTo(far).quantile(p, Lower), c.Quantile(minNear))
	}
	return c.tailsTo(near).quantile(p, Side(side))
}

// UpperQuantile returns the least count over which the probability is at most p. It is Quantile(1-p) for a
// small p, whose digits that difference would lose.
func (c *Counts) UpperQuantile(p float64) int64 {
	k := c.tailsTo(near).quantile(max(p, minNear), Upper)
	if p < minNear {
		k = max(k, c.tailsTo(far).quantile(p, Upper))
	}
	return k
}

// Truncated returns the probabilities of the counts from lo to hi.
func (c *Counts) Truncated(lo, hi int64) (envelope.Unimodal, error) {
	part := c.Unimodal
	part.Lo, part.Hi = max(lo, c.Lo), min(hi, c.Hi)
	if part.Lo > part.Hi {
		return part, errTooLittleMass
	}
	part.Mode = min(max(c.Mode, part.Lo), part.Hi)
	part.ConvexEnd = min(part.ConvexEnd, part.Hi-part.Lo)

	// The share of the part is its mode's probability, times a sum of from 1 to 2^63. Most cases need no more.
	const logMostCounts = 63 * math.Ln2
	logMode := logProbOf(c.Unimodal)(part.Mode)
	switch {
	case holdsEnough(logMode - logMostCounts):
	case !holdsEnough(logMode + logMostCounts),
		!holdsEnough(logMode + newCountTails(part, near).logMass - c.tailsTo(near).logMass):
		return part, errTooLittleMass
	}
	return part, nil
}

// Tail returns the probability of a count up to k for the Lower side, and over k for the Upper one.
func (c *Counts) Tail(k int64, side Side) float64 {
	t := c.tailsTo(near).at(k)
	if t.isFar(side) && k >= c.Lo && k < c.Hi {
		t = c.tailsTo(far).at(k).heldFar()
	}
	return t.probability(side)
}

func (c *Counts) tailsTo(d depth) *countTails {
	if t := c.tails[d].Get(); t != nil {
		return t
	}
	return c.tails[d].Build(func() *countTails { return newCountTails(c.Unimodal, d) })
}

func (c *Counts) stepsOrNil() *Steps {
	return inline.Check(func() *Steps {
		if table := c.steps.Get(); table != nil {
			return table.Steps
		}
		return c.buildSteps()
	})
}

//go:noinline
func (c *Counts) buildSteps() *Steps {
	return c.steps.Build(func() *countSteps { return &countSteps{c.newSteps()} }).Steps
}

// newSteps returns nil if the distribution is wider than maxSpan.
func (c *Counts) newSteps() *Steps {
	const drop = 80 // e^-80 is 2^-115
	first, last := likelyCounts(c.Unimodal, drop)
	var beyond float64 // the share of the counts after last
	if last-first > maxSpan {
		tails := c.tailsTo(near)
		if tails.quantile(0x1p-53, Upper)-tails.quantile(0x1p-100, Lower) > maxSpan {
			return nil
		}
		if last-c.Mode > maxSpan {
			last = c.Mode + maxSpan + 1
			beyond = tails.at(last).probability(Upper)
		}
	}
	logProb := logProbOf(c.Unimodal)
	masses := make([]float64, last-first+1, last-first+2)
	var total float64
	for i := range masses {
		masses[i] = arith.Exp(logProb(first + int64(i)))
		total += masses[i]
	}
	steps := NewSteps(uint64(first), masses, float64(beyond*total), [2]uint64{uint64(c.Lo), uint64(c.Hi)})
	steps.far = c
	return steps
}

// logProbOf returns the logarithm of a count's probability over that of the mode.
func logProbOf(u envelope.Unimodal) func(k int64) float64 {
	top := u.Prob(u.Mode)
	return func(k int64) float64 { return u.Prob(k).Over(top).Log() }
}

// likelyCounts returns the ends beyond which the probabilities add up to about e^-drop of the mode's. A tail
// from the distance d on has at most about d times the probability there.
func likelyCounts(u envelope.Unimodal, drop float64) (first, last int64) {
	logProb := logProbOf(u)
	reach := func(sign, limit int64) int64 {
		return leastInteger(0, limit, func(d int64) bool {
			return logProb(u.Mode+sign*(d+1))+arith.Log(float64(d+1)) < -drop
		})
	}
	return u.Mode - reach(-1, u.Mode-u.Lo), u.Mode + reach(1, u.Hi-u.Mode)
}
