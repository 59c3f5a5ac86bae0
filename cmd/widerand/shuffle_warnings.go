package main

import (
	"bytes"
	"fmt"
	"slices"
)

// checkEnding returns the error of a file whose end shows that it cannot be cut into records.
func (f *openFile) checkEnding() error {
	if f.isCSV && f.quotes.isOpen {
		return fmt.Errorf("line %d of %s opens a quote that is never closed", f.quotes.openedOn, f.name)
	}
	hasCR := f.hasCR
	if f.quotes != nil && !f.quotes.isOpen { // a CR within quotes is only text
		hasCR = f.quotes.hasBareCR
	}
	if f.end != 0 && hasCR && !f.hasLF {
		return fmt.Errorf(`the lines of %s end in a lone CR: convert them first, as with tr '\r' '\n'`, f.name)
	}
	return nil
}

// compareHeader remembers the first file's header, and warns of a later one that differs.
func (f *openFile) compareHeader() {
	if f.keepsHeader {
		f.headerFile, f.headerSum = f.name, f.sum
	} else if f.hasHeader && f.sum != f.headerSum {
		f.warn("the header of %s differs from that of %s, and is dropped", f.name, f.headerFile)
	}
}

// warnOfQuotes reports the signs that the records are not what the file's author meant.
func (f *openFile) warnOfQuotes() {
	q := f.quotes
	if q == nil {
		return
	}
	q.endLine()
	if f.isCSV && q.firstRagged > 0 {
		f.warn("the quote on line %d of %s closes in the middle of a field on a later line, "+
			"so those lines count as one record", q.firstRagged, f.name)
	}
	switch {
	case f.cutsRecord: // one warning is enough
	case !f.isCSV && q.firstBroken > 0:
		f.cutsRecord = true
		f.warn("a quoted field on line %d of %s has a line break, so its record is cut in two: "+
			"-csv keeps it whole", q.firstBroken, f.name)
	case q.firstUnmatched > 0:
		f.cutsRecord = true
		f.warn("line %d of %s has an unmatched quote that does not start a field, so its record may be cut "+
			"in two: if it does start one, give the character before it with -separator", q.firstUnmatched, f.name)
	}
}

// warnOfEmptyLines takes the next bytes after the header. An empty line is a record like any other,
// so that paired files stay aligned, but a program that reads the sample will see no row there.
func (f *openFile) warnOfEmptyLines(piece []byte) {
	const overlap = 2 // an empty line and the LF before it have three bytes at most
	seam := slices.Concat(f.bodyTail, piece[:min(len(piece), overlap)])
	if hasEmptyLine(seam) || hasEmptyLine(piece) {
		f.mindsEmptyLines = false
		f.warn("%s has empty lines, which count as records, so the sample may have fewer rows than asked", f.name)
	}
	if len(piece) > overlap {
		seam = piece
	}
	f.bodyTail = append(f.bodyTail[:0], seam[max(len(seam)-overlap, 0):]...)
}

func hasEmptyLine(text []byte) bool {
	return bytes.Contains(text, []byte("\n\n")) || bytes.Contains(text, []byte("\n\r\n"))
}
