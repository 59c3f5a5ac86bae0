package main

import (
	"testing"

	"github.com/widerand/widerand/bench/work"
)

func TestEveryRowRuns(t *testing.T) {
	seen := map[string]bool{}
	for _, row := range work.All(1 << 16) {
		if row.IsWholeJob() { // the peers take seconds, and have a test of their own
			row.Peers = work.Peers{work.Loop: row.Ours}
		}
		figure := measure(row, 1)
		if !(figure.Ns > 0) || len(figure.Faster) < len(row.Peers) || seen[row.Name] {
			t.Errorf("%s: %+v; listed before: %v", row.Name, figure, seen[row.Name])
		}
		seen[row.Name] = true
	}
}
