package bounded

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/engine"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func methods[W Word]() map[string]func(func() W, W) W {
	return map[string]func(func() W, W) W{
		"Lemire": Lemire[W], "OpenBSD": OpenBSD[W], "Java": Java[W], "Bitmask": Bitmask[W], "Division": Division[W],
		"BiasedModulo": BiasedModulo[W], "BiasedFloat": BiasedFloat[W], "BiasedMultiply": BiasedMultiply[W],
		"PrepareLemire":   func(next func() W, n W) W { return PrepareLemire(n).Draw(next) },
		"PrepareOpenBSD":  func(next func() W, n W) W { return PrepareOpenBSD(n).Draw(next) },
		"PrepareBitmask":  func(next func() W, n W) W { return PrepareBitmask(n).Draw(next) },
		"PrepareDivision": func(next func() W, n W) W { return PrepareDivision(n).Draw(next) },
	}
}

// enumerate feeds a method every word once and counts the values that come out.
func enumerate[W Word](method func(func() W, W) W, n W) []int {
	counts, words := make([]int, n), int(^W(0))+1
	for fed := 0; fed < words; {
		v := method(func() W { fed++; return W(fed - 1) }, n)
		if fed <= words {
			counts[v]++
		}
	}
	return counts
}

func checkEnumeration[W Word](t *testing.T, n W) {
	for name, method := range methods[W]() {
		counts := enumerate(method, n)
		least, spread := slices.Min(counts), 0
		if strings.HasPrefix(name, "Biased") && n&(n-1) != 0 {
			spread = 1 // the documented bias: one part in floor(2^L/n)
			if least != (int(^W(0))+1)/int(n) {
				t.Errorf("%s, n = %d: the rarest value comes %d times", name, n, least)
			}
		}
		if least == 0 || slices.Max(counts)-least != spread {
			t.Errorf("%s, n = %d: values come %d to %d times, want a spread of %d", name, n, least,
				slices.Max(counts), spread)
		}
	}
}

func TestEnumeration(t *testing.T) {
	testkit.Statistical(t)
	for n := 1; n < 256; n++ {
		checkEnumeration(t, uint8(n))
	}
	for _, n := range []uint16{1, 3, 1000, 16384, 16385, 21845, 21846, 32767, 32768, 32769, 65535} {
		checkEnumeration(t, n)
	}
}

// define is each method's rule in big integers, without the refinements.
func define(name string, bits uint, word, bound uint64) (value uint64, accepted bool) {
	z := func() *big.Int { return new(big.Int) }
	x, n, whole := z().SetUint64(word), z().SetUint64(bound), z().Lsh(big.NewInt(1), bits)
	threshold, rest := z().Mod(whole, n), z().Mod(x, n)
	high, low := z().DivMod(z().Mul(x, n), whole, z())
	switch strings.TrimPrefix(name, "Prepare") {
	case "Lemire":
		return high.Uint64(), low.Cmp(threshold) >= 0
	case "OpenBSD":
		return rest.Uint64(), x.Cmp(threshold) >= 0
	case "Java":
		return rest.Uint64(), z().Sub(x, rest).Cmp(z().Sub(whole, n)) <= 0
	case "Bitmask":
		x.Mod(x, z().Lsh(big.NewInt(1), uint(z().SetUint64(bound-1).BitLen())))
	case "Division":
		x.Div(x, z().Div(whole, n))
	case "BiasedModulo":
		x = rest
	case "BiasedMultiply":
		x = high
	case "BiasedFloat":
		fraction := math.Ldexp(float64(word<<(64-bits)>>11), -53)
		big.NewFloat(fraction * float64(bound)).Int(x)
		return min(x.Uint64(), bound-1), true
	}
	return x.Uint64(), x.Cmp(n) < 0
}

func checkEdges[W Word](t *testing.T) {
	rng, top := rand.New(rand.NewPCG(1, 2)), ^W(0)
	for _, n := range []W{1, 2, 3, 100, top / 4, top/4 + 2, top / 3, top/3 + 1, top / 2, top/2 + 1, top/2 + 2, top - 1, top} {
		threshold, inverse := -n%n, n
		for range 6 { // Newton's method; for an odd n, inverse*k has the low half k
			inverse *= 2 - n*inverse
		}
		var words []W
		for _, edge := range []W{0, n, 2 * n, 3 * n, -n, threshold, -threshold, W(rng.Uint64())} {
			words = append(words, edge-1, edge, edge+1, (edge-1)*inverse, edge*inverse)
		}
		for name, method := range methods[W]() {
			for _, first := range words {
				script := append([]W{first}, testkit.Noise[W](rng, 64)...)
				fed := 0
				got := method(func() W { fed++; return script[fed-1] }, n)
				for i, x := range script[:fed] {
					want, accepted := define(name, uint(8*mem.Size[W]()), uint64(x), uint64(n))
					if accepted != (i == fed-1) ||
						accepted && uint64(got) != want {
						t.Fatalf("%s, n = %#x, gave %#x from the words %#x", name, n, got, script[:fed])
					}
				}
				if fed == 0 {
					t.Fatalf("%s, n = %#x, drew nothing", name, n)
				}
			}
		}
	}
}

func TestScriptedEdges(t *testing.T) {
	type named uint32
	t.Run("8", checkEdges[uint8])
	t.Run("32", checkEdges[named])
	t.Run("64", checkEdges[uint64])
}

func TestZeroBound(t *testing.T) {
	next := func() uint32 { t.Error("drew before the panic"); return 0 }
	for name, method := range methods[uint32]() {
		testkit.Panics(t, func() { method(next, 0) }, "bounded: "+name+": n = 0")
	}
	for _, draw := range []func(func() uint32) uint32{
		PreparedLemire[uint32]{}.Draw, PreparedOpenBSD[uint32]{}.Draw, PreparedBitmask[uint32]{}.Draw, PreparedDivision[uint32]{}.Draw,
	} {
		testkit.Panics(t, func() { draw(next) }, "Prepare function")
	}
}

func TestBoolsMatchRand(t *testing.T) {
	var b Bools
	r, words := widerand.New(1), widerand.New(1)
	for i := range 1000 {
		if b.Draw(words.Uint64) != r.Bool() {
			t.Fatalf("bool %d differs", i)
		}
	}
}

var sink uint64

func TestNothingAllocates(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() {
		g, r := engine.NewSFC64(sink), widerand.New(1)
		sink += Lemire(g.Uint64, 100) + PrepareOpenBSD[uint64](7).Draw(r.Uint64)
		sink += Java(
			func() uint64 { return Lemire(func() uint64 { return widerand.Between(r, 0, sink|1<<63) }, 1<<63) },
			5,
		)
	}); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}

// BenchmarkPivot's peer is the LCG step and the multiplication written by hand.
func BenchmarkPivot(b *testing.B) {
	pivots := make([]uint32, 4096)
	byHand := func() {
		state := uint32(sink)
		for i := range pivots {
			state = state*1664525 + 1013904223
			pivots[i] = uint32(uint64(state) * uint64(uint32(i+1)) >> 32)
		}
	}
	b.Run("method-value", func(b *testing.B) {
		testkit.Compare(b, len(pivots), 1, func() {
			g := engine.NewLCG32(uint32(sink))
			for i := range pivots {
				pivots[i] = BiasedMultiply(g.Uint32, uint32(i+1))
			}
		}, byHand)
	})
	b.Run("literal", func(b *testing.B) {
		testkit.Compare(b, len(pivots), 1, func() {
			g := engine.NewLCG32(uint32(sink))
			for i := range pivots {
				pivots[i] = BiasedMultiply(func() uint32 { return g.Uint32() }, uint32(i+1))
			}
		}, byHand)
	})
}

func Example() {
	g := engine.NewPCG32(42, 54)
	die := PrepareLemire[uint32](6)
	fmt.Println(Lemire(g.Uint32, 100), die.Draw(g.Uint32)+1)
	// Output: 63 3
}

// On some machines the conversion to uint64 subtracts, and would fuse with the product.
func TestBiasedFloatRoundsItsProduct(t *testing.T) {
	word, n := uint64(0xc123456789abcdef), uint64(18e18)
	if got := biasedFloat(func() uint64 { return word }, n); got != 13579999999999997952 {
		t.Errorf("got %d", got)
	}
}

var biasedFloat = BiasedFloat[uint64] // a variable, so that nothing is worked out while compiling
