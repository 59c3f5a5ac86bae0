package dist

import (
	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// Exp returns a value of the exponential distribution, whose density is in proportion to e^(-rate*x) for
// x > 0. The mean is 1/rate, and the rate must be positive. The values are those of [widerand.FillExp].
func Exp(r *widerand.Rand, rate float64) float64 {
	rate = arith.Unfused(rate)
	s := checkedState(r, "Exp", param.Positive("rate", rate))
	return float64(ziggurat.Exponential(s) / rate)
}

// NewExp prepares the distribution of [Exp]. The two forms give the same values.
func NewExp(rate float64) (*Continuous, error) {
	rate = arith.Unfused(rate)
	if v := param.Positive("rate", rate); v != nil {
		return nil, v.In("dist: NewExp")
	}
	return newContinuous(envelope.OfRate(rate), expSource, parameters{rate}), nil
}

// expSource goes by the logarithm, since 1/rate may overflow where a value does not.
func expSource(p parameters) inversion.Source {
	return powerOfExponential(arith.Wide{Frac: 1}.Over(arith.Widen(p[0])), 1)
}
