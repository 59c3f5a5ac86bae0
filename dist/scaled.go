package dist

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/inversion"
)

// Scaled returns the distribution of shift + factor*x, for a value x of c. So it gives Student's t a location and a
// scale, and takes a beta distribution to any interval. Both must be finite. A negative factor mirrors the
// distribution, and a factor of 0 gives the constant shift.
//
// It is cheap. A draw is c's own, multiplied and then shifted. The quantiles and the distribution function
// are as accurate as c's, and get tables of their own at their first use. A value of c that overflows
// stays infinite, and a truncation's bounds are rounded to the floats of c. It returns an error if a finite end of the support would overflow.
//
//go:noinline
func (c *Continuous) Scaled(shift, factor float64) (*Continuous, error) {
	const fn = "dist: Scaled"
	original := c.distribution(fn)
	m := inversion.Map{Shift: arith.Unfused(shift) + 0, Factor: arith.Unfused(factor)} // adding 0 turns -0 into 0
	if v := param.Finite("shift", m.Shift).Or(param.Finite("factor", m.Factor)); v != nil {
		return nil, v.In(fn)
	}
	if m.Factor == 0 {
		return newInverted(inversion.NewDistribution(inversion.OfConstant(m.Shift))), nil
	}
	if x, ok := original.Overflows(m); ok {
		return nil, fmt.Errorf("%s: shift = %v and factor = %v take the value %v past the largest float", fn, shift, factor, x)
	}
	source := func(parameters) inversion.Source { return original.Scaled(m) }
	return &Continuous{method: byScaling, shared: &tables{source: source, scaling: &scaling{*c, m}}}, nil
}

// A scaling draws from one distribution, and maps the values.
type scaling struct {
	original Continuous
	inversion.Map
}

func (s *scaling) fill(r *widerand.Rand, dst []float64) {
	const (
		cached = 4096 // values, which are still in the cache for the second pass
		// Only a larger shift can bring a product that overflows back to a finite sum, as the kernel cannot.
		maxPlainShift = 0x1p960
	)
	for len(dst) > 0 {
		part := dst[:min(len(dst), cached)]
		dst = dst[len(part):]
		s.original.Fill(r, part)
		done := len(part) &^ (kernel.Group - 1)
		if done > 0 && math.Abs(s.Shift) < maxPlainShift {
			kernel.Affines(part[:done], part, s.Shift, s.Factor)
			part = part[done:]
		}
		for i, x := range part {
			part[i] = s.Of(x)
		}
	}
}
