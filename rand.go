package widerand

import (
	"crypto/rand"
	"encoding/binary"
	mathrand "math/rand"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/state/stream"
)

// Integer is every integer type, named types such as time.Duration included.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Float is every floating-point type.
type Float interface{ ~float32 | ~float64 }

// Rand is a generator. It is not for secrets.
//
// The zero value is ready and equals New(0). A Rand takes under 2 KiB and holds no
// pointers. Copy it with [Rand.Clone].
//
// A Rand serves one goroutine at a time: give each its own with [NewStream] or
// [Rand.Split], or borrow one from [With]. Sharing one is a data race, which -race
// reports. At worst it gives poor values or a panic that can be recovered: it never
// hangs, and never touches memory outside the generator, the arguments and the
// samplers' tables.
//
// Beside the methods listed here, a Rand has three with value receivers:
//
//	MarshalBinary() ([]byte, error) // as AppendBinary
//	MarshalText() ([]byte, error)   // one line of ASCII that is safe in a URL
//	IsZero() bool                   // false, so that omitempty never drops it
//
// So it survives JSON, gob, XML and YAML, by value or by pointer. Give it a field
// name: a struct that embeds a Rand inherits these methods, and is then saved as
// the generator alone, without its other fields.
type Rand stream.State

// state is the internal name of what a Rand is. Converting to it costs nothing.
type state = stream.State

// New returns a generator at the start of stream 0 of seed.
func New(seed uint64) *Rand { return NewStream(seed, 0) }

// NewStream returns a generator at the start of a stream. No two (seed, stream)
// pairs overlap, so number the streams by goroutine, task or machine.
func NewStream(seed, stream uint64) *Rand {
	r := new(Rand)
	(*state)(r).Seed(seed, stream)
	return r
}

// NewRandom returns a generator with an unpredictable 128-bit seed from the
// operating system. Its output is still not fit for secrets.
func NewRandom() *Rand { return NewStream(randomSeed()) }

func randomSeed() (seed, stream uint64) {
	var b [16]byte
	rand.Read(b[:]) // documented never to fail
	return binary.LittleEndian.Uint64(b[:]), binary.LittleEndian.Uint64(b[8:])
}

// Seed makes r equal to New(seed), without allocating.
func (r *Rand) Seed(seed uint64) { (*state)(r).Seed(seed, 0) }

// SeedStream makes r equal to NewStream(seed, stream), without allocating.
func (r *Rand) SeedStream(seed, stream uint64) { (*state)(r).Seed(seed, stream) }

// Split returns a new generator seeded from r: NewStream(r.Uint64(), r.Uint64()).
func (r *Rand) Split() *Rand { return NewStream(r.Uint64(), r.Uint64()) }

// Clone returns a generator that will give the same values as r.
func (r *Rand) Clone() *Rand {
	c := new(Rand)
	(*state)(c).CopyFrom((*state)(r))
	return c
}

// Backend names the kernels in use: "avx512", "avx2", "amd64", "arm64" or "go".
// All give the same values.
func Backend() string { return kernel.Active.String() }

// SourceV1 returns r as a source for the older math/rand, and so for testing/quick
// and big.Int.Rand. It draws from r, and its Seed(seed) is r.Seed(uint64(seed)).
// For math/rand/v2, r itself is a source.
func SourceV1(r *Rand) mathrand.Source64 {
	r.stateFor("SourceV1")
	return sourceV1{r}
}

type sourceV1 struct{ r *Rand }

func (s sourceV1) Int63() int64    { return s.r.Int64() }
func (s sourceV1) Uint64() uint64  { return s.r.Uint64() }
func (s sourceV1) Seed(seed int64) { s.r.Seed(uint64(seed)) }
