package param

import (
	"math"

	"github.com/widerand/widerand/internal/support/inline"
)

// A Domain is the closed interval that a parameter must lie in, for checking a whole slice by its two ends.
type Domain struct {
	Min, Max float64
	Rule     string
}

// Has reports whether x is in d, which NaN is not.
func (d *Domain) Has(x float64) bool { return x >= d.Min && x <= d.Max }

// Must panics, in the name of the function fn, unless x is in d. It is inlined, so a good x costs no call.
func Must[F ~float32 | ~float64](d *Domain, fn, name string, x F) {
	inline.Argument(x, func(x F) {
		// This is Has, which a generic caller in a user's package could not inline.
		if !(float64(x) >= d.Min && float64(x) <= d.Max) {
			panic(Message(fn, name, x, d.Rule))
		}
	})
}

// These are the domains of Finite, Positive, NotNegative, Probability, SuccessProbability and PoissonMean.
var (
	Finites              = Domain{-math.MaxFloat64, math.MaxFloat64, finiteRule}
	Positives            = Domain{math.SmallestNonzeroFloat64, math.MaxFloat64, positiveRule}
	NotNegatives         = Domain{0, math.MaxFloat64, notNegativeRule}
	Probabilities        = Domain{0, 1, probabilityRule}
	SuccessProbabilities = Domain{math.SmallestNonzeroFloat64, 1, successRule}
	PoissonMeans         = Domain{0, MaxInt64, poissonRule}
)

// PoissonMeans32 is PoissonMeans for counts that are 32-bit integers.
var PoissonMeans32 = Domain{0, MaxInt32, "from 0 to 2.147e9, so that the count fits an int32"}

const (
	finiteRule      = "finite"
	positiveRule    = "positive and finite"
	notNegativeRule = "finite and at least 0"
	probabilityRule = "from 0 to 1"
	successRule     = "over 0 and at most 1"
	poissonRule     = "from 0 to 9e18"
)
