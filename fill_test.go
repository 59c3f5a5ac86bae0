package widerand_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// A mixer makes fills on one generator and single draws on its twin. The single
// draws run on the Go backend, so every other backend is compared with it too.
type mixer struct {
	*testing.T
	rng          *rand.Rand
	bulk, single *widerand.Rand
	minBytes     int // of a fill
}

func (m mixer) length() int {
	return m.rng.IntN([]int{3, 40, 40, 300, 300, 2000, 2000, 20000}[m.rng.IntN(8)])
}

// compare runs both on a slice of some length and alignment, and checks the
// values, the memory around them and the state.
func compare[T comparable](m mixer, what string, bulk, singles func(r *widerand.Rand, dst []T)) {
	n, before := m.minBytes/mem.Size[T]()+m.length(), 64+m.rng.IntN(64)
	what = fmt.Sprintf("%s of %d %T", what, n, *new(T))
	got := make([]T, before+n+128)
	for b, i := mem.Bytes(got), 0; i < len(b); i++ {
		b[i] = byte(i % 3 % 2) // valid as bools, and no NaN
	}
	want := slices.Clone(got)
	bulk(m.bulk, got[before:before+n])
	active := kernel.Active
	kernel.Active = kernel.Go
	singles(m.single, want[before:before+n])
	kernel.Active = active
	for i := range got {
		if got[i] != want[i] {
			m.Fatalf("%s: element %d is %v, want %v", what, i-before, got[i], want[i])
		}
	}
	testkit.SameState(m.T, what, m.bulk, m.single)
}

func mixIntegers[T widerand.Integer](m mixer) {
	lowest, highest := T(0), ^T(0)
	if highest < 0 {
		lowest = T(1) << (8*mem.Size[T]() - 1)
		highest = ^lowest
	}
	n := T(min(hardBounds[m.rng.IntN(len(hardBounds))], uint64(highest)))
	a, b := T(m.rng.Uint64()), T(m.rng.Uint64())
	lo, hi := min(a, b), max(a, b)
	switch m.rng.IntN(7) {
	case 0:
		compare(m, "Fill", widerand.Fill[T],
			testkit.Looped(
				func(r *widerand.Rand) T { return testkit.Filled(1, func(dst []T) { widerand.Fill(r, dst) })[0] },
			))
		return
	case 1, 2, 3:
		compare(m, fmt.Sprint("FillN ", n), func(r *widerand.Rand, dst []T) { widerand.FillN(r, dst, n) },
			testkit.Looped(func(r *widerand.Rand) T { return widerand.N(r, n) }))
		return
	case 4:
		lo, hi = lowest, highest
	case 5:
		lo = min(lo, highest-(n-1))
		hi = lo + (n - 1)
	}
	compare(m, fmt.Sprint("FillBetween ", lo, hi),
		func(r *widerand.Rand, dst []T) { widerand.FillBetween(r, dst, lo, hi) },
		testkit.Looped(func(r *widerand.Rand) T { return widerand.Between(r, lo, hi) }))
}

func mixFloats[T widerand.Float](m mixer) {
	largest, unit := math.MaxFloat64, func(r *widerand.Rand) T { return T(r.Float64()) }
	if mem.Size[T]() == 4 {
		largest, unit = math.MaxFloat32, func(r *widerand.Rand) T { return T(r.Float32()) }
	}
	a, b := T(m.rng.NormFloat64()), T(m.rng.ExpFloat64()+0.01)
	switch m.rng.IntN(4) {
	case 0:
		compare(m, "FillFloat", widerand.FillFloat[T], testkit.Looped(unit))
	case 1:
		ends := [][2]T{{a, a + b}, {1, 1 + 0x1p-22}, {T(-largest), T(largest)}, {0, 0x1p-148}, {0, 0x1p-100}, {-2, 5}}[m.rng.IntN(6)]
		compare(m, fmt.Sprint("FillUniform ", ends),
			func(r *widerand.Rand, dst []T) { widerand.FillUniform(r, dst, ends[0], ends[1]) },
			testkit.Looped(func(r *widerand.Rand) T { return widerand.Uniform(r, ends[0], ends[1]) }))
	case 2:
		compare(m, "FillNormal", func(r *widerand.Rand, dst []T) { widerand.FillNormal(r, dst, a, b) },
			testkit.Looped(func(r *widerand.Rand) T { return T(float64(a) + float64(float64(b)*r.NormFloat64())) }))
	case 3:
		b = []T{b, b, 1, 0x1p-126, 0x1p127, T(math.Ldexp(1, 1023-896*mem.Bit(mem.Size[T]() == 4)))}[m.rng.IntN(6)]
		compare(m, "FillExp", func(r *widerand.Rand, dst []T) { widerand.FillExp(r, dst, b) },
			testkit.Looped(func(r *widerand.Rand) T { return T(r.ExpFloat64() / float64(b)) }))
	}
}

func mixFrom[T comparable](m mixer) {
	items := testkit.Noise[T](m.rng, 1+m.rng.IntN([]int{4, 64, 300}[m.rng.IntN(3)]))
	compare(m, fmt.Sprint("FillFrom ", len(items)),
		func(r *widerand.Rand, dst []T) { widerand.FillFrom(r, dst, items) },
		testkit.Looped(func(r *widerand.Rand) T { return items[r.IntN(len(items))] }))
}

func mixShuffle(m mixer) {
	compare(m, "Perm", func(r *widerand.Rand, dst []int) { copy(dst, r.Perm(len(dst))) },
		func(r *widerand.Rand, dst []int) {
			for i := range dst {
				dst[i] = i
			}
			r.Shuffle(len(dst), func(i, j int) { dst[i], dst[j] = dst[j], dst[i] })
		})
}

func mixBools(m mixer) {
	compare(m, "FillBool", widerand.FillBool, testkit.Looped((*widerand.Rand).Bool))
}

func mixBernoulli(m mixer) {
	p := []float64{0, 1, 0.5, 1e-300, 1 - 0x1p-53, m.rng.Float64()}[m.rng.IntN(6)]
	compare(m, fmt.Sprint("FillBernoulli ", p),
		func(r *widerand.Rand, dst []bool) { widerand.FillBernoulli(r, dst, p) },
		testkit.Looped(func(r *widerand.Rand) bool { return r.Bernoulli(p) }))
}

type (
	letter  byte
	offset  int
	celsius float32
	metres  float64
)

var mixes = []func(mixer){
	mixIntegers[int], mixIntegers[int8], mixIntegers[int16], mixIntegers[int32], mixIntegers[int64],
	mixIntegers[uint], mixIntegers[uint8], mixIntegers[uint16], mixIntegers[uint32], mixIntegers[uint64],
	mixIntegers[uintptr], mixIntegers[time.Duration], mixIntegers[letter], mixIntegers[offset], mixFloats[float32],
	mixFloats[float64], mixFloats[celsius], mixFloats[metres], mixFrom[byte], mixFrom[letter], mixFrom[[3]uint16],
	mixShuffle, mixBools, mixBools, mixBernoulli,
}

// zeroRandAt returns a generator that starts so many words after a cache line.
func zeroRandAt(words int) *widerand.Rand {
	room := make([]uint64, unsafe.Sizeof(widerand.Rand{})/8+8)
	return (*widerand.Rand)(unsafe.Pointer(&room[(words-int(uintptr(unsafe.Pointer(&room[0]))/8))&7]))
}

func TestFillsEqualSingleDraws(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		m := mixer{t, rand.New(rand.NewPCG(1, 2)), widerand.New(7), widerand.New(7), 0}
		for i := range testkit.Draws(10000) {
			if i%50 == 49 {
				m.bulk, m.single = zeroRandAt(i/50%8), widerand.New(0)
			}
			mixes[m.rng.IntN(len(mixes))](m)
		}
	})
}

// With a small HugeBytes, the same mix goes through the turned lanes and the non-temporal stores.
func TestHugeFillsEqualSingleDraws(t *testing.T) {
	defer func(bytes int) { stream.HugeBytes = bytes }(stream.HugeBytes)
	stream.HugeBytes = 1024
	testkit.EachBackend(t, func(t *testing.T) {
		m := mixer{t, rand.New(rand.NewPCG(1, 2)), widerand.New(7), widerand.New(7), stream.HugeBytes}
		for i := range testkit.Draws(100 * len(mixes)) {
			mixes[i*7%len(mixes)](m)
		}
	})
}

// A file that is mapped behind a header gives such a slice.
func TestHugeFillsOfMisalignedElements(t *testing.T) {
	if kernel.Active == kernel.Go {
		t.Skip("some processors without kernels cannot store such elements at all")
	}
	defer func(bytes int) { stream.HugeBytes = bytes }(stream.HugeBytes)
	stream.HugeBytes = 1024
	for _, fill := range []func(*widerand.Rand, []float64){
		widerand.FillFloat[float64],
		func(r *widerand.Rand, dst []float64) { widerand.FillUniform(r, dst, 1, 3) },
		func(r *widerand.Rand, dst []float64) { widerand.FillN(r, mem.As[uint64](dst), 100) },
		func(r *widerand.Rand, dst []float64) { widerand.Fill(r, mem.As[uint64](dst)) },
	} {
		want := testkit.Filled(stream.HugeBytes/4, func(dst []float64) { fill(widerand.New(1), dst) })
		for header := 1; header < 8; header++ {
			file := make([]byte, header+8*len(want))[header:]
			fill(widerand.New(1), mem.FromBytes[float64](file))
			if !slices.Equal(file, mem.Bytes(want)) {
				t.Errorf("the values differ behind a header of %d bytes", header)
			}
		}
	}
}

// FuzzBackends lets the fuzzer choose the seed and the order of the calls.
func FuzzBackends(f *testing.F) {
	f.Add(uint64(1), []byte{0, 6, 22, 15, 18, 21, 24, 9})
	f.Fuzz(func(t *testing.T, seed uint64, calls []byte) {
		defer func(b kernel.Backend) { kernel.Active = b }(kernel.Active)
		for _, kernel.Active = range kernel.Available() {
			m := mixer{t, rand.New(rand.NewPCG(seed, 0)), widerand.New(seed), widerand.New(seed), 0}
			for _, call := range calls[:min(len(calls), 32)] {
				mixes[int(call)%len(mixes)](m)
			}
		}
	})
}

// Long shuffles reject often and prefetch, and past 2^26 they change to 8-byte draws.
func TestLongShuffle(t *testing.T) {
	n := 1<<26 + 100
	if testing.Short() {
		n = 1<<20 + 5000
	}
	want := testkit.Filled(n, func(dst []byte) { widerand.Fill(widerand.New(1), dst) })
	got, bulk, single := slices.Clone(want), widerand.New(2), widerand.New(2)
	single.Shuffle(n, func(i, j int) { want[i], want[j] = want[j], want[i] })
	widerand.Shuffle(bulk, got)
	if !slices.Equal(got, want) {
		t.Error("the function and the method give different orders")
	}
	testkit.SameState(t, "Shuffle", bulk, single)
}
