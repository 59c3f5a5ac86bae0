package main

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"
)

const commandLine = "WIDERAND_COMMAND_LINE"

// TestMain lets the test binary stand in for the command.
func TestMain(m *testing.M) {
	if line := os.Getenv(commandLine); line != "" {
		os.Args = strings.Fields("widerand " + line)
		main()
	}
	m.Run()
}

var testBinary, _ = os.Executable()

// asChild returns the command in a process of its own.
func asChild(t *testing.T, line string) *exec.Cmd {
	if os.Getenv("WIDERAND_EMULATED") != "" {
		t.Skip("an emulated program cannot start itself")
	}
	child := exec.Command(testBinary)
	child.Env = append(os.Environ(), commandLine+"="+line)
	return child
}

// Only a real standard output raises SIGPIPE.
func TestClosedPipe(t *testing.T) {
	for _, line := range []string{"bytes", "bools -count 18446744073709551615"} {
		var errs bytes.Buffer
		child := asChild(t, line)
		child.Stderr = &errs
		pipe, _ := child.StdoutPipe()
		if err := child.Start(); err != nil {
			t.Fatal(err)
		}
		_, readErr := pipe.Read(make([]byte, 10))
		pipe.Close()
		if err := child.Wait(); err != nil || readErr != nil || errs.Len() > 0 {
			t.Errorf("%s: %v, %v, %q", line, readErr, err, errs.String())
		}
	}
}

func TestBytesRefusesOnlyATerminal(t *testing.T) {
	for path, want := range map[string]int{os.DevNull: 0, "/dev/ptmx": 2} {
		out, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			t.Skip(err)
		}
		defer out.Close()
		var errs bytes.Buffer
		if status := run([]string{"bytes", "-count", "1"}, out, &errs); status != want {
			t.Errorf("%s: status %d and %q", path, status, errs.String())
		}
	}
}
