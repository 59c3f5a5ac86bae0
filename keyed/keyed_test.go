package keyed

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

// specWord follows docs/spec/keyed.md, and shares no code with the package.
func specWord(k Key, id uint64, j int64) uint64 {
	finalize := func(z uint64) uint64 {
		z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return z ^ z>>31
	}
	y := finalize(k.a + id)
	return finalize(y+k.b+uint64(j)*0x9e3779b97f4a7c15) + y
}

// bounds has some that reject up to half of the words.
var bounds = []uint64{1, 6, 1 << 32, 1<<63 + 1, 3 << 62, math.MaxUint64}

func TestRuleIsTheSpecs(t *testing.T) {
	rng, rejections := rand.New(rand.NewPCG(1, 2)), 0
	sub := func(k Key, n uint64) Key { return Key{specWord(k, n, -1), specWord(k, n, -2)} }
	for range 1000 {
		seed, id := rng.Uint64(), rng.Uint64()>>rng.IntN(64)
		k := New(seed)
		named := sub(sub(Key{specWord(k, 9, -3), specWord(k, 9, -4)}, 0x6867666564636261), 'i')
		x := specWord(k, id, 0)
		if k != sub(Key{}, seed) || k.Sub(id) != sub(k, id) || k.Named("abcdefghi") != named || k.Uint64(id) != x ||
			k.Float64(id) != (float64(x>>12)+0.5)/(1<<52) {
			t.Fatalf("seed %d and id %d break the rule", seed, id)
		}
		for _, n := range bounds {
			threshold := new(big.Int).Mod(new(big.Int).Lsh(big.NewInt(1), 64), new(big.Int).SetUint64(n)).Uint64()
			j := int64(0)
			for ; specWord(k, id, j)*n < threshold; j++ {
				rejections++
			}
			if want, _ := bits.Mul64(specWord(k, id, j), n); k.Uint64N(id, n) != want {
				t.Fatalf("Uint64N(%d, %d) = %d, want %d", id, n, k.Uint64N(id, n), want)
			}
		}
	}
	if rejections < 500 {
		t.Errorf("only %d words were rejected", rejections)
	}
}

func TestGolden(t *testing.T) {
	ids := make([]int, 1000)
	for i := range ids {
		ids[i] = i - 1
	}
	testkit.EachBackend(t, func(t *testing.T) {
		for name, k := range map[string]Key{"zero": {}, "New": New(42), "Sub": New(42).Sub(7), "Named": New(42).Named("").Named("recovery, in days")} {
			testkit.Golden(t, name+" Fill", testkit.Filled(len(ids), func(dst []uint64) { Fill(k, dst, ids) }))
			testkit.Golden(t, name+" FillFloat",
				testkit.Filled(len(ids), func(dst []float64) { FillFloat(k, dst, ids) }))
			testkit.Golden(t, name+" FillN",
				testkit.Filled(len(ids), func(dst []uint64) { FillN(k, dst, ids, 1<<63+1) }))
		}
	})
}

func singles[T any, I widerand.Integer](ids []I, value func(id uint64) T) (all []T) {
	for _, id := range ids {
		all = append(all, value(uint64(id)))
	}
	return all
}

func fillsEqualSingleCalls[I widerand.Integer](t *testing.T) {
	rng, dstArena, idArena := rand.New(rand.NewPCG(1, 2)), testkit.NewArena(t), testkit.NewArena(t)
	for length := 1; length < 2200; length += 1 + length/40*97 {
		k, n, atEnd := New(rng.Uint64()), bounds[length%len(bounds)], rng.IntN(2) == 0
		ids := testkit.Place(idArena, testkit.Noise[I](rng, length), atEnd)
		words := testkit.Place(dstArena, make([]uint64, length), atEnd)
		check := func(fn string, isEqual bool) {
			if !isEqual {
				t.Fatalf("%s of %d ids of type %T differs from single calls", fn, length, ids)
			}
		}
		Fill(k, words, ids)
		check("Fill", slices.Equal(words, singles(ids, k.Uint64)))
		FillFloat(k, mem.As[float64](words), ids)
		check("FillFloat", slices.Equal(mem.As[float64](words), singles(ids, k.Float64)))
		FillN(k, words, ids, n)
		check("FillN", slices.Equal(words, singles(ids, func(id uint64) uint64 { return k.Uint64N(id, n) })))

		want, again := singles(words, k.Uint64), slices.Clone(words)
		Fill(k, words, words)
		check("Fill in place", slices.Equal(words, want))
		want = singles(again, func(id uint64) uint64 { return k.Uint64N(id, n) })
		FillN(k, again, again, n)
		check("FillN in place", slices.Equal(again, want))
		narrow := singles(ids, func(id uint64) I { return I(k.Uint64N(id, 100)) })
		FillN(k, ids, ids, 100)
		check("FillN of its own type", slices.Equal(ids, narrow))
	}
}

func TestFillsEqualSingleCalls(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		fillsEqualSingleCalls[uint64](t)
		fillsEqualSingleCalls[int](t)
		fillsEqualSingleCalls[int32](t)
		fillsEqualSingleCalls[uint16](t)
		fillsEqualSingleCalls[int8](t)
	})
}

func TestMistakesPanicAndChangeNothing(t *testing.T) {
	k, words := New(1), []uint64{1, 2, 3, 4}
	testkit.Panics(t, func() { Fill(k, words, []int{1}) }, "keyed: Fill: len(ids) = 1", "len(dst) = 4")
	testkit.Panics(t, func() { FillFloat(k, nil, words) }, "FillFloat: len(ids) = 4")
	testkit.Panics(t, func() { FillN(k, words[:2], words, 5) }, "FillN: len(ids) = 4")
	testkit.Panics(t, func() { Fill(k, words[1:], words[:3]) }, "ids overlaps dst")
	testkit.Panics(t, func() { FillN(k, words[:3], words[1:], 5) }, "ids overlaps dst")
	testkit.Panics(t, func() { Fill(k, words, mem.Bytes(words)[:4]) }, "ids overlaps dst")
	testkit.Panics(t, func() { FillN(k, words, words, 0) }, "FillN: n = 0")
	testkit.Panics(t, func() { FillN[int8, int](k, nil, nil, -3) }, "FillN: n = -3")
	testkit.Panics(t, func() { k.Uint64N(1, 0) }, "Uint64N: n = 0")
	Fill(k, words[:0], words[1:1]) // which is no mistake
	if !slices.Equal(words, []uint64{1, 2, 3, 4}) {
		t.Errorf("dst became %v", words)
	}
}

// keysByPath returns the keys of all paths of up to three steps, among steps that are easy to confuse.
func keysByPath() []Key {
	level := []Key{{}}
	all := slices.Clone(level)
	for range 3 {
		var next []Key
		for _, k := range level {
			for _, n := range []uint64{0, 1, 2, 8, 'a', math.MaxUint64} {
				next = append(next, k.Sub(n))
			}
			for _, name := range []string{"", "\x00", "\x00\x00", "a", "a\x00", "b", "c", "ab", "bc", "abc", "abcdefgh", "abcdefgha", "abcdefgh\x00"} {
				next = append(next, k.Named(name))
			}
		}
		all, level = append(all, next...), next
	}
	return all
}

func TestPathsGiveDifferentKeys(t *testing.T) {
	seen := map[uint64]bool{}
	for _, k := range keysByPath()[1:] {
		for _, word := range []uint64{k.a, k.b, k.Uint64(0), k.Uint64(1)} {
			if seen[word] {
				t.Fatalf("the word %#x comes twice", word)
			}
			seen[word] = true
		}
	}
}

func TestPairsAreIndependent(t *testing.T) {
	testkit.Statistical(t)
	k, paths := New(1), keysByPath()
	ab, ba, named := k.Sub(1).Sub(2), k.Sub(2).Sub(1), k.Named("")
	for name, pair := range map[string]func(i uint64) (x, y uint64){
		"neighbouring ids":    func(i uint64) (x, y uint64) { return k.Uint64(2 * i), k.Uint64(2*i + 1) },
		"ids a high bit away": func(i uint64) (x, y uint64) { return k.Uint64(i), k.Uint64(i | 1<<63) },
		"neighbouring seeds":  func(i uint64) (x, y uint64) { return New(2 * i).Uint64(7), New(2*i + 1).Uint64(7) },
		"day and id swapped":  func(i uint64) (x, y uint64) { return k.Sub(i + 1).Uint64(0), k.Sub(0).Uint64(i + 1) },
		"two orders":          func(i uint64) (x, y uint64) { return ab.Uint64(i), ba.Uint64(i) },
		"parent and child":    func(i uint64) (x, y uint64) { return k.Uint64(i), named.Uint64(i) },
		"neighbouring paths":  func(i uint64) (x, y uint64) { return paths[i%7000].Uint64(i), paths[i%7000+1].Uint64(i) },
	} {
		high, low := make([]int, 256), make([]int, 256)
		for i := range uint64(testkit.Draws(500_000)) {
			x, y := pair(i)
			high[x>>60<<4|y>>60]++
			low[x&15<<4|y&15]++
		}
		testkit.Fits(t, name+", high bits", high, slices.Repeat([]float64{1}, 256))
		testkit.Fits(t, name+", low bits", low, slices.Repeat([]float64{1}, 256))
	}
	// Without the rejections, the multiples of 3 would be twice as common.
	thirds := make([]int, 3)
	for id := range uint64(100_000) {
		thirds[k.Uint64N(id, 3<<62)%3]++
	}
	testkit.Fits(t, "Uint64N", thirds, []float64{1, 1, 1})
}

func TestSavedKey(t *testing.T) {
	// Every later release must open these. Never change them.
	const releasedText, releasedData = "keyed:AXnefOpglpTSVzrBO_pumiLxy0bC", "6b657965643a0179de7cea609694d2573ac13bfa6e9a22f1cb46c2"
	k, target := New(42), New(1)
	data, text := testkit.Must(k.MarshalBinary()), testkit.Must(k.MarshalText())
	if string(text) != releasedText || fmt.Sprintf("%x", data) != releasedData {
		t.Errorf("the key is saved as %s and %x", text, data)
	}
	var fromData, fromText Key
	if fromData.UnmarshalBinary(data) != nil || fromText.UnmarshalText(text) != nil || fromData != k || fromText != k {
		t.Errorf("%v came back as %v and %v", k, fromData, fromText)
	}
	testkit.CheckDecoder(t, data, text, target.UnmarshalBinary, target.UnmarshalText, func(err error, cause string) {
		t.Helper()
		if !strings.Contains(fmt.Sprint(err), cause) || target != New(1) {
			t.Fatalf("got the error %v, want one with %q and no change", err, cause)
		}
	})
}

func TestNothingAllocates(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() {
		var ids [99]int32
		var words [99]uint64
		var floats [99]float64
		k := New(1).Named("a long enough name").Sub(3)
		Fill(k, words[:], ids[:])
		FillFloat(k, floats[:], words[:])
		FillN(k, ids[:], words[:], int32(1+k.Uint64N(1, 9)))
	}); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}
