package main

import (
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

func TestOutputChangesOnlyTheContents(t *testing.T) {
	inFiles(t, fourLines+strings.Repeat("longer\n", 9), fourLines)
	os.Chown("0", 1234, 1234) // which only root may
	testkit.Must(0, os.Chmod("0", 0o750|fs.ModeSetuid))
	testkit.Must(0, os.Link("0", "hard"))
	hasAttribute := unix.Setxattr("0", "user.note", []byte("kept"), 0) == nil
	identity := func() string {
		s := testkit.Must(os.Stat("0")).Sys().(*syscall.Stat_t)
		return fmt.Sprint(s.Ino, s.Uid, s.Gid, s.Mode, s.Nlink)
	}
	before := identity()
	want, _, _ := runLine("shuffle -seed 1 1")
	runLine("shuffle -seed 1 -o 0 1")
	if identity() != before || contents("hard") != want || len(drafts()) > 0 {
		t.Errorf("%s became %s, with %q", before, identity(), contents("hard"))
	}
	if _, err := unix.Getxattr("0", "user.note", nil); hasAttribute && err != nil {
		t.Error("the attribute was lost:", err)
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

func TestOutputToADescriptorWritesInItsTurn(t *testing.T) {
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
		runLine(fmt.Sprint("shuffle 0 -o /dev/fd/", log.Fd()))
		log.WriteString("b\n")
		got := contents(fmt.Sprint("/dev/fd/", log.Fd()))
		if _, err := os.Readlink("link"); err != nil || got != "a\nx\nx\nb\n" {
			t.Errorf("got %q and %v", got, err)
		}
	}
}

func TestOutputInAFolderThatIsNotOurs(t *testing.T) {
	for _, mode := range []fs.FileMode{0o555, 0o777 | fs.ModeSticky} {
		inFiles(t, fourLines)
		want, _, _ := runLine("shuffle -seed 1 0")
		child := asChild(t, "shuffle -seed 1 -o 0 0")
		if os.Geteuid() == 0 { // whom no permission stops
			testkit.Must(0, os.WriteFile("command", testkit.Must(os.ReadFile(testBinary)), 0o755))
			child.Path = "./command"
			child.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 1234, Gid: 1234}}
			child.Env = append(child.Env, "TMPDIR=/tmp")
		}
		testkit.Must(0, os.Chmod("0", 0o666))
		testkit.Must(0, os.Chmod(".", mode))
		out, err := child.CombinedOutput()
		testkit.Must(0, os.Chmod(".", 0o755))
		if err != nil || contents("0") != want {
			t.Errorf("%v: got %v and %q", mode, err, out)
		}
	}
}

func TestASignalRemovesTheDraftAndKills(t *testing.T) {
	for _, signal := range []syscall.Signal{unix.SIGINT, unix.SIGTERM, unix.SIGHUP} {
		inFiles(t, fourLines)
		child := asChild(t, "shuffle -o 0")
		if ossignal.Ignored(signal) { // the child would inherit that
			continue
		}
		input := testkit.Must(child.StdinPipe())
		defer input.Close()
		testkit.Must(0, child.Start())
		for len(drafts()) == 0 {
			time.Sleep(time.Millisecond)
		}
		child.Process.Signal(signal)
		child.Wait()
		status := child.ProcessState.Sys().(syscall.WaitStatus)
		if status.Signal() != signal || len(drafts()) > 0 || contents("0") != fourLines {
			t.Errorf("%v: got %v and the drafts %v", signal, child.ProcessState, drafts())
		}
	}
}

func TestAFullDiskLeavesTheOldContents(t *testing.T) {
	text := strings.Repeat(fourLines, 1000)
	inFiles(t, text)
	limited := exec.Command("sh", "-c", `ulimit -f 2 && exec "$0"`, testBinary)
	limited.Env = asChild(t, "shuffle -o 0 0").Env
	out, _ := limited.CombinedOutput()
	const want = "widerand: shuffle: cannot write 0: file too large; it is unchanged\n"
	if string(out) != want || contents("0") != text || len(drafts()) > 0 {
		t.Errorf("got %q and the drafts %v", out, drafts())
	}
}

func TestAFailedCopyKeepsTheDraft(t *testing.T) {
	inFiles(t, fourLines)
	var outputs outputFiles
	f := testkit.Must(outputs.open("0"))
	fmt.Fprint(f, "new\n")
	f.file.Close()
	err := outputs.commit(func(*outputFile) bool { return false })
	outputs.close()
	kept := drafts()
	if len(kept) != 1 || contents(kept[0]) != "new\n" ||
		!strings.HasSuffix(fmt.Sprint(err), kept[0]) {
		t.Errorf("got %v and the drafts %v", err, kept)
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
	if status != 1 || contents("0") != "a\nb\nc\n" || !strings.Contains(errs.String(), "0 is unchanged") ||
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
