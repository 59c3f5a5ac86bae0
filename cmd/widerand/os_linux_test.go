package main

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// TestClosedPipe runs main in a child, because only a real standard output raises SIGPIPE.
func TestClosedPipe(t *testing.T) {
	const variable = "WIDERAND_COMMAND_LINE"
	if line := os.Getenv(variable); line != "" {
		os.Args = strings.Fields(line)
		main()
	}
	if testing.Short() {
		t.Skip("an emulated program cannot start itself")
	}
	for _, line := range []string{"widerand bytes", "widerand bools -count 18446744073709551615"} {
		var errs bytes.Buffer
		child := exec.Command(os.Args[0], "-test.run=^TestClosedPipe$")
		child.Env, child.Stderr = append(os.Environ(), variable+"="+line), &errs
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
