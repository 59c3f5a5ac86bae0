package widerand

import (
	"fmt"

	"github.com/widerand/widerand/internal/numeric/portable"
)

// stateFor returns r's state for the function fn, and panics if r is nil.
func (r *Rand) stateFor(fn string) *state {
	if r == nil {
		panic("widerand: " + fn + ": the generator is nil")
	}
	return (*state)(r)
}

// mistake returns the panic message for an argument that breaks a rule.
func mistake[T Integer | Float](fn, name string, value T, rule string) string {
	return fmt.Sprintf("widerand: %s: %s = %v, but it must be %s", fn, name, value, rule)
}

// badBound returns the panic message for a bound that is zero or negative.
//
//go:noinline
func badBound(fn string, n uint64) string { return mistake(fn, "n", int64(n), "positive") }

// badRange returns the panic message for lo > hi, both widened from a type that
// is signed or not.
func badRange(fn string, lo, hi uint64, signed bool) string {
	if signed {
		return mistake(fn, "lo", int64(lo), fmt.Sprint("at most hi = ", int64(hi)))
	}
	return mistake(fn, "lo", lo, fmt.Sprint("at most hi = ", hi))
}

// mustBeFinite panics if value is NaN or infinite.
func mustBeFinite[T Float](fn, name string, value T) {
	if !portable.IsFinite(float64(value)) {
		panic(mistake(fn, name, value, "finite"))
	}
}
