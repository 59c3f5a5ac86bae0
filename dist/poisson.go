package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/stream"
	"github.com/widerand/widerand/internal/ziggurat"
)

// mostCount is the largest count that parameters may make likely. It leaves a margin under 2^63.
const mostCount = 9e18

// Poisson returns a count of the Poisson distribution, which is k with probability
// mean^k e^-mean / k!. It counts the events in an interval when they come
// independently, at a steady rate. The mean must be from 0 to 9e18.
func Poisson(r *widerand.Rand, mean float64) int64 {
	mean = float64(mean)
	return poisson(use(r, "Poisson", checkPoisson(mean)), centreAt(mean))
}

// NewPoisson prepares the law of [Poisson].
func NewPoisson(mean float64) (*Discrete, error) {
	mean = float64(mean)
	if f := checkPoisson(mean); f != nil {
		return nil, f.in("NewPoisson")
	}
	law := trials{mean: centreAt(mean), n: math.MaxInt64}
	return law.hill().prepare(), nil
}

func checkPoisson(mean float64) *flaw {
	return need(mean >= 0 && mean <= mostCount, "mean", mean, "from 0 to 9e18")
}

func poisson(s *stream.State, mean centre) (k int64) {
	if mean.value >= hatMean {
		law := trials{mean: mean, n: math.MaxInt64}
		return law.draw(s)
	} else if mean.value >= 2 {
		return invert(s, 0, 0, mean.value)
	}
	for left := mean.value; ; k++ { // the gaps between events are exponential
		if left -= ziggurat.Exponential(s); left <= 0 {
			return k
		}
	}
}
