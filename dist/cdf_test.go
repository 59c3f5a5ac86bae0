package dist

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/numeric/quantilerule"
)

// checkCDF holds CDF and Survival to their promise, with that relative error, at points all through both tails.
func checkCDF(t *testing.T, name string, c *Continuous, truth tails, share, absolute float64) {
	t.Helper()
	for _, x := range pointsOf(c, 300) {
		slack := 1e-15*math.Abs(x) + 0x1p-1022
		leastBelow, mostAbove := truth(x - slack)
		mostBelow, leastAbove := truth(min(x+slack, math.MaxFloat64))
		isWithin := func(got, least, most float64) bool {
			return got >= least*(1-share)-absolute-0x1p-1040 && got <= most*(1+share)+absolute+0x1p-1040
		}
		if !isWithin(c.CDF(x), leastBelow, mostBelow) || !isWithin(c.Survival(x), leastAbove, mostAbove) {
			t.Errorf("%s at %v has the tails %v and %v, want from %v to %v and from %v to %v",
				name, x, c.CDF(x), c.Survival(x), leastBelow, mostBelow, leastAbove, mostAbove)
			return
		}
	}
}

// pointsOf returns finite points in ascending order: n quantiles, and points of both far tails.
func pointsOf(c *Continuous, n int) []float64 {
	points := testkit.QuantilesAt[float64](c, testkit.SomeU(5, n))
	for i := 0; i < len(farTail); i += 1 + 4000/n {
		lo, hi := c.Quantile(0.5), math.MaxFloat64
		for range 200 { // bisection for the upper tail, first by octaves and then by halves
			middle := lo/2 + hi/2
			if hi > 4*math.Abs(lo) {
				middle = math.Sqrt(hi) * math.Sqrt(max(math.Abs(lo), 5e-324))
			}
			if c.Survival(middle) > farTail[i] {
				lo = middle
			} else {
				hi = middle
			}
		}
		points = append(points, c.Quantile(farTail[i]), lo)
	}
	slices.Sort(points)
	return slices.DeleteFunc(slices.Compact(points), func(x float64) bool { return !(math.Abs(x) < math.MaxFloat64/2) })
}

// checkOrderOfCDF walks runs of neighbouring floats, and wider steps, on which rounding could break the order.
func checkOrderOfCDF(t *testing.T, name any, c *Continuous, n int) {
	t.Helper()
	xs := []float64{-inf, inf, -math.MaxFloat64, math.MaxFloat64, 0}
	for _, x := range append(pointsOf(c, n), c.Quantile(0.5), c.Quantile(0x1p-64), c.Quantile(0), c.Quantile(1)) {
		for i := -8.0; i <= 8 && !math.IsInf(x, 0); i++ {
			xs = append(xs, x+i*0x1p-52*x, x+i*0x1p-46*x, x+i*0x1p-46)
		}
	}
	slices.Sort(xs)
	below, above := 0.0, 1.0
	for _, x := range xs {
		nextBelow, nextAbove := c.CDF(x), c.Survival(x)
		if !(nextBelow >= below && nextAbove <= above && math.Abs(nextBelow+nextAbove-1) < 1e-15) {
			t.Errorf("%v: at %v the tails go from %v and %v to %v and %v", name, x, below, above, nextBelow, nextAbove)
			return
		}
		below, above = nextBelow, nextAbove
	}
	if below != 1 || above != 0 || c.CDF(-inf) != 0 || !math.IsNaN(c.CDF(math.NaN())) || !math.IsNaN(c.Survival(math.NaN())) {
		t.Errorf("%v: the ends or NaN are wrong", name)
	}
}

// checkInverse holds the quantiles to the distribution function, which is built apart from them down to 2^-64.
func checkInverse(t *testing.T, name any, c *Continuous) {
	t.Helper()
	u := append(testkit.SomeU(6, 60), 1e-30, 1e-100, 1e-300)
	tails := func(x float64) (_, _ float64) { return c.CDF(x), c.Survival(x) }
	checkAccuracyAt(t, name, c, tails, 1e-10, 0, u)
}

// WIDERAND_SLOW=all takes every mix, and not a sample of them.
func TestCDFOfExtremes(t *testing.T) {
	testkit.Statistical(t)
	for _, name := range slices.Sorted(maps.Keys(forms)) {
		all := slices.DeleteFunc(mixes(distribution{name: name}), func(l distribution) bool { _, err := l.prepare(); return err != nil })
		stride := len(all)/testkit.Effort(3, 40, len(all)) | 1
		for i := 0; i < len(all); i += stride {
			switch q := testkit.Must(all[i].prepare()).(type) {
			case *Discrete:
				checkCountsAgree(t, all[i], q)
			case *Continuous:
				checkOrderOfCDF(t, all[i], q, 20)
				checkInverse(t, all[i], q)
			}
		}
	}
}

// checkCountsAgree holds each quantile to the distribution function on both its sides.
func checkCountsAgree(t *testing.T, name any, d *Discrete) {
	t.Helper()
	for _, u := range append(testkit.SomeU(6, 200), 1e-30, 1e-100, 1e-300) {
		k := d.Quantile(u)
		p, before, at := u, d.CDF(k-1), d.CDF(k)
		if u > 0.5 {
			p, before, at = 1-u, d.Survival(k), d.Survival(k-1)
		}
		if !(before <= at && before <= p*(1+1e-12) && at >= p*(1-1e-12)) {
			t.Errorf("%v: the quantile at %v is %d, whose tail is from %v to %v", name, u, k, before, at)
			return
		}
	}
	if d.CDF(math.MinInt64) != 0 || d.CDF(-1) != 0 || d.CDF(math.MaxInt64) != 1 || d.Survival(math.MaxInt64) != 0 {
		t.Errorf("%v: the ends are wrong", name)
	}
}

// Each line has the two tails at some points. The quantile of the lighter tail must give the point back.
func TestKnownTails(t *testing.T) {
	testkit.Statistical(t)
	isNear := func(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }
	for name, answers := range testkit.KnownAnswers("tails.txt") {
		d := named(name)
		for _, answer := range strings.Fields(answers) {
			var at string
			var below, above, gotBelow, gotAbove float64
			testkit.Must(fmt.Sscan(strings.ReplaceAll(answer, ":", " "), &at, &below, &above))
			isInverse := below > 0.5 && above < 1e-3 // u itself has too few digits there
			switch d := d.(type) {
			case *Continuous:
				x := testkit.Must(strconv.ParseFloat(at, 64))
				gotBelow, gotAbove = d.CDF(x), d.Survival(x)
				isInverse = isInverse || isNear(d.Quantile(below), x, 1e-10)
			case *Discrete:
				k := testkit.Must(strconv.ParseInt(at, 10, 64))
				gotBelow, gotAbove = d.CDF(k), d.Survival(k)
				isInverse = isInverse || isNear(float64(d.Quantile(below)), float64(k), 1e-11)
			}
			if !isNear(gotBelow, below, 1e-11) || !isNear(gotAbove, above, 1e-11) || !isInverse {
				t.Errorf("%s at %s has the tails %v and %v, want %v and %v; the quantile agrees: %v",
					name, at, gotBelow, gotAbove, below, above, isInverse)
			}
		}
	}
}

func TestFarQuantiles(t *testing.T) {
	for _, c := range []struct {
		name    string
		u, want float64
	}{
		{"Normal 0 1", 1e-100, -21.273453560965322},
		{"Exp 1 within 0 1", 1e-100, 6.321205588285577e-101},
		{"Beta 10 100 within 0.5 1", 0.5, 0.5037834127148675},
		{"Exp 1 within 50 inf", 0.5, 50 + math.Ln2},
		{"StudentT 0.5", 1e-200, -inf},
		{"Gamma 0.1 1", 1e-200, 0},
	} {
		if got := named(c.name).(*Continuous).Quantile(c.u); got != c.want && !(math.Abs(got/c.want-1) < 1e-13) {
			t.Errorf("%s at %v is %v, want %v", c.name, c.u, got, c.want)
		}
	}
}

// The tails of these counts are those of gamma and beta distributions, which package quantilerule has.
func TestCountTailsAreAccurate(t *testing.T) {
	testkit.Statistical(t)
	all := map[string]tails{}
	for _, mean := range []float64{3.5, 1e5, 1.1e7, 1.3e7, 1e9, 1e12} { // the far tails are listed up to about 1.2e7
		all[fmt.Sprint("Poisson ", mean)] = func(k float64) (below, above float64) {
			above, below = fromRule(func(x float64) quantilerule.Tail { return quantilerule.GammaTail(k+1, x) }, inf)(mean)
			return below, above
		}
	}
	for _, n := range []int64{1e6, 1e8, 1e12} {
		all[fmt.Sprint("Binomial ", n, " 0.75")] = func(k float64) (below, above float64) {
			above, below = fromRule(func(p float64) quantilerule.Tail { return quantilerule.BetaTail(k+1, float64(n)-k, p) }, 1)(0.75)
			return below, above
		}
	}
	for name, truth := range all {
		d := named(name).(*Discrete)
		median := d.Quantile(0.5)
		for _, u := range slices.Concat(farTail, testkit.SomeU(7, 200)) {
			for _, k := range []int64{d.Quantile(u), 2*median - d.Quantile(u)} {
				below, above := truth(float64(max(k, 0)))
				if k >= 0 && !(math.Abs(d.CDF(k)/below-1) < 1e-11 && math.Abs(d.Survival(k)/above-1) < 1e-11) && min(below, above) > 0x1p-1022 {
					t.Fatalf("%s at %d has the tails %v and %v, want %v and %v", name, k, d.CDF(k), d.Survival(k), below, above)
				}
			}
		}
	}
}

func TestCDFDoesNotAllocateOnceWarm(t *testing.T) {
	c, d := named("Gamma 2 1").(*Continuous), named("Poisson 1e12").(*Discrete)
	if n := testing.AllocsPerRun(2, func() { _ = c.CDF(1) + c.Survival(300) + d.CDF(1e12) + d.Survival(1e12+3e7) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
	testkit.Panics(t, func() { new(Continuous).CDF(0) }, "dist: CDF", "New")
	testkit.Panics(t, func() { new(Continuous).Survival(0) }, "dist: Survival", "New")
	testkit.Panics(t, func() { new(Discrete).CDF(0) }, "dist: CDF", "New")
	testkit.Panics(t, func() { new(Discrete).Survival(0) }, "dist: Survival", "New")
}
