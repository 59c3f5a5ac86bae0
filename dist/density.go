package dist

import (
	"fmt"
	"math"
	"slices"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/sampler/inversion"
)

// NewDensity prepares the distribution whose density has the logarithm logDensity, plus any constant. The
// function returns -Inf where there is no mass. NewDensity calls it only while it runs, and only strictly
// between neighbouring points, but it may do so anywhere between them, however far out.
//
// The points ascend. The first and the last are the ends of the support, and may be infinite. The others are
// optional, and mark narrow peaks. The density may have several peaks, gaps with no mass, thousands of kinks and
// jumps, tails as slow as x^-1.2, and poles that are powers of the distance.
//
// A peak, step or gap is found if it is at least 1/2000 as wide as the finite stretch between two points that
// it lies in, or at least 1/100 as wide as its distance from the nearest point. 0 counts as a point too. The
// second search reaches from a distance of 2^-40 to one of 2^60. A narrower feature can be missed without an
// error, so put a point on it. With over 32 finite stretches, the search in each is coarser by their number over
// 32, rounded up to a power of two.
//
// Write the formula plainly. NaN and +Inf are taken for its overflow where there is next to no mass, and noise
// of up to about 1e-5 of the density is accepted, as from float32 or a long sum. Each of these gives an
// error that names the place: no mass, infinite mass, NaN or +Inf where the mass matters, and more noise than that.
//
// The result draws by inversion. A quantile is that of a probability within 1e-10*min(u, 1-u) + 2^-100 of u,
// as far as the function's own noise and the spacing of floats allow. A smooth density with three points takes
// under 60,000 calls.
//
// The values are the same on every machine if the function's are. [math.Log] and [math.Exp] differ between
// machines, as does a product that Go may fuse with a sum, and those can change the last digits. So write the
// function with package portable, and wrap each product that is then added in float64(), as the example does.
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
// It keeps neither slice. It takes linear time, and about 60 bytes for each bin of a large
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
