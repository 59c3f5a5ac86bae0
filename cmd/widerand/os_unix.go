//go:build unix

package main

import (
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// fatalSignals are those by which a user or the system asks a program to end.
var fatalSignals = []os.Signal{unix.SIGINT, unix.SIGTERM, unix.SIGHUP, unix.SIGQUIT}

// duplicateDescriptor returns a duplicate of the descriptor that a path in /dev/fd stands for, and nil
// for any other path. The path's folder has no links in it.
func duplicateDescriptor(path string) *os.File {
	descriptors, err := filepath.EvalSymlinks("/dev/fd")
	if err != nil || filepath.Dir(path) != descriptors {
		return nil
	}
	number, err := strconv.Atoi(filepath.Base(path))
	if err != nil {
		return nil
	}
	duplicate, err := unix.Dup(number)
	if err != nil {
		return nil
	}
	return os.NewFile(uintptr(duplicate), path)
}

// ignoreSIGPIPE turns a closed pipe into an error of Write, so the exit status can be 0.
func ignoreSIGPIPE() { signal.Ignore(unix.SIGPIPE) }

func isClosedPipe(err error) bool { return errors.Is(err, unix.EPIPE) }

func isTerminal(f *os.File) bool {
	_, err := unix.IoctlGetWinsize(int(f.Fd()), unix.TIOCGWINSZ)
	return err == nil
}
