package weighted

import (
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/sampler/alias"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/state/stream"
)

// tableQuantiles is what the copies of a Table share.
type tableQuantiles struct {
	inversion.Lazy[inversion.Steps]
	len     int
	support [2]uint64 // the first and the last index whose weight is positive
}

// describe takes the weights of the table, of which one is positive.
func (q *tableQuantiles) describe(weights []float64) {
	first, last := 0, len(weights)-1
	for weights[first] == 0 {
		first++
	}
	for weights[last] == 0 {
		last--
	}
	q.len = len(weights)
	q.support = [2]uint64{uint64(first), uint64(last)}
}

// Len returns the number of weights.
func (t *Table) Len() int { return t.quantiles("weighted: Len").len }

// Quantile returns the least index at which the running sum of the weights reaches u times their
// total. It turns a uniform value, such as one of package keyed or qmc, into an index. u = 0 and
// u = 1 give the first and the last index whose weight is positive, and an index of zero weight
// never comes. It panics unless u is from 0 to 1.
//
// The result is the true quantile of a probability within 1e-12*min(u, 1-u) of u, apart from the
// table's own rounding. A larger u never gives a smaller index.
//
//go:noinline
func (t *Table) Quantile(u float64) int {
	const fn = "weighted: Quantile"
	steps := t.steps(fn)
	param.Must(&param.Probabilities, fn, "u", u)
	return int(steps.Quantile(u))
}

// FillQuantiles sets dst[i] to the [Table.Quantile] of u[i]. If a u is not from 0 to 1, it returns an error
// and leaves dst as it was. It panics if the lengths differ, or if the slices overlap in part.
//
//go:noinline
func (t *Table) FillQuantiles(dst []int, u []float64) error {
	const fn = "weighted: FillQuantiles"
	steps := t.steps(fn)
	if err := inversion.CheckFill(fn, dst, u, &param.Probabilities); err != nil {
		return err
	}
	inversion.FillSteps(steps, dst, u)
	return nil
}

// quantiles panics in the name of fn unless t is built.
func (t *Table) quantiles(fn string) *tableQuantiles {
	if !t.isBuilt() {
		panic(stream.Misuse(fn, t == nil, true))
	}
	return t.shared
}

// steps returns the running sums of the weights, and builds them at the first call.
func (t *Table) steps(fn string) *inversion.Steps {
	q := t.quantiles(fn)
	if steps := q.Get(); steps != nil {
		return steps
	}
	return q.Build(func() *inversion.Steps { return inversion.NewSteps(0, t.shares(), 0, q.support) })
}

// shares returns numbers in proportion to the probability of each index. They come from the alias
// tables, so that a Table need not keep the weights.
func (t *Table) shares() []float64 {
	shares := make([]float64, t.shared.len)
	set := func(shares []float64, table alias.Table, scale float64) {
		for i, mass := range table.Masses()[:min(len(table), len(shares))] {
			shares[i] = float64(float64(mass) * scale)
		}
	}
	if t.groups == nil {
		set(shares, t.first, 1)
		return shares
	}
	ofGroups := t.first.Masses()
	for g, table := range t.groups {
		if table != nil {
			set(shares[g*groupSize:], table, float64(ofGroups[g]))
		}
	}
	return shares
}
