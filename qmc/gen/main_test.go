package main

import (
	"os"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

// WIDERAND_SLOW=1 checks the whole table, and not only its start.
func TestTableIsFresh(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under emulation")
	}
	degree := testkit.Effort(12, maxDegree, maxDegree)
	got, err := os.ReadFile("../table.go")
	if err != nil || !strings.Contains(string(got), "{"+list(order(degree))) {
		t.Errorf("table.go is stale: run go generate ./... (%v)", err)
	}
}
