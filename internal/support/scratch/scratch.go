// Package scratch lends working memory, so that repeated calls do not allocate.
package scratch

import (
	"math/bits"
	"sync"
)

// A Pool holds slices by size, so a small loan never keeps a large slice alive.
// The zero value is ready, and goroutines may share it.
type Pool[T any] struct{ sizes [bits.UintSize]sync.Pool }

// Get lends a slice of n > 0 elements, whatever they hold. It takes less than twice their memory.
func (p *Pool[T]) Get(n int) *[]T {
	class := bits.Len(uint(n - 1))
	loan, ok := p.sizes[class].Get().(*[]T)
	if !ok {
		fresh := make([]T, 1<<class)
		loan = &fresh
	}
	*loan = (*loan)[:n]
	return loan
}

// Put takes a loan back.
func (p *Pool[T]) Put(loan *[]T) { p.sizes[bits.Len(uint(cap(*loan)-1))].Put(loan) }
