package dist

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/portable"
	"github.com/widerand/widerand/internal/sampler/inversion"
)

// NewDensity prepares the distribution whose density has the logarithm logDensity, plus any constant. The
// function returns -Inf where there is no mass. NewDensity calls it only while it runs, and only strictly
// between neighbouring points.
//
// The points ascend. The first and the last are the ends of the support, and both may be infinite if
// a finite point lies between them. The others mark peaks, kinks and jumps. A narrow peak far from
// every point can be missed, without an error. The density may have several peaks, gaps with no
// mass, tails as slow as x^-1.5 and an integrable pole at 0. A tail is followed only until it holds
// under 2^-160 of the mass.
//
// NaN, no mass, infinite mass and a function too rough to converge each give an error that names the place.
//
// The result draws by inversion, with tails that reach a probability of 2^-60 and beyond. Its quantiles are
// accurate to 1e-10, in the sense of [Continuous.Quantile], apart from the function's own rounding. Its
// values are the same on every machine if the function's are. [math.Log] and [math.Exp] differ between
// machines, as does a product that Go may fuse with a sum, and those can change the last digits.
func NewDensity(logDensity func(x float64) float64, points ...float64) (*Continuous, error) {
	const fn = "dist: NewDensity"
	if logDensity == nil {
		return nil, param.Error(fn, "logDensity", "nil", "a function")
	}
	if len(points) < 2 {
		return nil, param.Error(fn, "len(points)", len(points), "at least 2, for the ends of the support")
	}
	if v := checkAscending("points", points); v != nil {
		return nil, v.In(fn)
	}
	if !slices.ContainsFunc(points, portable.IsFinite) {
		return nil, errors.New(fn + ": points = [-Inf +Inf], but it must have a finite point too, such as a peak")
	}
	tables, err := inversion.OfDensity(logDensity, withoutNegativeZero(points))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", fn, err)
	}
	return newInverted(tables), nil
}

// NewHistogram prepares the distribution that has the mass weights[i], over the sum of the weights,
// spread evenly from edges[i] to edges[i+1]. It suits measured latencies and sizes. The edges are
// finite and strictly ascending, and there is one more of them than of weights. The weights are
// finite and at least 0, and one is positive.
//
// It keeps neither slice. It takes linear time, and about 45 bytes for each bin of a large
// histogram. The result draws by inversion, with tails that reach a probability of 2^-60 and beyond.
func NewHistogram(edges, weights []float64) (*Continuous, error) {
	const fn = "dist: NewHistogram"
	if len(edges) != len(weights)+1 {
		return nil, param.Error(fn, "len(edges)", len(edges), fmt.Sprint("len(weights) + 1 = ", len(weights)+1))
	}
	for i, x := range edges {
		if v := param.Finite("edges", x); v != nil {
			return nil, v.At(i).In(fn)
		}
	}
	if v := checkAscending("edges", edges); v != nil {
		return nil, v.In(fn)
	}
	if _, v := heaviestOf("weights", weights); v != nil {
		return nil, v.In(fn)
	}
	return newInverted(inversion.OfHistogram(withoutNegativeZero(edges), withoutNegativeZero(weights))), nil
}

// checkAscending refuses NaN, and a value that is not over the one before.
func checkAscending(name string, values []float64) *param.Violation {
	for i, x := range values {
		if math.IsNaN(x) {
			return param.Need(false, name, x, "a number").At(i)
		}
		if i > 0 && x <= values[i-1] {
			rule := fmt.Sprint("over ", param.Element(name, i-1), " = ", values[i-1])
			return param.Need(false, name, x, rule).At(i)
		}
	}
	return nil
}

// withoutNegativeZero returns a copy of values in which -0 is 0.
func withoutNegativeZero(values []float64) []float64 {
	copied := make([]float64, len(values))
	for i, x := range values {
		copied[i] = x + 0
	}
	return copied
}
