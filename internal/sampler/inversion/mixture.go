package inversion

import (
	"cmp"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A mixture is a weighted sum of distributions. Its distribution function is that sum of theirs.
type mixture struct {
	parts     []Source
	shares    []float64 // of the mass, out of a unit
	intervals [][2]float64
}

// Mixture returns the mixture of the parts, and takes over weights. Those are positive and finite.
func Mixture(weights []float64, parts []*Distribution) *Distribution {
	sources := make([]Source, len(parts))
	for i, part := range parts {
		sources[i] = part.source
	}
	return NewDistribution(newMixture(weights, sources))
}

func newMixture(weights []float64, parts []Source) Source {
	if len(parts) == 1 {
		return parts[0]
	}
	// Scaling by a power of two keeps the sum finite.
	_, exp := math.Frexp(slices.Max(weights))
	for i, w := range weights {
		weights[i] = math.Ldexp(w, unitBits-exp)
	}
	normalize(weights, unit)
	var intervals [][2]float64
	for _, part := range parts {
		intervals = append(intervals, part.support()...)
	}
	slices.SortStableFunc(intervals, func(a, b [2]float64) int { return cmp.Compare(a[Lower], b[Lower]) })
	return &mixture{parts, weights, joined(intervals)}
}

func (x *mixture) support() [][2]float64 { return slices.Clone(x.intervals) }

func (x *mixture) terms(d depth) (all []term) {
	for i, part := range x.parts {
		for _, t := range part.terms(d) {
			t.weight = float64(float64(t.weight*x.shares[i]) * (1.0 / unit))
			all = append(all, t)
		}
	}
	return all
}

func (x *mixture) quantiles(d *Distribution) *Floats {
	exact := d.cumulative(near).quantile
	return tabulate(d, exactQuantiles{exact, exact, ownAccuracy})
}

func (x *mixture) scaled(m Map) Source {
	parts := make([]Source, len(x.parts))
	for i, part := range x.parts {
		parts[i] = scaled(part, m)
	}
	return newMixture(slices.Clone(x.shares), parts)
}

// cut weighs each part anew, by the mass that it keeps.
func (x *mixture) cut(lo, hi float64) portion {
	var parts []Source
	var logMasses, logNeeds []float64
	for i, part := range x.parts {
		p, logShare := cutWithin(part, lo, hi), logOf(x.shares[i])-arith.Log(unit)
		logNeeds = append(logNeeds, logShare+p.logNeed)
		if p.part != nil {
			parts, logMasses = append(parts, p.part), append(logMasses, logShare+p.logMass)
		}
	}
	kept := portion{logMass: logOfSum(logMasses), logNeed: logOfSum(logNeeds)}
	var weights []float64
	var weighty []Source
	for i, logMass := range logMasses {
		if weight := massOfLog(logMass - kept.logMass); weight > 0 {
			weights, weighty = append(weights, weight), append(weighty, parts[i])
		}
	}
	if len(weighty) > 0 {
		kept.part = newMixture(weights, weighty)
	}
	return kept
}

// logOfSum returns the logarithm of the sum of the numbers that have these logarithms.
func logOfSum(logs []float64) float64 {
	largest, sum := math.Inf(-1), 0.0
	for _, log := range logs {
		largest = max(largest, log)
	}
	if math.IsInf(largest, -1) {
		return largest
	}
	for _, log := range logs {
		sum += arith.Exp(log - largest)
	}
	return largest + arith.Log(sum)
}
