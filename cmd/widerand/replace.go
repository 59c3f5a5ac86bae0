package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"

	"github.com/widerand/widerand"
)

// replaceFile gives the named file what write writes, or leaves it as it was. It writes a new
// file beside the old, with the same mode, and renames that.
func replaceFile(name string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target // a link stays a link
	}
	// Opening it shows whether the user may write it, which a rename would not ask.
	var info fs.FileInfo
	if old, err := os.OpenFile(name, os.O_WRONLY, 0); err == nil {
		if info, err = old.Stat(); err == nil && !info.Mode().IsRegular() { // a device or a pipe
			return cmp.Or(write(old), old.Close())
		}
		if err = cmp.Or(err, old.Close()); err != nil {
			return err
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}

	mode := fs.FileMode(0o666) // less the umask
	if info != nil {
		mode = info.Mode().Perm()
	}
	draft := filepath.Join(filepath.Dir(name), fmt.Sprintf(".widerand-%016x", widerand.NewRandom().Uint64()))
	defer removeOnInterrupt(draft)()
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", name, errors.Unwrap(err))
	}
	if err = write(file); err == nil && info != nil {
		err = file.Chmod(info.Mode())
	}
	if err == nil {
		err = file.Sync()
	}
	if err = cmp.Or(err, file.Close()); err == nil {
		err = os.Rename(draft, name)
	}
	if err != nil {
		os.Remove(draft)
	}
	return err
}

// removeOnInterrupt makes an interrupt remove the named file and end the program, until stop is called.
func removeOnInterrupt(name string) (stop func()) {
	interrupts := make(chan os.Signal, 1)
	if runtime.GOARCH != "wasm" && !signal.Ignored(os.Interrupt) { // WebAssembly has no signals, and Ignored panics there
		signal.Notify(interrupts, os.Interrupt)
	}
	go func() {
		if _, ok := <-interrupts; ok {
			os.Remove(name)
			os.Exit(130) // as a shell reports SIGINT
		}
	}()
	return func() {
		signal.Stop(interrupts)
		close(interrupts)
	}
}
