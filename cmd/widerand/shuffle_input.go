package main

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
)

const (
	byteOrderMark = "\xef\xbb\xbf"
	inputBytes    = 128 << 10
	sniffedBytes  = 8000 // a NUL among so many first bytes marks a file that is not text, as it does for Git
)

var newline = []byte{'\n'}

// An input reads the files of shuffle. It takes out their byte order marks and headers, ends each last
// record, and passes the rest on to its holder.
type input struct {
	shuffleJob
	memory  *budget
	records holder

	buffer     [inputBytes]byte
	sources    []fs.FileInfo // those of the files so far that are on a disk; a terminal may well be an output too
	hasMark    bool
	hasRecords bool
	isCRLF     bool // the latest record that ended did so in CR and LF

	header     text
	headerFile string // the name of the file that the header comes from
	headerSum  uint32
}

// An openFile is what input knows of the file that it is reading.
type openFile struct {
	*input
	name         string
	quotes       *quotes // nil unless the file may be CSV
	headerLeft   int64
	keepsHeader  bool
	sum          uint32 // the CRC of its header, without any CR
	hasLF, hasCR bool   // hasCR is only kept up until there is an LF
	last         byte   // passed on so far
}

func (in *input) read(name string) (err error) {
	source := os.Stdin
	if name == "-" {
		name = "standard input"
	} else if source, err = os.Open(name); err != nil {
		return err
	} else {
		defer source.Close()
	}
	info, err := source.Stat()
	if err != nil {
		return err
	}
	if info.Mode().IsRegular() {
		in.sources = append(in.sources, info)
	}
	f := openFile{input: in, name: name, last: byte(in.end), headerLeft: in.headerLines, keepsHeader: in.header.size == 0}
	if err := f.readFrom(source); err != nil {
		return err
	}
	if f.keepsHeader {
		in.headerFile, in.headerSum = name, f.sum
	} else if f.headerLeft < in.headerLines && f.sum != in.headerSum {
		return fmt.Errorf("the header of %s differs from that of %s: make them the same, "+
			"or give -header 0 if they have none", name, in.headerFile)
	}
	return nil
}

func (f *openFile) readFrom(source io.Reader) error {
	enough := len(f.buffer) // whole buffers, so that a pipe is cut as a file is
	if f.needsNoMore() {
		enough = len(byteOrderMark) // a slow pipe may never fill a buffer
	}
	for held, isFirst := 0, true; isFirst || !f.needsNoMore(); isFirst = false {
		n, err := io.ReadAtLeast(source, f.buffer[held:], enough-held)
		isLast := err == io.EOF || err == io.ErrUnexpectedEOF
		if err != nil && !isLast {
			return err
		}
		piece := f.buffer[:held+n]
		// A CR waits for the next piece, so that no piece ends between it and its LF.
		held = 0
		if !isLast && piece[len(piece)-1] == '\r' {
			piece, held = piece[:len(piece)-1], 1
		}
		if isFirst {
			if piece, err = f.begin(piece); err != nil {
				return err
			}
		}
		if err := f.take(piece); err != nil {
			return err
		}
		if isLast {
			return f.finish()
		}
		f.buffer[0] = '\r'
	}
	return nil
}

// needsNoMore reports whether the rest of the file, which may be endless, cannot change the output.
func (f *openFile) needsNoMore() bool { return f.wantsNone && f.headerLeft == 0 }

// begin tells the file's format from its start, which it returns without a byte order mark.
func (f *openFile) begin(start []byte) ([]byte, error) {
	if f.end == 0 {
		return start, nil
	}
	if bytes.IndexByte(start[:min(len(start), sniffedBytes)], 0) >= 0 {
		return nil, fmt.Errorf("%s has a NUL byte, so it is not lines of text: unpack it, convert it from UTF-16, "+
			"or add -z if its items end in NUL", f.name)
	}
	start, hasMark := bytes.CutPrefix(start, []byte(byteOrderMark))
	f.hasMark = f.hasMark || hasMark
	// Plain lines that may well be CSV are followed too, to find a record that would be cut.
	if f.isCSV || !f.has("csv") && (f.headerLeft > 0 || hasExtension(f.name, ".tsv")) {
		f.quotes = &quotes{separators: cmp.Or(f.arguments["separator"].text, separatorsOf(start)), line: 1}
	}
	return start, nil
}

// take takes the next bytes of the file. It drops the empty lines of CSV, which are no records.
func (f *openFile) take(piece []byte) error {
	var escaped []byte
	if f.quotes != nil {
		escaped = f.quotes.escape(piece)
	}
	if !f.isCSV {
		return f.pass(piece)
	}
	for outer := range bytes.SplitAfterSeq(escaped, []byte("\n\n")) {
		for part := range bytes.SplitAfterSeq(outer, []byte("\n\r\n")) {
			// An empty line is now at an end of its part.
			for f.last == '\n' && (bytes.HasPrefix(part, newline) || bytes.HasPrefix(part, []byte("\r\n"))) {
				_, part, _ = bytes.Cut(part, newline)
			}
			if bytes.HasSuffix(part, []byte("\n\n")) || bytes.HasSuffix(part, []byte("\n\r\n")) {
				part = bytes.TrimSuffix(part[:len(part)-1], []byte("\r"))
			}
			if err := f.pass(part); err != nil {
				return err
			}
		}
	}
	return nil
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
		for part := range bytes.SplitSeq(piece[:end], []byte("\r")) {
			f.sum = crc32.Update(f.sum, crc32.IEEETable, part)
		}
		if f.keepsHeader {
			if err := f.memory.take(end); err != nil {
				return err
			}
			f.header.append(piece[:end])
		}
		f.headerLeft -= int64(records)
		piece = piece[end:]
	}
	if f.wantsNone {
		return nil
	}
	f.hasRecords = f.hasRecords || len(piece) > 0
	return f.records.add(piece)
}

// finish reports what only the whole file shows, and ends the last record.
func (f *openFile) finish() error {
	if f.end != 0 && f.hasCR && !f.hasLF {
		return fmt.Errorf(`the lines of %s end in a lone CR: convert them first, as with tr '\r' '\n'`, f.name)
	}
	if f.quotes != nil {
		if line, problem := f.quotes.problem(f.isCSV); line > 0 {
			return fmt.Errorf("line %d of %s %s, or give -csv=false to take each line as it is", line, f.name, problem)
		}
	}
	switch {
	case f.last == byte(f.end):
		return nil
	case f.end != 0 && f.isCRLF && f.last != '\r':
		return f.pass([]byte("\r\n"))
	}
	return f.pass([]byte{byte(f.end)})
}
