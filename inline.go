package widerand

// A single draw costs over twice as much when it is a call. The compiler inlines a
// function whose cost is at most 80, and charges 57 for a plain call, but only 17
// for calling a parameter and about as much for a function literal of any length.
// Once the function is inlined its parameters are known, and are inlined in turn
// or called directly. So a draw stays cheap if it takes its callees as
// parameters, or wraps its body in inline. internal/toolchain checks the result.

// inline returns body(). A body must not reach inline again: the compiler would
// take that for recursion, stop inlining, and allocate the inner literal.
func inline[T any](body func() T) T { return body() }

// inlineInner is inline for below, which other bodies call.
func inlineInner(body func() uint64) uint64 { return body() }

// inlinePair is inline for two results.
func inlinePair(body func() (a, b uint64)) (a, b uint64) { return body() }

// inlineDo is inline for no result. The fills use it to save a level of calls,
// which is a tenth of the time of a short fill.
func inlineDo(body func()) { body() }

// inlineSeq is inline for a body that runs the caller's code, which may reach inline.
func inlineSeq[T any](body func() []T) []T { return body() }
