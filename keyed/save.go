package keyed

import "github.com/widerand/widerand/internal/state/record"

const kind record.Kind = "keyed"

// AppendBinary appends k's saved form to b.
func (k Key) AppendBinary(b []byte) ([]byte, error) { return kind.Append(b, k.a, k.b), nil }

// MarshalBinary returns k's saved form.
func (k Key) MarshalBinary() ([]byte, error) { return k.AppendBinary(nil) }

// MarshalText returns k as one line of ASCII.
func (k Key) MarshalText() ([]byte, error) { return kind.AppendText(nil, k.a, k.b), nil }

// IsZero reports false, so that an encoder's omitempty never drops a key.
func (k Key) IsZero() bool { return false }

// UnmarshalBinary restores a key from MarshalBinary. An error leaves k unchanged.
func (k *Key) UnmarshalBinary(data []byte) error { return k.restore(data, record.Kind.Parse) }

// UnmarshalText restores a key from MarshalText. An error leaves k unchanged.
func (k *Key) UnmarshalText(text []byte) error { return k.restore(text, record.Kind.ParseText) }

func (k *Key) restore(data []byte, parse func(record.Kind, []byte, []uint64) error) error {
	var words [2]uint64
	err := parse(kind, data, words[:])
	if err == nil {
		*k = Key{words[0], words[1]}
	}
	return err
}
