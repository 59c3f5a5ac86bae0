// Package testkit holds what the tests and benchmarks of several packages share.
package testkit

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/timing"
)

// Runner is a *testing.T or a *testing.B.
type Runner[T any] interface {
	Run(name string, f func(T)) bool
}

// EachBackend runs f on every backend that this processor has. A test runs a second time on
// AVX-512, with the way of reading tables that this processor would not choose. WIDERAND_BEST_ONLY=1
// leaves out all backends but the best, for a slow emulator.
func EachBackend[T Runner[T]](t T, f func(T)) {
	defer func(b kernel.Backend) { kernel.Active = b }(kernel.Active)
	backends := kernel.Available()
	if os.Getenv("WIDERAND_BEST_ONLY") != "" {
		backends = backends[:1]
	}
	for _, b := range backends {
		kernel.Active = b
		t.Run(b.String(), f)
		if _, isTest := any(t).(*testing.T); isTest && b == kernel.AVX512 {
			kernel.FastGather = !kernel.FastGather
			t.Run(fmt.Sprint(b, ", gather ", kernel.FastGather), f)
			kernel.FastGather = !kernel.FastGather
		}
	}
}

// Compare times ours beside peer, each of which makes that many values. It reports
// the median time per value of both, the median ratio, and the target unless it is 0.
func Compare(b *testing.B, values int, target float64, ours, peer func()) {
	t := timing.Measure(41, time.Millisecond, ours, peer)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(t[0].Median()/float64(values), "ns/value")
	b.ReportMetric(t[1].Median()/float64(values), "peer-ns/value")
	b.ReportMetric(t[0].TimesFaster(t[1]), "x-faster")
	if target != 0 {
		b.ReportMetric(target, "x-target")
	}
}

// Panics fails the test unless f panics with a message that holds every part.
func Panics(t *testing.T, f func(), parts ...string) {
	t.Helper()
	defer func() {
		t.Helper()
		r := recover()
		if r == nil {
			t.Errorf("no panic, want one with %q", parts)
			return
		}
		for _, part := range parts {
			if message := fmt.Sprint(r); !strings.Contains(message, part) {
				t.Errorf("the panic %q lacks %q", message, part)
			}
		}
	}()
	f()
}
