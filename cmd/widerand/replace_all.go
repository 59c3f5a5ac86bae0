package main

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"sync"
	"time"

	"github.com/widerand/widerand/internal/support/mem"
)

// outputFiles are the files that one command replaces. It sees to it that a signal leaves neither a
// draft behind nor a file half written. The zero value has none.
type outputFiles struct {
	mu          sync.Mutex // a signal waits while this is held
	files       []*outputFile
	spool       *os.File // or nil
	keepsDrafts bool     // a file could not be given its contents, so the drafts may be the only copy

	signals chan os.Signal
	watcher sync.WaitGroup
}

// open adds the named file. It stays as it is until commit.
func (o *outputFiles) open(name string) (*outputFile, error) {
	f, needsDraft, err := openOutput(name)
	if err != nil {
		return nil, err
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.files = append(o.files, f)
	if !needsDraft {
		return f, nil
	}
	o.watchSignals()
	return f, f.createDraft()
}

// createSpool returns a private file in the folder, which is gone once the program ends.
func (o *outputFiles) createSpool(folder string) (file *os.File, err error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.watchSignals()
	o.spool, err = os.CreateTemp(folder, ".widerand-*")
	if err == nil {
		os.Remove(o.spool.Name()) // Windows removes no open file, so removeDrafts tries again
	}
	return o.spool, err
}

// commit gives each file what was written to it. No file changes before every draft is whole. Those
// that are inputs come last, so that a failure before them costs no record.
func (o *outputFiles) commit(isInput func(*outputFile) bool) error {
	for _, f := range o.files {
		if err := f.finish(); err != nil {
			return err
		}
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	slices.SortStableFunc(o.files, func(a, b *outputFile) int { return mem.Bit(isInput(a)) - mem.Bit(isInput(b)) })
	for i, f := range o.files {
		if f.draft == nil {
			continue
		}
		if err := f.install(); err != nil {
			o.keepsDrafts = true
			return fmt.Errorf("%w; it may be partly written%s", f.failure(err), whereDraftsAre(o.files[i:]))
		}
		f.removeDraft()
	}
	return nil
}

func whereDraftsAre(files []*outputFile) (text string) {
	for _, f := range files {
		if f.draft != nil {
			text += fmt.Sprintf("; all the new contents of %s are in %s", f.name, f.draft.Name())
		}
	}
	return text
}

// close releases the files and removes their drafts. If a signal came during commit, it ends the program.
func (o *outputFiles) close() {
	o.mu.Lock()
	o.removeDrafts()
	o.mu.Unlock()
	if o.signals != nil {
		signal.Stop(o.signals)
		close(o.signals)
		o.watcher.Wait()
	}
	for _, f := range o.files {
		f.file.Close()
	}
}

func (o *outputFiles) removeDrafts() {
	if o.spool != nil {
		o.spool.Close()
		os.Remove(o.spool.Name())
	}
	if o.keepsDrafts {
		return
	}
	for _, f := range o.files {
		f.removeDraft()
	}
}

// watchSignals makes a signal that ends the program remove the drafts first.
func (o *outputFiles) watchSignals() {
	if o.signals != nil {
		return
	}
	o.signals = make(chan os.Signal, 1)
	for _, s := range fatalSignals {
		if !signal.Ignored(s) { // as SIGHUP is under nohup
			signal.Notify(o.signals, s)
		}
	}
	o.watcher.Add(1)
	go func() {
		defer o.watcher.Done()
		s, ok := <-o.signals
		o.mu.Lock()
		defer o.mu.Unlock()
		// With drafts to keep, the program is about to end anyway, and must say where they are.
		if ok && !o.keepsDrafts {
			o.removeDrafts()
			dieOf(s)
		}
	}()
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
