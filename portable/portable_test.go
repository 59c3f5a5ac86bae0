package portable_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand/internal/dev/bigmath"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/portable"
)

var (
	inf          = math.Inf(1)
	negativeZero = math.Copysign(0, -1)
	theNaN       = math.Float64frombits(0x7ff8 << 48)
	otherNaNs    = []float64{math.NaN(), math.Float64frombits(0xfff8<<48 | 5), math.Float64frombits(0x7ff0<<48 | 1)}
)

type function struct {
	name   string
	one    func(float64) float64
	slice  func(dst, x []float64)
	exact  func(*big.Float) *big.Float
	ranges [][2]float64 // of the arguments; a range of positive floats is sampled evenly in their bits
	known  [][2]float64 // arguments with their results
}

var functions = []function{{
	"Exp", portable.Exp, portable.ExpSlice, bigmath.Exp,
	[][2]float64{{-1, 1}, {-30, 30}, {-708, 709.78}, {-746, -708}, {1e-20, 1}},
	[][2]float64{
		{0, 1}, {negativeZero, 1}, {inf, inf}, {-inf, 0}, {709.7827128933841, inf}, {710, inf}, {1e300, inf},
		{-745.13, 5e-324}, {-745.14, 0}, {-1e300, 0}, {5e-324, 1},
	},
}, {
	"Log", portable.Log, portable.LogSlice, bigmath.Log,
	[][2]float64{{0.5, 2}, {0.69, 0.72}, {0.999, 1.001}, {1e-9, 1e9}, {5e-324, math.MaxFloat64}, {5e-324, 1e-307}},
	[][2]float64{
		{1, 0}, {0, -inf}, {negativeZero, -inf}, {inf, inf}, {-inf, theNaN}, {-1, theNaN}, {-5e-324, theNaN},
		{5e-324, -744.4400719213812}, {math.MaxFloat64, 709.782712893384},
	},
}, {
	"NormalCDF", portable.NormalCDF, portable.NormalCDFSlice, exactNormalCDF,
	[][2]float64{{-1, 1}, {-9, 9}, {-37.5, -9}, {-39, -37.5}, {1e-20, 1}},
	[][2]float64{{0, 0.5}, {negativeZero, 0.5}, {inf, 1}, {-inf, 0}, {9, 1}, {1e300, 1}, {-38.6, 0}, {-1e300, 0}},
}}

func exactNormalCDF(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return bigmath.NormalTail(bigmath.Neg(x))
	}
	return bigmath.Sub(bigmath.New(1), bigmath.NormalTail(x))
}

func (f function) argument(rng *rand.Rand) float64 {
	ends := f.ranges[rng.IntN(len(f.ranges))]
	if lo, hi := math.Float64bits(ends[0]), math.Float64bits(ends[1]); ends[0] > 0 {
		return math.Float64frombits(lo + rng.Uint64N(hi-lo))
	}
	return ends[0] + float64((ends[1]-ends[0])*rng.Float64())
}

// anyArgument gives a special value, or any bits, one time in eight.
func (f function) anyArgument(rng *rand.Rand) float64 {
	switch rng.IntN(24) {
	case 0:
		return f.known[rng.IntN(len(f.known))][0]
	case 1:
		return otherNaNs[rng.IntN(len(otherNaNs))]
	case 2:
		return math.Float64frombits(rng.Uint64())
	}
	return f.argument(rng)
}

// With WIDERAND_SLOW=all and -v, this prints the errors that docs/spec/portable.md publishes.
func TestAccuracy(t *testing.T) {
	testkit.Statistical(t)
	count := testkit.Effort(2000, 50_000, 500_000)
	for _, f := range functions {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(1, 2))
			var worst, worstAt float64
			for range count {
				x := f.argument(rng)
				want := f.exact(bigmath.New(x))
				size := math.Abs(bigmath.Float(want))
				unit := math.Nextafter(size, inf) - size
				if f.name == "NormalCDF" {
					unit = max(size, 0x1p-1022)
				}
				miss := bigmath.Quo(bigmath.Sub(bigmath.New(f.one(x)), want), bigmath.New(unit))
				if e := math.Abs(bigmath.Float(miss)); e > worst {
					worst, worstAt = e, x
				}
			}
			t.Logf("the worst error is %.3g, at %v", worst, worstAt)
			if limit := map[string]float64{"Exp": 1.5, "Log": 1.5, "NormalCDF": 4e-15}[f.name]; worst > limit {
				t.Errorf("the error at %v is %v, over %v", worstAt, worst, limit)
			}
		})
	}
}

func TestSpecialValues(t *testing.T) {
	for _, f := range functions {
		known := slices.Clone(f.known)
		for _, nan := range otherNaNs {
			known = append(known, [2]float64{nan, theNaN})
		}
		for _, c := range known {
			if got := f.one(c[0]); math.Float64bits(got) != math.Float64bits(c[1]) {
				t.Errorf("%s(%v) = %v, with the bits %#x; want %v", f.name, c[0], got, math.Float64bits(got), c[1])
			}
		}
	}
	if got := portable.Exp(709.782712893384); got > math.MaxFloat64 || got < 1.7976931348e308 {
		t.Errorf("the last finite result of Exp is %v", got)
	}
}

func TestSlicesEqualSingleCalls(t *testing.T) {
	arenas := [2]testkit.Arena{testkit.NewArena(t), testkit.NewArena(t)}
	testkit.EachBackend(t, func(t *testing.T) {
		for _, f := range functions {
			rng := rand.New(rand.NewPCG(3, 4))
			for trial := range 300 {
				n, draw := 1+trial/2, []func(*rand.Rand) float64{f.argument, f.anyArgument}[trial%2]
				if trial >= 290 {
					n = 8000 + trial/2
				}
				x := testkit.Place(arenas[0], testkit.Repeat(n, func() float64 { return draw(rng) }), trial%3 > 0)
				kept, apart := slices.Clone(x), testkit.Place(arenas[1], make([]float64, n), trial%3 > 0)
				f.slice(apart, x)
				f.slice(x, x)
				for i := range x {
					if want := math.Float64bits(f.one(kept[i])); mem.Bits(&apart[i]) != want || mem.Bits(&x[i]) != want {
						t.Fatalf("%s(%v), element %d of %d: got %v, and %v in place; want %v",
							f.name, kept[i], i, n, apart[i], x[i], f.one(kept[i]))
					}
				}
			}
		}
	})
}

func TestGolden(t *testing.T) {
	for _, f := range functions {
		rng := rand.New(rand.NewPCG(5, 6))
		x := testkit.Repeat(20_000, func() float64 { return f.argument(rng) })
		f.slice(x, x)
		testkit.Golden(t, f.name, x)
	}
}

func TestMistakesPanicAndNothingAllocates(t *testing.T) {
	for _, f := range functions {
		x := slices.Repeat([]float64{2}, 100)
		testkit.Panics(t, func() { f.slice(x[:40], x[50:]) }, "portable: "+f.name+"Slice", "len(x)", "50", "40")
		testkit.Panics(t, func() { f.slice(x[:99], x[1:]) }, "portable: "+f.name+"Slice", "overlap")
		if slices.Min(x) != 2 || slices.Max(x) != 2 {
			t.Errorf("%s wrote before it panicked", f.name)
		}
	}
	allocations := testing.AllocsPerRun(10, func() {
		var x [100]float64
		portable.ExpSlice(nil, nil)
		portable.ExpSlice(x[:], x[:])
		portable.LogSlice(x[:], x[:])
		portable.NormalCDFSlice(x[:], x[:])
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
