package main

import (
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func contents(name string) string { return string(testkit.Must(os.ReadFile(name))) }

func TestNoRecordIsCutInSilence(t *testing.T) {
	long := "id,note\n" + strings.Repeat("x", inputBytes-len("id,note\n")-1)
	for _, c := range []struct{ flags, file, warning string }{
		{"-csv", "id,note\n1, \"a\nb\"\n2, \"c\nd\"\n", "line 2 of 0 has an unmatched quote"},
		{"-csv", "id:note\n1:\"a\nb\"\n", "-separator"},
		{"-csv", "id§note\n1§\"a\"\"b\nc\"\n", "-separator"},
		{"-csv", "id,note\n5' 3\",a \"b\nc\"\n", "-separator"},
		{"-csv", "id,note\n1,a;\"b", "-separator"},
		{"-csv", long + " \"a\nb\"\n", "-separator"},
		{"-separator ;", "id,note\n1,\"a\nb\"\n", "-separator"},
		{"-header 1", "id:note\n1:\"a\nb\"\n", "-separator"},
		{"-header 1", "id|note\n1|\"a\nb\"\n", "-csv keeps it whole"},
		{"-csv", "id,note\n1,5' 3\"\n2,5½\"\n3,say \"hi\" twice\n", ""},
		{"-csv", long + "é\"\n", ""},
		{"", "id:note\n1:\"a\nb\"\n", ""},
	} {
		inFiles(t, c.file, "other\n")
		_, errs, status := runLine("shuffle 0 0 -o 1 " + c.flags)
		isWarned := c.warning != ""
		if status != 0 || !strings.Contains(errs, c.warning) || strings.Count(errs, "\n") != mem.Bit(isWarned) {
			t.Errorf("%s on %.40q: got status %d and %q, want %q", c.flags, c.file, status, errs, c.warning)
		}
		_, errs, status = runLine("shuffle 0 -o ./0 " + c.flags)
		isRefused := status == 1 && strings.Contains(errs, "./0 is an input") && contents("0") == c.file
		if isRefused != isWarned || len(testkit.Must(os.ReadDir("."))) != 2 {
			t.Errorf("%s on %.40q, in place: got status %d and %q", c.flags, c.file, status, errs)
		}
	}
}

// A quote that follows something other than the file's separator opens no field, though it is warned of.
func TestOtherSeparatorsOpenNoField(t *testing.T) {
	for _, file := range []string{"a,b\n1,x;\"y\n2,z\n3,z\"\n", "a\tb\n1\tso,\"c\n2\td\n3\te\"\n", "a,b\n1,|\"c\n2,d\"\n"} {
		inFiles(t, file)
		got, _, _ := runLine("shuffle -seed 1 -csv 0")
		if want, _, _ := runLine("shuffle -seed 1 0"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEmptyLinesInASample(t *testing.T) {
	for _, c := range []struct {
		flags, file string
		isWarned    bool
	}{
		{"-csv -count 2", "a\n\nb\n\n", true},
		{"-csv -repeat -count 9", "a\r\nb\r\n\r\n", true},
		{"-csv -count 2 -header 1", "h\n\na\n", true},
		{"-csv -count 2", "\na\n", true},
		{"-csv -count 2", strings.Repeat("x", inputBytes-1) + "\n\n", true},
		{"-csv -count 2", strings.Repeat("x", inputBytes-2) + "\n\r\n", true},
		{"-csv -count 2 -header 3", "title\n\nh\na\n", false},
		{"-csv -count 2", "\"a\n\n\r\nb\"\nc\n", false},
		{"-csv", "a\n\nb\n", false},
		{"-count 2", "a\n\nb\n", false},
	} {
		inFiles(t, c.file)
		_, errs, status := runLine("shuffle 0 0 " + c.flags)
		if status != 0 || strings.Count(errs, "0 has empty lines") != mem.Bit(c.isWarned) {
			t.Errorf("%s on %.20q: got status %d and %q", c.flags, c.file, status, errs)
		}
	}
}

func TestCRWithinQuotesIsText(t *testing.T) {
	for _, record := range []string{"1,\"a\rb\"", "\"a\rb\nc\r\"", "\"\r\n\""} {
		inFiles(t, record)
		if out, errs, _ := runLine("shuffle -csv 0"); out != record+"\n" {
			t.Errorf("%q: got %q and %q", record, out, errs)
		}
	}
}

// The pipe stays open, so a command that reads to its end hangs.
func TestNoLinesNeedNoEnd(t *testing.T) {
	testkit.RaisesSignal(t)
	defer func(old *os.File) { os.Stdin = old }(os.Stdin)
	for flags, lines := range map[string]int{"": 2, "-repeat": 2, "-csv -header 1": inputBytes} {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Skip(err)
		}
		go writer.WriteString(strings.Repeat("y\n", lines))
		os.Stdin = reader
		out, errs, status := runLine("shuffle -count 0 " + flags)
		if out != strings.Repeat("y\n", mem.Bit(lines > 2)) || status != 0 {
			t.Errorf("%s: got %q, %q and status %d", flags, out, errs, status)
		}
		reader.Close()
		writer.Close()
	}
}

// What is allocated in all is a bound on the peak.
func TestShortLinesStayWithinTheMemory(t *testing.T) {
	inFiles(t, strings.Repeat("\n", 1<<18))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	status := run(strings.Fields("shuffle 0 -count 131072 -memory 6300K"), io.Discard, io.Discard)
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; status != 0 || allocated > 6300<<10 {
		t.Errorf("status %d, and %d bytes allocated", status, allocated)
	}
}

func TestHelpNamesEachRefusedArchive(t *testing.T) {
	help, _, _ := runLine("help shuffle")
	for _, archive := range archives {
		words := strings.Fields(strings.ReplaceAll(archive.problem, ":", ""))
		name := words[slices.IndexFunc(words, func(w string) bool { return w == "with" || w == "a" })+1]
		if !strings.Contains(help, " "+name) {
			t.Errorf("the help lacks %s", name)
		}
	}
}
