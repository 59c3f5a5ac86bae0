package inversion

import (
	"sync"
	"sync/atomic"
)

// Lazy holds tables that are built at their first use, which is safe from many goroutines at once. A
// sampler keeps a pointer to it, so the sampler can be copied.
type Lazy[T any] struct {
	tables atomic.Pointer[T]
	mu     sync.Mutex
}

// Get returns the tables, or nil if they have not been built.
func (l *Lazy[T]) Get() *T { return l.tables.Load() }

// Build returns the tables. It calls build for them unless another call has.
func (l *Lazy[T]) Build(build func() *T) *T {
	if tables := l.Get(); tables != nil {
		return tables
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.Get() == nil {
		l.tables.Store(build())
	}
	return l.Get()
}
