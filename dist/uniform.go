package dist

import (
	"fmt"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
)

// NewUniform prepares the uniform distribution on [lo, hi), where lo < hi. Its values are those of
// [widerand.Uniform] in float64, which is also its direct draw. Its quantile at 1 is hi.
func NewUniform(lo, hi float64) (*Continuous, error) {
	lo, hi = arith.Unfused(lo), arith.Unfused(hi)
	v := param.Finite("lo", lo).Or(param.Finite("hi", hi))
	if v == nil && lo >= hi {
		v = &param.Violation{Name: "lo", Value: lo, Rule: fmt.Sprint("less than hi = ", hi)}
	}
	if v != nil {
		return nil, v.In("dist: NewUniform")
	}
	c := newContinuous(envelope.Floats{}, uniformSource, parameters{lo, hi})
	c.method = asUniform
	return c, nil
}

func uniformSource(p parameters) inversion.Source {
	return inversion.OfHistogram(withoutNegativeZero(p[:2]), []float64{1})
}
