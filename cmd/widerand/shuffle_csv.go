package main

import (
	"bytes"
	"iter"
	"strings"
)

// quotes follows the quoted fields of a CSV file (RFC 4180) through its pieces. A quote opens a field
// only at the field's start. A doubled quote within one counts as closing it and opening it again.
type quotes struct {
	separators string
	last       byte // read so far
	line       int  // that the next byte is on, from 1
	isOpen     bool
	justClosed bool // by the last byte
	openedOn   int  // the line on which the latest quoted field starts

	// The lines of the first fields that span lines and are closed, or 0.
	firstBroken int
	firstRagged int // of those with more text after the closing quote, which suggests that one is missing
}

func newQuotes(separators string) *quotes {
	return &quotes{separators: separators, last: '\n', line: 1}
}

func (q *quotes) endsField(b byte) bool {
	return b == '\n' || b == '\r' || strings.IndexByte(q.separators, b) >= 0
}

// breaksIn reads the next piece of the file, and yields the index of each LF in it that is within quotes.
func (q *quotes) breaksIn(piece []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := 0; at < len(piece); at++ {
			run, _, hasQuote := bytes.Cut(piece[at:], []byte{'"'})
			if len(run) > 0 {
				if b := run[0]; q.justClosed && q.line > q.openedOn && q.firstRagged == 0 && !q.endsField(b) && b != ' ' {
					q.firstRagged = q.openedOn
				}
				q.last, q.justClosed = run[len(run)-1], false
			}
			breaks := bytes.Count(run, newline)
			for i, left := -1, breaks; q.isOpen && left > 0; left-- {
				if i += 1 + bytes.IndexByte(run[i+1:], '\n'); !yield(at + i) {
					return
				}
			}
			if at, q.line = at+len(run), q.line+breaks; hasQuote {
				q.readQuote()
			}
		}
	}
}

func (q *quotes) readQuote() {
	switch {
	case q.isOpen:
		if q.isOpen, q.justClosed = false, true; q.line > q.openedOn && q.firstBroken == 0 {
			q.firstBroken = q.openedOn
		}
	case q.justClosed:
		q.isOpen, q.justClosed = true, false
	case q.endsField(q.last):
		q.isOpen, q.openedOn = true, q.line
	}
	q.last = '"'
}

// separatorsOf returns those of comma, semicolon and tab that may separate the fields of a file with this start:
// the ones in its first record, or in most of its records that are not empty. If there are none, it returns all three.
// Leaving the others out keeps text such as ;" from opening a field in a file of commas.
func separatorsOf(start []byte) string {
	const candidates = ",;\t"
	var found string
	for _, separator := range []byte(candidates) {
		// With the quoted line breaks blanked out, a line is a record.
		flat := bytes.Clone(start)
		for at := range newQuotes(string(separator)).breaksIn(start) {
			flat[at] = ' '
		}
		records, with, isInFirst := 0, 0, false
		for record := range bytes.Lines(flat) {
			if len(bytes.TrimRight(record, "\r\n")) == 0 {
				continue
			}
			if records++; bytes.IndexByte(record, separator) >= 0 {
				with, isInFirst = with+1, isInFirst || records == 1
			}
		}
		if isInFirst || 2*with > records {
			found += string(separator)
		}
	}
	if found == "" {
		return candidates
	}
	return found
}
