// Package widerand is for programs that need many exact random values quickly: integers, bools, floats,
// normal values, shuffles and samples, one at a time or a slice at once.
//
// It is not for secrets: its output can be predicted from a little of it.
// Use [crypto/rand] for keys, tokens and passwords.
//
// A [Rand] has the methods of [math/rand/v2.Rand]. The Fill functions do the
// work of a loop over them with vector instructions. Three things always hold:
//
//   - Integers, bools, shuffles and samples have no bias. A sampler that computes
//     in floating point says how much it errs.
//   - A fill gives the values, and leaves the state, of as many single draws of the
//     same sampler, so cutting it into pieces changes nothing.
//   - A seed gives the same values on every machine and in every release, except
//     that a raw int, uint or uintptr keeps only the bits it has. A density of your own is
//     only as portable as your function, and CHANGELOG.md lists the values that were corrected.
//
// Code with no generator at hand can borrow one from [With], and [Parallel] uses all cores. These are
// the other packages of the module:
//
//   - dist and zipf have more distributions, and dist builds one from your own density or from
//     parts, and ties several together.
//   - each takes a parameter for every element, and f32 computes in float32.
//   - weighted draws by weight, and permute makes huge random orders.
//   - keyed gives a value for an id, and qmc gives evenly spread points. quantile turns those into a
//     distribution, as a prepared sampler's FillQuantiles does.
//   - portable has exp, log and the normal CDF for slices, with the same bits on every machine.
//   - bounded and engine have the classic methods and small generators.
//
// A caller's mistake, such as an empty range or a nil generator, panics before
// dst or the generator changes, even when dst is empty.
//
// The build tag purego leaves out all assembly. The tags mul128_optimized and
// mul128_naive do that too, and choose a long multiplication for [Mul128].
// Compilers other than gc get no assembly either. At run time,
// GODEBUG=cpu.avx512f=off or cpu.avx2=off picks a smaller [Backend].
// None of this changes any output.
package widerand

//go:generate go run -C asm .
