package stream

import "github.com/widerand/widerand/internal/support/inline"

// For returns s for the function fn, and panics if s is nil.
func (s *State) For(fn string) *State {
	if s == nil {
		panic(fn + ": the generator is nil")
	}
	return s
}

// ForSampler is For in a method of a sampler, which must have come from a New function too.
func (s *State) ForSampler(fn string, isNil, isBuilt bool) *State {
	return inline.Check(func() *State {
		if !isBuilt || s == nil {
			panic(Misuse(fn, isNil, !isBuilt))
		}
		return s
	})
}

// Misuse returns the panic message of the method fn, which found its sampler nil or a
// zero value, or else its generator nil.
//
//go:noinline
func Misuse(fn string, isNil, isZero bool) string {
	switch {
	case isNil:
		return fn + ": the sampler is nil: check the error of its New function"
	case isZero:
		return fn + ": the sampler did not come from a New function"
	}
	return fn + ": the generator is nil"
}
