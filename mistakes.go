package widerand

import (
	"fmt"

	"github.com/widerand/widerand/internal/args/param"
)

// stateFor returns r's state for the function fn, and panics if r is nil.
func (r *Rand) stateFor(fn string) *state {
	if r == nil {
		panic("widerand: " + fn + ": the generator is nil")
	}
	return (*state)(r)
}

// badBound returns the panic message for a bound that is zero or negative.
//
//go:noinline
func badBound(fn string, n uint64) string {
	return param.Message("widerand: "+fn, "n", int64(n), "positive")
}

// badRange returns the panic message for lo > hi, both widened from a type that
// is signed or not.
func badRange(fn string, lo, hi uint64, signed bool) string {
	if signed {
		return param.Message("widerand: "+fn, "lo", int64(lo), fmt.Sprint("at most hi = ", int64(hi)))
	}
	return param.Message("widerand: "+fn, "lo", lo, fmt.Sprint("at most hi = ", hi))
}
