package engine

import (
	"errors"
	"math"

	"github.com/widerand/widerand/internal/state/record"
)

// words is an engine's state. Those past the engine's own are unused.
type words = [4]uint64

// A format says how the state of an E is saved.
type format[E any] struct {
	kind  record.Kind
	count int // of words
	split func(g E) words
	join  func(w words) (E, error) // the error says why the state is impossible
}

func (f *format[E]) appendBinary(b []byte, g E) ([]byte, error) {
	w := f.split(g)
	return f.kind.Append(b, w[:f.count]...), nil
}

func (f *format[E]) marshalText(g E) ([]byte, error) {
	w := f.split(g)
	return f.kind.AppendText(nil, w[:f.count]...), nil
}

func (f *format[E]) unmarshal(g *E, data []byte, parse func(record.Kind, []byte, []uint64) error) error {
	var w words
	if err := parse(f.kind, data, w[:f.count]); err != nil {
		return err
	}
	restored, err := f.join(w)
	if err != nil {
		return f.kind.Impossible(err)
	}
	*g = restored
	return nil
}

func fits32(w uint64) error {
	if w > math.MaxUint32 {
		return errors.New("a word has more than 32 bits")
	}
	return nil
}

func odd(name string, w uint64) error {
	if w&1 == 0 {
		return errors.New("the " + name + " is even")
	}
	return nil
}

var sfc64Format = format[SFC64]{"sfc64", 4,
	func(g SFC64) words { return words{g.a, g.b, g.c, g.counter} },
	func(w words) (SFC64, error) { return SFC64{w[0], w[1], w[2], w[3]}, nil },
}

// AppendBinary appends g's state to b.
func (g SFC64) AppendBinary(b []byte) ([]byte, error) { return sfc64Format.appendBinary(b, g) }

// MarshalBinary returns g's state.
func (g SFC64) MarshalBinary() ([]byte, error) { return g.AppendBinary(nil) }

// MarshalText returns g's state as one line of ASCII.
func (g SFC64) MarshalText() ([]byte, error) { return sfc64Format.marshalText(g) }

// IsZero reports false, so that an encoder's omitempty never drops a generator.
func (g SFC64) IsZero() bool { return false }

// UnmarshalBinary restores a state from MarshalBinary.
func (g *SFC64) UnmarshalBinary(data []byte) error {
	return sfc64Format.unmarshal(g, data, record.Kind.Parse)
}

// UnmarshalText restores a state from MarshalText.
func (g *SFC64) UnmarshalText(text []byte) error {
	return sfc64Format.unmarshal(g, text, record.Kind.ParseText)
}

var sfc32Format = format[SFC32]{"sfc32", 4,
	func(g SFC32) words { return words{uint64(g.a), uint64(g.b), uint64(g.c), uint64(g.counter)} },
	func(w words) (SFC32, error) {
		return SFC32{uint32(w[0]), uint32(w[1]), uint32(w[2]), uint32(w[3])}, fits32(w[0] | w[1] | w[2] | w[3])
	},
}

// AppendBinary appends g's state to b.
func (g SFC32) AppendBinary(b []byte) ([]byte, error) { return sfc32Format.appendBinary(b, g) }

// MarshalBinary returns g's state.
func (g SFC32) MarshalBinary() ([]byte, error) { return g.AppendBinary(nil) }

// MarshalText returns g's state as one line of ASCII.
func (g SFC32) MarshalText() ([]byte, error) { return sfc32Format.marshalText(g) }

// IsZero reports false, so that an encoder's omitempty never drops a generator.
func (g SFC32) IsZero() bool { return false }

// UnmarshalBinary restores a state from MarshalBinary.
func (g *SFC32) UnmarshalBinary(data []byte) error {
	return sfc32Format.unmarshal(g, data, record.Kind.Parse)
}

// UnmarshalText restores a state from MarshalText.
func (g *SFC32) UnmarshalText(text []byte) error {
	return sfc32Format.unmarshal(g, text, record.Kind.ParseText)
}

var lcg32Format = format[LCG32]{"lcg32", 1,
	func(g LCG32) words { return words{uint64(g.state)} },
	func(w words) (LCG32, error) { return LCG32{uint32(w[0])}, fits32(w[0]) },
}

// AppendBinary appends g's state to b.
func (g LCG32) AppendBinary(b []byte) ([]byte, error) { return lcg32Format.appendBinary(b, g) }

// MarshalBinary returns g's state.
func (g LCG32) MarshalBinary() ([]byte, error) { return g.AppendBinary(nil) }

// MarshalText returns g's state as one line of ASCII.
func (g LCG32) MarshalText() ([]byte, error) { return lcg32Format.marshalText(g) }

// IsZero reports false, so that an encoder's omitempty never drops a generator.
func (g LCG32) IsZero() bool { return false }

// UnmarshalBinary restores a state from MarshalBinary.
func (g *LCG32) UnmarshalBinary(data []byte) error {
	return lcg32Format.unmarshal(g, data, record.Kind.Parse)
}

// UnmarshalText restores a state from MarshalText.
func (g *LCG32) UnmarshalText(text []byte) error {
	return lcg32Format.unmarshal(g, text, record.Kind.ParseText)
}

var mcg128Format = format[MCG128]{"mcg128", 2,
	func(g MCG128) words { return words{g.hi, g.lo | 1} },
	func(w words) (MCG128, error) { return MCG128{w[0], w[1]}, odd("state", w[1]) },
}

// AppendBinary appends g's state to b.
func (g MCG128) AppendBinary(b []byte) ([]byte, error) { return mcg128Format.appendBinary(b, g) }

// MarshalBinary returns g's state.
func (g MCG128) MarshalBinary() ([]byte, error) { return g.AppendBinary(nil) }

// MarshalText returns g's state as one line of ASCII.
func (g MCG128) MarshalText() ([]byte, error) { return mcg128Format.marshalText(g) }

// IsZero reports false, so that an encoder's omitempty never drops a generator.
func (g MCG128) IsZero() bool { return false }

// UnmarshalBinary restores a state from MarshalBinary.
func (g *MCG128) UnmarshalBinary(data []byte) error {
	return mcg128Format.unmarshal(g, data, record.Kind.Parse)
}

// UnmarshalText restores a state from MarshalText.
func (g *MCG128) UnmarshalText(text []byte) error {
	return mcg128Format.unmarshal(g, text, record.Kind.ParseText)
}

var pcg32Format = format[PCG32]{"pcg32", 2,
	func(g PCG32) words { return words{g.state, g.inc | 1} },
	func(w words) (PCG32, error) { return PCG32{w[0], w[1]}, odd("increment", w[1]) },
}

// AppendBinary appends g's state to b.
func (g PCG32) AppendBinary(b []byte) ([]byte, error) { return pcg32Format.appendBinary(b, g) }

// MarshalBinary returns g's state.
func (g PCG32) MarshalBinary() ([]byte, error) { return g.AppendBinary(nil) }

// MarshalText returns g's state as one line of ASCII.
func (g PCG32) MarshalText() ([]byte, error) { return pcg32Format.marshalText(g) }

// IsZero reports false, so that an encoder's omitempty never drops a generator.
func (g PCG32) IsZero() bool { return false }

// UnmarshalBinary restores a state from MarshalBinary.
func (g *PCG32) UnmarshalBinary(data []byte) error {
	return pcg32Format.unmarshal(g, data, record.Kind.Parse)
}

// UnmarshalText restores a state from MarshalText.
func (g *PCG32) UnmarshalText(text []byte) error {
	return pcg32Format.unmarshal(g, text, record.Kind.ParseText)
}

var pcg64Format = format[PCG64]{"pcg64", 4,
	func(g PCG64) words { return words{g.hi, g.lo, g.incHi, g.incLo | 1} },
	func(w words) (PCG64, error) { return PCG64{w[0], w[1], w[2], w[3]}, odd("increment", w[3]) },
}

// AppendBinary appends g's state to b.
func (g PCG64) AppendBinary(b []byte) ([]byte, error) { return pcg64Format.appendBinary(b, g) }

// MarshalBinary returns g's state.
func (g PCG64) MarshalBinary() ([]byte, error) { return g.AppendBinary(nil) }

// MarshalText returns g's state as one line of ASCII.
func (g PCG64) MarshalText() ([]byte, error) { return pcg64Format.marshalText(g) }

// IsZero reports false, so that an encoder's omitempty never drops a generator.
func (g PCG64) IsZero() bool { return false }

// UnmarshalBinary restores a state from MarshalBinary.
func (g *PCG64) UnmarshalBinary(data []byte) error {
	return pcg64Format.unmarshal(g, data, record.Kind.Parse)
}

// UnmarshalText restores a state from MarshalText.
func (g *PCG64) UnmarshalText(text []byte) error {
	return pcg64Format.unmarshal(g, text, record.Kind.ParseText)
}
