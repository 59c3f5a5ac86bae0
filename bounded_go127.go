//go:build go1.27

package widerand

// N returns an integer in [0, n), which is the value of the function [N]. It panics if n <= 0. It needs Go 1.27,
// as does the method of this name in math/rand/v2.
func (r *Rand) N[T Integer](n T) T { return T(checked(r, "N", uint64(n), n > 0)) }
