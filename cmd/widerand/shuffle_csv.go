package main

import (
	"bytes"
	"encoding/binary"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// quotes follows the quoted fields of a CSV file (RFC 4180) through its pieces. A quote opens a field
// only at the field's start. A doubled quote within one counts as closing it and opening it again.
// Any other quote is a stray one, and is plain text.
type quotes struct {
	separators string // any one of several ASCII bytes, or a single character of any kind
	recent     uint32 // the last four bytes read, with the latest lowest
	line       int    // that the next byte is on, from 1
	isOpen     bool
	justClosed bool // by the last byte
	openedOn   int  // the line on which the latest quoted field starts
	strayOn    int  // the line of a stray quote that looks like an opening one and has no match yet, or 0
	hasBareCR  bool // a CR stands outside quotes; this is kept up only until an LF does too
	hasBareLF  bool

	// Each of these is the line of the first case of its kind, or 0.
	firstBroken    int // a field that spans lines and is closed
	firstRagged    int // such a field with more text after its closing quote, as when a quote is missing
	firstUnmatched int // a line that ends while strayOn is set
}

func newQuotes(separators string) *quotes {
	return &quotes{separators: separators, recent: '\n', line: 1}
}

// breaksIn reads the next piece of the file, and yields the index of each LF in it that is within quotes.
func (q *quotes) breaksIn(piece []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := 0; at < len(piece); {
			run, _, hasQuote := bytes.Cut(piece[at:], []byte{'"'})
			breaks := q.readRun(run)
			for next := 0; q.isOpen && breaks > 0; breaks-- {
				next += bytes.IndexByte(run[next:], '\n') + 1
				if !yield(at + next - 1) {
					return
				}
			}
			if hasQuote {
				q.readQuote()
			}
			at += len(run) + 1
		}
	}
}

// readRun reads bytes that have no quote among them, and returns how many are an LF.
func (q *quotes) readRun(run []byte) (breaks int) {
	if len(run) == 0 {
		return 0
	}
	closedLongField := q.justClosed && q.line > q.openedOn
	if closedLongField && q.firstRagged == 0 && !q.isBoundary(run[0]) && run[0] != ' ' {
		q.firstRagged = q.openedOn
	}
	q.justClosed = false
	for _, b := range run[max(len(run)-4, 0):] {
		q.recent = q.recent<<8 | uint32(b)
	}
	breaks = bytes.Count(run, newline)
	q.line += breaks
	switch {
	case q.isOpen:
	case breaks > 0:
		q.hasBareLF = true
		q.endLine()
	case !q.hasBareLF && bytes.IndexByte(run, '\r') >= 0:
		q.hasBareCR = true
	}
	return breaks
}

// endLine notes the end of a line that is outside quotes.
func (q *quotes) endLine() {
	if q.firstUnmatched == 0 {
		q.firstUnmatched = q.strayOn
	}
	q.strayOn = 0
}

func (q *quotes) readQuote() {
	switch {
	case q.isOpen:
		q.isOpen, q.justClosed = false, true
		if q.line > q.openedOn && q.firstBroken == 0 {
			q.firstBroken = q.openedOn
		}
	case q.justClosed:
		q.isOpen, q.justClosed = true, false
	case q.isAtFieldStart():
		q.isOpen, q.openedOn = true, q.line
	case q.strayOn != 0:
		q.strayOn = 0
	case !q.followsWord(): // after a word it stands for inches or seconds, as in 5' 3"
		q.strayOn = q.line
	}
	q.recent = q.recent<<8 | '"'
}

// isBoundary reports whether b ends a line or is part of a separator.
func (q *quotes) isBoundary(b byte) bool {
	return b == '\n' || b == '\r' || strings.IndexByte(q.separators, b) >= 0
}

func (q *quotes) isAtFieldStart() bool {
	if last := byte(q.recent); last < utf8.RuneSelf {
		return q.isBoundary(last)
	}
	return bytes.HasSuffix(q.recentBytes(), []byte(q.separators))
}

// followsWord reports whether the last character read is a letter or a digit, in any script.
func (q *quotes) followsWord() bool {
	last, _ := utf8.DecodeLastRune(q.recentBytes())
	return unicode.IsLetter(last) || unicode.IsNumber(last)
}

func (q *quotes) recentBytes() []byte { return binary.BigEndian.AppendUint32(nil, q.recent) }

// separatorsOf guesses what separates the fields of a file with this start. It returns those of comma,
// semicolon and tab that seem to, or else a bar if that does, or else all of the first three.
// Leaving the others out keeps text such as ;" from opening a field in a file of commas.
func separatorsOf(start []byte) string {
	const usual = ",;\t"
	var found string
	for _, separator := range []byte(usual) {
		if seemsToSeparate(separator, start) {
			found += string(separator)
		}
	}
	switch {
	case found != "":
		return found
	case seemsToSeparate('|', start):
		return "|"
	}
	return usual
}

// seemsToSeparate reports whether a byte is in the first record, or in most of those that are not empty.
func seemsToSeparate(separator byte, start []byte) bool {
	// With the quoted line breaks blanked out, a line is a record.
	flat := bytes.Clone(start)
	for at := range newQuotes(string(separator)).breaksIn(start) {
		flat[at] = ' '
	}
	records, with := 0, 0
	for record := range bytes.Lines(flat) {
		if len(bytes.TrimRight(record, "\r\n")) == 0 {
			continue
		}
		records++
		if bytes.IndexByte(record, separator) < 0 {
			continue
		}
		if records == 1 {
			return true
		}
		with++
	}
	return 2*with > records
}
