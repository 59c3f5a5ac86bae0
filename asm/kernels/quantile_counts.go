package kernels

import (
	"math"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

// The kernels of quantile.Poisson and Binomial.

// fixedSearch is the function search of package quantilekernel. first is the probability of 0, and
// take subtracts the probability of k from what is left of u. It takes all SearchTerms whatever u
// is, which costs less than a branch that cannot be predicted.
func fixedSearch(
	u, first *vector.Value,
	take func(k int, left *vector.Value) *vector.Value,
) (count, sure *vector.Value) {
	f := u.F
	left := u.Plus(-quantilerule.SearchMargin).Fsub(first)
	overshoot, nearest := left.Shr(63), left
	for k := 1; k < quantilerule.SearchTerms; k++ {
		left = take(k, left)
		// Of the floats' high halves as signed integers, the least is that of the negative float
		// nearest to 0.
		overshoot = overshoot.Add(left.Shr(63))
		nearest = nearest.MinHalves(left)
	}
	return f.Integer(quantilerule.SearchTerms).Sub(overshoot), nearest.Under(-2 * quantilerule.SearchMargin)
}

// roughExp is e^x to a relative 2e-7, which is a fifth of SearchMargin. The result must be a normal float.
func roughExp(x *vector.Value) *vector.Value {
	sum := x.TimesPlus(x.F.Float(math.Log2E), arith.ToInteger)
	r := sum.Plus(-arith.ToInteger).FMA(x.F.Float(-math.Ln2), x)
	return r.Horner([]float64{1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720}).Add(sum.Shl(52))
}

// expand is the function expand of package quantilekernel, apart from the test that u is central. p
// is nil for a Poisson distribution, whose terms in p vanish.
func expand(u, mean, p *vector.Value) (count, sure *vector.Value) {
	f := u.F
	linear := func(x *vector.Value, slope, c float64) *vector.Value {
		if x == nil {
			return f.Float(c)
		}
		return x.TimesPlus(f.Float(slope), c)
	}
	z := centralNormal(u)
	square := z.Fmul(z)
	variance := mean
	pq := p
	if p != nil {
		variance, pq = p.From(1).Fmul(mean), p.From(1).Fmul(p)
	}
	second := linear(pq, -1.0/36, -1.0/72).FMA(square, linear(pq, 7.0/36, -1.0/36))
	first := linear(p, -1.0/3, 1.0/6).FMA(square, linear(p, 1.0/3, 1.0/3))
	stddev := variance.Sqrt()
	inverse := f.Float(1).Fdiv(stddev)
	x := second.FMA(inverse, stddev).FMA(z, first).Fadd(mean).Plus(-0.5)
	quartic := square.Plus(2).TimesPlus(square, 4)
	overVariance := inverse.Fmul(inverse).Times(quantilerule.BoundScale)
	bound := quartic.FMA(overVariance, mean.Times(quantilerule.BoundRounding))
	sum := x.Plus(arith.ToInteger) // whose low bits hold the nearest integer
	return sum.Sub(f.Float(arith.ToInteger)), x.Fsub(sum.Plus(-arith.ToInteger)).Abs().Fadd(bound).Under(0.5)
}

func init() {
	params := decl.Params{marked, dstInt64, uniforms, means}
	formula(&decl.Kernel{
		Package: inQuantile, Name: "PoissonSearches",
		Doc:    "writes the quantiles for small means, and marks those in doubt.",
		Params: params, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		mean := f.Column(means).Fmin(f.Float(quantilerule.LargeMean)) // which keeps roughExp in its range
		power := roughExp(mean.From(0))                               // a probability is e^-mean mean^k times 1/k!
		factor := -1.0
		return vector.Yield(fixedSearch(f.Column(uniforms), power, func(k int, left *vector.Value) *vector.Value {
			power = power.Fmul(mean)
			factor = factor / float64(k)
			return left.AddProduct(power, f.Float(factor))
		}))
	})
	formula(&decl.Kernel{
		Package: inQuantile, Name: "PoissonExpansions",
		Doc:    "is PoissonSearches for large means.",
		Params: params, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		k, sure := expand(f.Column(uniforms), f.Column(means), nil)
		count := f.Column(means).Under(quantilerule.LargeMean).Choose(f.Column(dstInt64), k)
		return vector.Yield(count, sure, isCentral(f.Column(uniforms)))
	})
}

// mirroredU is u for the rarer outcome.
func mirroredU(f *vector.Formula) *vector.Value {
	u := f.Column(uniforms)
	return f.Float(0.5).Fless(f.Column(chances)).Choose(u.From(1), u)
}

// hasSmallMean is the condition that a binomial distribution is searched.
func hasSmallMean(f *vector.Formula) *vector.Value {
	return f.Column(trialCounts).ToFloat(0).Fmul(rarer(f)).Under(quantilerule.LargeMean)
}

func init() {
	formula(&decl.Kernel{
		Package: inQuantile, Name: "LargeMeans",
		Doc:    "marks the binomial distributions that are expanded.",
		Params: decl.Params{marked, trialCounts, chances}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Marking(hasSmallMean(f))
	})

	params := decl.Params{marked, dstInt64, uniforms, trialCounts, chances}
	formula(&decl.Kernel{
		Package: inQuantile, Name: "BinomialSearches",
		Doc:    "is PoissonSearches for the binomial.",
		Params: params, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		// No small mean reaches this exponent, which keeps roughExp in its range.
		const minExponent = -2 * quantilerule.LargeMean
		logOfZero := expQuantile(rarer(f)).Fmul(f.Column(trialCounts).ToFloat(0)).From(0)
		term := roughExp(logOfZero.Fmax(f.Float(minExponent)))
		p := rarer(f)
		odds := p.Fdiv(p.From(1))
		numerator := f.Column(trialCounts).ToFloat(-1).Fmul(odds)
		k, sure := fixedSearch(mirroredU(f), term, func(k int, left *vector.Value) *vector.Value {
			term = term.Fmul(numerator.Times(1 / float64(k)).Fsub(odds))
			return left.Fsub(term)
		})
		return vector.Yield(successes(k), sure)
	})
	formula(&decl.Kernel{
		Package: inQuantile, Name: "BinomialExpansions",
		Doc:    "is PoissonExpansions for the binomial.",
		Params: params, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		u := mirroredU(f)
		p := rarer(f)
		k, sure := expand(u, f.Column(trialCounts).ToFloat(0).Fmul(p), p)
		return vector.Yield(hasSmallMean(f).Choose(f.Column(dstInt64), successes(k)), sure, isCentral(mirroredU(f)))
	})
}
