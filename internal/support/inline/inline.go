// Package inline makes a function cheap enough for the compiler to inline.
//
// A single draw costs about twice as much when it is a call. The compiler inlines a function whose
// cost is at most 80. It charges 57 for a plain call, but only 17 for calling a parameter, and about
// as much for a function literal of any length. Once the function is inlined its parameters are
// known, and are inlined in turn or called directly. So a draw stays cheap if it takes its callees
// as parameters, or wraps its body in one of these. internal/dev/toolchain checks the result.
//
// The wrappers look alike, but they cannot be one. A body must not reach the same wrapper again: the
// compiler would take that for recursion, stop inlining, and allocate the inner literal. So each level of
// nesting has its own, and the bodies that reach no wrapper at all share Leaf. A Fill runs inside a Huge and
// around a Try or a Variate, for example, and a Draw runs inside a Seq and around a Below, a Check or an Argument.
//
// Package bounded has a wrapper of its own. All its callers are generic, and the compiler does
// not pass the body of another package's plain function on to a user's package for those.
//
// The trick hurts reading, so use it only where a benchmark shows that it saves a tenth of the time.
package inline

// Draw wraps a single draw, whose work is about that of a call.
func Draw[T any](body func() T) T { return body() }

// Below wraps an integer that is found inside a Draw, such as the root's integer below n.
func Below(body func() uint64) uint64 { return body() }

// Fill is for the loop of a fill, so that a short one makes a single call.
func Fill(body func()) { body() }

// Huge is for the loop of a huge fill, which calls other fills.
func Huge(body func()) { body() }

// Seq is for a body that ranges over the caller's sequence, which then needs no call for each item.
func Seq[T any](body func() []T) []T { return body() }

// Variate is for a value that is made from several draws, such as a gamma value.
func Variate(body func() float64) float64 { return body() }

// Check is for a sampler's test of its receiver.
func Check[T any](body func() T) T { return body() }

// Argument is for the test of one argument. It is generic so that generic callers can inline it.
func Argument[T any](x T, body func(T)) { body(x) }

// Fused is for arithmetic that is a few instructions where the processor has a fused multiply-add.
func Fused(body func() float64) float64 { return body() }

// Try is for one round of a rejection loop.
func Try(body func()) { body() }

// Leaf is for a body that reaches no other wrapper, such as a polynomial that is written out term by term.
func Leaf[T any](body func() T) T { return body() }
