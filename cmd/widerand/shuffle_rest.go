package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// A spool is a holder that also copies every record to a file with no name. Once the sample is
// known, the rest is that file without the sample's records. So nothing but the sample is held in
// memory.
type spool struct {
	holder
	file *os.File
	w    *bufio.Writer
}

// newSpool puts the copy beside the file of -rest. It is as large as the input, and the temporary folder may be
// in memory.
func newSpool(sample holder, rest *output) (*spool, error) {
	folder := filepath.Dir(rest.name)
	if rest.stdout != nil || rest.info != nil && !rest.info.Mode().IsRegular() {
		folder = os.TempDir()
	}
	file, err := os.CreateTemp(folder, draftPattern)
	if err != nil {
		return nil, fmt.Errorf(spoolFailure, err)
	}
	os.Remove(file.Name()) // Windows removes no open file, so discard tries again
	return &spool{sample, file, bufio.NewWriterSize(file, outputBytes)}, nil
}

const spoolFailure = "cannot keep a copy of the input for -rest: %w"

func (s *spool) add(piece []byte) error {
	if _, err := s.w.Write(piece); err != nil {
		return fmt.Errorf(spoolFailure, err)
	}
	return s.holder.add(piece)
}

// printRest writes the records that are not in the sample, in their order. The copy has been flushed.
func (s *spool) printRest(w *bufio.Writer) error {
	sample, ok := s.holder.(*reservoir)
	if !ok { // -count all leaves nothing
		return nil
	}
	r := bufio.NewReaderSize(io.NewSectionReader(s.file, 0, int64(sample.seen)), inputBytes)
	var at uint64
	for start, end := range sample.sources {
		if _, err := io.CopyN(w, r, int64(start-at)); err != nil {
			return err
		}
		if _, err := io.CopyN(io.Discard, r, int64(end-start)); err != nil {
			return err
		}
		at = end
	}
	_, err := io.Copy(w, r)
	return err
}
