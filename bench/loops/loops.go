// Package loops has a timed loop for each pair of generator and method. Go would
// reach either through an indirect call from one shared loop, and that call would
// cost more than most methods. So ./gen writes each loop out.
package loops

//go:generate go run ./gen

// A Loop is one method on one generator. New seeds the generator and returns the loop.
type Loop[F any] struct {
	Generator, Method string
	New               func(seed uint64) F
}

// The loops return a sum, or store what they draw, so the compiler cannot drop them.
type (
	// NewBounds draws once below each bound.
	NewBounds[W uint32 | uint64] = func(bounds []W) (sum W)
	// OneBound draws count times below n.
	OneBound = func(n uint64, count int) (sum uint64)
	// Filler fills dst.
	Filler[T any] = func(dst []T)
)

// Hundred is a variable, so that no loop is specialized for a constant bound.
var Hundred = 100
