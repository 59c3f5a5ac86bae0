package each

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func checkRefusals[F widerand.Float](t *testing.T) {
	nan, inf := F(math.NaN()), F(math.Inf(1))
	bad := map[string][2][]F{
		"Bernoulli": {
			{-0.1, 1.1},
		},
		"Normal": {{}, {-0.1}},
		"Exp":    {{0, -1}},
		"Gamma":  {{-1}, {-1}},
		"Beta":   {{0, -1}, {0, -1}},
		"Poisson": {
			{-0.1, 1e19},
		},
		"Binomial":         {{-1, 2.5, 1e19}, {-0.1, 1.1}},
		"NegativeBinomial": {{-0.1}, {0, 1.1, 1e-18}},
	}
	for _, s := range subjects[F]() {
		for which, name := range s.params {
			for _, x := range append(bad[s.name][which], nan, inf, -inf) {
				for _, c := range []struct{ n, at int }{{1, 0}, {7, 3}, {16, 15}, {32, 9}, {100, 0}, {100, 41}, {100, 99}, {8200, 8199}} {
					if name == "" {
						continue
					}
					params := [2][]F{slices.Repeat([]F{1}, c.n), slices.Repeat([]F{0.5}, c.n)}
					params[which][c.at] = x
					r, dst := widerand.New(1), slices.Repeat([]F{7}, c.n)
					want := fmt.Sprintf("each: %s: %s[%d] = %v, but it must be ", s.name, name, c.at, x)
					if err := s.fill(r, dst, params[0], params[1]); err == nil ||
						!strings.HasPrefix(err.Error(), want) {
						t.Fatalf("got %v, want %s", err, want)
					}
					testkit.SameState(t, want, r, widerand.New(1))
					if slices.Min(dst) != 7 || slices.Max(dst) != 7 {
						t.Fatal(want, "changed dst")
					}
				}
			}
		}
	}
}

func TestKernelsFindEachBadParameter(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		checkRefusals[float64](t)
		checkRefusals[float32](t)
	})
}

func TestDomains(t *testing.T) {
	r := widerand.New(1)
	for _, s := range subjects[float64]() {
		for _, a := range edges {
			for _, b := range edges {
				if err := s.fill(r, make([]float64, 1), []float64{a}, []float64{b}); s.allows(a, b) != (err == nil) {
					t.Errorf("%s(%v, %v) gives %v", s.name, a, b, err)
				}
			}
		}
	}
}

func TestCountsThatMayNotFitAreRefused(t *testing.T) {
	r, small, large := widerand.New(1), make([]int32, 2), make([]int64, 2)
	for want, err := range map[string]error{
		"mean[1] = 2.148e+09, but it must be from 0 to 2.147e9, so that the count fits an int32":       Poisson(r, small, []float64{1, 2.148e9}),
		"p[0] = 0.5, but it must be larger with successes[1] = 3e+09, so that the count fits an int32": NegativeBinomial(r, small, []float64{1, 3e9}, []float64{0.5}),
		"p[1] = 1e-18, but it must be larger with successes[0] = 2, so that the count fits an int64":   NegativeBinomial(r, large, []float64{2}, []float64{0.5, 1e-18}),
		"n[1] = -9223372036854775807, but it must be at least 0":                                       Binomial(r, large, []int64{1, -math.MaxInt64}, []float64{0.5}),
		"n[0] = -1, but it must be at least 0":                                                         Binomial(r, small, []int32{-1}, []float64{0.5}),
	} {
		if err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	// Each of these distributions fits, though the largest successes with the smallest p would not.
	if err := errors.Join(NegativeBinomial(r, small, []float64{1e9, 1}, []float64{0.5, 1e-6}),
		Poisson(r, small, []float64{2.147e9})); err != nil {
		t.Error(err)
	}
}

func TestMistakesPanic(t *testing.T) {
	r := widerand.New(1)
	for _, s := range subjects[float64]() {
		x, one := slices.Repeat([]float64{1}, 10), []float64{1}
		testkit.Panics(t, func() { s.fill(nil, x, one, one) }, "each: "+s.name+": the generator is nil")
		if err := s.fill(r, nil, nil, nil); err != nil || s.fill(r, nil, one, one) != nil {
			t.Errorf("%s refuses an empty slice: %v", s.name, err)
		}
		for which, name := range s.params {
			with := func(dst, p []float64) func() {
				params := [2][]float64{one, one}
				params[which] = p
				return func() { s.fill(r, dst, params[0], params[1]) }
			}
			if name == "" {
				continue
			}
			testkit.Panics(t, with(x[:3], x[3:5]), s.name+": len("+name+") = 2, but it must be 1 or len(dst) = 3")
			testkit.Panics(t, with(x[:3], nil), "len("+name+") = 0")
			for _, p := range [][]float64{x[1:5], x[5:9], x[2:3], x[5:6]} {
				if s.distribution != &bernoulliDistribution {
					testkit.Panics(t, with(x[2:6], p), s.name+": "+name+" overlaps dst")
				}
			}
		}
	}
	testkit.SameState(t, "the mistakes", r, widerand.New(1))
}

func TestAMessageDoesNotRoundAValueIntoItsLimit(t *testing.T) {
	err := Poisson(widerand.New(1), make([]int32, 1), []float32{2.147e9})
	if err == nil || !strings.Contains(err.Error(), "2.147000064e+09") {
		t.Errorf("the error is %v", err)
	}
}
