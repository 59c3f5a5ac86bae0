package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/numeric/saddle"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
)

// Poisson returns a count of the Poisson distribution, which is k with probability
// mean^k e^-mean / k!. It counts the events in an interval when they come
// independently, at a steady rate. The mean must be from 0 to 9e18.
func Poisson(r *widerand.Rand, mean float64) int64 {
	mean = arith.Unfused(mean)
	return poisson(checkedState(r, "Poisson", param.PoissonMean(mean)), saddle.MeanAt(mean))
}

// NewPoisson prepares the distribution of [Poisson].
func NewPoisson(mean float64) (*Discrete, error) {
	mean = arith.Unfused(mean)
	if v := param.PoissonMean(mean); v != nil {
		return nil, v.In("dist: NewPoisson")
	}
	if mean == 0 {
		return newDiscrete(always(0), bounded), nil
	}
	return newDiscrete(poissonProbabilities(saddle.MeanAt(mean)), endless), nil
}

func poissonProbabilities(mean saddle.Mean) envelope.Unimodal {
	return envelope.Unimodal{Mode: mean.Floor(0), Hi: math.MaxInt64, Prob: saddle.Poisson{Mean: mean}.Prob}
}

// poisson draws a count by the method that is fastest at its mean.
func poisson(s *stream.State, mean saddle.Mean) (k int64) {
	if mean.Value >= constants.HatMean {
		return variate.PoissonByRejection(s, mean)
	}
	if mean.Value >= 2 {
		return variate.PoissonByInversion(s, mean.Value)
	}
	for left := mean.Value; ; k++ { // the gaps between events are exponential
		left -= ziggurat.Exponential(s)
		if left <= 0 {
			return k
		}
	}
}
