package kernels

import (
	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/numeric/constants"
)

// The kernels of each.Binomial.

var trialCounts = decl.Read("n", decl.Int64)

// rarer is the probability of the rarer outcome of a trial.
func rarer(f *vector.Formula) *vector.Value {
	p := f.Column(chances)
	return p.From(1).Fmin(p)
}

// successes is the number of successes, if the rarer outcome came k times.
func successes(k *vector.Value) *vector.Value {
	f := k.F
	return f.Float(0.5).Fless(f.Column(chances)).Choose(f.Column(trialCounts).Sub(k), k)
}

// yieldSuccesses adds the conditions that k is from 0 to n, and n under 2^52.
func yieldSuccesses(k *vector.Value, provided ...*vector.Value) vector.Outcome {
	n := k.F.Column(trialCounts)
	isPossible := n.Sub(k).Or(k).Or(n).Shr(52).LessSmall(k.F.Integer(1))
	return vector.Yield(successes(k), append(provided, isPossible)...)
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "ManyTrials",
		Doc:    "marks each n over FewTrials.",
		Params: decl.Params{marked, trialCounts}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		return vector.Marking(f.Column(trialCounts).LessSmall(f.Integer(constants.FewTrials + 1)))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "HatMeans",
		Doc:    "marks the binomial distributions that the hat covers.",
		Params: decl.Params{marked, trialCounts, chances}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		n := f.Column(trialCounts).And(f.Integer(1<<52 - 1))
		return vector.Marking(n.ToFloat(0).Fmul(rarer(f)).Under(constants.HatMean))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "BinomialTrials",
		Doc:    "runs up to FewTrials trials, and marks the ties.",
		Params: decl.Params{marked, dstInt64, words, trialCounts, chances}, Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		const ones = 0x0001000100010001
		tops := f.Integer(ones << 15)
		digit := firstDigits(rarer(f)).And(f.Integer(0x7fff))
		digit = digit.Or(digit.Shl(16))
		digit = digit.Or(digit.Shl(32))
		run := func(word, trials *vector.Value) (rare, ties *vector.Value) {
			used := f.Integer(1).ShlBy(trials.Shl(4)).Sub(f.Integer(1)).And(tops) // a shift by 64 or more gives 0
			difference := word.Or(tops).Sub(digit)
			return difference.And(used).Xor(used), difference.Sub(f.Integer(ones)).Xor(difference).And(used)
		}
		n := f.Column(trialCounts).And(f.Integer(15))
		rareX, tiesX := run(f.Draw(0), n.Sub(n.SubSmall(f.Integer(4))))
		rareY, tiesY := run(f.Draw(1), n.SubSmall(f.Integer(4)))
		k := rareX.Shr(15).Add(rareY.Shr(15))
		k = k.Add(k.Shr(32))
		return yieldSuccesses(k.Add(k.Shr(16)).And(f.Integer(0xffff)), tiesX.Or(tiesY).Shr(1).LessSmall(f.Integer(1)))
	})
}

// firstDigits has in its low bits the integer part of p * 2^15, for a p under 1.
func firstDigits(p *vector.Value) *vector.Value {
	scaled := p.Times(1 << 15)
	sum := scaled.Plus(arith.ToInteger)
	return scaled.Fless(sum.Plus(-arith.ToInteger)).Choose(sum.Sub(p.F.Integer(1)), sum)
}

func init() {
	formula(&decl.Kernel{
		Package: inEach,
		Name:    "BinomialStarts",
		Doc:     "writes the arguments of each search.",
		Params: decl.Params{
			dstFloat64, decl.Written("numerator", decl.Float64), decl.Written("odds", decl.Float64), words,
			trialCounts, chances,
		},
		Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		inverse := exp(expQuantile(rarer(f)).Fmul(f.Column(trialCounts).ToFloat(0)))
		n := f.Column(trialCounts).ToFloat(0)
		p := rarer(f)
		odds := p.Fdiv(p.From(1))
		return vector.Outcome{Results: []*vector.Value{start(n.Fmul(p), inverse), n.Fmul(odds), odds}}
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "BinomialEnds",
		Doc:    "turns the results of the searches into successes, and marks the leftovers.",
		Params: decl.Params{marked, dstInt64, trialCounts, chances}, Extent: decl.Columns{},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		k := f.Column(dstInt64)
		return yieldSuccesses(k, k.LessSmall(f.Integer(constants.MaxTerms)))
	})
}

func init() {
	formula(&decl.Kernel{
		Package: inEach, Name: "BinomialTries",
		Doc:    "is PoissonTries for the binomial.",
		Params: decl.Params{marked, dstInt64, words, zigguratTable, trialCounts, chances},
		Extent: decl.Columns{Draws: 2},
	}, x86.AVX, func(f *vector.Formula) vector.Outcome {
		n := f.Column(trialCounts).ToFloat(0)
		p := rarer(f)
		mean := n.Fmul(p)
		k, sure, accepted := tryHat(mean, productError(n, p, mean), p.From(1).Fmul(mean), p.Times(-1.0/3).Plus(1.0/6))
		return yieldSuccesses(k, sure, accepted)
	})
}
