package quantile

import (
	"math"

	"github.com/widerand/widerand/internal/args/column"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/kernel/quantilekernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
	"github.com/widerand/widerand/internal/sampler/variate"
)

// Normal sets dst[i] to the quantile at u[i] of the normal distribution with mean[i] and stddev[i].
// Both must be finite, and stddev at least 0. A stddev of 0 gives the mean at every u.
//
//go:noinline
func Normal(dst, u, mean, stddev []float64) error {
	out := column.Dst{Slice: column.Of(dst)}
	us := column.Param{Name: "u", Slice: column.Of(u), Domain: &param.Probabilities}
	means := column.Param{Name: "mean", Slice: column.Of(mean), Domain: &param.Finites}
	stddevs := column.Param{Name: "stddev", Slice: column.Of(stddev), Domain: &param.NotNegatives}
	if err := column.Check("quantile: Normal", &out, &us, &means, &stddevs); err != nil {
		return err
	}
	for batch := range out.Batches(longestBatch) {
		var leftovers kernel.Marks
		dst := out.Floats(batch)
		u := us.Floats(batch)
		mean := means.Floats(batch)
		stddev := stddevs.Floats(batch)
		normalBatch(&leftovers, dst, u, mean, stddev)
		for i := range leftovers.All {
			dst[i] = normal(u[i], mean[i], stddev[i])
		}
	}
	return nil
}

// normalBatch writes the quantiles of each central u, and marks the other elements.
func normalBatch(leftovers *kernel.Marks, dst, u, mean, stddev []float64) {
	quantilekernel.Normals(leftovers, dst, u, mean, stddev)
}

// normal is the rule for one element.
func normal(u, mean, stddev float64) float64 {
	z := quantilerule.NormalQuantile(u)
	if arith.IsFinite(z) {
		return arith.Affine(z, stddev, mean)
	}
	if stddev == 0 {
		return mean
	}
	return z
}

// Exp sets dst[i] to the quantile at u[i] of the exponential distribution whose mean is 1/rate[i].
// The rate must be positive and finite.
//
//go:noinline
func Exp(dst, u, rate []float64) error {
	out := column.Dst{Slice: column.Of(dst)}
	us := column.Param{Name: "u", Slice: column.Of(u), Domain: &param.Probabilities}
	rates := column.Param{Name: "rate", Slice: column.Of(rate), Domain: &param.Positives}
	if err := column.Check("quantile: Exp", &out, &us, &rates); err != nil {
		return err
	}
	for batch := range out.Batches(longestBatch) {
		var ends kernel.Marks
		dst := out.Floats(batch)
		quantilekernel.Exponentials(&ends, dst, us.Floats(batch), rates.Floats(batch))
		for i := range ends.All {
			dst[i] = math.Inf(1)
		}
	}
	return nil
}

var gammaShapes = param.Domain{Max: maxParameter, Rule: "from 0 to 1e12"}

// Gamma sets dst[i] to the quantile at u[i] of the gamma distribution, whose mean is
// shape[i]*scale[i]. The shape must be from 0 to 1e12, and the scale finite and at least 0. If one is 0, so
// is every quantile. Shapes outside 1 to 16 take 15 to 25 times as long as those within.
//
//go:noinline
func Gamma(dst, u, shape, scale []float64) error {
	out := column.Dst{Slice: column.Of(dst)}
	us := column.Param{Name: "u", Slice: column.Of(u), Domain: &param.Probabilities}
	shapes := column.Param{Name: "shape", Slice: column.Of(shape), Domain: &gammaShapes}
	scales := column.Param{Name: "scale", Slice: column.Of(scale), Domain: &param.NotNegatives}
	if err := column.Check("quantile: Gamma", &out, &us, &shapes, &scales); err != nil {
		return err
	}
	for batch := range out.Batches(longestBatch) {
		var leftovers kernel.Marks
		dst := out.Floats(batch)
		u := us.Floats(batch)
		shape := shapes.Floats(batch)
		scale := scales.Floats(batch)
		gammaBatch(&leftovers, dst, u, shape, scale, shapes.Min, shapes.Max)
		for i := range leftovers.All {
			dst[i] = quantilerule.GammaQuantile(u[i], shape[i]) * scale[i]
		}
		if shapes.Min == 0 || scales.Min == 0 {
			variate.ZeroGammas(dst, shape, scale)
		}
	}
	return nil
}

// gammaBatch writes the quantiles that the kernel covers, and marks the other elements. The bounds on
// the shapes spare it a call that would mark them all.
func gammaBatch(leftovers *kernel.Marks, dst, u, shape, scale []float64, minShape, maxShape float64) {
	if maxShape < 1 || minShape > quantilerule.MaxShape {
		leftovers.SetFirst(len(dst))
		return
	}
	quantilekernel.Gammas(leftovers, dst, u, shape, scale)
}
