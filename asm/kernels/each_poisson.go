package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The kernels of each.Poisson and NegativeBinomial.

var means, chances = decl.Read("mean", decl.Float64), decl.Read("p", decl.Float64)

// start is variate.PoissonStart or BinomialStart, given the inverse of the probability of 0. It is 0
// for a mean that is the hat's.
func start(mean, inverse *vector.Value) *vector.Value {
	u := midpoint(mean.F.Draw(0))
	zero := mean.F.Float(0)
	return mean.Under(constants.HatMean).Choose(u.Fadd(mean).Under(1).Choose(zero, u.Fmul(inverse)), zero)
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "PoissonStarts",
		Doc:    "writes where each search starts.",
		Params: decl.Params{dstFloat64, words, means}, Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		inverse := exp(f.Column(means))
		return vector.Yield(start(f.Column(means), inverse))
	})
}

// tryHat is the first half of variate.Hat's tries. The mean is from 1 to 2^63, and meanError is what
// rounding took from it, or nil.
func tryHat(mean, meanError, variance, skew *vector.Value) (k, sure, accepted *vector.Value) {
	f := mean.F
	// With the mean's digits at the top of a word, shifts part its whole number from its fraction.
	digits := mean.Shl(11).Or(f.SignBit())
	wholeBits := mean.Shr(52).Sub(f.Integer(1022))
	rest := digits.ShlBy(wholeBits).Shr(12).Or(f.Float(1)).Plus(-1)
	whole := digits.ShrBy(f.Integer(64).Sub(wholeBits))
	if meanError != nil {
		rest = rest.Fadd(meanError)
	}
	stddev := variance.Sqrt()
	z, sure := proposeNormal(f)
	x := z.Fmul(skew).Fadd(stddev.Plus(0.25)).Fmul(z).Fsub(skew).Fadd(rest)
	sum := x.Plus(arith.ToInteger) // whose low bits hold the nearest integer
	residual := x.Fsub(sum.Plus(-arith.ToInteger))
	k = sum.Sub(f.Float(arith.ToInteger)).Add(whole)

	z2 := z.Fmul(z)
	first := z.Fmul(residual).From(0.25).Fadd(z2.Times(0.25))
	bound := first.Fmul(stddev).Fadd(z2.Times(constants.SqueezeQuartic).Fmul(z2).Plus(constants.SqueezeMargin))
	return k, sure, bound.Fless(midpoint(f.Draw(1)).Fmul(variance))
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "PoissonTries",
		Doc:    "writes the count of each first try of the hat, and marks the leftovers.",
		Params: decl.Params{marked, dstInt64, words, zigguratTable, means}, Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		mean := f.Column(means)
		k, sure, accepted := tryHat(mean, nil, mean, f.Float(1.0/6))
		return vector.Yield(k, sure, accepted, k.Less(f.SignBit()), f.Column(means).Under(constants.MaxMean))
	})
}

func init() {
	successes := decl.Read("successes", decl.Float64)
	formula(&decl.Kernel{
		Package: inEach, Name: "FailureOdds",
		Doc:    "writes (1-p)/p, and marks the distributions that IsConcentrated holds of.",
		Params: decl.Params{marked, dstFloat64, successes, chances}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		p := f.Column(chances)
		q := p.From(1)
		return vector.Yield(q.Fdiv(p), q.Fmul(f.Column(successes)).Under(constants.MinConcentrated))
	})
}
