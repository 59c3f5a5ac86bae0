package widerand

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/widerand/widerand/internal/args/param"
)

// Parallel cuts [0, n) into blocks of size, of which the last may be shorter, and calls f
// once for each block [lo, hi), on up to GOMAXPROCS goroutines. It returns when all are done.
//
// Each block has a generator of its own. Parallel draws two words a and b from r, and block i
// gets NewStream(a, b+i). So the values depend on r, n and size, but never on the number
// of cores or on the order of the work. f must use the generator that it is given, and
// must not keep it. It may call Parallel again. A block should take some microseconds or
// more, since seeding its generator costs as much as a few dozen draws.
//
// If f panics or calls [runtime.Goexit], no further block starts. Once the others have
// stopped, the caller panics with the same value or exits, as the lowest such block did.
// With GOMAXPROCS=1, f runs on the caller's goroutine, so a panic's trace shows its place in f.
//
// Parallel panics if n < 0, size < 1 or f is nil.
func Parallel(r *Rand, n, size int, f func(r *Rand, lo, hi int)) {
	const fn = "Parallel"
	r.stateFor(fn)
	switch {
	case n < 0:
		panic(param.Message("widerand: "+fn, "n", n, "at least 0"))
	case size < 1:
		panic(param.Message("widerand: "+fn, "size", size, "positive"))
	case f == nil:
		panic("widerand: Parallel: f is nil")
	}
	t := team{seed: r.Uint64(), stream: r.Uint64(), n: n, size: size, f: f}
	if n == 0 {
		return
	}
	t.blocks = (n-1)/size + 1
	t.failed = t.blocks
	workers := min(runtime.GOMAXPROCS(0), t.blocks)
	if workers == 1 {
		t.work(new(int))
		return
	}
	var wg sync.WaitGroup
	wg.Add(workers)
	for range workers {
		go func() {
			defer wg.Done()
			t.workAndReport()
		}()
	}
	wg.Wait()
	if t.panicked != nil {
		panic(t.panicked)
	}
	if t.failed < t.blocks {
		runtime.Goexit()
	}
}

// A team is what the goroutines of one call of Parallel share.
type team struct {
	seed, stream    uint64
	n, size, blocks int
	f               func(r *Rand, lo, hi int)
	started         atomic.Uint64 // blocks

	mu       sync.Mutex
	failed   int // the lowest block that did not return, or blocks
	panicked any // what that one panicked with, or nil for a Goexit
}

// work runs blocks until none is left. It keeps the number of the latest in current.
func (t *team) work(current *int) {
	r := new(Rand)
	for {
		i := t.started.Add(1) - 1
		if i >= uint64(t.blocks) {
			return
		}
		*current = int(i)
		r.SeedStream(t.seed, t.stream+i)
		lo := int(i) * t.size
		t.f(r, lo, lo+min(t.size, t.n-lo))
	}
}

// workAndReport is work on a goroutine of its own. If f does not return, it stops the team.
func (t *team) workAndReport() {
	current, returned := 0, false
	defer func() {
		if returned {
			return
		}
		t.started.Store(uint64(t.blocks))
		value := recover()
		t.mu.Lock()
		defer t.mu.Unlock()
		if current < t.failed {
			t.failed, t.panicked = current, value
		}
	}()
	t.work(&current)
	returned = true
}
