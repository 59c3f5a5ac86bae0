package widerand

import (
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/support/mem"
)

// NormFloat64 returns a value of the normal distribution with mean 0 and standard
// deviation 1. The tails are not cut off. Rounding moves the distribution function
// by less than 1e-14.
func (r *Rand) NormFloat64() float64 { return ziggurat.Normal((*state)(r)) }

// ExpFloat64 returns a positive value of the exponential distribution with rate 1.
// The tail is not cut off. Rounding moves the distribution function by less than 1e-14.
func (r *Rand) ExpFloat64() float64 { return ziggurat.Exponential((*state)(r)) }

// FillNormal fills dst with mean + stddev*[Rand.NormFloat64], computed in float64
// and rounded to T. Only a value too large for T becomes an infinity. It panics
// if mean or stddev is not finite, or stddev is negative.
func FillNormal[T Float](r *Rand, dst []T, mean, stddev T) {
	const fn = "widerand: FillNormal"
	mean, stddev = T(mean), T(stddev) // as in Uniform
	param.Must(&param.Finites, fn, "mean", mean)
	param.Must(&param.NotNegatives, fn, "stddev", stddev)
	s := (*state)(r).For(fn)
	if mem.Size[T]() == 4 {
		ziggurat.FillNormal32(s, mem.As[float32](dst), float64(mean), float64(stddev))
	} else {
		ziggurat.FillNormal64(s, mem.As[float64](dst), float64(mean), float64(stddev))
	}
}

// FillExp fills dst with [Rand.ExpFloat64]/rate, computed in float64 and rounded
// to T, so their mean is 1/rate. A value too large for T becomes an infinity.
// It panics unless rate is positive and finite.
func FillExp[T Float](r *Rand, dst []T, rate T) {
	const fn = "widerand: FillExp"
	param.Must(&param.Positives, fn, "rate", rate)
	s := (*state)(r).For(fn)
	if mem.Size[T]() == 4 {
		ziggurat.FillExponential32(s, mem.As[float32](dst), float64(rate))
	} else {
		ziggurat.FillExponential64(s, mem.As[float64](dst), float64(rate))
	}
}
