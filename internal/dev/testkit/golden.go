package testkit

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/state/stream"
)

var recording = flag.Bool("record", false, "add missing golden values to testdata/golden.txt")

// Golden compares values with their line in testdata/golden.txt, which shows the
// first few and a hash of all. Released values may never change, so -record only
// adds lines.
func Golden[T any](t *testing.T, name string, values []T) {
	t.Helper()
	const file = "testdata/golden.txt"
	got := fmt.Sprintf("%s = %v %.8x\n", name, values[:min(4, len(values))], sha256.Sum256(fmt.Append(nil, values)))
	text, err := os.ReadFile(file)
	if err != nil && !*recording {
		t.Fatal(err)
	}
	for want := range strings.Lines(strings.ReplaceAll(string(text), "\r", "")) {
		if strings.HasPrefix(want, name+" = ") {
			if got != want {
				t.Errorf("the values changed:\n got %swant %s", got, want)
			}
			return
		}
	}
	if !*recording {
		t.Errorf("%s has no golden values: run the test with -record", name)
	} else if err := os.WriteFile(file, append(text, got...), 0o644); err != nil {
		t.Fatal(err)
	}
}

// SameState fails the test unless a and b are at the same place in the same stream. R is a Rand or a State.
func SameState[R any](t *testing.T, what string, a, b *R) {
	t.Helper()
	state := func(r *R) *stream.State {
		return reflect.ValueOf(r).Convert(reflect.TypeFor[*stream.State]()).Interface().(*stream.State)
	}
	if state(a).Save() != state(b).Save() {
		t.Fatalf("%s: the states differ afterwards", what)
	}
}
