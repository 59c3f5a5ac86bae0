//go:build !race

package mem

// Race reports whether the race detector is on.
const Race = false
