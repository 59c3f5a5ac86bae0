package main

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A shortPipe takes a few writes, and then fails.
type shortPipe struct {
	bytes.Buffer
	most int
}

var errEnough = errors.New("the reader has had enough")

func (p *shortPipe) Write(b []byte) (int, error) {
	if p.Len() >= p.most {
		return 0, errEnough
	}
	return p.Buffer.Write(b)
}

// head runs a line until it has written at least most bytes.
func head(line string, most int) (stdout, stderr string, accepted bool) {
	out, errs := shortPipe{most: most}, new(bytes.Buffer)
	status := run(strings.Fields(line), &out, errs)
	return out.String(), errs.String(), status == 0 || strings.Contains(errs.String(), errEnough.Error())
}

func TestRoundingKeepsTheBounds(t *testing.T) {
	for line, want := range map[string]string{
		"normal -stddev 0.3 -digits 0":                     "-1 0 1",
		"normal -stddev 1e-9 -digits 2":                    "0.00",
		"normal -mean -0 -stddev 0":                        "0",
		"floats -min 0.04 -max 0.36 -digits 1":             "0.1 0.2 0.3",
		"floats -min 0.1 -max 0.3 -digits 1":               "0.1 0.2 0.3",
		"floats -min -0.16 -max 0.04 -digits 1":            "-0.1 0.0",
		"floats -min 0.91 -digits 1":                       "1.0",
		"truncatednormal -min -1.9 -hi 0.9 -digits 0":      "-1 0",
		"truncatednormal -min 8.1 -digits 0":               "9",
		"pareto -shape 1000 -scale 1.04 -digits 1":         "1.1",
		"truncatednormal -min 0.25 -max 0.25 -digits 1074": "0.25" + strings.Repeat("0", 1072),
	} {
		out, errs, _ := runLine(line + " -seed 1 -count 2000")
		if got := strings.Join(slices.Compact(slices.Sorted(strings.FieldsSeq(out))), " "); got != want {
			t.Errorf("%s: got %q and %q, want %q", line, got, errs, want)
		}
	}
}

func TestCounts(t *testing.T) {
	for line, same := range map[string]string{
		"ints -min -5 -max 9 -unique -count all": "ints -min -5 -max 9 -unique -count 15",
		"floats -count inf":                      "floats -count 1e9",
		"bytes -count inf":                       "bytes",
		"bytes -count 3K":                        "bytes -count 3072",
		"bytes -count 3kB":                       "bytes -count 3000",
		"bytes -count 1MiB":                      "bytes -count 1048576",
		"bytes -count 2b":                        "bytes -count 1024",
		"bytes -count 0x1B":                      "bytes -count 27",
	} {
		got, _, _ := head(line+" -seed 1", 2<<20)
		if want, _, _ := head(same+" -seed 1", 2<<20); got != want || got == "" {
			t.Errorf("%s differs from %s", line, same)
		}
	}
	if n, _ := parseSize("2G"); n.Int64() != 2<<30 {
		t.Errorf("2G is %v", n)
	}
	if out, errs, _ := head("ints -max 0xffffffffffffffff -unique -count all", 1); strings.Count(out, "\n") < 1000 {
		t.Errorf("all of uint64 gave %q", errs)
	}
}

func TestAllOfALargeRange(t *testing.T) {
	if testing.Short() {
		t.Skip("prints ten million lines")
	}
	out, _, _ := runLine(fmt.Sprint("ints -unique -count all -seed 1 -max ", maxUnique))
	seen := make([]bool, maxUnique+1)
	for text := range strings.FieldsSeq(out) {
		v, _ := strconv.Atoi(text)
		seen[v] = true
	}
	if strings.Count(out, "\n") != len(seen) || slices.Contains(seen, false) {
		t.Error("the lines are not every value once")
	}
}

func TestStreamWarnsWithoutASeed(t *testing.T) {
	if out, errs, status := runLine("floats -stream 0"); status != 0 || out == "" ||
		!strings.Contains(errs, "warning: -stream") {
		t.Errorf("status %d, %q and %q", status, out, errs)
	}
}

func TestEveryExampleIsAccepted(t *testing.T) {
	suchAs, separator := regexp.MustCompile(`such as ([^(\n]*)`), regexp.MustCompile(`, | or `)
	overview, _, _ := runLine("help")
	common, _, _ := strings.Cut(overview[strings.Index(overview, "Common flags:"):], "\n\n")
	tried := 0
	t.Chdir(t.TempDir())
	os.WriteFile("data.csv", []byte("name\nada\n"), 0o644)
	for _, c := range allCommands() {
		help, _, _ := runLine("help " + c.name)
		_, example, ok := strings.Cut(help, "Example: widerand ")
		if !ok {
			continue
		}
		example, _, _ = strings.Cut(example, "\n")
		try := func(line string) {
			tried++
			if !accepts(t, line) {
				t.Errorf("%q is refused", line)
			}
		}
		try(example)
		for _, flag := range regexp.MustCompile(`(?m)^  -\w+`).FindAllString(common, -1) {
			try(example + flag + " 1")
		}
		if c.name == "ints" {
			example += " -max 1e18" // above any -min
		}
		for _, o := range c.options {
			_, hint, _ := runLine(example + " -" + o.name + "=50%")
			for _, match := range suchAs.FindAllStringSubmatch(hint+o.about, -1) {
				for _, text := range separator.Split(match[1], -1) {
					switch {
					case c.name == "triangular" && strings.Contains("lo mode hi", o.name): // its corners must stay in order
						try(fmt.Sprintf("triangular -lo %s -mode %[1]s -hi %[1]s", text))
					case c.name == "sobol" && o.name == "digits" && text == "0": // nothing lies between 0 and 1
					default:
						try(example + " -" + o.name + " " + text)
					}
				}
			}
		}
	}
	if tried < 400 {
		t.Errorf("found only %d examples", tried)
	}
}

func accepts(t *testing.T, line string) bool {
	_, errs, ok := head(line, 0)
	if !ok {
		t.Log(errs)
	}
	return ok
}

func TestSpeedAddsUp(t *testing.T) {
	out, _, _ := runLine("speed")
	rows := regexp.MustCompile(`(?m) ([\d.]+) +([\d.]+) +([\d.]+)$`).FindAllStringSubmatch(out, -1)
	for _, row := range rows {
		var ours, peer, ratio float64
		fmt.Sscan(row[0], &ours, &peer, &ratio)
		if math.Abs(peer/ours-ratio) > 0.0501 {
			t.Errorf("the ratio is wrong in %q", row[0])
		}
	}
	if len(rows) < 8 || !strings.Contains(out, "Poisson") {
		t.Errorf("rows are missing:\n%s", out)
	}
}
