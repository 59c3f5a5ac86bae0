package generators

import (
	"math"
	"math/big"
	"math/bits"
	"testing"

	"gonum.org/v1/gonum/mathext/prng"
)

func wide(next func() uint32) func() uint64 { return func() uint64 { return uint64(next()) } }

func TestKnownAnswers(t *testing.T) {
	mt, mt64, start := prng.NewMT19937(), prng.NewMT19937_64(), xoshiro128{1, 2, 3, 4}
	mt.Seed(42)
	mt64.Seed(42)
	for _, c := range []struct {
		name, source string
		next         func() uint64
		want         []uint64
	}{
		{"arc4", "RFC 6229", wide(NewARC4("\x01\x02\x03\x04\x05").Uint32), []uint64{0xb2396305, 0xf03dc027, 0xccc3524a}},
		{"chacha8", "Go's tests", wide(NewChaCha8([32]byte([]byte("ABCDEFGHIJKLMNOPQRSTUVWXYZ123456"))).Uint32), []uint64{0x3d4616a5, 0xb773b606, 0xa66abc3c}},
		{"jsf32", "PractRand", wide(NewJSF32(42).Uint32), []uint64{0x4956b4b7, 0xf33159d6, 0x780bbd69, 0x21b93270, 0x60c15e8f}},
		{"mt19937", "libstdc++", wide(mt.Uint32), []uint64{0x5fe1dc66, 0xcbea3db3, 0xf362035c}},
		{"mt19937_64", "libstdc++", mt64.Uint64, []uint64{0xc151df7d6ee5e2d6, 0xa3978fb9b92502a8, 0xc08c967f0e5e7b0a}},
		{"pcg32_fast", "pcg-cpp", wide(NewPCG32Fast(42).Uint32), []uint64{0, 0x5c400ccc, 0x3a8459e, 0x9bdb59c5, 0xf1c9dcf5}},
		{"pcg64_fast", "pcg-cpp", NewPCG64Fast(42).Uint64, []uint64{0x63b4a3a813ce700a, 0x382954200617ab24, 0xa7fd85ae3fe950ce}},
		{"splitmix32", "Java 17", wide(NewSplitMix32(42).Uint32), []uint64{0xe2b7b44e, 0x363444a9, 0x901a55a2}},
		{"splitmix64", "Java 17", prng.NewSplitMix64(42).Uint64, []uint64{0xbdd732262feb6e95, 0x28efe333b266f103, 0x47526757130f9f52}},
		{"xoroshiro128+", "rand_xoshiro", (&Xoroshiro128Plus{1, 2}).Uint64, []uint64{3, 412333834243, 2360170716294286339, 9295852285959843169}},
		{"xoshiro128+", "rand_xoshiro", wide((&Xoshiro128Plus{start}).Uint32), []uint64{5, 12295, 25178119, 27286542, 39879690, 1140358681}},
		{"xoshiro128**", "rand_xoshiro", wide((&Xoshiro128StarStar{start}).Uint32), []uint64{11520, 0, 5927040, 70819200, 2031721883, 1637235492}},
		{"xoshiro256+", "gonum's tests", prng.NewXoshiro256plus(1).Uint64, []uint64{201453059313051084, 16342930563397888806}},
		{"xoshiro256**", "gonum's tests", prng.NewXoshiro256starstar(1).Uint64, []uint64{12966619160104079557, 9600361134598540522}},
	} {
		for i, want := range c.want {
			if got := c.next(); got != want {
				t.Errorf("%s: output %d is %#x, but %#x in %s", c.name, i, got, want, c.source)
			}
		}
	}
}

// No known answers were to be had for the other generators. These two are checked
// against their definitions in big integers.
func TestWideArithmetic(t *testing.T) {
	number := func(hex string) *big.Int { n, _ := new(big.Int).SetString(hex, 16); return n }
	mask := number("ffffffffffffffffffffffffffffffff")
	times := func(x, y *big.Int) *big.Int { return new(big.Int).And(new(big.Int).Mul(x, y), mask) }
	top := func(x *big.Int) uint64 { return new(big.Int).Rsh(x, 64).Uint64() }
	mcg, xorshift := &MCG128{uint128{0, 1}}, &XorShift128Star{uint128{0, 1}}
	m, x := big.NewInt(1), big.NewInt(1)
	for i := range 100 {
		if m = times(m, number("0fc94e3bf4e9ab32866458cd56f5e605")); mcg.Uint64() != top(m) {
			t.Fatalf("mcg128: output %d is wrong", i)
		}
		if xorshift.Uint64() != top(times(x, number("d1251494eac238a5"))) {
			t.Fatalf("xorshift* 128/64: output %d is wrong", i)
		}
		x.Xor(x, new(big.Int).Rsh(x, 24))
		x.Xor(x, new(big.Int).Lsh(x, 69)).And(x, mask)
		x.Xor(x, new(big.Int).Rsh(x, 35))
	}
}

// These are only shown to give balanced bits, which is what the timings depend on.
func TestBalance(t *testing.T) {
	for name, c := range map[string]struct {
		bits float64
		next func() uint64
	}{
		"gjrand32": {32, wide(NewGJRand32(1).Uint32)}, "gjrand64": {64, NewGJRand64(1).Uint64}, "jsf64": {64, NewJSF64(1).Uint64},
		"xoroshiro64+": {32, wide(NewXoroshiro64Plus(1).Uint32)}, "xorshift* 64/32": {32, wide(NewXorShift64Star(1).Uint32)},
	} {
		const n = 1e5
		ones, flips, last := 0, 0, c.next()
		for range int(n) {
			x := c.next()
			ones, flips, last = ones+bits.OnesCount64(x), flips+bits.OnesCount64(x^last), x
		}
		for _, count := range []int{ones, flips} {
			if math.Abs(float64(count)-n*c.bits/2) > 5*math.Sqrt(n*c.bits/4) {
				t.Errorf("%s: %d ones and %d flips", name, ones, flips)
			}
		}
	}
}
