package engine

import "math/bits"

const sfcWarmup = 12

// SFC64 is Chris Doty-Humphrey's Small Fast Chaotic generator, in 32 bytes: the
// best choice here unless you need another's stream. It has no known statistical
// flaw, and its counter guarantees a period of at least 2^64.
type SFC64 struct{ a, b, c, counter uint64 }

// NewSFC64 returns a generator seeded as PractRand seeds it.
func NewSFC64(seed uint64) *SFC64 {
	g := &SFC64{seed, seed, seed, 1}
	g.warmUp()
	return g
}

// warmUp is a call, which keeps the constructor cheap enough to inline.
//
//go:noinline
func (g *SFC64) warmUp() {
	for range sfcWarmup {
		g.Uint64()
	}
}

// SFC64FromState returns a generator with exactly this state, which is the
// order of NumPy's SFC64().state["state"]["state"]. Uint64 continues its random_raw.
func SFC64FromState(a, b, c, counter uint64) *SFC64 { return &SFC64{a, b, c, counter} }

// Uint64 returns 64 random bits.
func (g *SFC64) Uint64() uint64 {
	t := g.a + g.b + g.counter
	*g = SFC64{g.b ^ g.b>>11, g.c * 9, bits.RotateLeft64(g.c, 24) + t, g.counter + 1}
	return t
}

// Uint32 returns 32 random bits.
func (g *SFC64) Uint32() uint32 { return uint32(g.Uint64() >> 32) }

// SFC32 is [SFC64] on 32-bit words, in 16 bytes, for 32-bit machines. It has no
// known statistical flaw. Its period is at least 2^32, and about 2^127 on average.
type SFC32 struct{ a, b, c, counter uint32 }

// NewSFC32 returns a generator seeded as PractRand seeds it.
func NewSFC32(seed uint64) *SFC32 {
	g := &SFC32{0, uint32(seed), uint32(seed >> 32), 1}
	g.warmUp()
	return g
}

//go:noinline
func (g *SFC32) warmUp() {
	for range sfcWarmup {
		g.Uint32()
	}
}

// Uint32 returns 32 random bits.
func (g *SFC32) Uint32() uint32 {
	t := g.a + g.b + g.counter
	*g = SFC32{g.b ^ g.b>>9, g.c * 9, bits.RotateLeft32(g.c, 21) + t, g.counter + 1}
	return t
}

// Uint64 returns 64 random bits.
func (g *SFC32) Uint64() uint64 { return twice(g, (*SFC32).Uint32) }
