package main

import (
	"bytes"
	"cmp"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/widerand/widerand/internal/support/mem"
)

// While CSV is held, each of these bytes is written as a NUL and its index: a CR or an LF within quotes, and a NUL
// anywhere. So every LF ends a record, as it does in plain lines.
const escapable = "\x00\r\n"

// An unescaper writes the original bytes of CSV that was held.
type unescaper struct {
	out       io.Writer
	isPending bool // the last byte was a NUL
}

func (u *unescaper) Write(p []byte) (int, error) {
	if !u.isPending && bytes.IndexByte(p, 0) < 0 {
		return u.out.Write(p)
	}
	plain := make([]byte, 0, len(p))
	for _, b := range p {
		if u.isPending {
			plain = append(plain, escapable[b])
		} else if b != 0 {
			plain = append(plain, b)
		}
		u.isPending = !u.isPending && b == 0
	}
	_, err := u.out.Write(plain)
	return len(p), err
}

// quotes follows the quoted fields of a CSV file (RFC 4180) through its pieces. A quote opens a field
// only at the field's start. A doubled quote within one counts as closing it and opening it again.
// Any other quote is a stray one, and is plain text.
type quotes struct {
	separators string // any one of several ASCII bytes, or a single character of any kind
	escaped    []byte // the last few bytes of the piece before, and then the present piece so far
	line       int    // that the next byte is on, from 1
	isOpen     bool
	hasCR      bool // somewhere in the present piece
	justClosed bool // by the last byte

	// Each of these is a line, or 0.
	openedOn       int // the start of the latest quoted field
	strayOn        int // a stray quote that looks like an opening one, and has no match yet
	backslashOn    int // a closing quote after a backslash, until it is clear what that meant
	firstBroken    int // a field that spans lines and is closed
	firstRagged    int // such a field with more text after its closing quote, as when a quote is missing
	firstBackslash int // a field that goes on over a line break, if a backslash escapes a quote
	firstUnmatched int // a line that ends while strayOn is set
}

// escape reads the next piece of the file, and returns it as it is held. That lasts until the next call.
func (q *quotes) escape(piece []byte) []byte {
	q.escaped = append(q.escaped[:0], q.escaped[max(len(q.escaped)-utf8.UTFMax, 0):]...)
	start := len(q.escaped)
	q.hasCR = bytes.IndexByte(piece, '\r') >= 0
	if bytes.IndexByte(piece, 0) >= 0 {
		piece = bytes.ReplaceAll(piece, []byte{0}, []byte{0, 0})
	}
	for at := bytes.IndexByte(piece, '"'); at >= 0; at = bytes.IndexByte(piece, '"') {
		q.readRun(piece[:at])
		q.readQuote()
		piece = piece[at+1:]
	}
	q.readRun(piece)
	return q.escaped[start:]
}

// readRun reads bytes that have no quote among them.
func (q *quotes) readRun(run []byte) {
	if len(run) == 0 {
		return
	}
	isText := q.justClosed && run[0] != '\n' && run[0] != '\r' && strings.IndexByte(q.separators, run[0]) < 0
	if isText && q.backslashOn != 0 {
		q.strayOn = q.line
	} else if isText && q.line > q.openedOn && run[0] != ' ' {
		q.firstRagged = cmp.Or(q.firstRagged, q.openedOn)
	}
	breaks := bytes.Count(run, newline)
	q.line, q.justClosed = q.line+breaks, false
	if q.isOpen && (breaks > 0 || q.hasCR && bytes.IndexByte(run, '\r') >= 0) {
		run = bytes.ReplaceAll(bytes.ReplaceAll(run, []byte("\r"), []byte{0, 1}), newline, []byte{0, 2})
	} else if breaks > 0 && q.strayOn != 0 {
		q.endLine()
	}
	q.escaped = append(q.escaped, run...)
}

// endLine notes the end of a line that is outside quotes.
func (q *quotes) endLine() {
	if q.backslashOn != 0 {
		q.firstBackslash = cmp.Or(q.firstBackslash, q.strayOn)
	}
	q.firstUnmatched, q.strayOn = cmp.Or(q.firstUnmatched, q.strayOn), 0
}

func (q *quotes) readQuote() {
	last, _ := utf8.DecodeLastRune(q.escaped)
	switch {
	case q.isOpen:
		q.isOpen, q.justClosed, q.backslashOn = false, true, q.line*mem.Bit(last == '\\')
		if q.line > q.openedOn && q.firstBroken == 0 {
			q.firstBroken = q.openedOn
		}
	case q.justClosed:
		q.isOpen, q.justClosed = true, false
	case len(q.escaped) == 0 || last == '\n' || last == '\r' || strings.ContainsRune(q.separators, last):
		q.isOpen, q.openedOn = true, q.line
	case q.backslashOn != 0 && last == '\\':
	case q.backslashOn != 0: // this may be the true closing quote
		q.firstBackslash = cmp.Or(q.firstBackslash, q.backslashOn*mem.Bit(q.line > q.backslashOn))
		q.backslashOn, q.strayOn = 0, 0
	case q.strayOn != 0:
		q.strayOn = 0
	case !unicode.IsLetter(last) && !unicode.IsNumber(last): // after those it stands for inches, as in 5' 3"
		q.strayOn = q.line
	}
	q.escaped = append(q.escaped, '"')
}

// problem returns the first sign, in a whole file, that its records would not be what its author meant. It
// returns the line, or 0, and what is wrong there with its remedy.
func (q *quotes) problem(isCSV bool) (line int, text string) {
	q.endLine()
	switch {
	case !isCSV && q.firstBroken > 0:
		return q.firstBroken, "has a quoted line break, so its record would be cut in two: give -csv to keep it whole"
	case q.firstBackslash > 0:
		return q.firstBackslash, `has \" in a quoted field, so its record may be cut in two: write "" for such a quote`
	case isCSV && q.isOpen:
		return q.openedOn, "opens a quote that is never closed: close it"
	case isCSV && q.firstRagged > 0:
		return q.firstRagged, "opens a quote that closes in the middle of a field on a later line: mend the quotes"
	}
	return q.firstUnmatched, "has an unmatched quote that does not start a field, so its record may be cut in two: " +
		"if it does start one, give the character before it with -separator"
}

// separatorsOf guesses what separates the fields of a file with this start. It returns those of comma,
// semicolon and tab that are in the first record or in most, or else a bar if that is, or else all of the first
// three. Leaving the others out keeps text such as ;" from opening a field in a file of commas.
func separatorsOf(start []byte) (found string) {
	const usual = ",;\t"
	for _, separator := range usual + "|" {
		q := quotes{separators: string(separator)}
		records := bytes.FieldsFunc(q.escape(start), func(c rune) bool { return c == '\n' || c == '\r' })
		with := 0
		for _, record := range records {
			with += mem.Bit(bytes.ContainsRune(record, separator))
		}
		separates := with > 0 && (2*with > len(records) || bytes.ContainsRune(records[0], separator))
		if separates && (separator != '|' || found == "") {
			found += string(separator)
		}
	}
	return cmp.Or(found, usual)
}
