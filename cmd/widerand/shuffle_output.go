package main

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// An output is where the sample or the rest goes.
type output struct {
	name string      // as the user gave it, or - for standard output
	info fs.FileInfo // nil if there is no such file yet

	stdout io.Writer // set if it is the same file as standard output, whose place in the file must be kept
	file   *os.File  // set once any other is open
	isNew  bool
}

func findOutput(name string, stdout io.Writer) *output {
	o := &output{name: name}
	var ofStdout fs.FileInfo
	if file, ok := stdout.(*os.File); ok {
		ofStdout, _ = file.Stat()
	}
	o.info, _ = os.Stat(name) // any error comes back when the file is opened
	if name == "-" || os.SameFile(o.info, ofStdout) {
		o.info, o.stdout = ofStdout, stdout
	}
	return o
}

// openAll opens the outputs, and empties them once it is sure that they differ. Names cannot tell that, as on a
// disk that ignores case. After an error, it removes the files that it made.
func openAll(outputs []*output, inputs []fs.FileInfo) (err error) {
	defer func() {
		for _, o := range outputs {
			if path, _ := filepath.EvalSymlinks(o.name); err != nil && o.isNew {
				o.file.Close()
				os.Remove(path)
			}
		}
	}()
	for _, o := range outputs {
		if err := o.open(inputs); err != nil {
			return fmt.Errorf("cannot write %s: %w", o.name, err)
		}
	}
	sample, rest := outputs[0], outputs[len(outputs)-1]
	isOnePlace := os.SameFile(sample.info, rest.info) || sample.stdout != nil && rest.stdout != nil
	if null, _ := os.Stat(os.DevNull); rest != sample && isOnePlace && !os.SameFile(rest.info, null) {
		return usagef("-rest is %s, and the sample goes there too: give each a file of its own", rest.name)
	}
	for _, o := range outputs {
		if o.file != nil && o.info.Mode().IsRegular() {
			err = cmp.Or(err, o.file.Truncate(0))
		}
	}
	return err
}

func (o *output) open(inputs []fs.FileInfo) (err error) {
	if o.stdout != nil {
		return nil
	}
	o.file, err = os.OpenFile(o.name, os.O_WRONLY|os.O_CREATE, modeOfNew(inputs))
	if err != nil {
		return err
	}
	o.isNew = o.info == nil
	o.info, err = o.file.Stat()
	return err
}

// modeOfNew returns the mode of a new file, which gives no one access that an input did not. Its group may be
// another, so it allows only what each input allows both its group and all others.
func modeOfNew(inputs []fs.FileInfo) fs.FileMode {
	allowed := fs.FileMode(0o6)
	for _, in := range inputs {
		allowed &= in.Mode() & (in.Mode() >> 3)
	}
	return 0o600 | allowed<<3 | allowed
}

// write closes the output after it. A reader that closes its pipe is no error, and does not stop another output.
func (o *output) write(write func(io.Writer) error) (err error) {
	if o.stdout != nil {
		err = write(o.stdout)
	} else {
		err = cmp.Or(write(o.file), o.file.Close())
	}
	if isClosedPipe(err) {
		return nil
	}
	return err
}
