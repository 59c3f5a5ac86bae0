package engine

import (
	"fmt"
	"math/bits"
)

// PCG32 is Melissa O'Neill's PCG XSH-RR 64/32, in 16 bytes. Its period is 2^64. One
// stream does well in statistical tests, but streams that share a seed are
// correlated, so vary the seed too.
type PCG32 struct{ state, inc uint64 }

const pcg32Multiplier = 6364136223846793005

// NewPCG32 returns a generator seeded as the PCG reference seeds it, which
// ignores the top bit of stream.
func NewPCG32(seed, stream uint64) *PCG32 {
	inc := stream<<1 | 1
	return &PCG32{(seed+inc)*pcg32Multiplier + inc, inc}
}

// Uint32 returns 32 random bits.
func (g *PCG32) Uint32() uint32 {
	old := g.state
	g.state = old*pcg32Multiplier + (g.inc | 1) // the 1 keeps the zero value from sticking at 0
	return bits.RotateLeft32(uint32((old^old>>18)>>27), -int(old>>59))
}

// Uint64 returns 64 random bits.
func (g *PCG32) Uint64() uint64 { return twice(g, (*PCG32).Uint32) }

// PCG64 is Melissa O'Neill's PCG XSL-RR 128/64, in 32 bytes: NumPy's default
// generator, and not the DXSM variant of math/rand/v2. Its period is 2^128. One
// stream does well in statistical tests, but streams that share a seed are
// correlated, so vary the seed too.
type PCG64 struct{ hi, lo, incHi, incLo uint64 }

// NewPCG64 returns a generator seeded as the PCG reference seeds it.
func NewPCG64(seed, stream uint64) *PCG64 {
	g := new(PCG64)
	g.seed(seed, stream)
	return g
}

func (g *PCG64) seed(seed, stream uint64) {
	g.incHi = stream >> 63
	g.incLo = stream<<1 | 1
	lo, carry := bits.Add64(seed, g.incLo, 0)
	g.hi, g.lo = g.incHi+carry, lo
	g.step()
}

// PCG64FromState returns a generator with exactly this state and increment, the
// halves of "state" and "inc" in NumPy's PCG64().state["state"]. Uint64 continues
// its random_raw. An even increment is an error.
func PCG64FromState(stateHi, stateLo, incHi, incLo uint64) (*PCG64, error) {
	if incLo&1 == 0 {
		return nil, evenIncrement(incLo)
	}
	return &PCG64{stateHi, stateLo, incHi, incLo}, nil
}

// evenIncrement is a type, because building the message would keep PCG64FromState from inlining.
type evenIncrement uint64

func (e evenIncrement) Error() string {
	return fmt.Sprintf("engine: PCG64FromState: incLo = %d, but the increment must be odd", uint64(e))
}

func (g *PCG64) step() {
	const multiplierHi, multiplierLo = 0x2360ed051fc65da4, 0x4385df649fccf645
	hi, lo := bits.Mul64(g.lo, multiplierLo)
	lo, carry := bits.Add64(lo, g.incLo|1, 0)
	g.hi = hi + g.hi*multiplierLo + g.lo*multiplierHi + g.incHi + carry
	g.lo = lo
}

func (g *PCG64) outputAfter(step func(*PCG64)) uint64 {
	step(g)
	return bits.RotateLeft64(g.hi^g.lo, -int(g.hi>>58))
}

// Uint64 returns 64 random bits.
func (g *PCG64) Uint64() uint64 { return g.outputAfter((*PCG64).step) }

// Uint32 returns 32 random bits.
func (g *PCG64) Uint32() uint32 { return uint32(g.Uint64() >> 32) }
