package main

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strings"
)

const (
	byteOrderMark = "\xef\xbb\xbf"
	inputBytes    = 128 << 10
)

var newline = []byte{'\n'}

// An input reads the files of shuffle. It takes out their marks and headers, ends each last record, and passes on the rest.
type input struct {
	end           terminator
	isCSV         bool
	headerRecords int64
	memory        *budget
	records       holder
	out           io.Writer
	warn          warner

	buffer     [inputBytes]byte
	hasMark    bool
	header     text
	headerFile string // the name of the file that it comes from
	headerSum  uint32
	isCRLF     bool // the latest record that ended did so in CR and LF
	warnedCut  bool
}

// An openFile is what input knows of the file that it is reading.
type openFile struct {
	*input
	name         string
	quotes       *quotes // nil unless the file may be CSV
	headerLeft   int64
	keepsHeader  bool
	hasHeader    bool
	sum          uint32 // the CRC of its header, without any CR
	hasLF, hasCR bool   // hasCR is only kept up until there is an LF
	last         byte   // read so far
}

func (in *input) read(name string) error {
	source := os.Stdin
	if name == "-" {
		name = "standard input"
	} else {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer file.Close()
		source = file
	}
	if out, ok := in.out.(*os.File); ok && isSameFile(source, out) {
		in.warn("%s is also the output, and > empties a file before it is read: use -o to shuffle a file in place", name)
	}
	f := openFile{input: in, name: name, headerLeft: in.headerRecords, keepsHeader: in.header.size == 0, last: byte(in.end)}
	for isFirst, isLast := true, false; !isLast; isFirst = false {
		// Whole buffers, so that a pipe is cut as a file is.
		n, err := io.ReadFull(source, in.buffer[:])
		if isLast = err == io.EOF || err == io.ErrUnexpectedEOF; err != nil && !isLast {
			return err
		}
		piece := in.buffer[:n]
		if isFirst {
			if piece, err = f.begin(piece, isLast); err != nil {
				return err
			}
		}
		if err := f.take(piece); err != nil {
			return err
		}
	}
	return f.finish()
}

// isSameFile reports whether a and b are one file on disk. A terminal or a socket may well be both input and output.
func isSameFile(a, b *os.File) bool {
	infoA, errA := a.Stat()
	infoB, errB := b.Stat()
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

// begin tells the file's format from its start, which it returns without a byte order mark.
func (f *openFile) begin(start []byte, isWhole bool) ([]byte, error) {
	if problem := wrongFormat(start, isWhole, f.end); problem != "" {
		return nil, fmt.Errorf("%s is %s", f.name, problem)
	}
	if f.end == 0 {
		return start, nil
	}
	start, hasMark := bytes.CutPrefix(start, []byte(byteOrderMark))
	f.hasMark = f.hasMark || hasMark
	if ending := strings.ToLower(filepath.Ext(f.name)); f.isCSV || f.headerRecords > 0 || ending == ".csv" || ending == ".tsv" {
		f.quotes = newQuotes(separatorsOf(start))
	}
	return start, nil
}

// take takes the next bytes of the file.
func (f *openFile) take(piece []byte) error {
	passed := 0
	if f.quotes != nil {
		for at := range f.quotes.breaksIn(piece) {
			if !f.isCSV {
				continue
			}
			if err := f.pass(piece[passed:at]); err != nil {
				return err
			}
			if err := f.passQuotedBreak(); err != nil {
				return err
			}
			passed = at + 1
		}
	}
	return f.pass(piece[passed:])
}

// pass hands on bytes in which each terminator ends a record.
func (f *openFile) pass(piece []byte) error {
	if len(piece) == 0 {
		return nil
	}
	if at := bytes.LastIndexByte(piece, byte(f.end)); at >= 0 {
		f.hasLF, f.isCRLF = true, at > 0 && piece[at-1] == '\r' || at == 0 && f.last == '\r'
	} else if !f.hasLF {
		f.hasCR = f.hasCR || bytes.IndexByte(piece, '\r') >= 0
	}
	f.last = piece[len(piece)-1]
	if f.headerLeft > 0 {
		end, records := f.end.skip(piece, uint64(f.headerLeft))
		if err := f.addToHeader(piece[:end]); err != nil {
			return err
		}
		f.headerLeft, piece = f.headerLeft-int64(records), piece[end:]
	}
	return f.records.add(piece)
}

func (f *openFile) passQuotedBreak() error {
	if f.last == '\r' && !f.hasLF { // that CR is not a lone one
		f.hasCR = false
	}
	if f.headerLeft > 0 {
		return f.addToHeader(newline)
	}
	return f.records.addQuotedBreak()
}

func (f *openFile) addToHeader(piece []byte) error {
	f.hasHeader = true
	for part := range bytes.SplitSeq(piece, []byte{'\r'}) {
		f.sum = crc32.Update(f.sum, crc32.IEEETable, part)
	}
	if !f.keepsHeader {
		return nil
	}
	f.header.append(piece)
	return f.memory.take(len(piece))
}

// finish ends the last record, and reports what only the whole file shows.
func (f *openFile) finish() (err error) {
	switch {
	case f.isCSV && f.quotes.isOpen:
		return fmt.Errorf("line %d of %s opens a quote that is never closed", f.quotes.openedOn, f.name)
	case f.end != 0 && f.hasCR && !f.hasLF:
		return fmt.Errorf(`the lines of %s end in a lone CR: convert them first, as with tr '\r' '\n'`, f.name)
	case f.last == byte(f.end):
	case f.end != 0 && f.isCRLF && f.last != '\r':
		err = f.pass([]byte("\r\n"))
	default:
		err = f.pass([]byte{byte(f.end)})
	}
	if err != nil {
		return err
	}
	if f.keepsHeader {
		f.headerFile, f.headerSum = f.name, f.sum
	} else if f.hasHeader && f.sum != f.headerSum {
		f.warn("the header of %s differs from that of %s, and is dropped", f.name, f.headerFile)
	}
	switch q := f.quotes; {
	case q == nil:
	case f.isCSV && q.firstRagged > 0:
		f.warn("the quote on line %d of %s closes in the middle of a field on a later line, so those lines count as one record", q.firstRagged, f.name)
	case !f.isCSV && q.firstBroken > 0 && !f.warnedCut:
		f.warnedCut = true
		f.warn("a quoted field on line %d of %s has a line break, so its record is cut in two: -csv keeps it whole", q.firstBroken, f.name)
	}
	return nil
}
