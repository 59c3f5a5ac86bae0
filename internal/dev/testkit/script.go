package testkit

import (
	"testing"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
)

// Script makes words, at most 16, the first 8-byte draws of a newly seeded s.
func Script(t *testing.T, s *stream.State, words ...uint64) {
	t.Helper()
	saved := s.Save()
	for i, x := range words {
		saved[3*i] = x - saved[3*i+1] - saved[3*kernel.LaneCount]
	}
	if err := s.Restore(&saved); err != nil {
		t.Fatal("cannot script the generator: ", err)
	}
	var trial stream.State
	trial.CopyFrom(s)
	for i, x := range words {
		if got := trial.Uint64(); got != x {
			t.Fatalf("scripted draw %d is %#x, want %#x", i, got, x)
		}
	}
}
