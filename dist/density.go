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
	if v := checkAscending("points", points, strictly); v != nil {
		return nil, v.In(fn)
	}
	if !slices.ContainsFunc(points, portable.IsFinite) {
		return nil, errors.New(fn + ": points = [-Inf +Inf], but it must have a finite point too, such as a peak")
	}
	source, err := inversion.OfDensity(logDensity, withoutNegativeZero(points))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", fn, err)
	}
	return newInverted(inversion.NewDistribution(source)), nil
}

// NewHistogram prepares the distribution that has the mass weights[i], over the sum of the weights,
// spread evenly from edges[i] to edges[i+1]. It suits measured latencies and sizes. There is one more edge
// than there are weights, and no edge is under the one before. A bin with no width is a point mass, and a
// bin with no weight may have an infinite edge. The weights are finite and at least 0, and one is positive.
//
// It keeps neither slice. It takes linear time, and about 45 bytes for each bin of a large
// histogram. The result draws by inversion, with tails that reach a probability of 2^-60 and beyond.
func NewHistogram(edges, weights []float64) (*Continuous, error) {
	const fn = "dist: NewHistogram"
	if len(edges) != len(weights)+1 {
		return nil, param.Error(fn, "len(edges)", len(edges), fmt.Sprint("len(weights) + 1 = ", len(weights)+1))
	}
	if v := checkAscending("edges", edges, mayRepeat); v != nil {
		return nil, v.In(fn)
	}
	if _, v := heaviestOf("weights", weights); v != nil {
		return nil, v.In(fn)
	}
	for i, x := range edges {
		if math.IsInf(x, 0) && slices.Max(weights[max(i-1, 0):min(i+1, len(weights))]) > 0 {
			const rule = "finite, since its bin has weight; choose a finite edge for that bin"
			return nil, param.Error(fn, param.Element("edges", i), x, rule)
		}
	}
	source := inversion.OfHistogram(withoutNegativeZero(edges), withoutNegativeZero(weights))
	return newInverted(inversion.NewDistribution(source)), nil
}

// An ascent is how each value must compare with the one before, in the words of a message.
type ascent string

const (
	strictly  ascent = "over "
	mayRepeat ascent = "at least "
)

// checkAscending refuses NaN, and a value that is out of order.
func checkAscending(name string, values []float64, how ascent) *param.Violation {
	for i, x := range values {
		if math.IsNaN(x) {
			return param.Need(false, name, x, "a number").At(i)
		}
		if i > 0 && (x < values[i-1] || x == values[i-1] && how == strictly) {
			rule := fmt.Sprint(how, param.Element(name, i-1), " = ", values[i-1])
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
