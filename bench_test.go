package widerand_test

import (
	"fmt"
	"iter"
	"math"
	oldrand "math/rand"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/timing"
)

// The benchmarks time widerand and its peer side by side and report medians.
// The peer is a loop over math/rand/v2 with a local PCG unless a row says otherwise.

// Variables, so that the compiler cannot specialize either side for a constant.
var (
	hundred     = 100
	quintillion = uint64(1e18)
	sink        uint64
)

const outputBytes = 16 << 10

// targets is how many times faster than the peer a backend should be.
type targets map[string]float64

type row struct {
	name       string
	values     int
	targets    targets
	ours, peer func()
}

func runRows(b *testing.B, rows []row) {
	testkit.EachBackend(b, func(b *testing.B) {
		for _, r := range rows {
			b.Run(r.name,
				func(b *testing.B) { testkit.Compare(b, r.values, r.targets[widerand.Backend()], r.ours, r.peer) })
		}
	})
}

// peerLoop returns loop bound to a PCG and a slice. The loops are written out, so
// that each call to the peer inlines as it would in a user's program.
func peerLoop[T any](dst []T, loop func(std *rand.Rand, dst []T)) func() {
	std := rand.New(rand.NewPCG(1, 2))
	return func() { loop(std, dst) }
}

func stdUint64(std *rand.Rand, dst []uint64) {
	for i := range dst {
		dst[i] = std.Uint64()
	}
}

func stdIntN(std *rand.Rand, dst []int) {
	n := hundred
	for i := range dst {
		dst[i] = std.IntN(n)
	}
}

func stdUint64N(std *rand.Rand, dst []uint64) {
	n := quintillion
	for i := range dst {
		dst[i] = std.Uint64N(n)
	}
}

func stdFloat64(std *rand.Rand, dst []float64) {
	for i := range dst {
		dst[i] = std.Float64()
	}
}

func stdBool(std *rand.Rand, dst []bool) {
	for i := range dst {
		dst[i] = std.Uint64()&1 != 0
	}
}

func BenchmarkFill(b *testing.B) {
	r := widerand.New(1)
	words := make([]uint64, outputBytes/8)
	ints := make([]int, outputBytes/8)
	floats := make([]float64, outputBytes/8)
	halves, bools := make([]uint32, outputBytes/4), make([]bool, outputBytes)
	runRows(b, []row{
		{"uint64", len(words), targets{"avx512": 16, "avx2": 8, "go": 2},
			func() { widerand.Fill(r, words) }, peerLoop(words, stdUint64)},
		{"uint32<100", len(halves), targets{"avx512": 32, "avx2": 12, "go": 2},
			func() { widerand.FillN(r, halves, uint32(hundred)) },
			peerLoop(halves, func(std *rand.Rand, dst []uint32) {
				n := uint32(hundred)
				for i := range dst {
					dst[i] = std.Uint32N(n)
				}
			})},
		{"int<100", len(ints), targets{"avx512": 20, "avx2": 10, "go": 2},
			func() { widerand.FillN(r, ints, hundred) }, peerLoop(ints, stdIntN)},
		{"uint64<1e18", len(words), targets{"avx512": 13, "avx2": 5, "go": 2},
			func() { widerand.FillN(r, words, quintillion) }, peerLoop(words, stdUint64N)},
		{"float64", len(floats), targets{"avx512": 13, "avx2": 6, "go": 1.4},
			func() { widerand.FillFloat(r, floats) }, peerLoop(floats, stdFloat64)},
		{"bool", len(bools), targets{"avx512": 200, "avx2": 100, "go": 15},
			func() { widerand.FillBool(r, bools) }, peerLoop(bools, stdBool)},
		{"16ints", 16, targets{"avx512": 3, "avx2": 3},
			func() { widerand.FillN(r, ints[:16], hundred) }, peerLoop(ints[:16], stdIntN)},
	})
}

func singleUint64(r *widerand.Rand, dst []uint64) {
	for i := range dst {
		dst[i] = r.Uint64()
	}
}

func singleIntN(r *widerand.Rand, dst []int, n int) {
	for i := range dst {
		dst[i] = r.IntN(n)
	}
}

func singleUint64N(r *widerand.Rand, dst []uint64, n uint64) {
	for i := range dst {
		dst[i] = r.Uint64N(n)
	}
}

func singleFloat64(r *widerand.Rand, dst []float64) {
	for i := range dst {
		dst[i] = r.Float64()
	}
}

func singleBool(r *widerand.Rand, dst []bool) {
	for i := range dst {
		dst[i] = r.Bool()
	}
}

func singleNormal(r *widerand.Rand, dst []float64) {
	for i := range dst {
		dst[i] = r.NormFloat64()
	}
}

func singleExp(r *widerand.Rand, dst []float64) {
	for i := range dst {
		dst[i] = r.ExpFloat64()
	}
}

func BenchmarkSingle(b *testing.B) {
	const n = outputBytes / 8
	r := widerand.New(1)
	words, ints, floats, bools := make([]uint64, n), make([]int, n), make([]float64, n), make([]bool, outputBytes)
	vector := func(target float64) targets { return targets{"avx512": target, "avx2": target} }
	runRows(b, []row{
		{"Uint64", n, vector(2.5), func() { singleUint64(r, words) }, peerLoop(words, stdUint64)},
		{"IntN", n, vector(2.5), func() { singleIntN(r, ints, hundred) }, peerLoop(ints, stdIntN)},
		{"Uint64N", n, nil, func() { singleUint64N(r, words, quintillion) }, peerLoop(words, stdUint64N)},
		{"Float64", n, vector(2.2), func() { singleFloat64(r, floats) }, peerLoop(floats, stdFloat64)},
		{"Bool", len(bools), vector(4), func() { singleBool(r, bools) }, peerLoop(bools, stdBool)},
		{"Seed-vs-NewSource", 1, vector(100),
			func() { r.Seed(sink); sink += r.Uint64() },
			func() { sink += uint64(oldrand.NewSource(int64(sink)).Int63()) }},
	})
}

func BenchmarkSamplers(b *testing.B) {
	const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	r := widerand.New(1)
	floats := make([]float64, 2048)
	bools := make([]bool, outputBytes)
	text := make([]byte, outputBytes)
	letters := []byte(alphabet)
	wants := func(avx512 float64) targets { return targets{"avx512": avx512, "avx2": 1, "go": 1} }
	shuffle := func(n int, target float64) row {
		s := make([]uint64, n)
		return row{fmt.Sprint("Shuffle", n), n, wants(target), func() { widerand.Shuffle(r, s) },
			peerLoop(s, func(std *rand.Rand, s []uint64) {
				std.Shuffle(len(s), func(i, j int) { s[i], s[j] = s[j], s[i] })
			})}
	}
	stdNormal := peerLoop(floats, func(std *rand.Rand, dst []float64) {
		for i := range dst {
			dst[i] = std.NormFloat64()
		}
	})
	stdExp := peerLoop(floats, func(std *rand.Rand, dst []float64) {
		for i := range dst {
			dst[i] = std.ExpFloat64()
		}
	})
	runRows(b, []row{
		shuffle(52, 3), shuffle(4096, 4.5), shuffle(1<<20, 7), shuffle(1<<22, 10),
		{"FillNormal", len(floats), wants(6), func() { widerand.FillNormal(r, floats, 0, 1) }, stdNormal},
		{"NormFloat64", len(floats), wants(3), func() { singleNormal(r, floats) }, stdNormal},
		{"FillExp", len(floats), wants(6), func() { widerand.FillExp(r, floats, 1) }, stdExp},
		{"ExpFloat64", len(floats), wants(3), func() { singleExp(r, floats) }, stdExp},
		{"FillBernoulli", len(bools), wants(20), func() { widerand.FillBernoulli(r, bools, 0.3) },
			peerLoop(bools, func(std *rand.Rand, dst []bool) {
				for i := range dst {
					dst[i] = std.Float64() < 0.3
				}
			})},
		{"FillFrom", len(text), wants(15), func() { widerand.FillFrom(r, text, letters) },
			peerLoop(text, func(std *rand.Rand, dst []byte) {
				for i := range dst {
					dst[i] = letters[std.IntN(len(letters))]
				}
			})},
	})
}

// BenchmarkDistinct's peer draws as many values, with repeats.
func BenchmarkDistinct(b *testing.B) {
	var rows []row
	for _, c := range [][2]uint64{
		{10, 1000}, {100, 100}, {100, 1000}, {100, 2000}, {100, 1e6}, {100, 1e9}, {100, 1e18},
		{4096, 4096}, {4096, 65536}, {4096, 70000}, {4096, 1e6}, {4096, 66076420}, {4096, 1e9}, {4096, 1e18}, {1 << 20, 1 << 21},
	} {
		r, dst, n := widerand.New(1), make([]uint64, c[0]), c[1]
		rows = append(rows,
			row{
				fmt.Sprint(len(dst), "of", n),
				len(dst),
				targets{"avx512": 0.75},
				func() { widerand.Distinct(r, dst, n) },
				peerLoop(dst, func(std *rand.Rand, dst []uint64) {
					for i := range dst {
						dst[i] = std.Uint64N(n)
					}
				}),
			})
	}
	runRows(b, rows)
}

func BenchmarkHugeVsClear(b *testing.B) {
	r, dst := widerand.New(1), make([]uint32, 256<<20/4)
	runRows(b, []row{{"uint32<100", len(dst), targets{"avx512": 0.85, "avx2": 0.85},
		func() { widerand.FillN(r, dst, uint32(hundred)) }, func() { clear(dst) }}})
}

// BenchmarkMul128 compares the three multiplications; its peer is Mul128Naive.
func BenchmarkMul128(b *testing.B) {
	const n = 512
	x, y, hi, lo := make([]uint64, n), make([]uint64, n), make([]uint64, n), make([]uint64, n)
	widerand.Fill(widerand.New(1), x)
	widerand.Fill(widerand.New(2), y)
	naive := func() {
		for i := range n {
			hi[i], lo[i] = widerand.Mul128Naive(x[i], y[i])
		}
	}
	for _, r := range []row{
		{name: "Mul128Optimized", ours: func() {
			for i := range n {
				hi[i], lo[i] = widerand.Mul128Optimized(x[i], y[i])
			}
		}},
		{name: "Mul128", ours: func() {
			for i := range n {
				hi[i], lo[i] = widerand.Mul128(x[i], y[i])
			}
		}},
		{name: "Mul128Slice", ours: func() { widerand.Mul128Slice(hi, lo, x, y) }},
	} {
		b.Run(r.name, func(b *testing.B) { testkit.Compare(b, n, 0, r.ours, naive) })
	}
}

// sweep times a fill beside our own single draws, at lengths up to 2^20 and at an
// odd offset. It reports the worst ratio from 16 values on, which should be at
// least 1; with -v it logs every length.
func sweep[T any](b *testing.B, name string, fill, singles func(*widerand.Rand, []T)) {
	b.Run(name, func(b *testing.B) {
		r, memory := widerand.New(1), make([]T, 1<<20+1)
		worst, worstAt, all := math.Inf(1), 0, ""
		for _, n := range []int{1, 2, 4, 8, 15, 16, 17, 23, 31, 32, 33, 63, 64, 65, 127, 191, 257, 1023, 4097, 1<<16 + 1, 1 << 20} {
			dst := memory[1:][:n]
			t := timing.Measure(15, 200*time.Microsecond, func() { fill(r, dst) }, func() { singles(r, dst) })
			ratio := t[0].TimesFaster(t[1])
			all += fmt.Sprintf(" %d:%.1f", n, ratio)
			if n >= 16 && ratio < worst {
				worst, worstAt = ratio, n
			}
		}
		if testing.Verbose() {
			b.Log(all)
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(worst, "worst-x-faster")
		b.ReportMetric(float64(worstAt), "worst-length")
	})
}

func BenchmarkSweep(b *testing.B) {
	testkit.EachBackend(b, func(b *testing.B) {
		sweep(b, "uint64", widerand.Fill[uint64], singleUint64)
		sweep(b, "float64", widerand.FillFloat[float64], singleFloat64)
		sweep(b, "bool", widerand.FillBool, singleBool)
		for _, n := range []int{100, 66076420} {
			sweep(b, fmt.Sprint("int<", n),
				func(r *widerand.Rand, dst []int) { widerand.FillN(r, dst, n) },
				func(r *widerand.Rand, dst []int) { singleIntN(r, dst, n) })
		}
		for _, n := range []uint64{1e9, 1e18, 1<<63 + 1} {
			sweep(b, fmt.Sprint("uint64<", n),
				func(r *widerand.Rand, dst []uint64) { widerand.FillN(r, dst, n) },
				func(r *widerand.Rand, dst []uint64) { singleUint64N(r, dst, n) })
		}
	})
}

var opaque iter.Seq[uint64] // a sequence that the compiler cannot inline

// BenchmarkChooseSeq reports what sampling adds to a loop over the same sequence. It should be under
// 2 ns an element.
func BenchmarkChooseSeq(b *testing.B) {
	r, items := widerand.New(1), make([]uint64, 1e6)
	opaque = slices.Values(items)
	for _, k := range []int{1, 100, 1000, 10_000} {
		b.Run(fmt.Sprint(k, " of 1e6"), func(b *testing.B) {
			t := timing.Measure(41, time.Millisecond,
				func() { widerand.ChooseSeq(r, slices.Values(items), k) },
				func() {
					var sum uint64
					for v := range slices.Values(items) {
						sum += v
					}
					sink = sum
				},
				func() { widerand.ChooseSeq(r, opaque, k) },
				func() {
					for v := range opaque {
						sink += v
					}
				})
			b.ReportMetric(0, "ns/op")
			b.ReportMetric((t[0].Median()-t[1].Median())/float64(len(items)), "added-ns/inlined")
			b.ReportMetric((t[2].Median()-t[3].Median())/float64(len(items)), "added-ns/opaque")
		})
	}
}

// BenchmarkWith's peer is as many calls of math/rand/v2's top-level IntN.
func BenchmarkWith(b *testing.B) {
	for _, n := range []int{1, 2, 3, 4, 8, 64} {
		dst := make([]int, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			testkit.Compare(b, n, 0, func() {
				widerand.With(func(r *widerand.Rand) {
					for i := range dst {
						dst[i] = r.IntN(hundred)
					}
				})
			}, func() {
				for i := range dst {
					dst[i] = rand.IntN(hundred)
				}
			})
		})
	}
}
