package main

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

func ignoreSIGPIPE() {} // Windows has no such signal

func isClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}

func isTerminal(f *os.File) bool {
	var mode uint32
	return windows.GetConsoleMode(windows.Handle(f.Fd()), &mode) == nil
}
