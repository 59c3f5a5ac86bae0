package widerand_test

import (
	oldrand "math/rand"
	"runtime"
	"slices"
	"sync"
	"testing"
	"unsafe"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
	"github.com/widerand/widerand/zipf"
)

func allDiffer(values []uint64) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}

func TestLoansNestOnManyGoroutines(t *testing.T) {
	var wg sync.WaitGroup
	values := make([]uint64, 8*3*500)
	for part := range slices.Chunk(values, len(values)/8) {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for three := range slices.Chunk(part, 3) {
				widerand.With(func(outer *widerand.Rand) {
					three[0] = outer.Uint64()
					three[1] = widerand.Draw(func(inner *widerand.Rand) uint64 {
						runtime.Gosched()
						if inner == outer {
							t.Error("one generator was lent twice")
						}
						return inner.Uint64()
					})
					three[2] = outer.Uint64()
				})
			}
		}()
	}
	wg.Wait()
	if !allDiffer(values) {
		t.Error("a value came twice")
	}
}

func TestBorrowersPassNoStreamOn(t *testing.T) {
	type R = widerand.Rand
	known, saved := widerand.New(7), []byte(nil)
	reopen := func(data []byte, _ error) *R { r := new(R); r.UnmarshalBinary(data); return r }
	overwrite := func(r *R) { copy(memory(r), saved) }

	// Each returns a generator at the place where it leaves the one that it borrowed.
	for name, use := range map[string]func(r *R) *R{
		"Seed":            func(r *R) *R { r.Seed(7); return widerand.New(7) },
		"SeedStream":      func(r *R) *R { r.SeedStream(7, 1); return widerand.NewStream(7, 1) },
		"SourceV1":        func(r *R) *R { widerand.SourceV1(r).Seed(7); return widerand.New(7) },
		"UnmarshalBinary": func(r *R) *R { r.UnmarshalBinary(testkit.Must(known.MarshalBinary())); return known.Clone() },
		"UnmarshalText":   func(r *R) *R { r.UnmarshalText(testkit.Must(known.MarshalText())); return known.Clone() },
		"zeroing":         func(r *R) *R { *r = R{}; return widerand.New(0) },
		"an earlier loan": func(r *R) *R { c := new(R); overwrite(r); overwrite(c); return c },
		"Clone":           (*R).Clone,
		"MarshalBinary":   func(r *R) *R { return reopen(r.MarshalBinary()) },
		"AppendBinary":    func(r *R) *R { return reopen(r.AppendBinary(nil)) },
	} {
		for range 20 { // a pool may drop a generator
			widerand.With(func(r *R) { saved = slices.Clone(memory(r)) })
			leak := widerand.Draw(use)
			if next := widerand.Draw((*R).Uint64); next == leak.Uint64() {
				t.Fatalf("after %s, the next borrower got a known value", name)
			}
		}
	}
}

func TestLoansSurviveAPanic(t *testing.T) {
	testkit.Panics(t, func() { widerand.With(func(r *widerand.Rand) { r.Seed(7); r.IntN(0) }) }, "IntN")
	if widerand.Draw((*widerand.Rand).Uint64) == widerand.New(7).Uint64() {
		t.Error("the next borrower got the stream of one that panicked")
	}
}

func TestLoansDoNotAllocateOrReseed(t *testing.T) {
	if mem.Race {
		t.Skip("pools drop things under the race detector")
	}
	z, sum := testkit.Must(zipf.New(100, 1)), uint64(0)
	if n := testing.AllocsPerRun(100, func() {
		widerand.With(func(r *widerand.Rand) { sum += widerand.Draw(z.Sample); r.Seed(sum) })
	}); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
	for range 20 { // a goroutine may move to a processor with another generator
		var c widerand.Rand
		widerand.With(func(r *widerand.Rand) { copy(memory(&c), memory(r)) })
		if widerand.Draw((*widerand.Rand).Uint64) == c.Uint64() {
			return
		}
	}
	t.Error("every loan starts a new stream")
}

func memory(r *widerand.Rand) []byte { return mem.Bytes(unsafe.Slice(r, 1)) }

func TestSourceV1(t *testing.T) {
	r, model := widerand.New(1), widerand.New(1)
	old := oldrand.New(widerand.SourceV1(r))
	for _, seed := range []int64{0, 42, -1} {
		for range 300 {
			if old.Int63() != model.Int64() || old.Uint64() != model.Uint64() || r.Uint32() != model.Uint32() {
				t.Fatal("the source does not draw from r")
			}
		}
		old.Seed(seed)
		model.Seed(uint64(seed))
		testkit.SameState(t, "Seed", r, model)
	}
}
