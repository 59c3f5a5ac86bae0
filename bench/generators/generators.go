// Package generators has the generators that only the experiments need.
//
// Every generator is checked against known answers, except seven for which we found none. Of those,
// mcg128 and xorshift* 128/64 are checked against their definitions in big integers, and gjrand32,
// gjrand64, jsf64, xoroshiro64+ and xorshift* 64/32 only for balanced bits.
package generators

import (
	"crypto/rc4"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"

	"github.com/widerand/widerand/internal/kernel"
)

// ARC4 reads words from the key stream of crypto/rc4.
type ARC4 struct {
	cipher *rc4.Cipher
	buf    [256]byte
	left   int
}

// NewARC4 returns the generator for a key of 1 to 256 bytes.
func NewARC4(key string) *ARC4 {
	cipher, err := rc4.NewCipher([]byte(key))
	if err != nil {
		panic(err)
	}
	return &ARC4{cipher: cipher}
}

func (g *ARC4) Uint32() uint32 {
	if g.left == 0 {
		clear(g.buf[:])
		g.cipher.XORKeyStream(g.buf[:], g.buf[:])
		g.left = len(g.buf)
	}
	g.left -= 4
	return binary.BigEndian.Uint32(g.buf[len(g.buf)-4-g.left:])
}

// ChaCha8 makes two words from each output of math/rand/v2's ChaCha8, low half first.
type ChaCha8 struct {
	source *rand.ChaCha8
	word   uint64
	odd    bool
}

func NewChaCha8(seed [32]byte) *ChaCha8 { return &ChaCha8{source: rand.NewChaCha8(seed)} }

func (g *ChaCha8) Uint32() uint32 {
	g.word >>= 32
	if !g.odd {
		g.word = g.source.Uint64()
	}
	g.odd = !g.odd
	return uint32(g.word)
}

// inline returns body(), and lets a long step inline: see package inline.
func inline(body func() uint64) uint64 { return body() }

// GJRand32 and GJRand64 are David Blackman's gjrand.
type (
	GJRand32 struct{ a, b, c, d uint32 }
	GJRand64 struct{ a, b, c, d uint64 }
)

func NewGJRand32(seed uint64) *GJRand32 {
	return skip(&GJRand32{uint32(seed), 0, 2000001, 0}, 14, (*GJRand32).Uint32)
}

func NewGJRand64(seed uint64) *GJRand64 {
	return skip(&GJRand64{seed, 0, 2000001, 0}, 14, (*GJRand64).Uint64)
}

func skip[G any, W uint32 | uint64](g *G, outputs int, next func(*G) W) *G {
	for range outputs {
		next(g)
	}
	return g
}

func (g *GJRand32) Uint32() uint32 {
	return uint32(inline(func() uint64 {
		sum := g.b + g.c
		a := bits.RotateLeft32(g.a, 16) + sum
		c := bits.RotateLeft32(g.c^sum, 11)
		g.d += 0x96a5
		g.a, g.b, g.c = a+c, bits.RotateLeft32(sum^a, 19)+g.d, a+c+c
		return uint64(g.a)
	}))
}

func (g *GJRand64) Uint64() uint64 {
	return inline(func() uint64 {
		sum := g.b + g.c
		a := bits.RotateLeft64(g.a, 32) + sum
		c := bits.RotateLeft64(g.c^sum, 23)
		g.d += 0x55aa96a5
		g.a, g.b, g.c = a+c, bits.RotateLeft64(sum^a, 19)+g.d, a+c+c
		return g.a
	})
}

// JSF32 and JSF64 are Bob Jenkins's small fast generator.
type (
	JSF32 struct{ a, b, c, d uint32 }
	JSF64 struct{ a, b, c, d uint64 }
)

func NewJSF32(seed uint32) *JSF32 {
	return skip(&JSF32{0xf1ea5eed, seed, seed, seed}, 20, (*JSF32).Uint32)
}
func NewJSF64(seed uint64) *JSF64 {
	return skip(&JSF64{0xf1ea5eed, seed, seed, seed}, 20, (*JSF64).Uint64)
}

func (g *JSF32) Uint32() uint32 {
	e := g.a - bits.RotateLeft32(g.b, 27)
	a := g.b ^ bits.RotateLeft32(g.c, 17)
	*g = JSF32{a, g.c + g.d, g.d + e, e + a}
	return g.d
}

func (g *JSF64) Uint64() uint64 {
	e := g.a - bits.RotateLeft64(g.b, 7)
	a := g.b ^ bits.RotateLeft64(g.c, 13)
	*g = JSF64{a, g.c + bits.RotateLeft64(g.d, 37), g.d + e, e + a}
	return g.d
}

// PCG32Fast is Melissa O'Neill's PCG XSH-RS on a multiplicative generator.
type PCG32Fast struct{ state uint64 }

func NewPCG32Fast(seed uint64) *PCG32Fast { return &PCG32Fast{seed | 3} }

func (g *PCG32Fast) Uint32() uint32 {
	old := g.state
	g.state *= 6364136223846793005
	return uint32((old ^ old>>22) >> (22 + old>>61))
}

type uint128 struct{ hi, lo uint64 }

func (x *uint128) multiply(hi, lo uint64) {
	carry, low := bits.Mul64(x.lo, lo)
	*x = uint128{carry + x.hi*lo + x.lo*hi, low}
}

// PCG64Fast is Melissa O'Neill's PCG XSL-RR on a multiplicative generator.
type PCG64Fast struct{ uint128 }

func NewPCG64Fast(seed uint64) *PCG64Fast { return &PCG64Fast{uint128{0, seed | 3}} }

func (g *PCG64Fast) Uint64() uint64 {
	g.multiply(0x2360ed051fc65da4, 0x4385df649fccf645)
	return bits.RotateLeft64(g.hi^g.lo, -int(g.hi>>58))
}

// MCG128 is Lehmer's generator with a 128-bit multiplier. engine.MCG128 is the fast form.
type MCG128 struct{ uint128 }

func NewMCG128(seed uint64) *MCG128 { return &MCG128{uint128{kernel.Mix(seed), seed | 1}} }

func (g *MCG128) Uint64() uint64 {
	g.multiply(0x0fc94e3bf4e9ab32, 0x866458cd56f5e605)
	return g.hi
}

// SplitMix32 is SplitMix with the 32-bit output of Java's SplittableRandom.
type SplitMix32 struct{ state uint64 }

func NewSplitMix32(seed uint64) *SplitMix32 { return &SplitMix32{seed} }

func (g *SplitMix32) Uint32() uint32 {
	g.state += 0x9e3779b97f4a7c15
	z := (g.state ^ g.state>>33) * 0x62a9d9ed799705f5
	return uint32((z ^ z>>28) * 0xcb24d0a5c88c35b3 >> 32)
}
