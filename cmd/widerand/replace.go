package main

import (
	"cmp"
	"errors"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"sync"
	"time"
)

// replace gives the named file the contents that write writes. They go to a draft beside it, which takes the
// file's name once it is whole and on the disk. So the file is whole at every moment, even after a kill.
func replace(name string, mode os.FileMode, write func(io.Writer) error) error {
	path, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	old, err := os.OpenFile(path, os.O_WRONLY, 0) // a rename would not ask whether we may write the file
	if err != nil {
		return err
	}
	defer old.Close()

	signals := make(chan os.Signal, 1)
	for _, s := range fatalSignals {
		if !signal.Ignored(s) { // as SIGHUP is under nohup
			signal.Notify(signals, s)
		}
	}
	defer close(signals)
	defer signal.Stop(signals)
	draft, err := os.CreateTemp(filepath.Dir(path), draftPattern)
	if err != nil {
		return err
	}
	defer discard(draft)
	var isDying sync.Mutex
	defer isDying.Lock()
	go func() {
		if s, ok := <-signals; ok {
			isDying.Lock() // so that the failure of the write does not end the program first
			discard(draft)
			dieOf(s)
		}
	}()

	if err := takeOver(draft, old); err != nil {
		return err
	}
	if err := write(draft); err != nil {
		return err
	}
	// The mode comes last, since a write clears the set-ID bits. Windows renames no open file.
	if err := cmp.Or(draft.Chmod(mode), draft.Sync(), draft.Close(), old.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

var errHardLinks = errors.New("it has other hard links, which would keep the old order")

// draftPattern names a temporary file, for os.CreateTemp.
const draftPattern = ".widerand-*"

// discard closes a temporary file, and removes it if it still has its name.
func discard(f *os.File) {
	f.Close()
	os.Remove(f.Name())
}

// dieOf ends the program by the signal itself. A shell stops its loop only for a child that died so.
func dieOf(s os.Signal) {
	signal.Reset(s)
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(s) == nil {
		time.Sleep(time.Minute) // the signal may go to another thread, and take a moment
	}
	os.Exit(130) // Windows cannot send one; this is how a shell reports an interrupt
}
