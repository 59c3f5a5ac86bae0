package testkit

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"testing"
)

// Resum gives a saved state a correct checksum, and returns it.
func Resum(data []byte) []byte {
	if end := len(data) - 4; end >= 0 {
		binary.LittleEndian.PutUint32(data[end:], crc32.ChecksumIEEE(data[:end]))
	}
	return data
}

// CheckDecoder spoils a good state in every way that the format can notice, and
// passes each error to refuses, with the words that it should have.
func CheckDecoder(
	t *testing.T, data, text []byte, fromBinary, fromText func([]byte) error, refuses func(err error, cause string),
) {
	t.Helper()
	for _, form := range []struct {
		good   []byte
		decode func([]byte) error
	}{{data, fromBinary}, {text, fromText}} {
		for i := range form.good {
			refuses(form.decode(form.good[:i]), "cut short")
			damaged := slices.Clone(form.good)
			damaged[i] ^= 1 << (i % 4)
			refuses(form.decode(damaged), "damaged")
		}
		refuses(form.decode(append(slices.Clone(form.good), 'A')), "damaged")
	}
	for _, extra := range []int{0, 8} {
		newer := append(slices.Clone(data), make([]byte, extra)...)
		newer[bytes.IndexByte(newer, ':')+1] = 2
		refuses(fromBinary(Resum(newer)), "has the newer format version 2;")
	}
}
