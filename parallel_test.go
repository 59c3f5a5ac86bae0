package widerand_test

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// onCores runs f with several values of GOMAXPROCS.
func onCores(f func(cores int)) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		if runtime.GOMAXPROCS(0) == cores { // WebAssembly has one thread
			f(cores)
		}
	}
}

func TestParallelGivesEachBlockItsStream(t *testing.T) {
	onCores(func(cores int) {
		for _, c := range [][2]int{{0, 5}, {1, 1}, {1000, 1}, {1000, 7}, {1000, 100}, {5, math.MaxInt}} {
			n, size := c[0], c[1]
			r, twin, got, want := widerand.New(1), widerand.New(1), make([]uint64, n), make([]uint64, n)
			var running, most atomic.Int32
			widerand.Parallel(r, n, size, func(r *widerand.Rand, lo, hi int) {
				most.Store(max(most.Load(), running.Add(1)))
				defer running.Add(-1)
				widerand.Fill(r, got[lo:hi])
				r.Bool() // what is left in the generator must not reach the next block
				runtime.Gosched()
			})
			a, b := twin.Uint64(), twin.Uint64()
			for block := range slices.Chunk(want, size) {
				widerand.Fill(widerand.NewStream(a, b), block)
				b++
			}
			testkit.SameState(t, "Parallel", r, twin)
			if !slices.Equal(got, want) || int(most.Load()) > cores {
				t.Errorf("%d cores, %v: wrong values, or %d blocks at once", cores, c, most.Load())
			}
		}
	})
}

func TestParallelNestsAndReachesTheLargestN(t *testing.T) {
	onCores(func(int) {
		var total atomic.Int64
		widerand.Parallel(widerand.New(1), math.MaxInt, math.MaxInt/3+5, func(r *widerand.Rand, lo, hi int) {
			widerand.Parallel(r, hi-lo, math.MaxInt/20,
				func(_ *widerand.Rand, lo, hi int) { total.Add(int64(hi - lo)) })
		})
		if total.Load() != math.MaxInt {
			t.Errorf("the blocks add up to %d", total.Load())
		}
	})
}

// Each block waits for the others, so this ends only if all run at once.
func TestParallelUsesEveryCore(t *testing.T) {
	onCores(func(cores int) {
		var all sync.WaitGroup
		all.Add(cores)
		widerand.Parallel(widerand.New(1), cores, 1, func(*widerand.Rand, int, int) { all.Done(); all.Wait() })
	})
}

func TestParallelPassesOnAFailure(t *testing.T) {
	onCores(func(cores int) {
		for _, exits := range []bool{false, true} {
			var running atomic.Int32
			ended := make(chan string)
			go func() {
				returned := false
				defer func() { ended <- fmt.Sprint(recover(), " ", returned, " ", running.Load()) }()
				widerand.Parallel(widerand.New(1), math.MaxInt, 1, func(_ *widerand.Rand, lo, _ int) {
					running.Add(1)
					defer running.Add(-1)
					if lo == 3 || lo == 4 { // later blocks fail sooner
						time.Sleep(time.Duration(lo) * 5 * time.Millisecond)
					}
					if lo == 3 && exits {
						runtime.Goexit()
					} else if lo == 3 || lo == 5 {
						panic(lo)
					}
				})
				returned = true
			}()
			if got, want := <-ended, map[bool]string{false: "3 false 0", true: "<nil> false 0"}[exits]; got != want {
				t.Errorf("%d cores: the panic, the return and the blocks still running are %q, want %q", cores, got,
					want)
			}
		}
	})
}

func TestParallelAllocatesNothingForABlock(t *testing.T) {
	onCores(func(cores int) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		widerand.Parallel(widerand.New(1), 10000, 1, func(*widerand.Rand, int, int) {})
		runtime.ReadMemStats(&after)
		if after.Mallocs-before.Mallocs > 500 {
			t.Errorf("%d cores: %d allocations", cores, after.Mallocs-before.Mallocs)
		}
	})
}

func TestParallelRefusesMistakes(t *testing.T) {
	r, f := widerand.New(1), func(*widerand.Rand, int, int) {}
	testkit.Panics(t, func() { widerand.Parallel(nil, 1, 1, f) }, "Parallel: the generator is nil")
	testkit.Panics(t, func() { widerand.Parallel(r, -1, 1, f) }, "Parallel: n = -1")
	testkit.Panics(t, func() { widerand.Parallel(r, 0, 0, f) }, "Parallel: size = 0")
	testkit.Panics(t, func() { widerand.Parallel(r, 0, 1, nil) }, "Parallel: f is nil")
	testkit.SameState(t, "the mistakes", r, widerand.New(1))
}
