//go:build unix

package main

import (
	"errors"
	"os"
	"os/signal"

	"golang.org/x/sys/unix"
)

// fatalSignals are those by which a user or the system asks a program to end.
var fatalSignals = []os.Signal{unix.SIGINT, unix.SIGTERM, unix.SIGHUP, unix.SIGQUIT}

// takeOver gives a draft the owner of the file that it is to replace, or says why it cannot stand in for that.
func takeOver(draft, old *os.File) error {
	var s unix.Stat_t
	if err := unix.Fstat(int(old.Fd()), &s); err != nil {
		return err
	}
	if s.Nlink > 1 {
		return errHardLinks
	}
	if draft.Chown(int(s.Uid), int(s.Gid)) != nil {
		return errors.New("its owner cannot be kept")
	}
	return nil
}

// ignoreSIGPIPE turns a closed pipe into an error of Write, so the exit status can be 0.
func ignoreSIGPIPE() { signal.Ignore(unix.SIGPIPE) }

func isClosedPipe(err error) bool { return errors.Is(err, unix.EPIPE) }

func isTerminal(f *os.File) bool {
	_, err := unix.IoctlGetWinsize(int(f.Fd()), unix.TIOCGWINSZ)
	return err == nil
}
