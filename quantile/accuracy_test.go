package quantile

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestKnownAnswers(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(string(testkit.Must(os.ReadFile("testdata/known.txt")))), "\n")[1:]
	testkit.EachBackend(t, func(t *testing.T) {
		for _, line := range lines {
			head, points, _ := strings.Cut(line, " | ")
			name, a, b := "", 0.0, 1.0
			fmt.Sscan(head, &name, &a, &b)
			l := distributions[slices.IndexFunc(distributions, func(l *distribution) bool { return l.name == name })]
			for _, point := range strings.Fields(points) {
				var u, least, most float64
				testkit.Must(fmt.Sscanf(point, "%g:%g:%g", &u, &least, &most))
				for _, x := range l.values(slices.Repeat([]float64{u}, 9), []float64{a}, []float64{b}) {
					if !(x >= least && x <= most) {
						t.Fatalf("%s at %v is %v, want %v to %v", head, u, x, least, most)
					}
				}
			}
		}
	})
}

var one = bigmath.New(1)

// below returns the true distribution function at x. Both it and 1 less it keep the digits that a u
// can tell apart.
func (l *distribution) below(x *big.Float, a, b float64) *big.Float {
	k := bigmath.Float(x)
	switch {
	case l == normalDistribution && k < 0:
		return bigmath.NormalTail(bigmath.Neg(x))
	case l == normalDistribution:
		return bigmath.Sub(one, bigmath.NormalTail(x))
	case k < 0:
		return bigmath.New(0)
	case l == expDistribution:
		return bigmath.GammaBelow(1, x)
	case l == gammaDistribution:
		return bigmath.GammaBelow(a, x)
	case l == poissonDistribution && k < a:
		return bigmath.PoissonAtMost(k, bigmath.New(a))
	case l == poissonDistribution:
		return bigmath.Sub(one, bigmath.GammaBelow(k+1, bigmath.New(a)))
	case k >= a:
		return one
	case k < a*b || b > 0.5 && k == a-1 && a*(1-b) < 0.1:
		return bigmath.BinomialAtMost(k, a, bigmath.New(b))
	}
	return bigmath.Sub(one, bigmath.BinomialAtMost(a-k-1, a, bigmath.Sub(one, bigmath.New(b))))
}

// shortfall returns by what share of the nearer tail u must move for x to be its quantile.
func (l *distribution) shortfall(x, u, a, b float64) float64 {
	least, most := bigmath.New(x-1), bigmath.New(x)
	if l != poissonDistribution && l != binomialDistribution {
		slack := bigmath.Mul(bigmath.New(math.Abs(x)), bigmath.New(1e-15))
		least, most = bigmath.Sub(most, slack), bigmath.Add(most, slack)
	}
	share := func(gap *big.Float) float64 { return bigmath.Float(bigmath.Quo(gap, bigmath.New(min(u, 1-u)))) }
	return max(share(bigmath.Sub(l.below(least, a, b), bigmath.New(u))),
		share(bigmath.Sub(bigmath.New(u), l.below(most, a, b))), 0)
}

func TestAccuracyAgainstSums(t *testing.T) {
	testkit.Statistical(t)
	tries := testkit.Effort(testkit.Draws(200), 1000, 10_000)
	widest := testkit.Effort(1e4, 1e4, 1e6) // the variance, whose root a sum's length follows
	for _, l := range distributions {
		rng, worst, checked := rand.New(rand.NewPCG(1, 2)), 0.0, 0
		for range tries {
			u := someU(rng)
			a, b := l.some(rng)
			variance := a
			switch l {
			case normalDistribution:
				a, b, variance = 0, 1, 1
			case expDistribution:
				a, variance = 1, 1
			case gammaDistribution:
				b = 1
			case binomialDistribution:
				variance = a * b * (1 - b)
			}
			x := l.at(u, a, b)
			if u == 0 || variance == 0 || variance > widest {
				continue
			}
			us := []float64{u}
			if l == poissonDistribution || l == binomialDistribution { // and just on either side of the step that u leads to
				step := bigmath.Float(l.below(bigmath.New(x), a, b))
				us = append(us, step-1.1e-12*min(step, 1-step), step+1.1e-12*min(step, 1-step))
			} else if l != normalDistribution && x < 0x1p-1022 {
				if bigmath.Float(l.below(bigmath.New(0x1.1p-1022), a, b)) < u {
					t.Errorf("%s(%v) at %v underflows", l.name, a, u)
				}
				continue
			}
			for _, u := range slices.DeleteFunc(us, func(u float64) bool { return u <= 0 || u >= 1 }) {
				e := l.shortfall(l.at(u, a, b), u, a, b)
				worst, checked = max(worst, e), checked+1
				if !(e <= 1e-12) {
					t.Errorf("%s(%v, %v) at %v is %v, which is off by %.2g of the tail", l.name, a, b, u,
						l.at(u, a, b), e)
				}
			}
		}
		t.Logf("%s: the worst of %d is %.2g", l.name, checked, worst)
		if checked < tries/2 {
			t.Errorf("%s: too few were checked", l.name)
		}
	}
}

func TestEndsAndDegenerateDistributions(t *testing.T) {
	inf := math.Inf(1)
	testkit.EachBackend(t, func(t *testing.T) {
		for _, c := range []struct {
			*distribution
			u, a, b, want float64
		}{
			{normalDistribution, 0, 1, 5e-324, -inf}, {normalDistribution, 1, -1e308, 2, inf}, {normalDistribution, 0.5, 3, 2, 3},
			{normalDistribution, 0, 3, 0, 3}, {normalDistribution, 1, 3, 0, 3}, {normalDistribution, 1e-9, 3, 0, 3}, {normalDistribution, 0.999, 0, 1e308, inf},
			{expDistribution, 0, 5e-324, 1, 0}, {expDistribution, math.Copysign(0, -1), 2, 1, 0}, {expDistribution, 1, 1e308, 1, inf}, {expDistribution, 5e-324, 1, 1, 5e-324},
			{gammaDistribution, 0, 1e12, 1, 0}, {gammaDistribution, 0, 2, 1, 0}, {gammaDistribution, 1, 5e-324, 5e-324, inf}, {gammaDistribution, 1, 2, 1, inf}, {gammaDistribution, 1 - 0x1p-53, 5e-324, 1, 0},
			{poissonDistribution, 0, 1e12, 1, 0}, {poissonDistribution, 0, 9, 1, 0}, {poissonDistribution, 1 - 0x1p-53, 0, 1, 0}, {poissonDistribution, 1 - 0x1p-53, 5e-324, 1, 0},
			{binomialDistribution, 0, 1e12, 0.999, 0}, {binomialDistribution, 0, 5, 1 - 0x1p-53, 0}, {binomialDistribution, 1, 1e12, 5e-324, 1e12}, {binomialDistribution, 1, 5, 1e-9, 5},
			{binomialDistribution, 1, 7, 0, 0}, {binomialDistribution, 0, 7, 1, 7}, {binomialDistribution, 0.4, 7, 1, 7}, {binomialDistribution, 1, 0, 0.5, 0}, {binomialDistribution, 0.3, 0, 0.9, 0},
			// u is exactly a step of these.
			{binomialDistribution, 0.5, 1, 0.5, 0}, {binomialDistribution, 0.25, 2, 0.5, 0}, {binomialDistribution, 0.75, 2, 0.5, 1}, {binomialDistribution, 0.0625, 2, 0.75, 0},
			{binomialDistribution, 0.5, 21, 0.5, 10}, {binomialDistribution, 0.5, 1e12 - 1, 0.5, 5e11 - 1}, {binomialDistribution, 0x1p-1000, 1000, 0.5, 0},
		} {
			for _, x := range c.values(slices.Repeat([]float64{c.u}, 9), []float64{c.a}, []float64{c.b}) {
				if math.Float64bits(x) != math.Float64bits(c.want) {
					t.Fatalf("%s(%v, %v) at %v is %v, want %v", c.name, c.a, c.b, c.u, x, c.want)
				}
			}
		}
	})
}

// Each argument in turn grows by a little, often across a change of method. The value must not fall
// once u has grown by what the accuracy allows.
func TestValuesGrowWithTheirArguments(t *testing.T) {
	for _, l := range distributions {
		rng := rand.New(rand.NewPCG(3, 4))
		for range testkit.Draws(20_000) {
			u := someU(rng)
			a, b := l.some(rng)
			grown := func(x, most float64) float64 {
				return min(pick(rng, math.Nextafter(x, most), x*(1+spread(rng, -52, 0))), most)
			}
			v, c, d := min(math.Nextafter(u+2e-12*min(u, 1-u), 1), 1-0x1p-53), a, b
			switch which := rng.IntN(3); {
			case l == normalDistribution:
				a, b, c, d = 0, 1, 0, 1
			case which == 0 || l == expDistribution:
				v = grown(v, 1-0x1p-53)
			case l == binomialDistribution && which == 1:
				d = grown(b, 1)
			case l == binomialDistribution:
				c = math.Ceil(grown(a, 1e12))
			default:
				c = grown(a, 1e12)
			}
			if x, y := l.at(u, a, b), l.at(v, c, d); !(y >= x || x-y <= 2e-15*math.Abs(x)) {
				t.Fatalf("%s(%v, %v) at %v is %v, but (%v, %v) at %v is %v", l.name, a, b, u, x, c, d, v, y)
			}
		}
	}
}
