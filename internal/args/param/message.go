package param

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/widerand/widerand/internal/support/mem"
)

// Message returns the text of a panic for an argument that breaks a rule. fn is the function's name after
// its package's, as in "dist: Gamma", and the rule completes "it must be".
//
//go:noinline
func Message[T mem.Number | ~string](fn, name string, value T, rule string) string {
	return fmt.Sprintf("%s: %s = %v, but it must be %s", fn, name, value, rule)
}

// Error returns the same text as an error, for an argument that may come from data.
func Error[T mem.Number | ~string](fn, name string, value T, rule string) error {
	return errors.New(Message(fn, name, value, rule))
}

// Element returns the name of element i of a slice.
func Element(name string, i int) string { return name + "[" + strconv.Itoa(i) + "]" }

// Overlap returns the text of a panic for a slice that shares only part of its memory with dst.
func Overlap(fn, name string) string {
	return fn + ": " + name + " overlaps dst, but it must be dst itself or apart from it"
}
