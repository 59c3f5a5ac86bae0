package dist

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/sampler/inversion"
)

// A Marginal is the distribution of one component of a [Joint]. It is a [*Continuous] or a [*Discrete].
type Marginal interface {
	isBuilt() bool
	inverter() inverter
}

// An inverter has the quantiles of a marginal. Exactly one field is set. Its methods take at most
// kernel.MaxMarks values.
type inverter struct {
	floats *inversion.Floats
	counts *countTables
}

func (c *Continuous) inverter() inverter { return inverter{floats: c.shared.buildQuantiles()} }

func (d *Discrete) inverter() inverter {
	d.Quantile(0.5) // these calls build the tables
	d.CDF(0)
	return inverter{counts: d.shared}
}

// invert replaces each u by its quantile.
func (m inverter) invert(u []float64) {
	if m.floats != nil {
		m.floats.FillQuantiles(u, u)
		return
	}
	var counts [kernel.MaxMarks]int64
	m.counts.fillQuantiles(counts[:len(u)], u)
	for i := range u {
		u[i] = float64(counts[i])
	}
}

// invertTails replaces each signed tail by its quantile. kernel.SplitTail says what those are.
func (m inverter) invertTails(tails []float64) {
	if m.floats != nil {
		m.floats.InvertTails(tails)
		return
	}
	// From this upper tail on, 1 - p keeps p to a relative 2^-42, which is within the accuracy of a quantile.
	const minSubtracted = 0x1p-12
	var u [kernel.MaxMarks]float64
	for i, tail := range tails {
		_, side := kernel.SplitTail(tail)
		u[i] = min(tail+float64(side), 1-minSubtracted)
	}
	m.invert(u[:len(tails)])
	for i, tail := range tails {
		tails[i] = u[i]
		if math.Abs(tail) < minSubtracted && tail < 0 {
			tails[i] = float64(m.counts.UpperQuantile(-tail))
		}
	}
}

// holdFinite turns each infinity into the largest float of its sign. A copula can reach tails so far out that the
// quantile of a heavy one overflows.
func holdFinite(values []float64) {
	if least, largest := kernel.Range(values); math.IsInf(least, 0) || math.IsInf(largest, 0) {
		for i, x := range values {
			values[i] = min(max(x, -math.MaxFloat64), math.MaxFloat64)
		}
	}
}
