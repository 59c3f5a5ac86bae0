// Package dist is for values of the everyday distributions, one at a time or many with the same
// parameters. It is not for secrets.
//
// Each distribution of a single number has two forms. A direct draw, such as [Gamma], needs no
// set-up, so its parameters may change at every call. A prepared form, such as
// [NewGamma], does its set-up once and then fills a slice several times faster; its
// Sample is not always faster than the direct draw. The two follow the same distribution, but
// a seed may give them different values. Each gives the same values on every machine, as far as a
// density of your own does.
// [Dirichlet] and [Multinomial] have only the direct form, and [MultiNormal] only the
// prepared one. Package each fills a slice whose elements have parameters of their own.
//
// A prepared form also has quantiles, which turn a uniform value of package keyed or qmc into a value of
// the distribution, and the methods CDF and Survival. [NewDensity] and [NewHistogram] prepare a distribution of
// your own. [Continuous.Truncated], [Continuous.Scaled] and [NewMixture] build one from others, and [Joint] ties
// several together.
//
// No approximate distribution stands in for the true one, at any parameters. Rounding
// moves a distribution function by less than 1e-12, apart from the last few bits
// of a value that is a float. For a distribution that draws by inversion, as one from a density, a
// mixture or a truncation does, the bound is 1e-10. A value is never NaN or outside the distribution's support,
// except that one beyond a float's range becomes 0 or an infinity. Counts are exact integers, above
// 2^53 too.
//
// Parameters must be finite unless a distribution says otherwise. A constructor returns an
// error for a bad one. The direct draw panics on the same ones, before it draws.
//
// The file docs/distributions.md translates parameters from gonum and NumPy.
package dist
