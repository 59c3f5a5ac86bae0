package ziggurat

import "github.com/widerand/widerand/internal/state/stream"

// A source is where the rare cases get their draws: either a stream or a Hashed. An interface would
// move those to the heap.
type source struct {
	stream *stream.State
	pass   *stream.Pass // or nil; its draws come before the stream's
	hashed *Hashed
}

func (s source) Uint64() uint64 {
	if s.hashed != nil {
		return s.hashed.Uint64()
	}
	if x, ok := s.pass.Take(); ok {
		return x
	}
	return s.stream.Uint64()
}

func (s source) Float64() float64 { return float64(float64(int64(s.Uint64()>>11)) * 0x1p-53) }

// Either lets one method of drawing serve both a stream and a Hashed. Exactly one of them is set.
type Either struct {
	Stream *stream.State
	Hashed *Hashed
}

// Uint64 returns the next draw.
func (e Either) Uint64() uint64 {
	if e.Hashed != nil {
		return e.Hashed.Uint64()
	}
	return e.Stream.Uint64()
}

// Normal returns a standard normal value.
func (e Either) Normal() float64 {
	if e.Hashed != nil {
		return e.Hashed.Normal(e.Hashed.Uint64())
	}
	return Normal(e.Stream)
}

// Exponential returns an exponential value with rate 1.
func (e Either) Exponential() float64 {
	if e.Hashed != nil {
		return e.Hashed.Exponential(e.Hashed.Uint64())
	}
	return Exponential(e.Stream)
}
