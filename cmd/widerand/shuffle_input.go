package main

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	byteOrderMark = "\xef\xbb\xbf"
	inputBytes    = 128 << 10
)

var newline = []byte{'\n'}

// An input reads the files of shuffle. It takes out their byte order marks and headers, ends each last
// record, and passes the rest on to its holder.
type input struct {
	shuffleJob
	memory  *budget
	records holder
	out     io.Writer
	warn    warner

	buffer          [inputBytes]byte
	sources         []fs.FileInfo // the files read so far
	hasMark         bool
	header          text
	headerFile      string // the name of the file that the header comes from
	headerSum       uint32
	isCRLF          bool // the latest record that ended did so in CR and LF
	cutsRecord      bool // a warning has said that a record is cut, or may be
	mindsEmptyLines bool // an empty line is still to be warned of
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
	bodyTail     []byte // the last bytes read after the header, for warnOfEmptyLines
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
	info, err := source.Stat()
	if err != nil {
		return err
	}
	in.sources = append(in.sources, info)
	if out, ok := in.out.(*os.File); ok && isSameFile(out, info) {
		in.warn("%s is also the output, and > empties a file before it is read: "+
			"use -o to shuffle a file in place", name)
	}
	f := openFile{input: in, name: name, last: byte(in.end), bodyTail: []byte{'\n'}}
	f.headerLeft = in.int("header")
	f.keepsHeader = in.header.size == 0
	return f.readFrom(source)
}

func (f *openFile) readFrom(source io.Reader) error {
	enough := len(f.buffer) // whole buffers, so that a pipe is cut as a file is
	if f.needsNoMore() {
		enough = len(byteOrderMark) // a slow pipe may never fill a buffer
	}
	for isFirst := true; ; isFirst = false {
		n, err := io.ReadAtLeast(source, f.buffer[:], enough)
		isLast := err == io.EOF || err == io.ErrUnexpectedEOF
		if err != nil && !isLast {
			return err
		}
		piece := f.buffer[:n]
		if isFirst {
			piece, err = f.begin(piece, isLast)
			if err != nil {
				return err
			}
		}
		if err := f.take(piece); err != nil {
			return err
		}
		if isLast {
			return f.finish()
		}
		if f.needsNoMore() {
			f.compareHeader()
			return nil
		}
	}
}

// needsNoMore reports whether the rest of the file, which may be endless, cannot change the output.
func (f *openFile) needsNoMore() bool { return f.wantsNone && f.headerLeft == 0 }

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
	ending := strings.ToLower(filepath.Ext(f.name))
	switch {
	case f.has("separator"):
		f.quotes = newQuotes(f.arguments["separator"].text)
	case f.isCSV || f.headerLeft > 0 || ending == ".csv" || ending == ".tsv":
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
		f.hasLF = true
		f.isCRLF = at > 0 && piece[at-1] == '\r' || at == 0 && f.last == '\r'
	} else if !f.hasLF {
		f.hasCR = f.hasCR || bytes.IndexByte(piece, '\r') >= 0
	}
	f.last = piece[len(piece)-1]
	if f.headerLeft > 0 {
		end, records := f.end.skip(piece, uint64(f.headerLeft))
		if err := f.addToHeader(piece[:end]); err != nil {
			return err
		}
		f.headerLeft -= int64(records)
		piece = piece[end:]
	}
	if f.mindsEmptyLines {
		f.warnOfEmptyLines(piece)
	}
	if f.wantsNone {
		return nil
	}
	return f.records.add(piece)
}

func (f *openFile) passQuotedBreak() error {
	if f.headerLeft > 0 {
		return f.addToHeader(newline)
	}
	if f.wantsNone {
		return nil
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
func (f *openFile) finish() error {
	if err := f.checkEnding(); err != nil {
		return err
	}
	if f.last != byte(f.end) {
		ending := []byte{byte(f.end)}
		if f.end != 0 && f.isCRLF && f.last != '\r' {
			ending = []byte("\r\n")
		}
		if err := f.pass(ending); err != nil {
			return err
		}
	}
	f.compareHeader()
	f.warnOfQuotes()
	return nil
}
