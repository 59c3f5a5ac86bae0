// Package copy makes the mistakes that go vet should flag.
package copy

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/weighted"
)

// Copy repeats r's values by accident, and shares d's weights.
func Copy(r *widerand.Rand, d *weighted.Dynamic) (int, bool) {
	generator := *r
	sampler := *d
	return sampler.Sample(&generator)
}
