package widerand

import (
	"sync"

	"github.com/widerand/widerand/internal/state/stream"
)

type lendable struct {
	rand Rand
	loan stream.Loan
}

var lendables = sync.Pool{New: func() any { return new(lendable) }}

// With lends f an unpredictably seeded generator, for code that has none at hand,
// such as a request handler. It is safe from any goroutine, calls may nest, and
// it does not allocate once warm. It is still not for secrets.
//
// f must not keep the generator: use [Rand.Split] for one to keep. If f seeds,
// restores, clones or saves it, the next borrower gets a new stream.
//
// Borrowing costs about as much as two draws by the top-level functions of math/rand/v2. So With wins
// from three single draws such as [Rand.IntN] on. A short call of a function for slices costs more: two values
// by [Distinct] and one by [N] lose to three such draws. docs/performance.md has the figures.
func With(f func(*Rand)) {
	if f == nil {
		panic("widerand: With: f is nil")
	}
	l := borrow()
	f(&l.rand)
	lendables.Put(l) // after a panic, the generator is just dropped
}

// Draw is [With] for a function that has a result, such as a sampler's Sample method.
func Draw[T any](f func(*Rand) T) T {
	if f == nil {
		panic("widerand: Draw: f is nil")
	}
	l := borrow()
	result := f(&l.rand)
	lendables.Put(l)
	return result
}

func borrow() *lendable {
	l := lendables.Get().(*lendable)
	s := (*state)(&l.rand)
	if !l.loan.Holds(s) {
		s.Seed(randomSeed())
		l.loan.Begin(s)
	}
	l.loan.Renew(s)
	return l
}
