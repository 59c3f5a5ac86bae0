// Package codec tests that every generator survives an encoder.
package codec

import (
	"encoding"
	"reflect"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/engine"
	"github.com/widerand/widerand/keyed"
)

// A Codec is an encoder and its decoder.
type Codec struct {
	Marshal   func(v any) ([]byte, error)
	Unmarshal func(data []byte, v any) error
	NoMaps    bool
}

// places has a generator in each place that a program might keep one.
type places[G any] struct {
	Value    G
	Optional G `json:",omitzero" xml:",attr" yaml:",omitempty"`
	Pointer  *G
	Values   []G
	Pointers []*G
}

// check fails the test unless generators, which seed tells apart, come back from c as they went in.
func check[G any](t *testing.T, c Codec, seed func(uint64) *G) {
	t.Helper()
	same := func(where string, got *G, number uint64) {
		t.Helper()
		text := func(g *G) string {
			b, _ := any(g).(encoding.TextMarshaler).MarshalText()
			return string(b)
		}
		if got == nil || text(got) != text(seed(number)) {
			t.Errorf("%v: %s was lost", reflect.TypeFor[G](), where)
		}
	}
	trip := func(from, to any) {
		t.Helper()
		data, err := c.Marshal(from)
		if err == nil {
			err = c.Unmarshal(data, to)
		}
		if err != nil {
			t.Fatalf("%T: %v", from, err)
		}
	}
	type holder places[G] // XML takes the element's name from the type
	from := holder{*seed(1), *seed(2), seed(3), []G{*seed(4)}, []*G{seed(5)}}
	for _, v := range []any{from, &from} {
		var to holder
		trip(v, &to)
		same("a field", &to.Value, 1)
		same("an optional field", &to.Optional, 2)
		same("a pointer", to.Pointer, 3)
		same("a slice's value", &to.Values[0], 4)
		same("a slice's pointer", to.Pointers[0], 5)
	}
	var alone G
	trip(*seed(6), &alone)
	same("a lone value", &alone, 6)
	if !c.NoMaps {
		var values map[string]G
		var pointers map[string]*G
		trip(map[string]G{"a": *seed(7)}, &values)
		trip(map[string]*G{"a": seed(8)}, &pointers)
		value := values["a"]
		same("a map's value", &value, 7)
		same("a map's pointer", pointers["a"], 8)
	}
}

// Check runs c on every kind of generator, and on a key.
func (c Codec) Check(t *testing.T) {
	check(t, c, func(seed uint64) *widerand.Rand {
		r := widerand.New(seed)
		r.Bool()
		return r
	})
	check(t, c, func(seed uint64) *keyed.Key {
		k := keyed.New(seed)
		return &k
	})
	check(t, c, engine.NewSFC64)
	check(t, c, engine.NewSFC32)
	check(t, c, engine.NewMCG128)
	check(t, c, func(seed uint64) *engine.LCG32 { return engine.NewLCG32(uint32(seed)) })
	check(t, c, func(seed uint64) *engine.PCG32 { return engine.NewPCG32(seed, 1) })
	check(t, c, func(seed uint64) *engine.PCG64 { return engine.NewPCG64(seed, 1) })
}
