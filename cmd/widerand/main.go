// Widerand prints random values: the same ones that the library gives.
// They are not for secrets. Run "widerand help" for the commands and flags.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// A usageError is a mistake on the command line.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// refused turns a constructor's error into a mistake, without the names of its package and function.
func refused(err error) error {
	parts := strings.Split(err.Error(), ": ")
	return usagef("%s", parts[len(parts)-1])
}

func main() {
	ignoreSIGPIPE()
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

// run carries out a command line and returns the exit status.
func run(args []string, stdout, stderr io.Writer) int {
	err := dispatch(args, stdout, stderr)
	if err == nil || isClosedPipe(err) {
		return 0
	}
	fmt.Fprintln(stderr, "widerand:", oneLine(err.Error()))
	if errors.As(err, new(usageError)) {
		return 2
	}
	return 1
}

func oneLine(message string) string { return strings.ReplaceAll(message, "\n", `\n`) }

func dispatch(args []string, out, warnings io.Writer) error {
	if len(args) == 0 {
		return usagef(`no command: run "widerand help" for the list`)
	}
	name, words := args[0], args[1:]
	switch {
	case name == "-version" || name == "--version":
		name = "version"
	case isHelp(name) && (len(words) == 0 || isHelp(words[0])):
		return printOverview(out)
	case isHelp(name):
		name = words[0]
		words = []string{"-h"}
	}
	for _, c := range allCommands() {
		if c.name == name {
			return c.execute(out, warnings, words)
		}
	}
	return unknownCommand(append([]string{name}, words...))
}

func allCommands() []command { return slices.Concat(commands, distributions) }

func isHelp(word string) bool {
	return slices.Contains([]string{"help", "-h", "-help", "--help"}, word)
}

func (c command) execute(out, warnings io.Writer, words []string) error {
	a, files, err := c.parse(words)
	if errors.Is(err, flag.ErrHelp) {
		err = c.printHelp(out)
	} else if err == nil {
		if a["stream"].given && !a.has("seed") {
			fmt.Fprintf(warnings, "widerand: %s: warning: -stream means nothing without -seed, so every run differs\n", c.name)
		}
		err = c.run(out, a, files)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", c.name, err)
	}
	return nil
}
