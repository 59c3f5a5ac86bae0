package main

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/support/mem"
)

// inFiles changes to a new folder, and writes the texts there as the files 0, 1 and so on. It
// returns their names.
func inFiles(t *testing.T, texts ...string) (names string) {
	t.Chdir(t.TempDir())
	for i, text := range texts {
		testkit.Must(0, os.WriteFile(fmt.Sprint(i), []byte(text), 0o644))
		names += fmt.Sprint(" ", i)
	}
	return names
}

func numbered(n int, pad func(i int) int) []string {
	lines := make([]string, n)
	for i := range lines {
		lines[i] = fmt.Sprint(i, strings.Repeat(" ", pad(i)), "\n")
	}
	return lines
}

// The lines cross the ends of buffers and blocks, and some span several.
func TestShuffleFollowsItsRules(t *testing.T) {
	lines := numbered(testkit.Draws(200_000), func(i int) int { return i%7 + mem.Bit(i%9000 == 5)*600_000 })
	text := strings.Join(lines, "")
	inFiles(t, text, text[:len(lines[0])], text[len(lines[0]):])

	want := map[string][]string{
		"":                    slices.Clone(lines),
		"-repeat -count 5000": make([]string, 5000),
		"-repeat -count all":  make([]string, len(lines)),
	}
	widerand.Shuffle(widerand.New(1), want[""])
	widerand.FillFrom(widerand.New(1), want["-repeat -count 5000"], lines)
	widerand.FillFrom(widerand.New(1), want["-repeat -count all"], lines)
	want["-count all"] = want[""]
	grown, r := slices.Clone(lines), widerand.New(1)
	for i := range grown {
		j := r.IntN(i + 1)
		grown[i], grown[j] = grown[j], grown[i]
	}
	for _, k := range []int{0, 1, 30, 9000, len(lines), len(lines) + 1} {
		want[fmt.Sprint("-count ", k)] = grown[:min(k, len(lines))]
	}
	for flags, lines := range want {
		for _, files := range []string{" 0", " 1 2"} {
			if got, errs, _ := runLine("shuffle -seed 1 " + flags + files); got != strings.Join(lines, "") {
				t.Errorf("%s%s differs from its rule: %s", flags, files, errs)
			}
		}
	}
}

func TestShuffleReadsAPipeAsAFile(t *testing.T) {
	text := strings.Join(numbered(30000, func(int) int { return 1 }), "")
	inFiles(t, text)
	defer func(old *os.File) { os.Stdin = old }(os.Stdin)
	for _, flags := range []string{"", "-count 9 -", "-header 2 -repeat -count 99"} {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Skip(err)
		}
		go func() {
			defer writer.Close()
			for piece := range slices.Chunk([]byte(text), 1001) {
				writer.Write(piece)
			}
		}()
		os.Stdin = reader
		got, _, _ := runLine("shuffle -seed 1 " + flags)
		if want, _, _ := runLine("shuffle 0 -seed 1 " + strings.TrimSuffix(flags, "-")); got != want || got == "" {
			t.Errorf("%q gives other lines from a pipe", flags)
		}
		reader.Close()
	}
}

func TestShuffleKeepsTheBytes(t *testing.T) {
	const mark = byteOrderMark
	long := strings.Repeat("x", inputBytes-1)
	for _, c := range []struct {
		header    int
		files     []string
		top, rest string // rest is sorted
	}{
		{0, []string{""}, "", ""},
		{0, []string{"b\r\n\ncaf\xe9\na\rz\n"}, "", "\na\rz\nb\r\ncaf\xe9\n"},
		{0, []string{"a"}, "", "a\n"},
		{0, []string{"BZh91AY&SY is a mark\n", "PK is not\n", "(\xb5/\xfd)\n"}, "", "(\xb5/\xfd)\nBZh91AY&SY is a mark\nPK is not\n"},
		{0, []string{long[:7999] + "\n\x00c\n"}, "", "\x00c\n" + long[:7999] + "\n"},
		{0, []string{"a\nb\r\nc", "d", "e\r\nf\ng"}, "", "a\nb\r\nc\r\nd\r\ne\r\nf\ng\n"},
		{0, []string{long + "\r\ny"}, "", long + "\r\ny\r\n"},
		{0, []string{mark + "a\nb\n", mark + "c\n", mark}, mark, "a\nb\nc\n"},
		{1, []string{mark + "h\r\na", mark + "h\r\nb\r\n", "h"}, mark + "h\r\n", "a\r\nb\r\n"},
		{2, []string{"", "h\n" + long + "\na\n", "h\r\n" + long + "\nb\n"}, "h\n" + long + "\n", "a\nb\n"},
		{5, []string{"h\ni"}, "h\ni\n", ""},
	} {
		names := inFiles(t, c.files...)
		for _, flags := range []string{"", " -count 100"} {
			out, errs, _ := runLine(fmt.Sprint("shuffle -seed 3 -header ", c.header, flags, names))
			rest, ok := strings.CutPrefix(out, c.top)
			if !ok || strings.Join(slices.Sorted(strings.Lines(rest)), "") != c.rest || errs != "" {
				t.Errorf("%.30q%s: got %.60q and %q", c.files, flags, out, errs)
			}
		}
	}
}

func TestShuffleRefusesBeforeItPrints(t *testing.T) {
	many := "top\n" + strings.Repeat("1234567\n", 1000)
	for _, c := range []struct{ flags, file, cause string }{
		{"", "\xff\xfea\x00\n\x00", "1 has a NUL byte, so it is not lines of text: unpack it, convert it from UTF-16, or add -z"},
		{"-count 1", "\x1f\x8b\x08\x00", "NUL"},
		{"-o 1", "SQLite format 3\x00\x10\x00", "NUL"},
		{"", many[:7999] + "\x00", "NUL"},
		{"-csv", "top\n\"a\nb\"\nc,\"d\"\"\ne\n", "line 4 of 1 opens a quote that is never closed"},
		{"-csv", "top\r\"a\nb\"\rc\r", "lone CR"},
		{"-o 1", "pot\n", "the header of 1 differs from that of 0"},
		{"-csv=false -separator :", "", "cannot go with -csv=false"},
		{"-csv -z", "", "only one"},
		{"-separator : -z", "", "only one"},
		{"-separator ::", "", "one character"},
		{`-separator "`, "", "no quote"},
		{"-repeat -o out", many, "needs a number for -count"},
		{"-o nowhere/out", many, "cannot write nowhere"},
		{"-count 1", "a\rb\r", "the lines of 1 end in a lone CR"},
		{"-memory 15K", many, "more than -memory, which is 15360 bytes"},
		{"-memory 1K -count 20", many, "-memory"},
		{"-memory 1K -repeat -count 1", many, "-memory"},
		{"-memory 1", "", "-memory"},
		{"-repeat", "", "no lines to repeat"},
		{"-count inf", many, "needs -repeat"},
		{"missing", many, "open missing"},
		{".", many, " ."},
	} {
		out, errs, status := runLine("shuffle -header 1" + inFiles(t, "top\n", c.file) + " " + c.flags)
		if out != "" || status == 0 || !strings.Contains(errs, c.cause) ||
			strings.Count(errs, "\n") != 1 || contents("1") != c.file {
			t.Errorf("%s: got %q, %q and status %d, want %q", c.flags, out, errs, status, c.cause)
		}
	}
	inFiles(t, many[4:])
	for _, flags := range []string{"-memory 16000", "-memory 560 -count 10", "-repeat"} {
		if _, errs, ok := head("shuffle 0 "+flags, 1<<20); !ok {
			t.Errorf("%s: %s", flags, errs)
		}
	}
}

func TestLongStringsAreTheLibrarys(t *testing.T) {
	r := widerand.New(1)
	want := widerand.String(r, 150_000, "aé€") + "\n" + widerand.String(r, 150_000, "aé€") + "\n"
	if got, _, _ := runLine("strings -length 15e4 -alphabet aé€ -count 2 -seed 1"); got != want {
		t.Error("the strings differ")
	}
	for _, alphabet := range []string{"", "a\xff", "a\nb"} {
		if status := run([]string{"strings", "-alphabet", alphabet}, io.Discard, io.Discard); status != 2 {
			t.Errorf("%q: status %d", alphabet, status)
		}
	}
}

func TestAlphabets(t *testing.T) {
	for alphabet, same := range map[string]string{
		"a-e": "abcde", "A-Ca-c0-3_-": "ABCabc0123_-", "-a-c-e": "-abc-e", "z-a": "z-a", "A-c": "A-c", "a-a": "a-a", "9-a": "9-a",
		"+-/": "+-/", "а-г": "абвг", "ö-ø": "öø", "กิ": "กิ",
	} {
		want := widerand.String(widerand.New(1), 200, same) + "\n"
		if got, errs, _ := runLine("strings -length 200 -seed 1 -alphabet " + alphabet); got != want || errs != "" {
			t.Errorf("%s gives %q and %q", alphabet, got, errs)
		}
	}
}

// Each kind of record must come out as lines would that have the same numbers.
func TestRecordsGetTheOrderOfLines(t *testing.T) {
	long := strings.Repeat("long\n\"\"", 40_000)
	for _, c := range []struct {
		flag  string
		forms []string
	}{
		{"-z", []string{"%d\x00", "a\nb\r%d\x00"}},
		{"-csv", []string{"%d,5' 3\",x\n", "\"a\n\n\"\"\n\",%d\r\n", "%d,\"\",\"\"\"\"\n", "%d,a;\"b\"\n", "%d,\"\r\n\"\r\n"}},
		{"-csv", []string{"%d;1,5;\"a\nb\"\n", "%d;2,5;\"\n\"\n"}},
		{"-csv", []string{"%d\t\"a\nb\"\n", "%d\tso,\"c\"\n", "%d\t\n"}},
		{"-csv", []string{"%d|note\n", "%d|\"a\nb\"\n", "%d|c\n"}},
		{"-csv", []string{"%d,a|b\n", "%d,\"a\nb\"\n", "%d,é\"|\"x\"\n"}},
		{"-separator :", []string{"%d:\"a\nb\":1,2;3\n", "%d:\"\r\"\n"}},
		{"-csv -separator ¦", []string{"%d¦\"a\nb\"¦c\n", "%d¦æ\"\n"}},
		{`-separator \t`, []string{"%d,5\t\"a\nb\"\n"}},
	} {
		records := make([]string, testkit.Draws(40_000))
		for i := range records {
			records[i] = fmt.Sprintf(c.forms[i%len(c.forms)], i)
		}
		if c.flag != "-z" {
			records[len(records)/2] = `"` + long + "\x00\x02\"\n"
			records[len(records)-1] = "\x00\x00\x01\n"
		}
		inFiles(t, strings.Join(numbered(len(records), func(int) int { return 0 }), ""), strings.Join(records, ""))
		for _, flags := range []string{"", "-header 2", "-count 300", "-header 3 -count 3000", "-repeat -count 50"} {
			order, _, _ := runLine("shuffle 0 -seed 1 " + flags)
			var want strings.Builder
			for number := range strings.FieldsSeq(order) {
				want.WriteString(records[testkit.Must(strconv.Atoi(number))])
			}
			got, errs, _ := runLine("shuffle 1 -seed 1 -header 0 " + c.flag + " " + flags)
			if got != want.String() ||
				errs != "" {
				t.Errorf("%s %s, with records like %q: the order differs, or %q", c.flag, flags, c.forms[0], errs)
			}
		}
	}
}

func TestHints(t *testing.T) {
	for line, want := range map[string]string{
		"strings -alphabet é漢":                   "",
		"strings -alphabet e\u0301":              "combining mark U+0301",
		"strings -alphabet a\u200d":              "joiner U+200D",
		"strings -alphabet a\U0001f1e9":          "part of a flag U+1F1E9",
		"strings -alphabet \U0001f44d\U0001f3fd": "skin tone modifier U+1F3FD",
		"shuffle -e a b":                         "printf",
		"shuffle -i 1-9":                         "ints -unique",
		"shuffle -i1-9":                          "ints -unique",
		"-i 1-9":                                 "ints -unique",
		"shuffle -n2":                            "did you mean -count 2?",
		"shuffle --head-count=2":                 "did you mean -count?",
		"zipf -n20":                              "did you mean -n 20?",
		"sample":                                 "shuffle -count",
	} {
		if _, errs, status := runLine(line); !strings.Contains(errs, want) || status != 2*mem.Bit(want != "") ||
			strings.Count(errs, "\n") != mem.Bit(want != "") {
			t.Errorf("%s: got %q, want %q", line, errs, want)
		}
	}
}

func TestStandardOutputIsNoInput(t *testing.T) {
	inFiles(t, "a\n", "b\n")
	out, errs := testkit.Must(os.OpenFile("0", os.O_WRONLY|os.O_APPEND, 0)), new(strings.Builder)
	defer out.Close()
	if run([]string{"shuffle", "1", "0"}, out, errs) != 1 || !strings.Contains(errs.String(), "use -o") || contents("0") != "a\n" {
		t.Errorf("got %q", errs)
	}
}

func TestOutputReplacesAFileOnlyWhenComplete(t *testing.T) {
	text := strings.Join(numbered(100, func(int) int { return 0 }), "")
	inFiles(t, text, "\"open\n")
	testkit.Must(0, os.Chmod("0", 0o764))
	mode := testkit.Must(os.Stat("0")).Mode()
	shuffled, _, _ := runLine("shuffle -seed 1 0")
	for _, c := range []struct{ line, want string }{{"shuffle -csv -header 0 -o 0 0 1", text}, {"shuffle -seed 1 -o 0 0", shuffled}} {
		out, _, _ := runLine(c.line)
		if got := string(testkit.Must(os.ReadFile("0"))); got != c.want || out != "" {
			t.Errorf("%s left %.20q", c.line, got)
		}
		if testkit.Must(os.Stat("0")).Mode() != mode || len(testkit.Must(os.ReadDir("."))) != 2 {
			t.Errorf("%s changed the mode, or left a file behind", c.line)
		}
	}
	if os.Symlink("0", "link") == nil {
		want, _, _ := runLine("shuffle -seed 2 0")
		runLine("shuffle -seed 2 -o link 0")
		if _, err := os.Readlink("link"); err != nil || contents("0") != want {
			t.Errorf("the link was replaced, or its file has %.20q", contents("0"))
		}
	}
}

// What is allocated in all is a bound on the peak.
func TestLongLinesStayWithinTheMemory(t *testing.T) {
	const limit = 8 << 20
	inFiles(t, strings.Repeat(strings.Repeat("x", limit-100)+"\n", 4))
	for _, flags := range []string{"-count 1", "-header 1 -count 0"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		status := run(strings.Fields("shuffle 0 -seed 1 -memory 8M "+flags), io.Discard, io.Discard)
		runtime.ReadMemStats(&after)
		if status != 0 || after.TotalAlloc-before.TotalAlloc > limit*13/10 {
			t.Errorf("%s: status %d, and %d bytes allocated", flags, status, after.TotalAlloc-before.TotalAlloc)
		}
	}
}
