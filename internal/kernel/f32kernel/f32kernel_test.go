package f32kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/f32rule"
	"github.com/widerand/widerand/internal/numeric/fused"
	"github.com/widerand/widerand/internal/support/mem"
)

var distributions = []struct {
	name     string
	kernel   func(dst []float32, src []uint32, loc, scale float32) int
	errorOf  func(value, p float64) float64 // for the draw of that probability, in the terms of the promise
	maxError float64                        // the worst error that docs/spec/f32.md publishes, in units of 2^-21
}{
	{"normal", Normals, func(z, p float64) float64 { return beyondOne(z, normalQuantile(p)) }, 0.45},
	{"log-normal", LogNormals, func(x, p float64) float64 { return beyondOne(math.Log(x), normalQuantile(p)) }, 0.69},
	{"exponential", func(dst []float32, src []uint32, _, scale float32) int { return Exponentials(dst, src, scale) },
		func(e, p float64) float64 { return math.Abs(e/-math.Log(p) - 1) }, 0.56},
	{"Gumbel", Gumbels, func(g, p float64) float64 { return beyondOne(g, -math.Log(-math.Log(p))) }, 0.63},
}

func normalQuantile(p float64) float64 { return math.Sqrt2 * math.Erfinv(2*p-1) }

func beyondOne(got, want float64) float64 { return math.Abs(got-want) / max(1, math.Abs(want)) }

const block = 4096

// stride leaves a sample of the 2^32 cases, or with WIDERAND_SLOW=all takes each, which lasts some minutes.
func stride() uint64 {
	return testkit.Effort[uint64](1021, 1021, 1)
}

// usualDraws yields them in blocks.
func usualDraws(yield func(src []uint32) bool) {
	src, step := make([]uint32, 0, block), stride()
	for x := uint64(f32rule.MaxRare + 1); x < 1<<32-f32rule.MaxRare; src = src[:0] {
		for ; len(src) < block && x < 1<<32-f32rule.MaxRare; x += step {
			src = append(src, mem.Little(uint32(x)))
		}
		if !yield(src) {
			return
		}
	}
}

func TestWorstError(t *testing.T) {
	testkit.Statistical(t)
	for _, distribution := range distributions {
		t.Run(distribution.name, func(t *testing.T) {
			t.Parallel()
			worst, dst := 0.0, make([]float32, block)
			for src := range usualDraws {
				if distribution.kernel(dst, src, 0, 1) != len(src) {
					t.Fatalf("stopped at a usual draw from %#x on", src[0])
				}
				for i, draw := range src {
					worst = max(worst, distribution.errorOf(float64(dst[i]), float64(mem.Little(draw))*0x1p-32)*0x1p21)
				}
			}
			t.Logf("the worst error is %.3f of 2^-21", worst)
			if !(worst <= distribution.maxError) {
				t.Errorf("that is over the published %v", distribution.maxError)
			}
		})
	}
}

// The rules emulate the fused steps of their polynomials by rounding twice, which must never show.
func TestRoundingTwiceNeverShows(t *testing.T) {
	testkit.Statistical(t)
	t.Run("Exp", func(t *testing.T) {
		t.Parallel()
		for bits, step := uint64(0), stride(); bits < 1<<32; bits += step {
			if y := math.Float32frombits(uint32(bits)); y >= -104 && y <= 89 && f32rule.Exp(y) != fusedExp(y) {
				t.Fatalf("Exp(%x) = %x, want %x", y, f32rule.Exp(y), fusedExp(y))
			}
		}
	})
	t.Run("draws", func(t *testing.T) {
		t.Parallel()
		if kernel.Active == kernel.Go || kernel.Active == kernel.AMD64 {
			t.Skip("needs kernels that fuse")
		}
		got, want := make([]float32, block), make([]float32, block)
		for src := range usualDraws {
			same := func(twin, kernel int) bool { return slices.Equal(got[:twin], want[:kernel]) }
			if !same(normalsGo(got, src, 0, 1), Normals(want, src, 0, 1)) ||
				!same(exponentialsGo(got, src, 1), Exponentials(want, src, 1)) ||
				!same(gumbelsGo(got, src, 0, 1), Gumbels(want, src, 0, 1)) {
				t.Fatalf("a twin differs from its kernel, from %#x on", src[0])
			}
		}
	})
}

// fusedExp follows docs/spec/f32.md.
func fusedExp(y float32) float32 {
	k := fused.FMA32(y, math.Log2E, f32rule.ToInteger) - f32rule.ToInteger
	r, sum := fused.FMA32(k, -math.Ln2, y), float32(0)
	for _, c := range slices.Backward(f32rule.ExpSeries[:]) {
		sum = fused.FMA32(sum, r, float32(c))
	}
	return float32(math.Ldexp(float64(sum), int(k)))
}

func TestKernelsEqualTheirTwins(t *testing.T) {
	// These make results that are subnormal, infinite, or midway between two floats.
	locs := []float32{0, 0, -3.25, -95, 85, 1e-40, 0x1p24, -math.MaxFloat32}
	scales := []float32{1, 1, 0.3, 5, 1e-45, 1e-39, 0x1p-126, 1e37, math.MaxFloat32}
	for _, distribution := range distributions {
		t.Run(distribution.name, func(t *testing.T) {
			testkit.CheckKernel(t, 300, func(rng *rand.Rand, size int) testkit.Trial[uint32, uint32] {
				src, loc, scale := testkit.Noise[uint32](rng, size), locs[rng.IntN(len(locs))], scales[rng.IntN(len(scales))]
				if distribution.name == "log-normal" && !f32rule.StaysNormal(loc, scale) {
					loc, scale = -65, 5
				}
				for i, x := range src {
					edge := uint32(1)<<(16+rng.IntN(16)) + rng.Uint32N(200) - 100
					switch rng.IntN(40) {
					case 0: // in any octave
						x = uint32(int32(x|1<<29) &^ (1 << 28) >> rng.IntN(14))
					case 1: // near the end of one
						x = edge
					case 2:
						x = -edge
					}
					src[i] = mem.Little(x)
				}
				if rng.IntN(2) == 0 {
					src[rng.IntN(size)] = mem.Little(
						uint32([]int32{0, 1, -1, 1 << 15, -1 << 15, 1<<15 + 1, -1<<15 - 1}[rng.IntN(7)]),
					)
				}
				return testkit.Trial[uint32, uint32]{Room: size, Src: src, Run: func(dst, src []uint32, _ bool) int {
					return distribution.kernel(mem.As[float32](dst), src, loc, scale)
				}}
			})
		})
	}
}
