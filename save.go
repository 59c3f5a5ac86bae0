package widerand

import "github.com/widerand/widerand/internal/state/stream"

// AppendBinary appends r's state to b. The format, in docs/state.md, is the same
// on every machine, and every later release reads it. The error is always nil.
func (r *Rand) AppendBinary(b []byte) ([]byte, error) {
	saved := r.stateFor("AppendBinary").Save()
	return stream.Kind.Append(b, saved[:]...), nil
}

// UnmarshalBinary moves r to a state from MarshalBinary or [Rand.AppendBinary].
// If data is cut short, damaged, impossible or of a newer version, the error says
// which, and r is unchanged.
func (r *Rand) UnmarshalBinary(data []byte) error {
	var saved stream.Saved
	return restore(r.stateFor("UnmarshalBinary"), &saved, stream.Kind.Parse(data, saved[:]))
}

// UnmarshalText is [Rand.UnmarshalBinary] for a state from MarshalText.
func (r *Rand) UnmarshalText(text []byte) error {
	var saved stream.Saved
	return restore(r.stateFor("UnmarshalText"), &saved, stream.Kind.ParseText(text, saved[:]))
}

func restore(s *state, saved *stream.Saved, parseErr error) error {
	if parseErr != nil {
		return parseErr
	}
	if err := s.Restore(saved); err != nil {
		return stream.Kind.Impossible(err)
	}
	return nil
}
