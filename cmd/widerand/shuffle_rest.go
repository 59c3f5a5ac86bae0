package main

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A spool is a holder that also copies every record to a file with no name. Once the sample is
// known, the rest is that file without the sample's records. So nothing but the sample is held in
// memory.
type spool struct {
	holder
	file    *os.File
	w       *bufio.Writer
	failure func(error) error // rewords an error of the file
}

func (s *spool) add(piece []byte) error {
	if _, err := s.w.Write(piece); err != nil {
		return s.failure(err)
	}
	return s.holder.add(piece)
}

func (s *spool) addQuotedBreak() error {
	s.w.WriteByte('\n') // an error comes back from the next Write, or from Flush
	return s.holder.addQuotedBreak()
}

// printRest writes the records that are not in the sample, in their order.
func (s *spool) printRest(w *bufio.Writer) error {
	defer s.file.Close() // which frees its space before the drafts are copied
	sample, ok := s.holder.(*reservoir)
	if !ok { // -count all leaves nothing
		return nil
	}
	if err := s.w.Flush(); err != nil {
		return s.failure(err)
	}
	if _, err := s.file.Seek(0, io.SeekStart); err != nil {
		return s.failure(err)
	}
	r := bufio.NewReaderSize(s.file, inputBytes)
	var at uint64
	for start, end := range sample.sources {
		if _, err := io.CopyN(w, r, int64(start-at)); err != nil {
			return err
		}
		if _, err := io.CopyN(io.Discard, r, int64(end-start)); err != nil {
			return s.failure(err)
		}
		at = end
	}
	_, err := io.Copy(w, r)
	return err
}

// openRest opens the file of -rest, and a spool for it that has no holder yet. The sample goes to out.
func openRest(name string, outputs *outputFiles, stdout, out io.Writer) (io.Writer, *spool, error) {
	// The spool is as large as the input, so it goes beside the draft. The temporary folder may be
	// in memory.
	rest, folder := stdout, os.TempDir()
	failure := func(err error) error { return fmt.Errorf("cannot keep a copy of the input for -rest: %w", err) }
	if name != "-" {
		f, err := outputs.open(name)
		if err != nil {
			return nil, nil, err
		}
		rest = f
		if f.draft != nil {
			folder, failure = filepath.Dir(f.draft.Name()), f.writeFailure
		}
	}
	if isSameOutput(rest, out) {
		return nil, nil, usagef("-rest is %s, and the sample goes there too: give each a file of its own", name)
	}
	file, err := outputs.createSpool(folder)
	if err != nil {
		return nil, nil, failure(err)
	}
	return rest, &spool{file: file, w: bufio.NewWriterSize(file, outputBytes), failure: failure}, nil
}

// isSameOutput reports whether two outputs end in one place, other than the null device.
func isSameOutput(a, b io.Writer) bool {
	aInfo, aName := identify(a)
	bInfo, bName := identify(b)
	null, _ := os.Stat(os.DevNull)
	return !os.SameFile(aInfo, null) && (a == b || os.SameFile(aInfo, bInfo) && aName == bName)
}

// identify returns an output's file. For one that does not exist yet, it returns the folder and the
// name in that.
func identify(w io.Writer) (info fs.FileInfo, name string) {
	switch w := w.(type) {
	case *os.File:
		info, _ = w.Stat()
	case *outputFile:
		if w.file != nil {
			return identify(w.file)
		}
		info, _ = os.Stat(filepath.Dir(w.path))
		name = filepath.Base(w.path)
	}
	return info, name
}
