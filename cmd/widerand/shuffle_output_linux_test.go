package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	ossignal "os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/widerand/widerand/internal/dev/testkit"
	"golang.org/x/sys/unix"
)

const fourLines = "a\nb\nc\nd\n"

func drafts() []string { return testkit.Must(filepath.Glob(".widerand-*")) }

func identityOf(name string) string {
	s := testkit.Must(os.Stat(name)).Sys().(*syscall.Stat_t)
	return fmt.Sprint(s.Uid, s.Gid, s.Mode)
}

func TestAnInputKeepsItsModeAndOwner(t *testing.T) {
	inFiles(t, fourLines)
	os.Chown("0", 1234, 1234) // which only root may
	testkit.Must(0, os.Chmod("0", 0o750|fs.ModeSetuid))
	before := identityOf("0")
	want, _, _ := runLine("shuffle -seed 1 0")
	runLine("shuffle -seed 1 -o 0 0")
	if identityOf("0") != before || contents("0") != want || len(drafts()) > 0 {
		t.Errorf("%s became %s, with %q", before, identityOf("0"), contents("0"))
	}
	testkit.Must(0, os.Link("0", "hard"))
	if _, errs, _ := runLine("shuffle -o 0 0"); !strings.Contains(errs, "hard links") || !strings.Contains(errs, "write a new file") ||
		contents("0") != want || len(drafts()) > 0 {
		t.Errorf("with a hard link: got %q", errs)
	}
}

func TestANewFileIsNoMoreOpenThanTheInputs(t *testing.T) {
	defer unix.Umask(unix.Umask(0))
	for mode, want := range map[fs.FileMode]fs.FileMode{0o600: 0o600, 0o444: 0o644, 0o640: 0o600, 0o664: 0o644, 0o604: 0o600} {
		inFiles(t, fourLines, fourLines)
		testkit.Must(0, errors.Join(os.Chmod("0", 0o777), os.Chmod("1", mode)))
		runLine("shuffle -count 1 -o a -rest b 0 1")
		for _, name := range []string{"a", "b"} {
			if got := testkit.Must(os.Stat(name)).Mode(); got != want {
				t.Errorf("from %v, got %v", mode, got)
			}
		}
	}
}

func TestOutputFollowsADanglingLink(t *testing.T) {
	inFiles(t, "a\n")
	testkit.Must(0, os.MkdirAll("real/inner", 0o755))
	testkit.Must(0, os.Symlink("real/inner", "folder"))
	testkit.Must(0, os.Symlink("../new", "folder/link"))
	runLine("shuffle -o folder/link 0")
	if _, err := os.Readlink("folder/link"); err != nil || contents("real/new") != "a\n" {
		t.Error("the link was replaced:", err)
	}
	testkit.Must(0, os.Symlink("loop", "loop"))
	if _, errs, status := runLine("shuffle -o loop 0"); status != 1 || !strings.Contains(errs, "cannot write loop") {
		t.Errorf("got status %d and %q", status, errs)
	}
}

func TestStandardOutputByNameWritesInItsTurn(t *testing.T) {
	for _, flag := range []int{0, os.O_APPEND} {
		inFiles(t, "x\n")
		testkit.Must(0, os.Symlink("/dev/fd/1", "link"))
		log := testkit.Must(os.OpenFile("log", os.O_RDWR|os.O_CREATE|flag, 0o644))
		defer log.Close()
		testkit.Must(0, os.Remove("log"))
		log.WriteString("a\n")
		child := asChild(t, "shuffle -o link 0")
		child.Stdout = log
		testkit.Must(0, child.Run())
		log.WriteString("b\n")
		got := contents(fmt.Sprint("/dev/fd/", log.Fd()))
		if _, err := os.Readlink("link"); err != nil || got != "a\nx\nb\n" {
			t.Errorf("got %q and %v", got, err)
		}
	}
}

// The first is a folder that we may not write, the second a file that is another's, and the third one that is
// read-only.
func TestAnInputThatCannotBeReplacedIsRefused(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("needs to act as another user")
	}
	for _, c := range []struct {
		folder, file fs.FileMode
		owner        int
	}{{0o755, 0o666, 1234}, {0o777, 0o666, 0}, {0o777, 0o444, 1234}} {
		inFiles(t, fourLines)
		child := asChild(t, "shuffle -seed 1 -o 0 0")
		testkit.Must(0, os.WriteFile("command", testkit.Must(os.ReadFile(testBinary)), 0o755))
		child.Path = "./command"
		child.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 1234, Gid: 1234}}
		testkit.Must(0, errors.Join(os.Chown("0", c.owner, c.owner), os.Chmod("0", c.file), os.Chmod(".", c.folder)))
		out, _ := child.CombinedOutput()
		if !strings.Contains(string(out), "write a new file") || contents("0") != fourLines || len(drafts()) > 0 {
			t.Errorf("%v: got %q", c, out)
		}
	}
}

func TestASignalLeavesTheInputWhole(t *testing.T) {
	testkit.Statistical(t)
	text := strings.Repeat(fourLines, 500_000) // which takes long enough to write
	for _, signal := range []syscall.Signal{unix.SIGINT, unix.SIGTERM, unix.SIGHUP, unix.SIGKILL} {
		if ossignal.Ignored(signal) { // the child would inherit that
			continue
		}
		// The child may finish before the signal comes, and is then tried again.
		isCaught := false
		for try := 0; try < 20 && !isCaught; try++ {
			inFiles(t, text)
			child, done := asChild(t, "shuffle -o 0 0"), make(chan error, 1)
			testkit.Must(0, child.Start())
			go func() { done <- child.Wait() }()
			for len(drafts()) == 0 && len(done) == 0 {
				time.Sleep(time.Millisecond)
			}
			child.Process.Signal(signal)
			<-done
			isCaught = child.ProcessState.Sys().(syscall.WaitStatus).Signal() == signal && contents("0") == text
			if len(contents("0")) != len(text) || signal != unix.SIGKILL && len(drafts()) > 0 {
				t.Fatalf("%v: got %v and the drafts %v", signal, child.ProcessState, drafts())
			}
		}
		if !isCaught {
			t.Errorf("%v never ended the command", signal)
		}
	}
}

func TestAFullDiskLeavesTheOldContents(t *testing.T) {
	text := strings.Repeat(fourLines, 1000)
	inFiles(t, text)
	limited := exec.Command("sh", "-c", `ulimit -f 2 && exec "$0"`, testBinary)
	limited.Env = asChild(t, "shuffle -o 0 0").Env
	out, _ := limited.CombinedOutput()
	if !strings.Contains(string(out), "file too large; it is unchanged") || contents("0") != text || len(drafts()) > 0 {
		t.Errorf("got %q and the drafts %v", out, drafts())
	}
}

// A reader that stops early must neither lose records nor leave the rest unwritten in silence.
func TestRestAfterAClosedPipe(t *testing.T) {
	testkit.RaisesSignal(t)
	inFiles(t, "a\nb\nc\n")
	reader, closed, err := os.Pipe()
	testkit.Must(0, err)
	reader.Close()
	defer closed.Close()
	var errs strings.Builder
	if status := run(strings.Fields("shuffle -count 1 -rest rest 0"), closed, &errs); status != 0 ||
		len(contents("rest")) != 4 {
		t.Errorf("status %d, and the rest is %q", status, contents("rest"))
	}
	status := run(strings.Fields("shuffle -count 1 -rest 0 0"), closed, &errs)
	if status != 1 || contents("0") != "a\nb\nc\n" || !strings.Contains(errs.String(), "0 is an input") ||
		drafts() != nil {
		t.Errorf("status %d and %q; the input is %q", status, &errs, contents("0"))
	}
}

func TestRestIsNotStandardOutputsFile(t *testing.T) {
	inFiles(t, "a\nb\n", "")
	out := testkit.Must(os.OpenFile("1", os.O_WRONLY, 0))
	defer out.Close()
	if status := run(strings.Fields("shuffle -count 1 -rest 1 0"), out, io.Discard); status != 2 ||
		contents("1") != "" {
		t.Errorf("status %d, and the file has %q", status, contents("1"))
	}
}
