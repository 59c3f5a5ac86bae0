package f32kernel

import (
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/widerand/widerand/internal/f32rule"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/testkit"
)

var laws = []struct {
	name     string
	kernel   func(dst []float32, src []uint32, loc, scale float32) int
	errorOf  func(value, p float64) float64 // for the draw of that probability, in the terms of the promise
	mostRate float64                        // the worst error that docs/spec/f32.md publishes, in units of 2^-21
}{
	{"normal", Normals, func(z, p float64) float64 { return beyondOne(z, normalQuantile(p)) }, 1},
	{"log-normal", LogNormals, func(x, p float64) float64 { return beyondOne(math.Log(x), normalQuantile(p)) }, 1},
	{"exponential", func(dst []float32, src []uint32, _, scale float32) int { return Exponentials(dst, src, scale) },
		func(e, p float64) float64 { return math.Abs(e/-math.Log(p) - 1) }, 1},
	{"Gumbel", Gumbels, func(g, p float64) float64 { return beyondOne(g, -math.Log(-math.Log(p))) }, 1},
}

func normalQuantile(p float64) float64 { return math.Sqrt2 * math.Erfinv(2*p-1) }

func beyondOne(got, want float64) float64 { return math.Abs(got-want) / max(1, math.Abs(want)) }

// With WIDERAND_SLOW=1 this takes every usual draw, and some minutes.
func TestWorstError(t *testing.T) {
	testkit.Statistical(t)
	const block = 4096
	stride := uint64(509)
	if os.Getenv("WIDERAND_SLOW") != "" {
		stride = 1
	}
	for _, law := range laws {
		t.Run(law.name, func(t *testing.T) {
			t.Parallel()
			worst, dst, src := 0.0, make([]float32, block), make([]uint32, 0, block)
			for x := uint64(f32rule.MostRare + 1); x < 1<<32-f32rule.MostRare; src = src[:0] {
				for ; len(src) < block && x < 1<<32-f32rule.MostRare; x += stride {
					src = append(src, mem.Little(uint32(x)))
				}
				if law.kernel(dst, src, 0, 1) != len(src) {
					t.Fatalf("stopped at a usual draw before %d", x)
				}
				for i, draw := range src {
					worst = max(worst, law.errorOf(float64(dst[i]), float64(mem.Little(draw))*0x1p-32)*0x1p21)
				}
			}
			if t.Logf("the worst error is %.3f of 2^-21", worst); !(worst <= law.mostRate) {
				t.Errorf("that is over the published %v", law.mostRate)
			}
		})
	}
}

func TestKernelsEqualTheirTwins(t *testing.T) {
	// These make results that are subnormal, infinite, or midway between two floats.
	locs := []float32{0, 0, -3.25, -95, 85, 1e-40, 0x1p24, -math.MaxFloat32}
	scales := []float32{1, 1, 0.3, 5, 1e-45, 1e-39, 0x1p-126, 1e37, math.MaxFloat32}
	for _, law := range laws {
		t.Run(law.name, func(t *testing.T) {
			testkit.CheckKernel(t, 300, func(rng *rand.Rand, size int) testkit.Trial[uint32, uint32] {
				src, loc, scale := testkit.Noise[uint32](rng, size), locs[rng.IntN(len(locs))], scales[rng.IntN(len(scales))]
				if law.name == "log-normal" && !f32rule.StaysNormal(loc, scale) {
					loc, scale = -65, 5
				}
				for i, x := range src {
					switch edge := uint32(1)<<(16+rng.IntN(16)) + rng.Uint32N(200) - 100; rng.IntN(40) {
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
					src[rng.IntN(size)] = mem.Little(uint32([]int32{0, 1, -1, 1 << 15, -1 << 15, 1<<15 + 1, -1<<15 - 1}[rng.IntN(7)]))
				}
				return testkit.Trial[uint32, uint32]{Room: size, Src: src, Run: func(dst, src []uint32, _ bool) int {
					return law.kernel(mem.As[float32](dst), src, loc, scale)
				}}
			})
		})
	}
}
