package zipf

import (
	"math"
	"math/big"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/sampler/alias"
)

// reference is weight by way of package math.
func (l powerLaw) reference(k float64) float64 {
	if k/l.v > 1e300 {
		return math.Pow(l.v*0x1p100, l.s) / math.Pow(k*0x1p100, l.s)
	}
	return math.Exp(-l.s * math.Log1p(k/l.v))
}

// referenceSum adds count weights from first on, without powerLaw.total's formula: one
// by one, and where they hardly change, by Simpson's rule around each index.
func (l powerLaw) referenceSum(first, count uint64) (sum float64) {
	for count > 0 && l.reference(float64(first)) > 0 {
		k := float64(first)
		run := uint64(max(1, min((k+l.v)/(l.s+1)/64, 1<<62)))
		if run = min(run, count); run < 1000 {
			run, sum = 1, sum+l.reference(k)
		} else {
			w := float64(run)
			sum += w / 6 * (l.reference(k-0.5) + 4*l.reference(k-0.5+w/2) + l.reference(k-0.5+w))
		}
		first, count = first+run, count-run
	}
	return sum
}

func TestProb(t *testing.T) {
	for _, c := range []struct {
		n, k    uint64
		s, want float64
	}{
		{10, 0, 0.5, 0.199164}, {10, 0, 1, 0.341417}, {10, 10, 1, 0},
		{1000, 0, 0.99, 0.129384}, {1000, 1, 0.99, 0.065142}, {1000, 2, 0.99, 0.043604},
		{math.MaxUint64, 0, 2, 6 / (math.Pi * math.Pi)},
	} {
		if got := must(New(c.n, c.s)).Prob(c.k); math.Abs(got-c.want) > 5e-7 {
			t.Errorf("n = %d, s = %v: Prob(%d) = %v, want %v", c.n, c.s, c.k, got, c.want)
		}
	}

	distributions := []powerLaw{
		{math.MaxUint64, 0.05, 5e-324}, {1e6, 2, math.MaxFloat64}, {1e6, 1e308, 1e308}, {1e6, 1e306, 1e308},
		{1e6, 64, 1}, {1e6, 2500, 1e4},
	}
	for _, n := range []uint64{1, 256, 257, 3000, math.MaxUint64} {
		for _, s := range []float64{0, 0.5, 1, 1 + 1e-13, 3, 10000} {
			distributions = append(distributions, powerLaw{n, s, 1})
			if !testing.Short() {
				distributions = append(distributions, powerLaw{n, s, 1e-3}, powerLaw{n, s, 1e6})
			}
		}
	}
	for _, l := range distributions {
		z, sum := must(NewMandelbrot(l.n, l.s, l.v)), l.referenceSum(0, l.n)
		for _, k := range []uint64{0, l.n / 3, l.n - 1} {
			if got, want := z.Prob(k), l.reference(float64(k))/sum; !(math.Abs(got-want) <= 1e-9*want+1e-300) {
				t.Errorf("%v: Prob(%d) = %v, want %v", l, k, got, want)
			}
		}
	}
}

func (l powerLaw) exact(k *big.Float) *big.Float {
	log := bigmath.Mul(bigmath.New(-l.s), bigmath.Log(bigmath.Add(bigmath.New(1), bigmath.Quo(k, bigmath.New(l.v)))))
	if bigmath.Float(log) < -2000 {
		return bigmath.New(0)
	}
	return bigmath.Exp(log)
}

// moved returns how much probability masses puts elsewhere than areas does.
func moved(masses []uint64, areas []*big.Float) (total float64) {
	sum := bigmath.New(0)
	for _, a := range areas {
		sum = bigmath.Add(sum, a)
	}
	for i, a := range areas {
		total += math.Abs(bigmath.Float(bigmath.Sub(bigmath.Quo(a, sum), bigmath.Quo(bigmath.Uint(masses[i]), bigmath.New(alias.Whole))))) / 2
	}
	return total
}

// TestRoundingBound holds the tables to a tenth of the documented bound, against exact weights.
func TestRoundingBound(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under emulation, and TestGolden shows that the tables are the same")
	}
	for _, l := range []powerLaw{{1e6, 1.1, 1}, {math.MaxUint64, 0.9, 1}, {math.MaxUint64, 0.05, 1e-300}, {1e12, 10000, 1e9}} {
		z := must(NewMandelbrot(l.n, l.s, l.v))
		var slabs, wedges []*big.Float
		top, allWedges := bigmath.New(1), bigmath.New(0)
		for id := range z.buckets {
			first, log := kernel.Bucket(id, z.precision)
			width := bigmath.Uint(1 << log)
			bottom := l.exact(bigmath.Add(bigmath.Uint(first), width))
			slab, wedge := top, bigmath.New(0)
			if log > 0 {
				slab, wedge = bigmath.Mul(width, bottom), bigmath.Mul(width, bigmath.Sub(top, bottom))
			}
			slabs = append(slabs, slab)
			wedges = append(wedges, wedge)
			allWedges = bigmath.Add(allWedges, wedge)
			top = bottom
		}
		masses := z.table.Masses()
		share := float64(masses[z.buckets]) / alias.Whole
		if m := moved(masses, append(slabs, allWedges)) + share*moved(z.wedges.Masses(), wedges); m > 1e-14 {
			t.Errorf("%v: rounding moves %g", l, m)
		}
		if share > 1/float64(uint64(1)<<z.precision) {
			t.Errorf("%v: the wedges hold %g", l, share)
		}
	}
}
