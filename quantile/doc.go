// Package quantile is for values that move smoothly with their parameters, as when two scenarios are
// to share their luck. It turns uniform floats, such as those of package keyed, into other
// distributions by inversion. For independent draws, package each is as a rule faster. Where all elements
// have the same parameters, so are the quantiles of a prepared sampler, which serve every distribution.
//
// Each function sets dst[i] to the least x at which the distribution function of element i reaches
// u[i]. u must be from 0 to 1, and its ends give the ends of the distribution's support, which may
// be infinite. The distributions and their parameters are those of package each.
//
// As there, u and each slice of parameters have len(dst) elements, or one that serves them all. Any
// of them may be dst itself, which is then changed in place. Any other length, and any other overlap
// with dst, panics. A bad u or parameter returns an error that has its name, index and value, and
// leaves dst as it was. Nothing allocates.
//
// No approximate distribution stands in for the true one. A result is the true quantile of some
// probability that differs from u by at most 1e-12 times the lesser of u and 1-u. A float, before it
// is scaled and shifted, is then within a relative 1e-15 of that, unless it underflows. Within that
// accuracy, a larger u never gives a smaller value, and nor does a larger mean, shape, n or p. The
// results are the same on every machine and in every release. No element takes more than some
// microseconds. On a machine with no fused multiply-add, such as 386 or WebAssembly, the functions are
// several times slower.
package quantile

import "github.com/widerand/widerand/internal/kernel"

// Each function checks its columns, has a kernel compute a batch, and then finishes the leftovers by
// the rule in package quantilerule. The functions behind the generic ones are marked noinline for
// the reason given in package each.

const longestBatch = kernel.MaxMarks

// maxParameter is the largest shape, mean or n. Up to there, a float's rounding is far under the
// distribution's spread.
const maxParameter = 1e12
