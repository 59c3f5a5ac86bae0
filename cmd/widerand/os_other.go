//go:build !unix && !windows

package main

import (
	"os"
	"strings"
)

var fatalSignals []os.Signal // WebAssembly has none

func takeOver(_, _ *os.File) error { return nil } // these systems show no owners or links

func ignoreSIGPIPE() {} // these systems have no such signal

// isClosedPipe goes by the message, since Plan 9 has no error numbers.
func isClosedPipe(err error) bool {
	if err == nil {
		return false
	}
	text := strings.ToLower(err.Error())
	return strings.Contains(text, "broken pipe") || strings.Contains(text, "hungup")
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
