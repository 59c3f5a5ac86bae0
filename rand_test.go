package widerand_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"unsafe"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

var _ rand.Source = (*widerand.Rand)(nil)

func TestHasEveryStandardMethod(t *testing.T) {
	ours, std := reflect.ValueOf(widerand.New(1)), reflect.ValueOf(rand.New(nil))
	for i := range std.NumMethod() {
		name := std.Type().Method(i).Name
		if m := ours.MethodByName(name); !m.IsValid() || m.Type() != std.Method(i).Type() {
			t.Errorf("no method %s of type %v", name, std.Method(i).Type())
		}
	}
}

func TestSeeding(t *testing.T) {
	r := widerand.New(9)
	r.Bool()
	r.Read(make([]byte, 3))
	r.Seed(5)
	testkit.SameState(t, "Seed", r, widerand.NewStream(5, 0))
	r.Bool()
	r.SeedStream(5, 6)
	testkit.SameState(t, "SeedStream", r, widerand.NewStream(5, 6))

	r.Bool()
	clone := r.Clone()
	child := r.Split()
	testkit.SameState(t, "the child of Split", child, widerand.NewStream(clone.Uint64(), clone.Uint64()))
	if r.Bool() != clone.Bool() {
		t.Error("Clone lost the bools")
	}
	testkit.SameState(t, "the parent of Split", r, clone)

	if a, b := widerand.NewRandom(), widerand.NewRandom(); a.Uint64() == b.Uint64() {
		t.Error("NewRandom repeated itself")
	}
	var zero widerand.Rand
	if got, want := testkit.Repeat(70, zero.Bool), testkit.Repeat(70, widerand.New(0).Bool); !slices.Equal(got, want) {
		t.Error("the zero value is not New(0)")
	}
}

func TestSize(t *testing.T) {
	if size := unsafe.Sizeof(widerand.Rand{}); size >= 2048 {
		t.Errorf("a Rand takes %d bytes", size)
	}
	if reflect.TypeFor[widerand.Rand]().Comparable() {
		t.Error("Rands can be compared with ==")
	}
}

func TestNothingAllocates(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		var (
			local  widerand.Rand
			bytes  [2000]byte
			ints   [500]int
			words  [500]uint32
			floats [500]float64
			small  [500]float32
			bools  [2000]bool
			items  = [...]byte{1, 2, 3}
			pair   = [...]int{4, 5}
		)
		for _, r := range [...]*widerand.Rand{&local, widerand.New(1), local.Clone()} {
			r.Seed(
				r.Uint64() + r.Uint64N(1<<63+1) + uint64(
					r.IntN(100)+widerand.Between(r, 1, 6)+mem.Bit(r.Bool() || r.Bernoulli(0.3)),
				),
			)
			floats[0] = r.Float64() + r.NormFloat64() + r.ExpFloat64() + widerand.Uniform(r, -math.MaxFloat64,
				math.MaxFloat64)
			r.Read(bytes[:])
			r.Shuffle(len(ints), func(i, j int) { ints[i], ints[j] = ints[j], ints[i] })
			widerand.Fill(r, ints[:])
			widerand.FillN(r, ints[:], 100)
			widerand.FillBetween(r, words[:], 1, 1e9)
			widerand.FillBool(r, bools[:])
			widerand.FillBernoulli(r, bools[:], 0.3)
			widerand.FillFloat(r, floats[:])
			widerand.FillUniform(r, small[:], 1, 2)
			widerand.FillNormal(r, floats[:], 0, 1)
			widerand.FillExp(r, small[:], 1)
			widerand.FillFrom(r, bytes[:], items[:])
			widerand.FillFrom(r, ints[:], pair[:])
			widerand.Shuffle(r, ints[:])
			widerand.Distinct(r, ints[:32], 1e9)
		}
		var a [8]uint64
		widerand.Mul128Slice(a[:2], a[2:4], a[4:6], a[6:])
	})
	if allocations != 0 {
		t.Errorf("%v allocations, want none", allocations)
	}
}

func TestDistinctKeepsItsScratch(t *testing.T) {
	if mem.Race {
		t.Skip("with -race, a sync.Pool drops things at random")
	}
	r, dst := widerand.New(1), make([]int, 1000)
	n := testing.AllocsPerRun(20, func() { widerand.Distinct(r, dst, 2000); widerand.Distinct(r, dst, 1e9) })
	if n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}

func TestShuffleMovesPointersUnderTheCollector(t *testing.T) {
	type item struct {
		id   int
		name *string
	}
	items := make([]item, 5000)
	for i := range items {
		name := strconv.Itoa(i)
		items[i] = item{i, &name}
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		for range 20 {
			runtime.GC()
		}
	}()
	for r, running := widerand.New(1), true; running; runtime.Gosched() {
		widerand.Shuffle(r, items)
		select {
		case <-done:
			running = false
		default:
		}
	}
	slices.SortFunc(items, func(a, b item) int { return a.id - b.id })
	for i, it := range items {
		if it.id != i || *it.name != strconv.Itoa(i) {
			t.Fatalf("item %d is %d, %q", i, it.id, *it.name)
		}
	}
}

func TestMul128(t *testing.T) {
	digits := []uint64{0, 1, 2, 1<<31 - 1, 1 << 31, 1<<32 - 2, 1<<32 - 1}
	values := testkit.Noise[uint64](rand.New(rand.NewPCG(1, 2)), 50)
	for _, hi := range digits {
		for _, lo := range digits {
			values = append(values, hi<<32|lo)
		}
	}
	var as, bs, his, los []uint64
	for _, a := range values {
		for _, b := range values {
			p := new(big.Int).Mul(new(big.Int).SetUint64(a), new(big.Int).SetUint64(b))
			wantHi, wantLo := new(big.Int).Rsh(p, 64).Uint64(), p.And(p, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
			for i, mul := range []func(a, b uint64) (hi, lo uint64){widerand.Mul128, widerand.Mul128Optimized, widerand.Mul128Naive} {
				if hi, lo := mul(a, b); hi != wantHi || lo != wantLo {
					t.Fatalf("multiplication %d of %#x and %#x gives %#x, %#x", i, a, b, hi, lo)
				}
			}
			as, bs, his, los = append(as, a), append(bs, b), append(his, wantHi), append(los, wantLo)
		}
	}
	testkit.EachBackend(t, func(t *testing.T) {
		widerand.Mul128Slice(nil, nil, nil, nil)
		hi, lo := slices.Clone(as), slices.Clone(bs)
		widerand.Mul128Slice(hi, lo, hi, lo)
		if !slices.Equal(hi, his) || !slices.Equal(lo, los) {
			t.Error("Mul128Slice is wrong in place")
		}
	})
}
