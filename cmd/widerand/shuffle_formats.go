package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"unicode/utf16"
	"unicode/utf8"
)

// archives has the first bytes of compressed formats, from their specifications, and the way to
// unpack each.
var archives = []struct {
	problem string
	magics  []string
}{
	{"compressed with bzip2: pipe it through bzip2 -dc first", bzip2Magics()},
	{"compressed with xz: pipe it through xz -dc first", []string{"\xfd7zXZ"}},
	{"compressed with zstd: pipe it through zstd -dc first", []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}},
	{
		"a zip archive: unpack it first, as with unzip -p, or save a spreadsheet as CSV",
		[]string{"PK\x03\x04", "PK\x05\x06", "PK\x07\x08"},
	},
}

// bzip2Magics returns each block size with the mark of a block, and with that of the end.
func bzip2Magics() (magics []string) {
	for size := 1; size <= 9; size++ {
		magics = append(magics, fmt.Sprint("BZh", size, "1AY&SY"), fmt.Sprint("BZh", size, "\x17rE8P\x90"))
	}
	return magics
}

// wrongFormat says what a file is, and what to do, if its start shows that cutting it at each
// terminator would destroy it.
func wrongFormat(start []byte, isWhole bool, end terminator) string {
	starts := func(magic string) bool { return bytes.HasPrefix(start, []byte(magic)) }
	for _, archive := range archives {
		// Text may start with the same letters, but the header of an archive goes on with control bytes.
		i := slices.IndexFunc(archive.magics, starts)
		if i >= 0 && slices.ContainsFunc(start[len(archive.magics[i]):min(len(start), 256)], isControl) {
			return archive.problem
		}
	}
	convert := func(encoding string) string {
		return fmt.Sprintf("%.6s: convert it first, as with iconv -f %[1]s -t UTF-8", encoding)
	}
	switch {
	case starts("\x1f\x8b"):
		return "compressed with gzip: pipe it through gzip -dc first"
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		return convert("UTF-32")
	case starts("\xff\xfe") || starts("\xfe\xff"):
		return convert("UTF-16")
	case end == 0 || bytes.IndexByte(start, 0) < 0:
		return ""
	case isUTF32(start, binary.LittleEndian):
		return convert("UTF-32LE")
	case isUTF32(start, binary.BigEndian):
		return convert("UTF-32BE")
	case isUTF16(start, binary.LittleEndian):
		return convert("UTF-16LE")
	case isUTF16(start, binary.BigEndian):
		return convert("UTF-16BE")
	case isNULSeparated(start, isWhole):
		return "a list of NUL-separated items: add -z"
	}
	return ""
}

// isControl reports whether b is a byte that text does not have. White space and the escape of
// colours are text.
func isControl(b byte) bool { return b < ' ' && (b < '\t' || b > '\r') && b != 0x1b }

func isUTF32(start []byte, order binary.ByteOrder) (hasBreak bool) {
	for ; len(start) >= 4; start = start[4:] {
		c := order.Uint32(start)
		if c == 0 || !utf8.ValidRune(rune(c)) {
			return false
		}
		hasBreak = hasBreak || c == '\n'
	}
	return hasBreak
}

// isUTF16 goes by the line breaks, which have a zero byte in any script.
func isUTF16(start []byte, order binary.ByteOrder) bool {
	breaks, lookalikes := 0, 0 // the second are other characters with the low byte of an LF
	for rest := start; len(rest) >= 2; rest = rest[2:] {
		switch c := rune(order.Uint16(rest)); {
		case c == 0:
			return false
		case utf16.IsSurrogate(c) && len(rest) >= 4:
			rest = rest[2:]
			if utf16.DecodeRune(c, rune(order.Uint16(rest))) == utf8.RuneError {
				return false
			}
		case c == '\n':
			breaks++
		case c&0xff == '\n':
			lookalikes++
		}
	}
	// In text of bytes, a stray NUL beside an LF looks like one break, and every other line gives a
	// lookalike.
	if breaks != 1 {
		return breaks > lookalikes || breaks >= 8
	}
	others := bytes.ReplaceAll(start, []byte{0}, nil)
	isText := utf8.Valid(others) && !slices.ContainsFunc(others, isControl) && len(others) == len(start)-1
	return lookalikes <= 1 && len(start)%2 == 0 && !isText
}

// isNULSeparated reports whether NUL ends the items, though a name may have a line break in it.
func isNULSeparated(start []byte, isWhole bool) bool {
	items := 0 // a run of NULs is a hole in a file, and counts once
	for i := 1; i < len(start); i++ {
		if start[i] == 0 && start[i-1] != 0 && start[i-1] != '\n' {
			items++
		}
	}
	lines := bytes.Count(start, newline)
	if isWhole && start[len(start)-1] == 0 {
		return items > lines || items == lines && items > 1
	}
	return items > 1 && items > 64*lines
}
