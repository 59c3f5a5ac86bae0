package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/widerand/widerand"
)

// An outputFile is a file that gets new contents, and is changed in no other way.
//
// The contents go to a draft first. Once that is whole and on the disk, it is copied into the file.
// Renaming it over the file would lose the owner, the attributes and the other hard links.
// So at every moment either the file has its old contents, or the draft has all of the new ones.
type outputFile struct {
	name  string   // as the user gave it
	path  string   // the name, with its links followed
	file  *os.File // nil if it does not exist yet
	draft *os.File // nil for a device, a pipe or an open descriptor, which are written directly
}

// openOutput opens the named file, and changes nothing yet. It reports whether a draft is needed.
func openOutput(name string) (f *outputFile, needsDraft bool, err error) {
	f = &outputFile{name: name}
	f.path, f.file = followLinks(name)
	if f.file != nil {
		return f, false, nil
	}
	f.file, err = os.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return f, true, nil
	}
	if err != nil {
		return nil, false, f.failure(err)
	}
	info, err := f.file.Stat()
	if err != nil {
		f.file.Close()
		return nil, false, f.failure(err)
	}
	return f, info.Mode().IsRegular(), nil
}

// followLinks returns the path at which a chain of symbolic links ends, whether or not a file is there.
// If the chain leads to a descriptor of this process, as /dev/stdout does, it returns a duplicate of
// that descriptor too. Opening the path anew would lose the place at which the shell is writing.
func followLinks(name string) (path string, descriptor *os.File) {
	const maxLinks = 255 // more than any system follows; opening the name then reports the loop
	for range maxLinks {
		folder, base := filepath.Split(name) // which, unlike Dir, keeps a ".." that follows a link
		folder, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
		if err != nil {
			break
		}
		name = filepath.Join(folder, base)
		if descriptor := duplicateDescriptor(name); descriptor != nil {
			return name, descriptor
		}
		target, err := os.Readlink(name)
		if err != nil {
			break
		}
		name = target
		if !filepath.IsAbs(target) {
			name = folder + string(filepath.Separator) + target
		}
	}
	return name, nil
}

// createDraft puts the draft beside the file, or in the temporary folder if only the file may be written.
func (f *outputFile) createDraft() (err error) {
	mode := fs.FileMode(0o600) // private, since the file may be
	if f.file == nil {
		mode = 0o666 // less the umask: this draft becomes the file
	}
	folder, _ := filepath.Split(f.path)
	base := fmt.Sprintf(".widerand-%016x", widerand.NewRandom().Uint64())
	const flags = os.O_RDWR | os.O_CREATE | os.O_EXCL
	f.draft, err = os.OpenFile(folder+base, flags, mode)
	if err == nil {
		return nil
	}
	if f.file == nil {
		return f.failure(err)
	}
	f.draft, err = os.OpenFile(filepath.Join(os.TempDir(), base), flags, mode)
	if err != nil {
		return fmt.Errorf("%w: neither its folder nor %s can hold a draft", f.failure(err), os.TempDir())
	}
	return nil
}

// Write adds to the new contents.
func (f *outputFile) Write(p []byte) (int, error) {
	n, err := cmp.Or(f.draft, f.file).Write(p)
	return n, f.writeFailure(err)
}

// finish puts all of the new contents on the disk.
func (f *outputFile) finish() error {
	if f.draft == nil {
		return nil
	}
	return f.writeFailure(f.draft.Sync())
}

// install gives the file the contents of its finished draft.
func (f *outputFile) install() error {
	if f.file == nil {
		f.draft.Close() // Windows renames no open file
		return os.Rename(f.draft.Name(), f.path)
	}
	before, err := f.file.Stat()
	if err != nil {
		return err
	}
	if _, err := f.draft.Seek(0, io.SeekStart); err != nil {
		return err
	}
	// Cutting the file last lets the new contents reuse the space of the old.
	size, err := io.Copy(f.file, f.draft)
	if err != nil {
		return err
	}
	if err := f.file.Truncate(size); err != nil {
		return err
	}
	if before.Mode()&(fs.ModeSetuid|fs.ModeSetgid) != 0 {
		f.file.Chmod(before.Mode()) // a write clears those bits, and only the owner may set them again
	}
	return f.file.Sync()
}

// removeDraft removes the draft, if there is one.
func (f *outputFile) removeDraft() {
	if f.draft != nil {
		f.draft.Close()
		os.Remove(f.draft.Name())
	}
}

// failure rewords an error of the system, which may name the draft, to name the user's file.
func (f *outputFile) failure(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}

// writeFailure is failure for an error that comes before install. It passes nil on.
func (f *outputFile) writeFailure(err error) error {
	switch {
	case err == nil:
		return nil
	case f.draft == nil:
		return f.failure(err)
	}
	return fmt.Errorf("%w; it is unchanged", f.failure(err))
}

// isSameFile reports whether info describes f. A terminal or a socket may well be both an input and
// an output, so only a file on a disk counts.
func isSameFile(f *os.File, info fs.FileInfo) bool {
	own, err := f.Stat()
	return err == nil && own.Mode().IsRegular() && os.SameFile(own, info)
}
