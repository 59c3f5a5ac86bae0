package suites

import (
	"math"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestMistakes(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, n := range []int{0, 40} {
		r := widerand.New(1)
		ints, words, floats, bools := make([]int, n), make([]uint64, n+1), make([]float64, n), make([]bool, n)
		ones, shared := slices.Repeat([]uint64{1<<64 - 1}, n+1), []int{1, 2, 3, 4}
		for _, c := range []struct {
			fn, value string
			call      func()
		}{
			{"IntN", "n = 0", func() { r.IntN(0) }},
			{"IntN", "n = -5", func() { r.IntN(-5) }},
			{"Int32N", "n = -1", func() { r.Int32N(-1) }},
			{"Int64N", "n = -9223372036854775808", func() { r.Int64N(math.MinInt64) }},
			{"UintN", "n = 0", func() { r.UintN(0) }},
			{"Uint32N", "n = 0", func() { r.Uint32N(0) }},
			{"Uint64N", "n = 0", func() { r.Uint64N(0) }},
			{"N", "n = -128", func() { widerand.N[int8](r, -128) }},
			{"FillN", "n = -3", func() { widerand.FillN(r, ints, -3) }},
			{"Between", "lo = -1, but it must be at most hi = -2", func() { widerand.Between(r, -1, -2) }},
			{"FillBetween", "lo = 18446744073709551615", func() { widerand.FillBetween(r, words[:n], math.MaxUint64, 0) }},
			{"Uniform", "lo = 1, but it must be less than hi = 1", func() { widerand.Uniform(r, 1.0, 1) }},
			{"Uniform", "lo = NaN", func() { widerand.Uniform(r, float32(nan), 1) }},
			{"FillUniform", "hi = +Inf", func() { widerand.FillUniform(r, floats, 0, inf) }},
			{"FillUniform", "lo = 2", func() { widerand.FillUniform(r, floats, 2, 1) }},
			{"FillNormal", "mean = -Inf", func() { widerand.FillNormal(r, floats, -inf, 1) }},
			{"FillNormal", "stddev = NaN", func() { widerand.FillNormal(r, floats, 0, nan) }},
			{"FillNormal", "stddev = -1", func() { widerand.FillNormal(r, floats, 0, -1) }},
			{"FillExp", "rate = 0", func() { widerand.FillExp(r, floats, 0) }},
			{"FillExp", "rate = +Inf", func() { widerand.FillExp(r, floats, inf) }},
			{"Bernoulli", "p = NaN", func() { r.Bernoulli(nan) }},
			{"Bernoulli", "p = -0.1", func() { r.Bernoulli(-0.1) }},
			{"FillBernoulli", "p = 1.5", func() { widerand.FillBernoulli(r, bools, 1.5) }},
			{"FillFrom", "len(items) = 0", func() { widerand.FillFrom(r, ints, nil) }},
			{"FillFrom", "overlaps", func() { widerand.FillFrom(r, shared[:3], shared[2:]) }},
			{"FillFrom", "overlaps", func() { widerand.FillFrom(r, shared[2:], shared[:3]) }},
			{"Distinct", "n = 0", func() { widerand.Distinct(r, ints, 0) }},
			{"Distinct", "n = 3, but it must be at least len(dst) = 4", func() { widerand.Distinct(r, shared, 3) }},
			{"Shuffle", "n = -1", func() { r.Shuffle(-1, func(int, int) {}) }},
			{"Shuffle", "swap is nil", func() { r.Shuffle(2, nil) }},
			{"Choose", "len(items) = 0", func() { widerand.Choose(r, ints[:0]) }},
			{"ChooseN", "k = -1", func() { widerand.ChooseN(r, ints, -1) }},
			{"ChooseSeq", "k = -1", func() { widerand.ChooseSeq(r, slices.Values(ints), -1) }},
			{"ChooseSeq", "seq is nil", func() { widerand.ChooseSeq[int](r, nil, n) }},
			{"With", "f is nil", func() { widerand.With(nil) }},
			{"Draw", "f is nil", func() { widerand.Draw[int](nil) }},
			{"Perm", "n = -1", func() { r.Perm(-1) }},
			{"Mul128Slice", "and 0, but", func() { widerand.Mul128Slice(words, words, ones, nil) }},

			{"Read", "nil", func() { (*widerand.Rand)(nil).Read(nil) }},
			{"Perm", "nil", func() { (*widerand.Rand)(nil).Perm(n) }},
			{"Fill", "nil", func() { widerand.Fill(nil, ints) }},
			{"FillN", "nil", func() { widerand.FillN(nil, ints, 5) }},
			{"FillBetween", "nil", func() { widerand.FillBetween(nil, ints, 1, 5) }},
			{"FillBool", "nil", func() { widerand.FillBool(nil, bools) }},
			{"FillBernoulli", "nil", func() { widerand.FillBernoulli(nil, bools, 1) }},
			{"FillFloat", "nil", func() { widerand.FillFloat(nil, floats) }},
			{"FillUniform", "nil", func() { widerand.FillUniform(nil, floats, 1, 2) }},
			{"FillNormal", "nil", func() { widerand.FillNormal(nil, floats, 1, 2) }},
			{"FillExp", "nil", func() { widerand.FillExp(nil, floats, 1) }},
			{"FillFrom", "nil", func() { widerand.FillFrom(nil, ints, shared) }},
			{"Distinct", "nil", func() { widerand.Distinct(nil, ints, 100) }},
			{"Choose", "nil", func() { widerand.Choose(nil, shared) }},
			{"ChooseN", "nil", func() { widerand.ChooseN(nil, shared, n) }},
			{"ChooseSeq", "nil", func() { widerand.ChooseSeq(nil, slices.Values(shared), n) }},
			{"SourceV1", "nil", func() { widerand.SourceV1(nil) }},
			{"Shuffle", "nil", func() { widerand.Shuffle(nil, ints) }},
		} {
			testkit.Panics(t, c.call, "widerand: "+c.fn+": ", c.value)
			testkit.SameState(t, c.fn, r, widerand.New(1))
			if !slices.Equal(ints, make([]int, n)) || !slices.Equal(words, make([]uint64, n+1)) ||
				!slices.Equal(floats, make([]float64, n)) || slices.Contains(bools, true) || !slices.Equal(shared, []int{1, 2, 3, 4}) {
				t.Fatalf("%s changed dst before it panicked", c.fn)
			}
		}
		widerand.FillFrom(r, shared[:2], shared[2:]) // neighbours do not overlap
	}
}
