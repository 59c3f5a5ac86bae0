// Package inversion turns a probability into a value of a distribution. It knows no distribution by name:
// it is given a log-density, the bins of a histogram, or the probabilities of counts.
//
// The quantile of a density comes in two layers. A model covers the axis with panels, on each of which a
// Chebyshev series gives the mass. It is right everywhere, and takes a search and a few of Newton's steps.
// This is close to the PINV method of Derflinger, Hörmann and Leydold. In front of it stands a table of
// polynomials in the probability, which needs no search, and whose rows are each checked against the model.
//
// A probability is given as a tail: p is at most 1/2, and a side says from which end it counts. So both
// tails keep their digits.
//
//	panel.go      the Chebyshev series on one panel
//	refine.go     which panels are halved, until all have converged
//	seed.go       the first panels, which widen away from given points
//	model.go      the finished panels, and their quantile
//	scale.go      the ways from a tame variable back to the value
//	curve.go      a density with its scale and its ends, and its truncation
//	table.go      the table of polynomials
//	histogram.go  densities that are flat within bins, which need neither layer
//	floats.go     what a continuous sampler calls
//	steps.go      running sums with a guide table, for counts and weights
//	counts.go     the steps of a distribution of counts
//	check.go      what every sampler needs around its quantiles: checks, and building at first use
//
// docs/spec/inversion.md states the rules.
package inversion

// A Side is the end of a distribution from which a tail's probability counts.
type Side int

const (
	Lower Side = iota
	Upper
)

// A Value is the sum Base + Offset, not yet rounded. A narrow distribution keeps its digits in Offset, so
// the table is not fitted to the rounding of the sum.
type Value struct{ Base, Offset float64 }

// Sum returns the value, rounded.
func (v Value) Sum() float64 { return v.Base + v.Offset }

// minus returns v - w.
func (v Value) minus(w Value) float64 { return (v.Base - w.Base) + (v.Offset - w.Offset) }

func (v Value) halved() Value { return Value{float64(v.Base / 2), float64(v.Offset / 2)} }
