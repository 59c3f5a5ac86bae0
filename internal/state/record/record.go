// Package record is the envelope of saved state, which docs/state.md specifies:
// a name, a version, little-endian words and a checksum.
package record

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
)

const (
	version       = 1
	checksumBytes = 4
)

// A Kind is the name of a generator, which starts its records.
type Kind string

func (k Kind) prefix() string { return string(k) + ":" }

// Append appends the record of words to b.
func (k Kind) Append(b []byte, words ...uint64) []byte {
	start := len(b)
	b = append(append(append(b, k...), ':'), version)
	for _, w := range words {
		b = binary.LittleEndian.AppendUint64(b, w)
	}
	return binary.LittleEndian.AppendUint32(b, crc32.ChecksumIEEE(b[start:]))
}

// Parse reads a record of exactly len(words) words.
func (k Kind) Parse(data []byte, words []uint64) error {
	prefix := []byte(k.prefix())
	size := len(prefix) + 1 + 8*len(words) + checksumBytes
	switch {
	case !bytes.HasPrefix(data, prefix) && !bytes.HasPrefix(prefix, data):
		return k.errorf("is damaged, or is not this generator's: it does not start with %q", prefix)
	case len(data) > len(prefix)+checksumBytes && data[len(prefix)] > version && isIntact(data):
		newer := data[len(prefix)]
		return k.errorf("has the newer format version %d; this release reads up to version %d", newer, version)
	case len(data) < size:
		return k.errorf("is cut short: %d of %d bytes", len(data), size)
	case len(data) > size:
		return k.errorf("is damaged: it has %d bytes, not %d", len(data), size)
	case data[len(prefix)] > version:
		newer := data[len(prefix)]
		return k.errorf("is damaged, or has the newer format version %d: the checksum does not match", newer)
	case !isIntact(data):
		return k.errorf("is damaged: the checksum does not match")
	case data[len(prefix)] == 0:
		return k.Impossible(errors.New("there is no format version 0"))
	}
	for i := range words {
		words[i] = binary.LittleEndian.Uint64(data[len(prefix)+1+8*i:])
	}
	return nil
}

func isIntact(data []byte) bool {
	end := len(data) - checksumBytes
	return crc32.ChecksumIEEE(data[:end]) == binary.LittleEndian.Uint32(data[end:])
}

// Impossible returns the error for a sound record of a state that cannot arise.
func (k Kind) Impossible(reason error) error { return k.errorf("is impossible: %w", reason) }

func (k Kind) errorf(format string, args ...any) error {
	return fmt.Errorf("%s: the saved state %w", k, fmt.Errorf(format, args...))
}

var text = base64.RawURLEncoding.Strict()

// AppendText appends the text form of the record of words to b.
func (k Kind) AppendText(b []byte, words ...uint64) []byte {
	return text.AppendEncode(append(b, k.prefix()...), k.Append(nil, words...)[len(k.prefix()):])
}

// ParseText is Parse for the text form. It ignores white space around it.
func (k Kind) ParseText(data []byte, words []uint64) error {
	data = bytes.TrimSpace(data)
	body, ok := bytes.CutPrefix(data, []byte(k.prefix()))
	if !ok {
		return k.Parse(data, words)
	}
	decoded, err := text.AppendDecode([]byte(k.prefix()), body)
	if err == nil {
		return k.Parse(decoded, words)
	}
	if size := text.EncodedLen(1 + 8*len(words) + checksumBytes); len(body) < size {
		return k.errorf("is cut short: %d of %d characters", len(data), len(k.prefix())+size)
	}
	return k.errorf("is damaged: %w", err)
}
