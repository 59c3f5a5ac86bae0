package dist

import (
	"iter"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/inline"
)

// Successes yields, in rising order, the indexes of the trials that succeed, among n that each do with
// probability p. Its time follows the number of successes, not n, so it suits rare events and the edges
// of a sparse graph. n must be at least 0, and p from 0 to 1.
//
// It draws from r as the loop goes, and no more once the loop breaks. The loop's body may use r too.
// A second loop over the sequence gives new trials.
func Successes(r *widerand.Rand, n int64, p float64) iter.Seq[int64] {
	// This is small enough to inline, so a range loop over it keeps its state on the stack.
	return inline.Draw(func() iter.Seq[int64] {
		rate := rateOfSuccesses(r, n, arith.Unfused(p))
		return func(yield func(int64) bool) {
			for i := int64(0); i < n; i++ {
				i += failuresAmong(r, n-i, rate)
				if i == n || !yield(i) {
					return
				}
			}
		}
	})
}

// rateOfSuccesses checks the arguments of Successes, and returns -log(1-p).
//
//go:noinline
func rateOfSuccesses(r *widerand.Rand, n int64, p float64) float64 {
	checkedState(r, "Successes", checkBinomial(n, p))
	if p == 1 {
		return math.Inf(1)
	}
	return -arith.Log1p(-p)
}

// failuresAmong returns the failures before the first success in n trials, or n if none succeeds. A
// trial fails with probability e^-rate.
func failuresAmong(r *widerand.Rand, n int64, rate float64) int64 {
	switch {
	case rate == 0:
		return n
	case rate > math.MaxFloat64:
		return 0
	case rate >= minDirectRate:
		return min(int64(r.ExpFloat64()/rate), n)
	}
	// Pass over blocks of trials that each expect at most one success. Bernoulli is exact however
	// small its probability.
	for passed := int64(0); passed < n; {
		size := n - passed
		if float64(size)*rate > 1 {
			size = min(size, int64(min(1/rate, param.MaxInt64)))
		}
		if mean := float64(float64(size) * rate); !r.Bernoulli(float64(mean * arith.ExpRel(-mean))) { // 1 - e^-mean
			passed += size
			continue
		}
		for { // the first success is at k with a probability in proportion to e^(-rate*k)
			if k := r.Int64N(size); r.ExpFloat64() > rate*float64(k) {
				return passed + k
			}
		}
	}
	return n
}
