// Package variate has the methods that more than one distribution or package builds on:
//
//	cauchy.go     Cauchy values, by inversion
//	gamma.go      gamma values, by the method of Marsaglia and Tsang
//	inversion.go  Poisson and binomial counts with small means, by inversion
//	hat.go        the same with large means, by rejection from a bent normal value
//
// Nothing here checks a parameter. docs/spec/distributions.md states the rules.
package variate
