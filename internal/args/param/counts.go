package param

import (
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// MaxInt64 is the largest count that parameters may make likely. It leaves a margin under 2^63.
const MaxInt64 = 9e18

// MaxInt32 is the largest likely count for an int32. It lies 10 standard deviations of a Poisson
// count under 2^31.
const MaxInt32 = 2.147e9

// PoissonMean refuses a mean whose counts may not fit an int64.
func PoissonMean(mean float64) *Violation {
	return Need(mean >= 0 && mean <= MaxInt64, "mean", mean, poissonRule)
}

// NegativeBinomial checks the parameters of a negative binomial distribution whose counts are int64.
func NegativeBinomial(successes, p float64) *Violation {
	if v := NotNegative("successes", successes).Or(SuccessProbability("p", p)); v != nil {
		return v
	}
	if !NegativeBinomialFits(successes, p, MaxInt64) {
		return CountTooLarge("successes", successes, p, "int64")
	}
	return nil
}

// NegativeBinomialFits reports whether the mean, 10 standard deviations and 50/p add up to no more
// than maximum. The standard deviations cover a bell-shaped distribution, and 50/p covers a
// geometric tail: each leaves about e^-50 beyond.
func NegativeBinomialFits(successes, p, maximum float64) bool {
	lost := float64(successes * (1 - p)) // the mean times p, and the variance times p²
	return successes == 0 || arith.MulAdd(10, math.Sqrt(lost), lost+50) <= maximum*p
}

// SuccessProbability refuses what is not a probability, and 0, with which a wait for a success never ends.
func SuccessProbability(name string, p float64) *Violation {
	return Need(p > 0 && p <= 1, name, p, successRule)
}

// CountTooLarge returns the Violation of negative binomial parameters whose count may not fit the
// named type. name is what the message calls successes.
func CountTooLarge(name string, successes, p float64, typeName string) *Violation {
	rule := fmt.Sprint("larger with ", name, " = ", successes, ", so that the count fits an ", typeName)
	return &Violation{Name: "p", Value: p, Rule: rule}
}
