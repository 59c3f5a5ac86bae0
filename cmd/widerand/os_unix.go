//go:build unix

package main

import (
	"errors"
	"os"
	"os/signal"

	"golang.org/x/sys/unix"
)

// ignoreSIGPIPE turns a closed pipe into an error of Write, so the exit status can be 0.
func ignoreSIGPIPE() { signal.Ignore(unix.SIGPIPE) }

func isClosedPipe(err error) bool { return errors.Is(err, unix.EPIPE) }

func isTerminal(f *os.File) bool {
	_, err := unix.IoctlGetWinsize(int(f.Fd()), unix.TIOCGWINSZ)
	return err == nil
}
