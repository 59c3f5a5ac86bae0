package engine

import (
	"math/bits"

	"github.com/widerand/widerand/internal/kernel"
)

// LCG32 is the linear congruential generator of Numerical Recipes, in 4 bytes. Its
// quality is poor: the period is 2^32, bit k repeats after 2^(k+1) outputs, and it
// fails statistical tests. Use it for pivots and jitter, and only its high bits,
// as bounded.BiasedMultiply does.
type LCG32 struct{ state uint32 }

// NewLCG32 returns a generator whose state is seed.
func NewLCG32(seed uint32) *LCG32 { return &LCG32{seed} }

// Uint32 returns the next state.
func (g *LCG32) Uint32() uint32 {
	g.state = g.state*1664525 + 1013904223
	return g.state
}

// Uint64 returns the next two states.
func (g *LCG32) Uint64() uint64 { return uint64(g.Uint32())<<32 | uint64(g.Uint32()) }

// MCG128 is Lehmer's multiplicative generator on 128 bits, with a 64-bit
// multiplier, in 16 bytes. Its period is 2^126. One stream does well in statistical
// tests, but it is purely linear: streams from related states are correlated.
type MCG128 struct{ hi, lo uint64 }

// NewMCG128 returns a generator whose state SplitMix64 derives from seed.
func NewMCG128(seed uint64) *MCG128 {
	hi := kernel.Mix(seed)
	return &MCG128{hi, kernel.Mix(hi) | 1}
}

// Uint64 returns 64 random bits.
func (g *MCG128) Uint64() uint64 {
	const multiplier = 0xda942042e4dd58b5
	carry, lo := bits.Mul64(g.lo|1, multiplier) // the 1 keeps the zero value from sticking at 0
	g.hi, g.lo = g.hi*multiplier+carry, lo
	return g.hi
}

// Uint32 returns 32 random bits.
func (g *MCG128) Uint32() uint32 { return uint32(g.Uint64() >> 32) }
