// Package copy makes the mistake that go vet should flag.
package copy

import "github.com/widerand/widerand"

// Copy repeats r's values by accident.
func Copy(r *widerand.Rand) uint64 {
	c := *r
	return c.Uint64()
}
