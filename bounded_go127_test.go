//go:build go1.27

package widerand

import (
	"testing"
	"time"

	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestTheMethodN(t *testing.T) {
	r, twin := New(1), New(1)
	for range 100 {
		if r.N(time.Hour) != N(twin, time.Hour) || r.N(int8(7)) != N(twin, int8(7)) {
			t.Fatal("the method differs from the function")
		}
	}
	testkit.Panics(t, func() { r.N(-3) }, "widerand: N: n = -3")
	testkit.SameState(t, "N", r, twin)
}
