package main

import (
	"errors"
	"fmt"
	"io"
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

func TestAnInputMayBeLargerThanTheMemory(t *testing.T) {
	lines := numbered(20_000, func(int) int { return 20 })
	for _, flags := range []string{"-o a -rest b", "-o a -rest -", "-rest b"} {
		inFiles(t, strings.Join(lines, ""))
		testkit.Must(0, errors.Join(os.WriteFile("a", nil, 0o644), os.WriteFile("b", nil, 0o644)))
		out, errs, status := runLine("shuffle -memory 2K -count 10 0 " + flags)
		got := slices.Sorted(strings.Lines(out + contents("a") + contents("b")))
		if status != 0 || !slices.Equal(got, slices.Sorted(slices.Values(lines))) {
			t.Errorf("%s: the parts have %d lines: %s", flags, len(got), errs)
		}
	}
}

func TestOutputRefusalsChangeNothing(t *testing.T) {
	const text, isInput = "a,b\n1,\"x\ny\"\n2,z\n", "only a full shuffle may overwrite one"
	inFiles(t, text, "kept\n", "")
	testkit.Must(0, os.Link("1", "link"))
	for flags, want := range map[string]string{
		"0 -rest new":                        "needs -count",
		"0 -rest new -count 1 -repeat":       "cannot go with -repeat",
		"0 -rest new -count 1 -o ./new":      "the sample goes there too",
		"0 -rest link -count 1 -o 1":         "the sample goes there too",
		"0 -rest - -count 1":                 "the sample goes there too",
		"0 -rest none/new -count 1 -o 1":     "for -rest: open none",
		"0 -rest . -count 1 -o new":          "cannot write .",
		"0 -rest . -count 1 -o 1":            "cannot write .",
		"0 -rest 1 -count 1 missing":         "missing",
		"0 -rest 1 -count 1 -header 1":       "would be cut",
		"0 -rest 1 -count 9 -csv -memory 50": "-memory",
		"2 -rest 1 -count 2":                 "nothing for -rest to split",
		"0 -rest 0 -count 1":                 isInput,
		"0 -rest new -count 1 -o 0":          isInput,
		"0 -count 1 -o ./0":                  isInput,
		"0 -count 0 -o 0":                    isInput,
		"0 -count all -o 0":                  isInput,
		"0 1 -repeat -count 9 -o link":       isInput,
	} {
		out, errs, status := runLine("shuffle " + flags)
		if status == 0 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, %q and %q", flags, status, out, errs)
		}
		if entries := testkit.Must(os.ReadDir(".")); len(entries) != 4 || contents("0") != text || contents("1") != "kept\n" {
			t.Fatalf("%s changed something: the folder has %v", flags, entries)
		}
	}
}

// A short input fails only when the buffer is flushed.
func TestAFailedSpoolIsAnError(t *testing.T) {
	inFiles(t)
	for _, length := range []int{1, 2 * outputBytes} {
		s := testkit.Must(newSpool(&allRecords{memory: &budget{limit: 1 << 30}}, &output{name: "rest"}))
		discard(s.file)
		err := s.add(make([]byte, length))
		if length == 1 {
			in := input{shuffleJob: shuffleJob{arguments: arguments{"rest": {text: "rest"}}}, records: s, hasRecords: true}
			err = errors.Join(err, in.printAll(io.Discard))
		}
		if !strings.Contains(fmt.Sprint(err), "cannot keep a copy") || len(testkit.Must(os.ReadDir("."))) > 0 {
			t.Errorf("%d bytes: got %v", length, err)
		}
	}
}
