package f32

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

type distribution struct {
	name string
	fill func(r *widerand.Rand, dst []float32, loc, scale float32)
	// These are the standard distribution's two tails at x, each with all its digits.
	below, above func(x float64) float64
	isFalling    bool // a larger draw gives a smaller value
}

func normalBelow(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

var distributions = []distribution{
	{"FillNormal", FillNormal, normalBelow, func(z float64) float64 { return normalBelow(-z) }, false},
	{
		"FillLogNormal",
		FillLogNormal,
		func(x float64) float64 { return normalBelow(math.Log(x)) },
		func(x float64) float64 { return normalBelow(-math.Log(x)) },
		false,
	},
	{"FillExp", func(r *widerand.Rand, dst []float32, _, rate float32) { FillExp(r, dst, rate) },
		func(x float64) float64 { return -math.Expm1(-x) }, func(x float64) float64 { return math.Exp(-x) }, true},
	{
		"FillGumbel",
		FillGumbel,
		func(x float64) float64 { return math.Exp(-math.Exp(-x)) },
		func(x float64) float64 { return -math.Expm1(-math.Exp(-x)) },
		false,
	},
}

func (l distribution) values(r *widerand.Rand, n int, loc, scale float32) []float32 {
	return testkit.Filled(n, func(dst []float32) { l.fill(r, dst, loc, scale) })
}

func TestListCoversTheAPI(t *testing.T) {
	var listed []string
	for _, l := range distributions {
		listed = append(listed, l.name)
	}
	testkit.ListsEveryFunction(t, listed)
}

// extremes give results that are subnormal, 0 or infinite.
var extremes = [][2]float32{
	{0, 1}, {-2.5, 0.3}, {-95, 4}, {80, 1.6}, {0, 1e-40}, {1e-39, 1e-45}, {-3e38, 3e38}, {0, 5e37},
}

// Each fill meets about three rare draws.
func TestGolden(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for _, l := range distributions {
			for i, p := range extremes {
				values := l.values(widerand.New(uint64(i)), []int{200_000, 2000}[min(i, 1)], p[0], p[1])
				if slices.ContainsFunc(values, func(x float32) bool { return x != x }) {
					t.Errorf("%s%v gave NaN", l.name, p)
				}
				testkit.Golden(t, fmt.Sprint(l.name, p), mem.As[uint32](values))
			}
		}
	})
}

// scripted returns a generator whose first 8-byte draws are words.
func scripted(t *testing.T, seed uint64, words ...uint64) *widerand.Rand {
	r := widerand.New(seed)
	testkit.Script(t, (*stream.State)(r), words...)
	return r
}

// Half the fills start with rare draws in a row. The long ones meet others, after which steps are undone.
func TestFillsEqualSingleDraws(t *testing.T) {
	arena := testkit.NewArena(t)
	testkit.EachBackend(t, func(t *testing.T) {
		for _, l := range distributions {
			rng := rand.New(rand.NewPCG(1, 2))
			for seed := range uint64(testkit.Draws(120)) {
				whole := widerand.New(seed)
				if seed%2 == 0 {
					whole = scripted(t, seed, rng.Uint64()&0x7fff_00007fff, 0, rng.Uint64()>>49, 0xffff8000,
						rng.Uint64())
				}
				whole.Read(make([]byte, seed%3*rng.Uint64N(2000)))
				single, p := whole.Clone(), extremes[seed%uint64(len(extremes))]
				for _, n := range []int{1 + rng.IntN(40), 1 + rng.IntN(500), 1 + rng.IntN(1+int(seed%4/3)*16000)} {
					dst := testkit.Place(arena, make([]float32, n), rng.IntN(2) == 0)
					l.fill(whole, dst, p[0], p[1])
					want := make([]float32, n)
					for i := range want {
						l.fill(single, want[i:i+1], p[0], p[1])
					}
					if !slices.Equal(mem.As[uint32](dst), mem.As[uint32](want)) {
						t.Fatalf("%s%v of %d from seed %d differs from single draws", l.name, p, n, seed)
					}
					testkit.SameState(t, l.name, whole, single)
				}
			}
		}
	})
}

// This follows the stream by the spec. A million values have a rare draw at many places of a step.
func TestEachValueIsTheQuantileOfItsDraw(t *testing.T) {
	for _, l := range distributions {
		r, model, rare := widerand.New(3), widerand.New(3), 0
		for _, x := range l.values(r, testkit.Draws(1_000_000), 0, 1) {
			distance := float64(int32(model.Uint32()))
			if math.Abs(distance) <= 1<<15 {
				distance, rare = distance+((float64(model.Uint64()>>12)+0.5)/(1<<52)-0.5), rare+1
			}
			l.checkQuantile(t, x, distance*0x1p-32)
		}
		testkit.SameState(t, l.name, r, model)
		if rare == 0 {
			t.Error("no draw was rare")
		}
	}
}

// checkQuantile takes a probability, less 1 if it is over 1/2.
func (l distribution) checkQuantile(t *testing.T, value float32, p float64) {
	x := float64(value)
	slack := 0x1p-21 * map[string]float64{"FillExp": x, "FillLogNormal": x * max(1, math.Abs(math.Log(x)))}[l.name]
	if slack == 0 {
		slack = 0x1p-21 * max(1, math.Abs(x))
	}
	tail := l.below
	if p < 0 != l.isFalling {
		tail = l.above
	}
	if a, b := tail(x-slack), tail(x+slack); !(min(a, b) <= math.Abs(p) && math.Abs(p) <= max(a, b)) {
		t.Fatalf("%s: %v is not the quantile of %v", l.name, value, p)
	}
}

func TestRareDrawsReachFarIntoTheTails(t *testing.T) {
	for _, l := range distributions {
		for _, x := range []int32{0, 1, -1, 1 << 15, -1 << 15} {
			for _, y := range []uint64{0, math.MaxUint64, 1 << 63, 1<<63 - 1, 1<<63 + 1<<36, 1<<63 - 1<<50} {
				value := l.values(scripted(t, 1, uint64(uint32(x)), y), 40, 0, 1)[0]
				l.checkQuantile(t, value, (float64(x)+((float64(y>>12)+0.5)/(1<<52)-0.5))*0x1p-32)
			}
		}
	}
	normal := distributions[0].values(scripted(t, 1, 0, 1<<63), 1, 0, 1)[0]
	exp := distributions[2].values(scripted(t, 1, 0, 1<<63-1), 1, 0, 1)[0]
	if normal > -10.5 || exp != 0x1p-85 {
		t.Errorf("the least values are %v and %v", normal, exp)
	}
}

// The cells halve towards both ends, as far as the draws reach.
func TestFitIntoTheTails(t *testing.T) {
	testkit.Statistical(t)
	const octaves = 24
	for _, l := range distributions {
		r, dst := widerand.New(5), make([]float32, 1<<16)
		// A cell's edge is found by bisection, so that a value needs only comparisons.
		edge := func(tail func(float64) float64, p float64, isLower bool) float32 {
			lo, hi := -20.0, 1e3
			if l.name == "FillLogNormal" || l.name == "FillExp" {
				lo = 0
			}
			for range 100 {
				if mid := (lo + hi) / 2; tail(mid) < p == isLower {
					lo = mid
				} else {
					hi = mid
				}
			}
			return float32(lo)
		}
		var edges []float32
		for i := 1; i < octaves; i++ {
			edges = append(edges, edge(l.below, math.Ldexp(1, -i), true), edge(l.above, math.Ldexp(1, -i-1), false))
		}
		slices.Sort(edges)
		var below []float64
		for _, x := range edges {
			below = append(below, l.below(float64(x)))
		}
		// Only the tails beyond 2^-6 are counted one by one. The centre is one cell.
		counts, first, last := make([]int, len(edges)+1), octaves-6, octaves+3
		for range testkit.Draws(1500) {
			l.fill(r, dst, 0, 1)
			for _, x := range dst {
				if x > edges[first] && x <= edges[last] {
					counts[last]++
				} else {
					i, _ := slices.BinarySearch(edges, x)
					counts[i]++
				}
			}
		}
		testkit.Fits(t, l.name, slices.Delete(counts, first+1, last),
			testkit.Shares(slices.Delete(below, first+1, last)))
	}
}

func TestParametersScaleAndShift(t *testing.T) {
	// The first two draws are rare, and the next two are the usual draws that lie farthest out.
	const n, rare, farthest = 1000, 1 << 15, 1<<15 + 1
	start := func() *widerand.Rand {
		return scripted(t, 1, rare, 1<<62, 1<<32-rare, 1<<62, farthest|(1<<32-farthest)<<32)
	}
	standard := func(l distribution) []float32 { return l.values(start(), n, 0, 1) }
	z, e, g := standard(distributions[0]), standard(distributions[2]), standard(distributions[3])
	parameters := append(extremes, [2]float32{2, 0x1p-130}, [2]float32{2, 0x1p127})
	for sigma := float32(19.5); sigma < 30; sigma += 0.125 { // where the log-normal's tails leave the normal floats
		parameters = append(parameters, [2]float32{0, sigma})
	}
	for _, p := range parameters {
		loc, scale := float64(p[0]), float64(p[1])
		for which, want := range []func(i int) (x, slack float64){
			func(i int) (_, _ float64) { return loc + scale*float64(z[i]), 0x1p-24 },
			func(i int) (_, _ float64) { return math.Exp(float64(float32(loc + scale*float64(z[i])))), 0x1p-20 },
			func(i int) (_, _ float64) { return float64(e[i]) / scale, 0x1p-22 },
			func(i int) (_, _ float64) { return loc + scale*float64(g[i]), 0x1p-24 },
		} {
			for i, got := range distributions[which].values(start(), n, p[0], p[1]) {
				if x, slack := want(i); got != float32(x) && !(math.Abs(float64(got)-x) <= slack*math.Abs(x)+0x1p-149) {
					t.Fatalf("%s%v gave %v, want %v", distributions[which].name, p, got, x)
				}
			}
		}
	}
	for _, zero := range []float32{0, float32(math.Copysign(0, -1))} {
		if x := slices.Concat(distributions[0].values(widerand.New(1), n, 1, zero), distributions[3].values(widerand.New(1), n, 1, zero),
			distributions[1].values(widerand.New(1), n, zero, zero)); slices.Min(x) != 1 ||
			slices.Max(x) != 1 {
			t.Errorf("no spread gave values from %v to %v", slices.Min(x), slices.Max(x))
		}
	}
}

func TestMistakesPanicAndChangeNothing(t *testing.T) {
	r, dst, nan, inf := widerand.New(1), []float32{7}, float32(math.NaN()), float32(math.Inf(1))
	for i, names := range [][2]string{{"mean", "stddev"}, {"mu", "sigma"}, {"", "rate"}, {"loc", "scale"}} {
		l := distributions[i]
		for _, bad := range []float32{nan, inf, -inf, -0.1, 0} {
			if bad == 0 && names[1] != "rate" {
				continue
			}
			testkit.Panics(t, func() { l.fill(r, dst, 0, bad) },
				fmt.Sprintf("f32: %s: %s = %v, but it must be", l.name, names[1], bad))
			if names[0] != "" && bad-bad != 0 {
				testkit.Panics(t, func() { l.fill(r, nil, bad, 1) },
					fmt.Sprintf("%s: %s = %v, but it must be finite", l.name, names[0], bad))
			}
		}
		testkit.Panics(t, func() { l.fill(nil, nil, 0, 1) }, l.name+": the generator is nil")
		l.fill(r, nil, 0, 1)
	}
	testkit.SameState(t, "a mistake", r, widerand.New(1))
	if dst[0] != 7 {
		t.Errorf("dst became %v", dst)
	}
}

func TestNothingAllocates(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		if n := testing.AllocsPerRun(10, func() {
			var dst [999]float32
			r := widerand.New(1)
			FillNormal(r, dst[:], 0, 1)
			FillLogNormal(r, dst[:], 0, 100)
			FillExp(r, dst[:3], 1)
			FillGumbel(r, dst[:], 0, 1)
		}); n != 0 {
			t.Errorf("%v allocations, want none", n)
		}
	})
}
