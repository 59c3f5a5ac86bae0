package generators

import (
	"math/bits"

	"github.com/widerand/widerand/internal/kernel"
)

// The xoroshiro and xoshiro generators are by David Blackman and Sebastiano Vigna.
type (
	Xoroshiro64Plus    struct{ a, b uint32 }
	Xoroshiro128Plus   struct{ a, b uint64 }
	Xoshiro128Plus     struct{ xoshiro128 }
	Xoshiro128StarStar struct{ xoshiro128 }
	xoshiro128         struct{ a, b, c, d uint32 }
)

func NewXoroshiro64Plus(seed uint64) *Xoroshiro64Plus {
	z := kernel.Mix(seed)
	return &Xoroshiro64Plus{uint32(z) | 1, uint32(z >> 32)}
}

func NewXoroshiro128Plus(seed uint64) *Xoroshiro128Plus {
	return &Xoroshiro128Plus{kernel.Mix(seed), kernel.Mix(^seed)}
}

func newXoshiro128(seed uint64) xoshiro128 {
	y, z := kernel.Mix(seed), kernel.Mix(^seed)
	return xoshiro128{uint32(y), uint32(y >> 32), uint32(z), uint32(z >> 32)}
}

func NewXoshiro128Plus(seed uint64) *Xoshiro128Plus { return &Xoshiro128Plus{newXoshiro128(seed)} }
func NewXoshiro128StarStar(seed uint64) *Xoshiro128StarStar {
	return &Xoshiro128StarStar{newXoshiro128(seed)}
}

func (g *Xoroshiro64Plus) Uint32() uint32 {
	out := g.a + g.b
	x := g.a ^ g.b
	g.a = bits.RotateLeft32(g.a, 26) ^ x ^ x<<9
	g.b = bits.RotateLeft32(x, 13)
	return out
}

func (g *Xoroshiro128Plus) Uint64() uint64 {
	out := g.a + g.b
	x := g.a ^ g.b
	g.a = bits.RotateLeft64(g.a, 24) ^ x ^ x<<16
	g.b = bits.RotateLeft64(x, 37)
	return out
}

func (s *xoshiro128) step() {
	c, d := s.c^s.a, s.d^s.b
	*s = xoshiro128{s.a ^ d, s.b ^ c, c ^ s.b<<9, bits.RotateLeft32(d, 11)}
}

func (g *Xoshiro128Plus) Uint32() uint32 {
	out := g.a + g.d
	g.step()
	return out
}

func (g *Xoshiro128StarStar) Uint32() uint32 {
	out := bits.RotateLeft32(g.b*5, 7) * 9
	g.step()
	return out
}

// XorShift64Star and XorShift128Star are Marsaglia's xorshift with the top half
// of a product as output, with Melissa O'Neill's first set of constants.
type (
	XorShift64Star  struct{ x uint64 }
	XorShift128Star struct{ uint128 }
)

func NewXorShift64Star(seed uint64) *XorShift64Star { return &XorShift64Star{kernel.Mix(seed) | 1} }
func NewXorShift128Star(seed uint64) *XorShift128Star {
	return &XorShift128Star{uint128{kernel.Mix(seed), kernel.Mix(^seed)}}
}

func (g *XorShift64Star) Uint32() uint32 {
	old := g.x
	x := old ^ old>>11
	x ^= x << 31
	g.x = x ^ x>>18
	return uint32(old * 0xd989bcacc137dcd5 >> 32)
}

func (g *XorShift128Star) Uint64() uint64 {
	return inline(func() uint64 {
		product := g.uint128
		product.multiply(0, 0xd1251494eac238a5)
		hi, lo := g.hi^g.hi>>24, g.lo^(g.lo>>24|g.hi<<40)
		hi ^= lo << (69 - 64)
		g.hi, g.lo = hi^hi>>35, lo^(lo>>35|hi<<29)
		return product.hi
	})
}
