// Package portable has three functions whose results have the same bits on every machine: [Exp], [Log] and
// [NormalCDF]. They are what a simulation most often does next with a random value. Those of package math round
// differently from one machine to the next, which would end the promise that a seed gives the same answer
// everywhere.
//
// Each has a form for a slice, which gives the bits of the single calls, several times faster than a loop over
// package math. Every float is a valid argument, and a result that is NaN is always the same NaN. Nothing
// allocates. The file docs/spec/portable.md states the rules and the measured errors.
//
// Go may fuse a product and a sum in your own code, on some machines only. Write float64(a*b) + c to forbid that.
package portable

import (
	"strconv"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel/portablekernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/portablerule"
	"github.com/widerand/widerand/internal/support/mem"
)

// Exp returns e^x, within 1.5 units in the last place. As with [math.Exp], +Inf and NaN give themselves, a very
// large x gives +Inf, and a very small one gives a subnormal float or 0.
func Exp(x float64) float64 { return portablerule.Exp(arith.Unfused(x)) }

// Log returns the natural logarithm of x, within 1.5 units in the last place. As with [math.Log], +Inf gives +Inf,
// 0 gives -Inf, and NaN or a negative x gives NaN.
func Log(x float64) float64 { return portablerule.Log(arith.Unfused(x)) }

// NormalCDF returns the probability that a standard normal value is at most x, which is erfc(-x/√2)/2. It is
// within a relative 4e-15, down to the smallest normal float. So NormalCDF(-x) gives the upper tail with all its
// digits. -Inf gives 0, +Inf gives 1, and NaN gives NaN.
func NormalCDF(x float64) float64 { return portablerule.NormalCDF(arith.Unfused(x)) }

// ExpSlice sets dst[i] to [Exp] of x[i]. dst may be x. It panics if the lengths differ, or if the slices overlap
// in any other way.
func ExpSlice(dst, x []float64) { apply("portable: ExpSlice", portablekernel.Exp, dst, x) }

// LogSlice is [ExpSlice] for [Log].
func LogSlice(dst, x []float64) { apply("portable: LogSlice", portablekernel.Log, dst, x) }

// NormalCDFSlice is [ExpSlice] for [NormalCDF].
func NormalCDFSlice(dst, x []float64) {
	apply("portable: NormalCDFSlice", portablekernel.NormalCDF, dst, x)
}

//go:noinline
func apply(fn string, f portablekernel.Function, dst, x []float64) {
	if len(x) != len(dst) {
		panic(param.Message(fn, "len(x)", len(x), "len(dst) = "+strconv.Itoa(len(dst))))
	}
	if mem.OverlapsPartly(mem.Bytes(dst), mem.Bytes(x)) {
		panic(param.Overlap(fn, "x"))
	}
	f.Apply(dst, x)
}
