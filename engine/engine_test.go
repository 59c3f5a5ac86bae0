package engine

import (
	"encoding"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/state/record"
)

type generator interface {
	rand.Source
	Uint32() uint32
	encoding.BinaryAppender
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}

// The answers, outputs 1 to 5 and 10000, come from PractRand 0.95, pcg-cpp 0.98.1
// and libstdc++. MCG128's were computed with big integers.
var engines = []struct {
	name       string
	bits       int
	make       func() generator
	answers    [6]uint64
	impossible []uint64
}{
	{
		"sfc64",
		64,
		func() generator { return NewSFC64(42) },
		[...]uint64{
			0x8523e80b9315250f, 0x6eed2e597dc42594, 0x69a1dd05569574be, 0x9a1855d54732c668, 0x29fb6bc130e2341b,
			0xd2c5177e14edfb37,
		},
		nil,
	},
	{
		"sfc32",
		32,
		func() generator { return NewSFC32(42) },
		[...]uint64{
			0x4b5d663b, 0x7414a19b, 0xe99de5c3, 0x4a934eb2, 0x271fe4cf, 0xac44421a,
		},
		[]uint64{1, 2, 1 << 32, 4},
	},
	{"lcg32", 32, func() generator { return NewLCG32(42) },
		[...]uint64{0x4099b181, 0x168f5cec, 0x93c8b35b, 0x38f950fe, 0x602b4445, 0xd42161fa}, []uint64{1 << 32}},
	{"pcg32", 32, func() generator { return NewPCG32(42, 54) },
		[...]uint64{0xa15c02b7, 0x7b47f409, 0xba1d3330, 0x83d2f293, 0xbfa4784b, 0x9ec5946d}, []uint64{1, 2}},
	{
		"pcg64",
		64,
		func() generator { return NewPCG64(42, 54) },
		[...]uint64{
			0x86b1da1d72062b68, 0x1304aa46c9853d39, 0xa3670e9e0dd50358, 0xf9090e529a7dae00, 0xc85b9fd837996f2c,
			0x69647787e440788a,
		},
		[]uint64{1, 1, 1, 2},
	},
	{
		"mcg128",
		64,
		func() generator { return NewMCG128(42) },
		[...]uint64{
			0x63bb0dd8de17067a, 0x29a183f9417c5b44, 0x6a5ff1a90a4c623c, 0x814af1841ffcf809, 0x5bb2e99018ba689f,
			0x67068db844566b99,
		},
		[]uint64{1, 2},
	},
}

func zeroLike(g generator) generator {
	return reflect.New(reflect.TypeOf(g).Elem()).Interface().(generator)
}

func TestKnownAnswers(t *testing.T) {
	for _, e := range engines {
		g, outputs := e.make(), make([]uint64, 10000)
		for i := range outputs {
			if e.bits == 64 {
				outputs[i] = g.Uint64()
			} else {
				outputs[i] = uint64(g.Uint32())
			}
		}
		if got := [6]uint64(append(outputs[:5:5], outputs[9999])); got != e.answers {
			t.Errorf("%s: got %#x", e.name, got)
		}
		if e.bits == 64 && e.make().Uint32() != uint32(outputs[0]>>32) ||
			e.bits == 32 && e.make().Uint64() != outputs[0]<<32|outputs[1] {
			t.Errorf("%s: the other width is wrong", e.name)
		}
		if zero := zeroLike(g); [3]uint64{zero.Uint64(), zero.Uint64(), zero.Uint64()} == [3]uint64{} {
			t.Errorf("%s: the zero value sticks at 0", e.name)
		}
	}
}

func TestFromState(t *testing.T) {
	sfc := SFC64FromState(42, 42, 42, 1)
	for range 12 {
		sfc.Uint64()
	}
	if got := sfc.Uint64(); got != engines[0].answers[0] {
		t.Errorf("SFC64FromState gave %#x", got)
	}
	seeded := NewPCG64(42, 54)
	if pcg, err := PCG64FromState(seeded.hi, seeded.lo, 0, 109); err != nil || pcg.Uint64() != engines[4].answers[0] {
		t.Errorf("PCG64FromState is wrong: %v", err)
	}
	if pcg, err := PCG64FromState(1, 2, 3, 4); pcg != nil || !strings.Contains(fmt.Sprint(err), "incLo = 4") {
		t.Errorf("an even increment gave the error %v", err)
	}
}

func TestSavedState(t *testing.T) {
	// Every later release must open this file. Never change it.
	released, err := os.ReadFile("testdata/v1.txt")
	if err != nil {
		t.Fatal(err)
	}
	for i, e := range engines {
		g := e.make()
		g.Uint64()
		data, _ := g.MarshalBinary()
		text, _ := g.MarshalText()
		var oldText, oldData []byte
		fmt.Sscanf(strings.Split(string(released), "\n")[i], "%s %x", &oldText, &oldData)
		for _, restore := range []func(generator) error{
			func(g generator) error { return g.UnmarshalBinary(data) }, func(g generator) error { return g.UnmarshalText(text) },
			func(g generator) error { return g.UnmarshalBinary(oldData) }, func(g generator) error { return g.UnmarshalText(oldText) },
		} {
			if restored := zeroLike(g); restore(restored) != nil || !reflect.DeepEqual(restored, g) {
				t.Errorf("%s came back as %v, want %v: %v", e.name, restored, g, restore(restored))
			}
		}

		target := e.make()
		refuses := func(err error, cause string) {
			t.Helper()
			if !strings.Contains(fmt.Sprint(err), cause) || !reflect.DeepEqual(target, e.make()) {
				t.Fatalf("%s: got the error %v, want one with %q and no change", e.name, err, cause)
			}
		}
		testkit.CheckDecoder(t, data, text, target.UnmarshalBinary, target.UnmarshalText, refuses)
		other, _ := engines[(i+1)%len(engines)].make().MarshalBinary()
		refuses(target.UnmarshalBinary(other), "not this generator's")
		if e.impossible != nil {
			refuses(target.UnmarshalBinary(record.Kind(e.name).Append(nil, e.impossible...)), "impossible")
		}
	}
}

var sink uint64

func TestLocalEnginesStayOffTheHeap(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() {
		pcg, _ := PCG64FromState(sink, 2, 3, sink|1)
		sink += NewSFC64(sink).Uint64() + NewSFC32(sink).Uint64() + NewLCG32(uint32(sink)).Uint64() + NewPCG32(sink, 1).Uint64() +
			NewPCG64(sink, 1).Uint64() + NewMCG128(
			sink,
		).Uint64() + SFC64FromState(sink, 2, 3, 4).Uint64() + pcg.Uint64()
	}); n != 0 {
		t.Errorf("%v allocations, want none", n)
	}
}
