package main

import (
	"io"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

func contents(name string) string { return string(testkit.Must(os.ReadFile(name))) }

func TestNoRecordIsCutInSilence(t *testing.T) {
	long := "id,note\n" + strings.Repeat("x", inputBytes-len("id,note\n")-1)
	for _, c := range []struct{ flags, file, remedy string }{
		{"-csv", "id,note\n1, \"a\nb\"\n2, \"c\nd\"\n", "line 2 of 0 has an unmatched quote"},
		{"-csv", "id:note\n1:\"a\nb\"\n", "-separator"},
		{"-csv", "id§note\n1§\"a\"\"b\nc\"\n", "-separator"},
		{"-csv", "id,note\n5' 3\",a \"b\nc\"\n", "-separator"},
		{"-csv", "id,note\n1,a;\"b", "-separator"},
		{"-csv", long + " \"a\nb\"\n", "-separator"},
		{"-separator ;", "id,note\n1,\"a\nb\"\n", "-separator"},
		{"-header 1", "id:note\n1:\"a\nb\"\n", "-separator"},
		{"-header 1", "id|note\n1|\"a\nb\"\n", "give -csv to keep it whole"},
		{"-csv", "id,note\n\"x,1\n\"y\",2\n", "line 2 of 0 opens a quote that closes in the middle"},
		{"-csv", "id,note\n1,\"a 5\\\" nail\nlong\"\n", `line 2 of 0 has \"`},
		{"-csv", "id,note\n1,\"a 5\\\" nail\n\",\"\n", `line 2 of 0 has \"`},
		{"-csv", "id,note\n1,\"a 5\\\"\nnail\"\n", `line 2 of 0 has \"`},
		{"-csv", "id,note\n1,\"say \\\"hi\\\", \\\"ho\\\"\nnow\"\n", `line 2 of 0 has \"`},
		{"-csv", "id,note\n1,\"a 5\\\" nail\"\n2,\"C:\\dir\\\"\n3,\"C:\\\",x\n4,\"y\"\n5,3\"\n", ""},
		{"-header 1 -csv=false", "id,note\n1,\"a\nb\"\n2, \"c\n", ""},
		{"-csv", "id,note\n1,5' 3\"\n2,5½\"\n3,say \"hi\" twice\n", ""},
		{"-csv", long + "é\"\n", ""},
		{"", "id:note\n1:\"a\nb\"\n", ""},
	} {
		inFiles(t, c.file)
		_, errs, status := runLine("shuffle 0 -o ./0 " + c.flags)
		isRefused := status == 1 && contents("0") == c.file && strings.Contains(errs, "-csv=false")
		if isRefused != (c.remedy != "") || !strings.Contains(errs, c.remedy) || strings.Count(errs, "\n") != mem.Bit(isRefused) {
			t.Errorf("%s on %.40q: got status %d and %q, want %q", c.flags, c.file, status, errs, c.remedy)
		}
	}
}

func TestTheNameSaysCSV(t *testing.T) {
	const text = "h\n1,\"a\nb\"\n\n2\n3\n4\n"
	inFiles(t, text)
	for _, name := range []string{"a.csv", "B.CSV", "c.tsv"} {
		testkit.Must(0, os.WriteFile(name, []byte(text), 0o644))
	}
	for line, same := range map[string]string{
		"a.csv": "-csv -header 1 0", "B.CSV a.csv": "-csv 0 0", "-csv=false a.csv": "0", "-csv=false c.tsv": "0",
		"-header 0 a.csv": "-csv -header 0 0", "-z a.csv": "-z 0", "-csv a.csv 0": "-csv 0 0",
	} {
		got, errs, _ := runLine("shuffle -seed 1 " + line)
		if want, _, _ := runLine("shuffle -seed 1 " + same); got != want || errs != "" {
			t.Errorf("%s gives %q and %q, want %q", line, got, errs, want)
		}
	}
	for line, want := range map[string]string{"a.csv 0": "give -csv or -csv=false", "c.tsv": "give -csv to keep it whole"} {
		if out, errs, _ := runLine("shuffle " + line); out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s gives %q and %q", line, out, errs)
		}
	}
}

func TestEmptyLinesAreNoRecordsOfCSV(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n"} {
		for padding := inputBytes - 16; padding < inputBytes; padding++ { // so that a buffer ends at each place
			records := []string{"h", strings.Repeat("x", padding), "a", "\"b\n\n\r\n\"", ",", "c"}
			inFiles(t, strings.Join(records, ending)+ending, ending+strings.Join(records, ending+ending+"\r\n\n")+ending+ending)
			for _, flags := range []string{"", " -count 3", " -header 3"} {
				want, _, _ := runLine("shuffle -csv -seed 1 0" + flags)
				if got, errs, _ := runLine("shuffle -csv -seed 1 1" + flags); got != want || want == "" {
					t.Fatalf("%q, %d,%s: got %q and %q", ending, padding, flags, strings.ReplaceAll(got, "x", ""), errs)
				}
			}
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
