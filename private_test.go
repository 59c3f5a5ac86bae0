package widerand

import (
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

func checkBelow64[T uint32 | uint64](t *testing.T) {
	// Any threshold is allowed, so rejections run from none to nearly all.
	arguments := func(rng *rand.Rand) (n, threshold, offset uint64) {
		return uint64(^T(0) - T(rng.Uint64()>>rng.IntN(64))), rng.Uint64() >> rng.IntN(14), rng.Uint64()
	}
	testkit.CheckKernel(t, 100, func(rng *rand.Rand, size int) testkit.Trial[T, uint64] {
		n, threshold, offset := arguments(rng)
		src := testkit.Noise[uint64](rng, size)
		src[rng.IntN(size)] = 1<<64 - 1
		if rng.IntN(3) == 0 { // on the border
			threshold = mem.Little(src[rng.IntN(size)])*n + rng.Uint64N(2)
		}
		return testkit.Trial[T, uint64]{Room: size, Src: src,
			Run: func(dst []T, src []uint64, _ bool) int { return below64(dst, src, n, threshold, offset) }}
	})
	testkit.CheckKernel(t, 40, func(rng *rand.Rand, steps int) testkit.Trial[T, kernel.Lanes] {
		n, threshold, offset := arguments(rng)
		return testkit.Trial[T, kernel.Lanes]{Room: steps * kernel.LaneCount, Src: testkit.Noise[kernel.Lanes](rng, 1),
			Run: func(dst []T, l []kernel.Lanes, _ bool) int { return stepBelow64(dst, &l[0], n, threshold, offset) }}
	})
}

// A draw of 0 is the way to a rejection here, and the lanes give one where a = -b-w.
func checkBelowShort[T uint32 | uint64](t *testing.T) {
	testkit.CheckKernel(t, 40, func(rng *rand.Rand, steps int) testkit.Trial[T, kernel.Lanes] {
		n, threshold, offset := uint64(rng.Uint32()), uint64(rng.Uint32N(2)*rng.Uint32()), rng.Uint64()
		lanes, i := testkit.Noise[kernel.Lanes](rng, 1), rng.IntN(kernel.LaneCount)
		lanes[0].A[i] = rng.Uint64N(3) - lanes[0].B[i] - lanes[0].W
		for range rng.IntN(steps + 1) {
			lanes[0].Rewind()
		}
		return testkit.Trial[T, kernel.Lanes]{
			Room: steps * kernel.LaneCount,
			Src:  lanes,
			Run:  func(dst []T, l []kernel.Lanes, _ bool) int { return stepBelowShort(dst, &l[0], n, threshold, offset) },
		}
	})
}

func TestBelow64Kernels(t *testing.T) {
	t.Run("short, 32", checkBelowShort[uint32])
	t.Run("short, 64", checkBelowShort[uint64])
	t.Run("32", checkBelow64[uint32])
	t.Run("64", checkBelow64[uint64])
}

func TestProductsKernel(t *testing.T) {
	loArena, bArena := testkit.NewArena(t), testkit.NewArena(t)
	testkit.CheckKernel(t, 20, func(rng *rand.Rand, n int) testkit.Trial[uint64, uint64] {
		b := testkit.Noise[uint64](rng, n)
		return testkit.Trial[uint64, uint64]{
			Room: n,
			Src:  testkit.Noise[uint64](rng, n),
			Run: func(hi, a []uint64, atEnd bool) int {
				lo := testkit.Place(loArena, b, atEnd)
				products(hi, lo, a, testkit.Place(bArena, b, atEnd))
				copy(a, lo) // so that it is compared too
				return n
			},
		}
	})
}

// Reading 2^32 elements takes too long, so the reservoir starts just short of that.
func TestReservoirCountsPast32Bits(t *testing.T) {
	const k, start, offers = 1 << 16, 1<<32 - 1000, 1 << 19
	r, p := New(1), reservoir[bool]{chosen: make([]bool, k), k: k, count: start, thinning: 8}
	read := uint64(start)
	for range offers {
		read += 1 + p.offer(r, true)
	}
	if p.count != read {
		t.Errorf("the count is %d after %d elements", p.count, read)
	}
	counts := []int{0, k}
	for _, replaced := range p.chosen {
		if replaced {
			counts[0], counts[1] = counts[0]+1, counts[1]-1
		}
	}
	testkit.Fits(t, "the late elements' share", counts, []float64{float64(read - start), start})
}
