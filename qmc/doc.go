// Package qmc is for quasi-Monte Carlo: points that cover the unit cube more evenly than random
// ones, so that an average over them is nearer to the true mean. It is not for secrets.
//
// [Sobol] is a scrambled Sobol' sequence, and suits most work. [FillLatinHypercube] spreads any
// number of points evenly along each axis. Their coordinates are never 0 or 1, so the quantiles of
// packages dist and quantile turn them into finite values of any distribution. A [Bridge] turns
// normal values into a Brownian path, in the order that gets the most from Sobol points.
//
// A seed gives the same values on every machine. The file docs/qmc.md is a short guide, and
// docs/spec/qmc.md states the rules.
package qmc
