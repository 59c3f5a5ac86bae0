package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

// The records have quoted line breaks, and some are longer than a buffer.
func TestRestHasWhatTheSampleLeft(t *testing.T) {
	records := make([]string, testkit.Draws(40_000))
	for i := range records {
		padding := strings.Repeat("x", i%50+mem.Bit(i%3000 == 7)*300_000)
		records[i] = fmt.Sprintf("%d,\"%s%s\"\r\n", i, strings.Repeat("a\n", i%3), padding)
	}
	const header = "id,note\r\n"
	last := strings.TrimSuffix(strings.Join(records[100:], ""), "\r\n")
	files := inFiles(t, header+strings.Join(records[:100], ""), byteOrderMark+header+last)
	for _, count := range []string{"0", "1", "2000", fmt.Sprint(len(records)), "1e9", "all"} {
		line := "shuffle -csv -header 1 -seed 7 -count " + count + files
		want, _, _ := runLine(line)
		sample, errs, status := runLine(line + " -rest rest")
		if sample != want || errs != "" || status != 0 {
			t.Fatalf("-count %s: the sample differs with -rest: %s", count, errs)
		}
		taken := map[string]bool{}
		for record := range strings.SplitAfterSeq(sample, "\r\n") {
			taken[record] = true
		}
		left := slices.DeleteFunc(slices.Clone(records), func(record string) bool { return taken[record] })
		if contents("rest") != byteOrderMark+header+strings.Join(left, "") {
			t.Errorf("-count %s: the rest is not the other %d records in order", count, len(left))
		}
	}
	if entries := testkit.Must(os.ReadDir(".")); len(entries) != 3 {
		t.Errorf("the folder has %v", entries)
	}
}

func TestRestMayBeAnInputLargerThanTheMemory(t *testing.T) {
	lines := numbered(20_000, func(int) int { return 20 })
	for _, flags := range []string{"-o sample -rest 0", "-o 0 -rest sample", "-o 0 -rest -"} {
		inFiles(t, strings.Join(lines, ""))
		out, errs, status := runLine("shuffle -memory 2K -count 10 0 " + flags)
		if out == "" {
			out = contents("sample")
		}
		got := slices.Sorted(strings.Lines(out + contents("0")))
		if status != 0 || !slices.Equal(got, slices.Sorted(slices.Values(lines))) {
			t.Errorf("%s: the parts have %d lines: %s", flags, len(got), errs)
		}
	}
}

func TestRestRefusals(t *testing.T) {
	const text = "a,b\n1,\"x\ny\"\n2,z\n"
	inFiles(t, text)
	testkit.Must(0, os.Link("0", "link"))
	for flags, want := range map[string]string{
		"-rest new":                        "needs -count",
		"-rest new -count 1 -repeat":       "cannot go with -repeat",
		"-rest new -count 1 -o ./new":      "the sample goes there too",
		"-rest link -count 1 -o 0":         "the sample goes there too",
		"-rest - -count 1":                 "the sample goes there too",
		"-rest none/new -count 1 -o 0":     "cannot write none/new",
		"-rest 0 -count 1 missing":         "missing",
		"-rest 0 -count 1 -header 1":       "a record may be cut",
		"-rest 0 -count 9 -csv -memory 50": "-memory",
	} {
		out, errs, status := runLine("shuffle 0 " + flags)
		if status == 0 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, %q and %q", flags, status, out, errs)
		}
		if entries := testkit.Must(os.ReadDir(".")); len(entries) != 2 || contents("0") != text {
			t.Fatalf("%s changed something: the folder has %v", flags, entries)
		}
	}
}
