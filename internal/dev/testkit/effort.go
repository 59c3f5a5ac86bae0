package testkit

import (
	"os"
	"testing"
)

// Effort returns the size of a sweep: usual in "go test", slow with WIDERAND_SLOW=1, as in .ci/run, and
// exhaustive with WIDERAND_SLOW=all.
func Effort[T any](usual, slow, exhaustive T) T {
	switch os.Getenv("WIDERAND_SLOW") {
	case "":
		return usual
	case "all":
		return exhaustive
	}
	return slow
}

// Slow skips a test unless WIDERAND_SLOW is set.
func Slow(t *testing.T) {
	if Effort(true, false, false) {
		t.Skip("needs WIDERAND_SLOW=1")
	}
}
