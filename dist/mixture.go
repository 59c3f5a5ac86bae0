package dist

import (
	"fmt"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/sampler/inversion"
)

// NewMixture prepares the distribution whose value is one of parts[i] with the probability weights[i], over the sum
// of the weights. There is a weight for each part. They are finite and at least 0, and one is positive.
//
// The parts may lie far apart, differ in scale by many powers of ten, have poles, be constants, or be mixtures
// themselves. It keeps neither slice, and takes under a millisecond for each built-in part.
//
// The result draws by inversion, and a quantile is that of a probability within 1e-10*min(u, 1-u) of u. A part
// from [NewDensity] brings its own limits.
func NewMixture(weights []float64, parts ...*Continuous) (*Continuous, error) {
	const fn = "dist: NewMixture"
	if len(parts) == 0 {
		return nil, param.Error(fn, "len(parts)", 0, "positive")
	}
	if len(weights) != len(parts) {
		return nil, param.Error(fn, "len(weights)", len(weights), fmt.Sprint("len(parts) = ", len(parts)))
	}
	if _, v := heaviestOf("weights", weights); v != nil {
		return nil, v.In(fn)
	}
	var positive []float64
	var present []*inversion.Distribution
	for i, part := range parts {
		if !part.isBuilt() {
			return nil, unbuiltError(fn, "parts", i)
		}
		if weights[i] > 0 {
			positive, present = append(positive, weights[i]), append(present, part.distribution(fn))
		}
	}
	return newInverted(inversion.Mixture(positive, present)), nil
}

// unbuiltError is that of an element of a slice of distributions.
func unbuiltError(fn, name string, i int) error {
	return fmt.Errorf("%s: %s is nil or a zero value, but it must come from a constructor", fn, param.Element(name, i))
}
