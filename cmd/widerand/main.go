// Widerand prints random values: the same ones that the library gives.
// They are not for secrets. Run "widerand help" for the commands and flags.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
)

const usage = `Usage: widerand COMMAND [flags]

Commands:
  ints -min A -max B        integers from A to B, both included
  bools                     true or false
  floats                    floats in [0, 1)
  normal -mean M -stddev S  normally distributed floats (default 0 and 1)
  zipf -n N -s S            indexes k in [0, N) with weight (k+1)^-S
  bytes                     raw bytes, to a file or a pipe
  speed                     this machine's speed, beside math/rand/v2

Flags of every command but speed:
  -count N    how many values, one to a line (default 1; bytes: endless)
  -seed N     makes the output repeatable (default: different on each run)
  -stream N   one of the seed's independent streams (default 0)

Integers are decimal, or hexadecimal after 0x. The output is not for secrets.
`

// A usageError is a mistake on the command line.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	ignoreSIGPIPE()
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

// run carries out a command line and returns the exit status.
func run(args []string, stdout, stderr io.Writer) int {
	err := dispatch(args, stdout)
	if errors.Is(err, flag.ErrHelp) {
		_, err = io.WriteString(stdout, usage)
	}
	if err == nil || isClosedPipe(err) {
		return 0
	}
	fmt.Fprintln(stderr, "widerand:", strings.ReplaceAll(err.Error(), "\n", `\n`))
	if errors.As(err, new(usageError)) {
		return 2
	}
	return 1
}

func dispatch(args []string, out io.Writer) error {
	if len(args) == 0 {
		return usagef(`no command: run "widerand help" for the list`)
	}
	switch name := args[0]; name {
	case "help", "-h", "-help", "--help":
		return flag.ErrHelp
	default:
		command, ok := commands[name]
		if !ok {
			return usagef(`unknown command %q: run "widerand help" for the list`, name)
		}
		return command(newFlags(name, args[1:]), out)
	}
}
