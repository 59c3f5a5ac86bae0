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
// A third table, the cumulative, has the distribution function as polynomials in x, on runs of floats that are
// called segments. It serves CDF and Survival, the quantiles of far tails, and those of a mixture.
//
//	distribution.go      a Source, which is a distribution as it was given, and the tables built from it
//	builtin*.go          a Source with one peak in a smooth variable
//	scale*.go            the ways from that variable to the value, and back; scaled.go maps any Source
//	density*.go          a user's density: its survey, first panels, poles and refinement
//	histogram*.go        a density that is flat within bins, which needs no model
//	mixture.go           a weighted sum of Sources
//	model.go, panel.go   the finished panels, and their quantile
//	fit.go, weighing.go  a panel while it is being refined, and the masses of all such
//	unimodal.go          the model behind a built-in distribution's quantiles
//	tails.go             the model behind its distribution function
//	table.go, floats.go  the table of quantiles, and what a continuous sampler calls
//	cumulative.go        the cumulative, which summation.go builds from the terms of tail.go
//	counts*.go           the quantiles and tails of counts
//	steps.go             running sums with a guide table, for counts and weights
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
