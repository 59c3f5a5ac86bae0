package widerand_test

import (
	"bytes"
	"encoding"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/state/record"
	"github.com/widerand/widerand/internal/state/stream"
)

var _ encoding.BinaryAppender = (*widerand.Rand)(nil)

// advanced returns New(42) after some bools and bytes.
func advanced(bools, bytes int) *widerand.Rand {
	r := widerand.New(42)
	testkit.Repeat(bools, r.Bool)
	for range bytes {
		r.Read(make([]byte, 1))
	}
	return r
}

// sameFuture compares what two generators go on to give, without trusting Save.
func sameFuture(t *testing.T, what string, a, b *widerand.Rand) {
	t.Helper()
	future := func(r *widerand.Rand) string {
		return fmt.Sprintf("%x %v %d", testkit.Filled(3, func(p []byte) { r.Read(p) }), testkit.Repeat(70, r.Bool),
			testkit.Repeat(200, r.Uint64))
	}
	if future(a) != future(b) {
		t.Fatalf("%s: the values differ afterwards", what)
	}
}

func TestResumesAnywhere(t *testing.T) {
	for n := 0; n < 1800; n += 1 + n/300 {
		r, fromBinary, fromText := advanced(n%131, n), widerand.New(1), new(widerand.Rand)
		data, _ := r.AppendBinary([]byte("head"))
		text, _ := r.MarshalText()
		if err := fromBinary.UnmarshalBinary(data[4:]); err != nil || string(data[:4]) != "head" {
			t.Fatal(n, err)
		}
		if err := fromText.UnmarshalText(append(text, "\r\n"...)); err != nil {
			t.Fatal(n, err)
		}
		sameFuture(t, fmt.Sprint("binary after ", n), fromBinary, r)
		sameFuture(t, fmt.Sprint("text after ", n), fromText, advanced(n%131, n))

		// One long read buffers differently from many short ones.
		bulk := advanced(n%131, 0)
		bulk.Read(make([]byte, n))
		if again, _ := bulk.MarshalBinary(); !bytes.Equal(again, data[4:]) {
			t.Fatalf("after %d bytes, the buffer shows in the state", n)
		}
	}
}

// Every later release must open these files. Never change them.
func TestOpensReleasedStates(t *testing.T) {
	for name, at := range map[string][2]int{"fresh": {0, 0}, "mid-word": {0, 1003}, "mid-bools": {77, 5}} {
		for suffix, unmarshal := range map[string]func(*widerand.Rand, []byte) error{
			".bin": (*widerand.Rand).UnmarshalBinary, ".txt": (*widerand.Rand).UnmarshalText,
		} {
			data, err := os.ReadFile("testdata/state/v1-" + name + suffix)
			if err != nil {
				t.Fatal(err)
			}
			var r widerand.Rand
			if err := unmarshal(&r, data); err != nil {
				t.Fatal(name, err)
			}
			if again, _ := r.MarshalBinary(); suffix == ".bin" && !bytes.Equal(again, data) {
				t.Errorf("%s is written differently on this machine", name)
			}
			sameFuture(t, name+suffix, &r, advanced(at[0], at[1]))
		}
	}
}

func TestRefusesBadStates(t *testing.T) {
	r := advanced(3, 3)
	refuses := func(err error, cause string) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Fatalf("got the error %v, want one with %q", err, cause)
		}
		testkit.SameState(t, cause, r, advanced(3, 3))
	}
	good := advanced(5, 200)
	data, _ := good.MarshalBinary()
	text, _ := good.MarshalText()
	testkit.CheckDecoder(t, data, text, r.UnmarshalBinary, r.UnmarshalText, refuses)

	for cause, change := range map[string]func(s *stream.Saved){
		"impossible: the counter 12":   func(s *stream.Saved) { s[48] = 12 },
		"impossible: the offset 128":   func(s *stream.Saved) { s[49] = 128 },
		"impossible: the bool word":    func(s *stream.Saved) { s[50] = 0 },
		"impossible: lanes 0 and 15 a": func(s *stream.Saved) { copy(s[45:48], s[:]) },
	} {
		saved := (*stream.State)(good).Save()
		change(&saved)
		refuses(r.UnmarshalBinary(record.Kind("widerand").Append(nil, saved[:]...)), cause)
	}
}

func FuzzUnmarshal(f *testing.F) {
	data, _ := advanced(5, 200).MarshalBinary()
	text, _ := advanced(5, 200).MarshalText()
	f.Add(data)
	f.Add(text)
	f.Fuzz(func(t *testing.T, input []byte) {
		// With a fresh checksum, the input gets as far as the checks of the state.
		for _, data := range [][]byte{input, testkit.Resum(slices.Clone(input))} {
			r := widerand.New(1)
			if r.UnmarshalBinary(data) != nil {
				testkit.SameState(t, "a refused state", r, widerand.New(1))
			} else if again, _ := r.MarshalBinary(); !bytes.Equal(again, data) {
				t.Fatalf("%x came back as %x", data, again)
			}
		}
		if r := widerand.New(1); r.UnmarshalText(input) != nil {
			testkit.SameState(t, "a refused text", r, widerand.New(1))
		}
	})
}
