package widerand

import (
	"github.com/widerand/widerand/internal/record"
	"github.com/widerand/widerand/internal/stream"
)

const kind record.Kind = "widerand"

// AppendBinary appends r's state to b. The format, in docs/state.md, is the same
// on every machine, and every later release reads it. The error is always nil.
func (r *Rand) AppendBinary(b []byte) ([]byte, error) {
	saved := r.use("AppendBinary").Save()
	return kind.Append(b, saved[:]...), nil
}

// MarshalBinary returns r's state, as [Rand.AppendBinary] writes it.
//
// A *Rand field survives gob and JSON. A Rand held by value does so only when
// its struct is passed to the encoder by pointer: otherwise gob fails, and JSON
// writes an empty object that cannot be read back.
func (r *Rand) MarshalBinary() ([]byte, error) { return r.AppendBinary(nil) }

// MarshalText returns r's state as one line of ASCII that is safe in a URL.
func (r *Rand) MarshalText() ([]byte, error) {
	saved := r.use("MarshalText").Save()
	return kind.AppendText(nil, saved[:]...), nil
}

// UnmarshalBinary moves r to a state from [Rand.MarshalBinary]. If data is cut
// short, damaged, impossible or of a newer version, the error says which, and r
// is unchanged.
func (r *Rand) UnmarshalBinary(data []byte) error {
	var saved stream.Saved
	return restore(r.use("UnmarshalBinary"), &saved, kind.Parse(data, saved[:]))
}

// UnmarshalText is [Rand.UnmarshalBinary] for a state from [Rand.MarshalText].
func (r *Rand) UnmarshalText(text []byte) error {
	var saved stream.Saved
	return restore(r.use("UnmarshalText"), &saved, kind.ParseText(text, saved[:]))
}

func restore(s *state, saved *stream.Saved, parseErr error) error {
	if parseErr != nil {
		return parseErr
	}
	if err := s.Restore(saved); err != nil {
		return kind.Impossible(err)
	}
	return nil
}
