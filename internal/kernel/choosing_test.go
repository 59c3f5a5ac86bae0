package kernel_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/mem"
)

func TestFeistels(t *testing.T) {
	testkit.CheckKernel(t, most, func(rng *rand.Rand, n int) testkit.Trial[uint64, uint64] {
		f := kernel.Feistel{
			ColumnBits: []uint64{1, 6, 31, 32, 1 + rng.Uint64N(32)}[rng.IntN(5)],
			Rows:       []uint64{1, 65, 1<<31 + 1, 1<<32 - 1, 1 << 32, 1 + rng.Uint64N(1<<32)}[rng.IntN(6)],
		}
		copy(f.Keys[:], testkit.Noise[uint64](rng, len(f.Keys)))
		src := make([]uint64, n)
		for i := range src {
			row := []uint64{0, f.Rows - 1, rng.Uint64N(f.Rows)}[rng.IntN(3)]
			src[i] = row<<f.ColumnBits | rng.Uint64N(1<<f.ColumnBits)
		}
		return testkit.Trial[uint64, uint64]{Room: n, Src: src, Run: func(dst, src []uint64, _ bool) int {
			kernel.Feistels(dst, src, f.ColumnBits, f.Rows, f.Keys[0], f.Keys[1], f.Keys[2], f.Keys[3], f.Keys[4],
				f.Keys[5])
			for i, x := range src {
				if dst[i] != f.Forward(x) || dst[i]>>f.ColumnBits >= f.Rows || f.Backward(dst[i]) != x {
					t.Fatalf("%v: %+v maps %#x to %#x", kernel.Active, f, x, dst[i])
				}
			}
			return n
		}}
	})
}

func TestCopyBelow(t *testing.T) {
	testkit.CheckKernel(t, most, func(rng *rand.Rand, size int) testkit.Trial[uint64, uint64] {
		n, src := []uint64{1, 4097, 1 << 32, 1 << 63, 1<<63 + 1, math.MaxUint64}[rng.IntN(6)], make([]uint64, size)
		for i := range src {
			src[i] = max(rng.Uint64N(n), (n-1)*rng.Uint64N(2))
		}
		if i := rng.IntN(2 * size); i < size {
			src[i] = []uint64{n, math.MaxUint64}[rng.IntN(2)]
		}
		return testkit.Trial[uint64, uint64]{
			Room: size,
			Src:  src,
			Run:  func(dst, src []uint64, _ bool) int { return kernel.CopyBelow(dst, src, n) },
		}
	})
}

// checkSums compares whether a sign was found, in the first word, and the bits of the sums.
func checkSums[F kernel.Float](t *testing.T) {
	testkit.CheckKernel(t, 64, func(rng *rand.Rand, size int) testkit.Trial[uint64, F] {
		terms, least := make([]F, size*constants.SumLanes), []int{-10, -155, -1080}[rng.IntN(3)]
		for i := range terms {
			terms[i] = F(math.Ldexp(rng.Float64(), least+rng.IntN(20)))
		}
		if rng.IntN(4) > 0 {
			terms[rng.IntN(len(terms))] = F([]float64{-1, math.Copysign(0, -1), math.Inf(1)}[rng.IntN(3)])
		}
		return testkit.Trial[uint64, F]{
			Room: 1 + constants.SumLanes,
			Src:  terms,
			Run: func(dst []uint64, terms []F, _ bool) int {
				if kernel.Sums((*[constants.SumLanes]float64)(mem.As[float64](dst[1:])), terms) != 0 {
					dst[0] = 1
				}
				return len(dst)
			},
		}
	})
}

func TestSums(t *testing.T) {
	t.Run("32", checkSums[float32])
	t.Run("64", checkSums[float64])
}
