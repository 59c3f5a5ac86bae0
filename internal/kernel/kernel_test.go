package kernel_test

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

const most = 150 // past several groups of the widest kernel, at every remainder

// TestBackend lets CI say which backend a run is meant to exercise.
func TestBackend(t *testing.T) {
	all := kernel.Available()
	if kernel.Active != all[0] || all[len(all)-1] != kernel.Go {
		t.Errorf("the active backend is %v of %v", kernel.Active, all)
	}
	if want := os.Getenv("WIDERAND_EXPECT_BACKEND"); want != "" && kernel.Active.String() != want {
		t.Errorf("the backend is %v, want %s", kernel.Active, want)
	}
}

func TestRewind(t *testing.T) {
	for _, start := range testkit.Noise[kernel.Lanes](rand.New(rand.NewPCG(1, 2)), 50) {
		l := start
		kernel.Generate(make([]byte, kernel.StepBytes), &l)
		l.Rewind()
		if l != start {
			t.Fatalf("a step and a rewind turned %v into %v", start, l)
		}
	}
}

// edgy returns draws of which some are all zeros or all ones.
func edgy[W mem.Word](rng *rand.Rand, n int) []W {
	src := testkit.Noise[W](rng, n)
	for range rng.IntN(3) {
		src[rng.IntN(n)] = -W(rng.IntN(2))
	}
	return src
}

// checkStep checks a kernel that takes draws of size bytes from the lanes.
func checkStep[D comparable](t *testing.T, size int, run func(rng *rand.Rand) func([]D, *kernel.Lanes) int) {
	testkit.CheckKernel(t, 40, func(rng *rand.Rand, steps int) testkit.Trial[D, kernel.Lanes] {
		step := run(rng)
		return testkit.Trial[D, kernel.Lanes]{
			Room: steps * kernel.StepBytes / size,
			Src:  testkit.Noise[kernel.Lanes](rng, 1),
			Run:  func(dst []D, l []kernel.Lanes, _ bool) int { return step(dst, &l[0]) },
		}
	})
}

func TestGenerate(t *testing.T) {
	checkStep(t, 1, func(*rand.Rand) func([]byte, *kernel.Lanes) int {
		return func(dst []byte, l *kernel.Lanes) int { kernel.Generate(dst, l); return len(dst) }
	})
}

func TestSeed(t *testing.T) {
	testkit.CheckKernel(t, 1, func(rng *rand.Rand, _ int) testkit.Trial[uint64, kernel.Lanes] {
		a, b := rng.Uint64(), rng.Uint64()
		return testkit.Trial[uint64, kernel.Lanes]{
			Room: kernel.LaneCount,
			Src:  make([]kernel.Lanes, 1),
			Run: func(dst []uint64, l []kernel.Lanes, _ bool) int {
				kernel.Seed((*[kernel.LaneCount]uint64)(dst), &l[0], a, b, new([1536]byte))
				return len(dst)
			},
		}
	})
}

func TestUncached(t *testing.T) {
	checkStep(t, 8, func(rng *rand.Rand) func([]uint64, *kernel.Lanes) int {
		var ahead kernel.Ahead
		for i := range rng.IntN(len(ahead)) {
			ahead[len(ahead)-1-i] = 1
		}
		which := rng.IntN(7)
		return func(dst []uint64, l *kernel.Lanes) int {
			wide, narrow := mem.As[float64](dst), mem.FromBytes[float32](mem.Bytes(dst))
			[]func(){
				func() { kernel.UncachedGenerate(mem.Bytes(dst), l, &ahead) },
				func() { kernel.UncachedFloats[float64, uint64](wide, l, &ahead) },
				func() { kernel.UncachedFloats[float32, uint32](narrow, l, &ahead) },
				func() { kernel.UncachedLerps[float64, uint64](wide, l, -2, 5, &ahead) },
				func() { kernel.UncachedLerps[float32, uint32](narrow, l, -2, 5, &ahead) },
				func() { kernel.UncachedUniforms[float64, uint64](wide, l, 0x1p52, 0x1p52+3, &ahead) },
				func() { kernel.UncachedUniforms[float32, uint32](narrow, l, 0x1p23, 0x1p23+3, &ahead) },
			}[which]()
			kernel.Fence()
			return len(dst)
		}
	})
}

func TestBools(t *testing.T) {
	testkit.CheckKernel(t, 20, func(rng *rand.Rand, n int) testkit.Trial[byte, uint64] {
		// Compared as bytes, since a true must be exactly 1.
		return testkit.Trial[byte, uint64]{Room: 64 * n, Src: edgy[uint64](rng, n),
			Run: func(dst []byte, src []uint64, _ bool) int { kernel.Bools(mem.As[bool](dst), src); return len(dst) }}
	})
}

func checkBelow32[T mem.Word](t *testing.T) {
	// Any threshold is allowed, so rejections run from none to nearly all.
	arguments := func(rng *rand.Rand) (n, threshold uint32, offset uint64) {
		limit := uint32(min(uint64(^T(0)), 1<<26-1)) + 1
		return limit - rng.Uint32N(limit)>>rng.IntN(32), rng.Uint32() >> rng.IntN(14), rng.Uint64()
	}
	testkit.CheckKernel(t, most, func(rng *rand.Rand, size int) testkit.Trial[T, uint32] {
		n, threshold, offset := arguments(rng)
		src := edgy[uint32](rng, size)
		if rng.IntN(3) == 0 { // on the border
			threshold = mem.Little(src[rng.IntN(size)])*n + rng.Uint32N(2)
		}
		return testkit.Trial[T, uint32]{Room: size, Src: src,
			Run: func(dst []T, src []uint32, _ bool) int { return kernel.Below32(dst, src, n, threshold, offset) }}
	})
	checkStep(t, 4, func(rng *rand.Rand) func([]T, *kernel.Lanes) int {
		n, threshold, offset := arguments(rng)
		return func(dst []T, l *kernel.Lanes) int { return kernel.StepBelow32(dst, l, n, threshold, offset) }
	})
}

func TestBelow32(t *testing.T) {
	t.Run("8", checkBelow32[uint8])
	t.Run("16", checkBelow32[uint16])
	t.Run("32", checkBelow32[uint32])
	t.Run("64", checkBelow32[uint64])
}

func checkFloats[F kernel.Float, W uint32 | uint64](t *testing.T) {
	interval := func(rng *rand.Rand) (lo, hi F) {
		lo = F(rng.NormFloat64())
		return lo, lo + F(math.Abs(float64(lo))*math.Ldexp(1+rng.Float64(), 4-rng.IntN(26)))
	}
	for kind := range 3 {
		interval := func(rng *rand.Rand) (lo, hi F) {
			for lo, hi = interval(rng); kind == 2 && !kernel.NeverRoundsUp(lo, hi); lo, hi = interval(rng) {
			}
			return lo, hi
		}
		testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[F, W] {
			lo, hi := interval(rng)
			return testkit.Trial[F, W]{Room: n, Src: edgy[W](rng, n), Run: func(dst []F, src []W, _ bool) int {
				switch kind {
				case 0:
					kernel.Floats(dst, src)
				case 1:
					kernel.Uniforms(dst, src, lo, hi)
				default:
					kernel.Lerps(dst, src, lo, hi)
				}
				return n
			}}
		})
		checkStep(t, mem.Size[W](), func(rng *rand.Rand) func([]F, *kernel.Lanes) int {
			lo, hi := interval(rng)
			return func(dst []F, l *kernel.Lanes) int {
				switch kind {
				case 0:
					kernel.StepFloats[F, W](dst, l)
				case 1:
					kernel.StepUniforms[F, W](dst, l, lo, hi)
				default:
					kernel.StepLerps[F, W](dst, l, lo, hi)
				}
				return len(dst)
			}
		})
	}
}

func TestFloats(t *testing.T) {
	t.Run("32", checkFloats[float32, uint32])
	t.Run("64", checkFloats[float64, uint64])
}

func TestIndexes(t *testing.T) {
	testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[uint32, uint32] {
		bound := uint32(n) + 1 + rng.Uint32N(1<<26)>>rng.IntN(20)
		return testkit.Trial[uint32, uint32]{Room: n, Src: edgy[uint32](rng, n),
			Run: func(dst, src []uint32, _ bool) int { return kernel.Indexes(dst, src, bound) }}
	})
}

func TestTrials(t *testing.T) {
	testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[byte, uint16] {
		src := edgy[uint16](rng, n)
		digit := []uint32{0, 0xffff, 0x8000, uint32(mem.Little(src[rng.IntN(n)])), rng.Uint32N(1 << 16)}[rng.IntN(5)]
		return testkit.Trial[byte, uint16]{Room: n, Src: src,
			Run: func(dst []byte, src []uint16, _ bool) int { return kernel.Trials(mem.As[bool](dst), src, digit) }}
	})
}

func TestTranslate(t *testing.T) {
	arena := testkit.NewArena(t)
	testkit.CheckKernel(t, 256, func(rng *rand.Rand, size int) testkit.Trial[byte, byte] {
		table, src := testkit.Noise[byte](rng, 256), make([]byte, kernel.TranslateGroup*(1+rng.IntN(4)))
		for i := range src {
			src[i] = byte(rng.IntN(size))
		}
		src[0] = byte(size - 1)
		return testkit.Trial[byte, byte]{Room: len(src), Src: src, Run: func(dst, src []byte, atEnd bool) int {
			copy(dst, src)
			kernel.Translate(dst, (*[256]byte)(testkit.Place(arena, table, atEnd)), uint32(size))
			return len(dst)
		}}
	})
}

// zigguratTable returns random widths, for which about one draw in 256 is not sure.
func zigguratTable(rng *rand.Rand) []float64 {
	table := make([]float64, 1<<rng.IntN(8))
	for i := range table {
		table[i] = math.Float64frombits(math.Float64bits(1+rng.Float64()) | 0xfe00)
	}
	return table
}

func checkZiggurats[F kernel.Float](t *testing.T) {
	arena := testkit.NewArena(t)
	for kind := range 3 {
		testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[F, uint64] {
			table := zigguratTable(rng)
			a, b := 1+rng.Float64(), rng.Float64()
			return testkit.Trial[F, uint64]{
				Room: n,
				Src:  edgy[uint64](rng, n),
				Run: func(dst []F, src []uint64, atEnd bool) int {
					switch kind {
					case 0:
						return kernel.Normals(dst, src, testkit.Place(arena, table, atEnd), a, b)
					case 1:
						return kernel.ScaledExponentials(dst, src, testkit.Place(arena, table, atEnd), a)
					}
					return kernel.Exponentials(dst, src, testkit.Place(arena, table, atEnd), a)
				},
			}
		})
	}
}

// checkFirstPasses compares the draws, the lanes, the bits of finished and the finished values.
func checkFirstPasses[F kernel.Float](t *testing.T) {
	type state struct {
		draws    [kernel.MaxPass]uint64
		lanes    kernel.Lanes
		finished kernel.Finished
	}
	tableArena, drawArena := testkit.NewArena(t), testkit.NewArena(t)
	for kind := range 3 {
		testkit.CheckKernel(t, kernel.MaxPass/kernel.LaneCount, func(rng *rand.Rand, steps int) testkit.Trial[F, state] {
			table := zigguratTable(rng)
			a, b := 1+rng.Float64(), rng.Float64()
			start := state{lanes: testkit.Noise[kernel.Lanes](rng, 1)[0]}
			start.finished.SetAll()
			return testkit.Trial[F, state]{
				Room: steps * kernel.LaneCount,
				Src:  []state{start},
				Run: func(dst []F, states []state, atEnd bool) int {
					s := &states[0]
					src := testkit.Place(drawArena, make([]uint64, len(dst)), atEnd)
					table := testkit.Place(tableArena, table, atEnd)
					switch kind {
					case 0:
						kernel.FirstPassNormals(dst, src, table, a, b, &s.lanes, &s.finished)
					case 1:
						kernel.FirstPassScaledExponentials(dst, src, table, a, &s.lanes, &s.finished)
					default:
						kernel.FirstPassExponentials(dst, src, table, a, &s.lanes, &s.finished)
					}
					copy(s.draws[:], src)
					for i := s.finished.NextMissing(0); i < len(dst); i = s.finished.NextMissing(i + 1) {
						dst[i] = 0
					}
					return len(dst)
				},
			}
		})
	}
}

func TestFirstPasses(t *testing.T) {
	t.Run("32", checkFirstPasses[float32])
	t.Run("64", checkFirstPasses[float64])
}

func TestZiggurats(t *testing.T) {
	t.Run("32", checkZiggurats[float32])
	t.Run("64", checkZiggurats[float64])
}

func TestPicks(t *testing.T) {
	arena := testkit.NewArena(t)
	testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[uint64, uint64] {
		table, src := edgy[uint64](rng, 1<<rng.IntN(8)), edgy[uint64](rng, n)
		x, mask := mem.Little(src[0]), uint64(len(table)-1)
		table[x&mask] = x ^ mask // a tie
		return testkit.Trial[uint64, uint64]{Room: n, Src: src, Run: func(dst, src []uint64, atEnd bool) int {
			kernel.Picks(dst, src, testkit.Place(arena, table, atEnd), x)
			return n
		}}
	})
}

func TestBuckets(t *testing.T) {
	arena := testkit.NewArena(t)
	testkit.CheckKernel(t, most, func(rng *rand.Rand, size int) testkit.Trial[uint64, uint64] {
		// With precision = 2, ids up to 251 reach the top of uint64.
		table, precision := edgy[uint64](rng, 256), 2+rng.Uint64N(6)
		count := 252 - rng.Uint64N(3)
		first, shift := kernel.Bucket(count-1, precision)
		n := first + rng.Uint64N(1<<shift)
		return testkit.Trial[uint64, uint64]{
			Room: size/2 + 1,
			Src:  edgy[uint64](rng, size+2),
			Run: func(dst, src []uint64, atEnd bool) int {
				return kernel.Buckets(dst, src, testkit.Place(arena, table, atEnd), precision, count, n)
			},
		}
	})
}

func TestBucketsTile(t *testing.T) {
	for precision := range uint64(8) {
		next := uint64(0)
		for id := range (65 - precision) << precision {
			first, shift := kernel.Bucket(id, precision)
			ends := []uint64{kernel.InBucket(id, precision, 0), kernel.InBucket(id, precision, math.MaxUint64)}
			if first != next || !slices.Equal(ends, []uint64{first, first + 1<<shift - 1}) {
				t.Fatalf("precision %d: bucket %d spans %v, want a start at %d", precision, id, ends, next)
			}
			next += 1 << shift
		}
		if next != 0 {
			t.Errorf("precision %d: the buckets end at %d, want 2^64", precision, next)
		}
	}
}

func TestOutside(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		arena := testkit.NewArena(t)
		for n := 1; n <= 40; n++ {
			values := testkit.Place(arena, slices.Repeat([]float64{math.Copysign(0, -1), 1, 0.5}, 14)[:n], true)
			if kernel.Outside(values, 0, 1) != 0 {
				t.Fatalf("%v is outside [0, 1]", values)
			}
			for i, kept := range values {
				for _, values[i] = range []float64{-5e-324, 1 + 0x1p-52, math.NaN(), math.Inf(1)} {
					if kernel.Outside(values, 0, 1) == 0 {
						t.Fatalf("%v is inside [0, 1]", values)
					}
				}
				values[i] = kept
			}
		}
	})
}
