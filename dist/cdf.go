package dist

import "github.com/widerand/widerand/internal/sampler/inversion"

// CDF returns the probability of a value up to x, with a point mass at x included. It is 0 under the support
// and 1 from its upper end on, it never falls as x grows, and NaN gives NaN.
//
// For a built-in distribution, the result is within a relative 1e-11 of the true probability at a point within a
// relative 1e-15 of x, down to the smallest normal float. For any other, it is as accurate as the quantiles.
// The first call of CDF or Survival builds a table, which takes under a millisecond for a built-in
// distribution. The first result under 2^-64 builds another, which takes a few.
//
//go:noinline
func (c *Continuous) CDF(x float64) float64 {
	return c.distribution("dist: CDF").Tail(x, inversion.Lower)
}

// Survival returns the probability of a value over x, and never rises as x grows. It is as accurate as
// [Continuous.CDF] relative to its own size, so it keeps the digits that 1 - CDF(x) would lose.
//
//go:noinline
func (c *Continuous) Survival(x float64) float64 {
	return c.distribution("dist: Survival").Tail(x, inversion.Upper)
}

// CDF returns the probability of a count up to k. It is 0 under the support and 1 from its upper end on, and
// it never falls as k grows. It is accurate to a relative 1e-11, down to the smallest normal float.
//
// The first call of CDF or Survival builds a table, as does the first result under 2^-64. Each takes some
// 0.1 µs for each count that is likely, and at most about 30 ms.
//
//go:noinline
func (d *Discrete) CDF(k int64) float64 { return d.tables("dist: CDF").Tail(k, inversion.Lower) }

// Survival returns the probability of a count over k, and never rises as k grows. It is as accurate as
// [Discrete.CDF] relative to its own size, so it keeps the digits that 1 - CDF(k) would lose.
//
//go:noinline
func (d *Discrete) Survival(k int64) float64 {
	return d.tables("dist: Survival").Tail(k, inversion.Upper)
}
