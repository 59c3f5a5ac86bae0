package kernel_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/support/mem"
)

// The floats are compared by their bits W, so that the sign of a zero counts.

func checkTransforms[F kernel.Float, W uint32 | uint64](t *testing.T) {
	// As far as it goes, NearPowers must give the values of Powers too.
	near := func(dst []F, src []float64, step, frac, exp float64) {
		exp = math.Mod(exp, arith.Near)
		kernel.Powers(dst, src, step, frac, exp)
		got := make([]F, len(src))
		done := kernel.NearPowers(got, src, step, math.Ldexp(frac, int(exp)))
		if !slices.Equal(got[:done], dst[:done]) {
			t.Fatalf("%v: NearPowers differs from Powers", kernel.Active)
		}
		clear(dst[done:])
	}
	for _, transform := range []func([]F, []float64, float64, float64, float64){near, kernel.Powers[F], kernel.Logistics[F], kernel.Sinhs[F]} {
		testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[W, float64] {
			src, spread := make([]float64, n), math.Ldexp(1, 12-rng.IntN(16))
			for i := range src {
				src[i] = rng.NormFloat64() * spread
			}
			odd := []float64{
				0, math.Copysign(0, -1), 0.5, -1.5, 5e-324, -1074.5, 1024, 1e300, -1e300, math.Inf(1), math.Inf(-1),
			}
			src[rng.IntN(n)] = odd[rng.IntN(len(odd))]
			step := []float64{1, math.Log2E, 1e200}[rng.IntN(3)]
			frac := 1 + rng.Float64()
			exp := float64(rng.IntN(2) * (rng.IntN(1200) - 600))
			return testkit.Trial[W, float64]{
				Room: n,
				Src:  src,
				Run:  func(dst []W, src []float64, _ bool) int { transform(mem.As[F](dst), src, step, frac, exp); return n },
			}
		})
	}
}

func TestTransforms(t *testing.T) {
	t.Run("32", checkTransforms[float32, uint32])
	t.Run("64", checkTransforms[float64, uint64])
}

func checkSlabs[F kernel.Float, W uint32 | uint64](t *testing.T) {
	arena := testkit.NewArena(t)
	testkit.CheckKernel(t, most, func(rng *rand.Rand, size int) testkit.Trial[W, uint64] {
		table, count, middle := edgy[uint64](rng, 256), 256-rng.Uint64N(4), float64(rng.IntN(256))
		step, base, rescale := rng.NormFloat64(), rng.NormFloat64(), []float64{1, 0x1p300, 0x1p-1070}[rng.IntN(3)]
		return testkit.Trial[W, uint64]{
			Room: size/2 + 1,
			Src:  edgy[uint64](rng, size+2),
			Run: func(dst []W, src []uint64, atEnd bool) int {
				return kernel.Slabs(mem.As[F](dst), src, testkit.Place(arena, table, atEnd), count, middle, step,
					base, rescale, -70*rescale, 90*rescale)
			},
		}
	})
}

func TestSlabs(t *testing.T) {
	t.Run("32", checkSlabs[float32, uint32])
	t.Run("64", checkSlabs[float64, uint64])
}

func TestCountSlabs(t *testing.T) {
	arena := testkit.NewArena(t)
	testkit.CheckKernel(t, most, func(rng *rand.Rand, size int) testkit.Trial[uint64, uint64] {
		table, count, shift, offset := edgy[uint64](rng, 256), 256-rng.Uint64N(4), rng.Uint64N(56), rng.Uint64()
		return testkit.Trial[uint64, uint64]{
			Room: size/2 + 1,
			Src:  edgy[uint64](rng, size+2),
			Run: func(dst, src []uint64, atEnd bool) int {
				return kernel.CountSlabs(dst, src, testkit.Place(arena, table, atEnd), count, shift, offset)
			},
		}
	})
}

func checkExtremes[F kernel.Float](t *testing.T) {
	testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[F, F] {
		src := testkit.Repeat(n, func() F { return F(rng.NormFloat64()) })
		src[rng.IntN(n)] *= F([]float64{1, 100, math.Inf(1)}[rng.IntN(3)])
		at := rng.IntN(2 * n) // of a NaN, half the time
		return testkit.Trial[F, F]{Room: 2, Src: src, Run: func(dst, src []F, _ bool) int {
			if at < n {
				defer func(x F) { src[at] = x }(src[at])
				src[at] = F(math.NaN())
			}
			kernel.Extremes(dst, src)
			if dst[0] != dst[0] && dst[1] != dst[1] {
				return 0
			}
			return 2
		}}
	})
}

func TestExtremes(t *testing.T) {
	t.Run("32", checkExtremes[float32])
	t.Run("64", checkExtremes[float64])
}

func TestPowerBounds(t *testing.T) {
	for z := 0.0; z > -1022; z -= 0.0123 {
		if ratio := kernel.PowerBound(z) / math.Exp2(z); ratio < 1-0x1p-40 || ratio > 1.062 {
			t.Fatalf("the bound at %v is %v times the power", z, ratio)
		}
	}
	checkOfLogits(t, func(dst, logits []float64) { kernel.PowerBounds(dst, logits, 3, 1.1) })
}

func checkOfLogits[F kernel.Float](t *testing.T, run func(dst []float64, logits []F)) {
	testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[float64, F] {
		src := testkit.Repeat(n, func() F { return F(3 - math.Ldexp(rng.Float64(), rng.IntN(13))) })
		src[rng.IntN(n)], src[rng.IntN(n)] = F(math.Inf(-1)), 1
		return testkit.Trial[float64, F]{
			Room: n,
			Src:  src,
			Run:  func(dst []float64, src []F, _ bool) int { run(dst, src); return n },
		}
	})
}

func weighAndKeep[F kernel.Float](dst []float64, logits []F) {
	kernel.Weights(dst, logits, 3, 1.1, kernel.MinExponent)
	kernel.KeepOver(dst[:(len(dst)+1)/2], logits, 1)
}

func TestWeights(t *testing.T) {
	for z, w := 0.0, make([]float64, 1); z > kernel.MinExponent; z -= 0.013 {
		kernel.Weights(w, []float64{z}, 0, 1, kernel.MinExponent)
		if !(math.Abs(w[0]/math.Exp2(z)-1) < 1e-15) {
			t.Fatalf("2^%v is %v", z, w[0])
		}
	}
	checkOfLogits(t, weighAndKeep[float32])
	checkOfLogits(t, weighAndKeep[float64])
}

func checkCauchys[F kernel.Float](t *testing.T) {
	testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[F, uint64] {
		src, scale := testkit.Noise[uint64](rng, n), []float64{1, 0.3, 1e307}[rng.IntN(3)]
		src[rng.IntN(n)] = mem.Little([]uint64{1<<52 - 1, 1 << 52, math.MaxUint64}[rng.IntN(3)])
		return testkit.Trial[F, uint64]{
			Room: n,
			Src:  src,
			Run:  func(dst []F, src []uint64, _ bool) int { return kernel.Cauchys(dst, src, -2, scale) },
		}
	})
}

func TestCauchys(t *testing.T) {
	t.Run("32", checkCauchys[float32])
	t.Run("64", checkCauchys[float64])
}

func TestStripProducts(t *testing.T) {
	arena := testkit.NewArena(t)
	testkit.CheckKernel(t, 11, func(rng *rand.Rand, vectors int) testkit.Trial[float64, float64] {
		dim := 1 + rng.IntN(20)
		strip := testkit.Repeat((2+rng.IntN(dim))*kernel.StripRows, rng.NormFloat64)
		room := (vectors-1)*dim + kernel.StripRows
		return testkit.Trial[float64, float64]{
			Room: room,
			Src:  testkit.Repeat(vectors*dim, rng.NormFloat64),
			Run: func(dst, z []float64, atEnd bool) int {
				kernel.StripProducts(dst, z, testkit.Place(arena, strip, atEnd), dim)
				return room
			},
		}
	})
}
