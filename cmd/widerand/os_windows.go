package main

import (
	"errors"
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

// fatalSignals are what Go makes of Ctrl-C, and of closing the console or logging off.
var fatalSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}

// takeOver says why a draft cannot stand in for the file that it is to replace, if so.
func takeOver(_, old *os.File) error {
	var info windows.ByHandleFileInformation
	err := windows.GetFileInformationByHandle(windows.Handle(old.Fd()), &info)
	if err == nil && info.NumberOfLinks > 1 {
		return errHardLinks
	}
	return err
}

func ignoreSIGPIPE() {} // Windows has no such signal

func isClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}

func isTerminal(f *os.File) bool {
	var mode uint32
	return windows.GetConsoleMode(windows.Handle(f.Fd()), &mode) == nil
}
