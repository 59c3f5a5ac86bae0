package main

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/zipf"
)

func runLine(line string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = run(strings.Fields(line), &out, &errs)
	return out.String(), errs.String(), status
}

func TestPrintsTheLibrarysValues(t *testing.T) {
	type R = *widerand.Rand
	z, _ := zipf.New(1e9, 0.99)
	for line, draw := range map[string]func(R) any{
		"ints -min -3 -max 010":                                   func(r R) any { return widerand.Between(r, -3, 10) },
		"ints -min 5 -max 5":                                      func(r R) any { return 5 },
		"ints -min 0 -max 0xffffffffffffffff":                     func(r R) any { return r.Uint64() },
		"ints -min -9223372036854775808 -max 9223372036854775807": func(r R) any { return widerand.Between[int64](r, math.MinInt64, math.MaxInt64) },
		"bools":                      func(r R) any { return r.Bool() },
		"floats":                     func(r R) any { return r.Float64() },
		"normal":                     func(r R) any { return r.NormFloat64() },
		"normal -mean -10 -stddev 2": func(r R) any { return -10 + 2*r.NormFloat64() },
		"zipf -n 1000000000 -s 0.99": func(r R) any { return z.Sample(r) },
	} {
		var want strings.Builder
		for r, i := widerand.NewStream(42, 7), 0; i < 5000; i++ {
			fmt.Fprintln(&want, draw(r))
		}
		if got, errs, status := runLine(line + " -seed 42 -stream 7 -count 5000"); got != want.String() || errs != "" || status != 0 {
			t.Errorf("%s: status %d, %q, and output that starts %.50q", line, status, errs, got)
		}
	}
	for _, n := range []int{0, 1, 200001} {
		want := make([]byte, n)
		widerand.New(1).Read(want)
		if got, _, status := runLine(fmt.Sprint("bytes -seed 1 -count ", n)); got != string(want) || status != 0 {
			t.Errorf("bytes -count %d is wrong", n)
		}
	}
}

func TestDiffersWithoutASeed(t *testing.T) {
	first, _, _ := runLine("floats")
	if second, _, _ := runLine("floats"); first == second || strings.Count(first, "\n") != 1 {
		t.Errorf("two runs gave %q and %q", first, second)
	}
}

func TestHelpAndSpeed(t *testing.T) {
	for line, want := range map[string]string{"help": "not for secrets", "ints -h": "Usage", "speed": "uint32 below 100"} {
		if got, _, status := runLine(line); status != 0 || !strings.Contains(got, want) {
			t.Errorf("%s: status %d and %q", line, status, got)
		}
	}
}

func TestBadCommandLines(t *testing.T) {
	for line, cause := range map[string]string{
		"":                                       "no command",
		"dice":                                   `"dice"`,
		"ints -min 1":                            "-max is required",
		"ints -min 2 -max 1":                     "greater",
		"ints -min 1.5 -max 2":                   "-min",
		"ints -min 0 -max 18446744073709551616":  "-max",
		"ints -min -1 -max 18446744073709551615": "neither",
		"bools -count -1":                        "-count",
		"bools -seed":                            "-seed",
		"bools -min 1":                           "-min",
		"floats 10":                              `"10"`,
		"normal -stddev -1":                      "-stddev",
		"normal -mean NaN":                       "-mean",
		"zipf -n 0 -s 1":                         "n = 0",
		"zipf -n 5 -s -1":                        "s = -1",
		"zipf -n 5":                              "-s is required",
		"speed -count 1":                         "-count",
	} {
		if out, errs, status := runLine(line); status != 2 || out != "" || strings.Count(errs, "\n") != 1 || !strings.Contains(errs, cause) {
			t.Errorf("%q: status %d, output %q and the message %q, want one line with %q", line, status, out, errs, cause)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestWriteError(t *testing.T) {
	for _, command := range []string{"bytes", "bools", "speed", "help"} {
		var errs bytes.Buffer
		if status := run([]string{command}, fullDisk{}, &errs); status != 1 || !strings.Contains(errs.String(), "no space left") {
			t.Errorf("%s: status %d and %q", command, status, errs.String())
		}
	}
}
