package variate

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
)

// A Hat, in Hörmann's word, is what rejection draws from. This one proposes the count nearest to
// the mean plus a normal value z times the standard deviation σ, bent by the distribution's skew as in the
// expansion of Cornish and Fisher. That is nearly the distribution itself.
//
// Expanded in powers of 1/σ, the chance to reject a try is (z²/4 - z*residual + 1/4) / σ plus terms in
// 1/σ², where residual is how far the proposal lies beyond its count. Since |residual| is at most 1/2, the
// first term is never negative. That is what widening σ by 1/4, and raising the hat by 1/(2σ), are for.
type Hat struct{ variance, stddev, skew float64 }

// PoissonHat returns the hat of the Poisson distribution.
func PoissonHat(mean float64) Hat { return Hat{mean, math.Sqrt(mean), 1.0 / 6} }

// BinomialHat returns the hat of a binomial distribution. Its skew is (1-2p)/6.
func BinomialHat(mean, p float64) Hat {
	variance := float64(mean * (1 - p))
	return Hat{variance, math.Sqrt(variance), arith.MulAdd(p, -1.0/3, 1.0/6)}
}

// Offset returns the proposal's distance from the mean, before it is rounded.
func (h Hat) Offset(z float64) float64 {
	return arith.MulAdd(arith.MulAdd(h.skew, z, h.stddev+0.25), z, -h.skew)
}

// Chance returns the chance to accept z, if its count has the probability p. It is
// 0 past the turning point of Offset, which lies under 0.
func (h Hat) Chance(z float64, p saddle.Prob) saddle.Prob {
	slope := arith.MulAdd(2*h.skew, z, h.stddev+0.25)
	if slope <= 0 {
		return saddle.Prob{Exponent: math.Inf(1), Radicand: 1}
	}
	height := arith.MulAdd(h.stddev, h.stddev+0.5, constants.HatMargin) / (h.variance * slope)
	normal := saddle.Prob{Exponent: float64(z * z / 2), Radicand: 1}
	factor := saddle.Prob{Radicand: float64(height * height * (0.5 / math.Pi))}
	return p.Over(normal).Times(factor)
}

// IsSure is the squeeze. It reports whether the Chance of z is sure to be over 1-u.
func (h Hat) IsSure(z, residual, u float64) bool {
	z2 := float64(z * z)
	first := arith.MulAdd(0.25, z2, arith.MulAdd(-z, residual, 0.25))
	second := arith.MulAdd(z2, float64(constants.SqueezeQuartic*z2), constants.SqueezeMargin)
	return u*h.variance > arith.MulAdd(h.stddev, first, second)
}

// PoissonByRejection returns a count, for a mean of at least HatMean.
func PoissonByRejection(s *stream.State, mean saddle.Mean) (k int64) {
	h := PoissonHat(mean.Value)
	if ziggurat.TryBuffered(s, func(z, u float64) bool {
		var residual float64
		k, residual = mean.Nearest(h.Offset(z))
		return k >= 0 && h.IsSure(z, residual, u)
	}) {
		return k
	}
	for {
		if k, ok := h.TryPoisson(mean, ziggurat.Normal(s), s.Float64()); ok {
			return k
		}
	}
}

// BinomialByRejection returns a count, for a mean of at least HatMean.
func BinomialByRejection(s *stream.State, binomial *saddle.Binomial) (k int64) {
	h := BinomialHat(binomial.Mean.Value, binomial.P)
	if ziggurat.TryBuffered(s, func(z, u float64) bool {
		var residual float64
		k, residual = binomial.Mean.Nearest(h.Offset(z))
		return uint64(k) <= uint64(binomial.N) && h.IsSure(z, residual, u)
	}) {
		return k
	}
	for {
		if k, ok := h.TryBinomial(binomial, ziggurat.Normal(s), s.Float64()); ok {
			return k
		}
	}
}

// TryPoisson returns the count that the normal value z proposes, and whether the uniform value u
// accepts it.
func (h Hat) TryPoisson(mean saddle.Mean, z, u float64) (k int64, ok bool) {
	k, residual := mean.Nearest(h.Offset(z))
	return k, k >= 0 && (h.IsSure(z, residual, u) || h.Chance(z, saddle.Poisson{Mean: mean}.Prob(k)).Exceeds(1-u))
}

// TryBinomial returns the count that the normal value z proposes, and whether the uniform value u
// accepts it. As an unsigned integer, a negative count is over N too.
func (h Hat) TryBinomial(binomial *saddle.Binomial, z, u float64) (k int64, ok bool) {
	k, residual := binomial.Mean.Nearest(h.Offset(z))
	return k, uint64(k) <= uint64(binomial.N) && (h.IsSure(z, residual, u) || h.Chance(z, binomial.Prob(k)).Exceeds(1-u))
}
