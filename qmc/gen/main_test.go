package main

import (
	"os"
	"strings"
	"testing"
)

// WIDERAND_SLOW=1 checks the whole table, and not only its start.
func TestTableIsFresh(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under emulation")
	}
	degree := 12
	if os.Getenv("WIDERAND_SLOW") != "" {
		degree = maxDegree
	}
	got, err := os.ReadFile("../table.go")
	if err != nil || !strings.Contains(string(got), "{"+list(order(degree))) {
		t.Errorf("table.go is stale: run go generate ./... (%v)", err)
	}
}
