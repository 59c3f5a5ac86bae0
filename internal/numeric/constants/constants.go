// Package constants has the numbers that both the Go code and the formulas in asm need. The packages
// that use them depend on generated code, so the generator could not import them from there.
// Nearly all of them fix the values that a seed gives.
package constants

// These belong to SplitMix64, by Steele, Lea and Flood.
const (
	GoldenIncrement  = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	FirstMultiplier  = 0xbf58476d1ce4e5b9 // of its finaliser
	SecondMultiplier = 0x94d049bb133111eb
)

const (
	// WarmupSteps is how many steps seeding discards, as sfc64's author advises.
	WarmupSteps = 12

	// SumLanes is how many separate sums the kernel Sums keeps.
	SumLanes = 16

	// CauchyTail is the uniform value under which a draw has too few digits left for a Cauchy value.
	CauchyTail = 0x1p-12

	// SureOdds are odds whose probability rounds to 1.
	SureOdds = 0x1p60

	// LargeShape is the shape from which a gamma value is computed as its mean plus a deviation.
	LargeShape = 1 << 12
)

// These choose the method for a Poisson, binomial or negative binomial count.
const (
	// FewTrials is the most trials that package each runs one by one. Each takes 16 bits of two words.
	FewTrials = 8

	// HatMean is the least mean that is drawn by rejection from a variate.Hat. Smaller means are inverted.
	HatMean = 16

	// MaxTerms ends an inversion in which rounding has left something over. For a mean under HatMean,
	// no count from here on has a probability over 1e-18.
	MaxTerms = 64

	// MaxMean is just under 2^63. The check of a negative binomial distribution's parameters leaves
	// a larger Poisson mean a chance of about e^-50.
	MaxMean = 9.2e18

	// MinConcentrated is the value of successes*(1-p), the squared mean over the variance, from which a
	// negative binomial distribution is so narrow that rounding its gamma value to a float could move
	// the distribution function by more than 1e-13.
	MinConcentrated = 1 << 22
)

// These bound the terms in 1/σ² of a variate.Hat. They were found by search, not proved, and
// TestHatCovers checks them.
const (
	HatMargin      = 0.3 // raises the hat by this over σ², so that it lies over the distribution
	SqueezeMargin  = 0.6 // lowers the squeeze by this over σ², so that it lies under it near the mean
	SqueezeQuartic = 0.1 // and by this times z⁴ over σ², so that it does in the tails
)

// RowOctaves is how many octaves of a tail's probability a table of quantiles spans, from 1/2 down.
const RowOctaves = 16

// These bound the arguments of the logarithm and the exponential in zipfkernel.Reach. The first keeps the
// logarithm finite, and the second the exponential. The kernel marks a value past the third, near overflow.
const MinReach, MaxReachExponent, MaxReach = -1 + 0x1p-53, 700, 0x1p1000

// These bound where package each draws a truncated normal value by inversion. docs/spec/distributions.md has the rule.
const (
	MinInvertedTail  = 0x1p-12 // the least normal probability beyond the nearer bound
	MinInvertedShare = 0.25    // the least share of that, or of 1/2, which lies between the bounds
	MaxInvertedSize  = 0x1p900 // of the mean, the standard deviation and its inverse, so that nothing overflows
)
