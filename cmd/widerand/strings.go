package main

import (
	"bufio"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/widerand/widerand"
)

const lettersAndDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

var randomStrings = command{
	name:    "strings",
	about:   "random strings, which are not for tokens or passwords",
	example: "-length 12 -alphabet ACGT -count 5",
	options: forLines(
		option{"length", natural, "16", "how many characters a string has"},
		option{
			"alphabet",
			anyText,
			optional,
			"every character to pick from, with no ranges; without it, ASCII letters and digits",
		},
	),
	details: `
It picks Unicode code points. A flag, many emoji, and a letter with a separate accent
are several code points, which are picked apart.
`,
	run: printStrings,
}

func printStrings(out io.Writer, warn warner, a arguments, _ []string) error {
	alphabet := lettersAndDigits
	if a.has("alphabet") {
		alphabet = a["alphabet"].text
	}
	if alphabet == "" || !utf8.ValidString(alphabet) {
		return usagef("-alphabet is %q, but it must be valid UTF-8 and not empty", alphabet)
	}
	if strings.Contains(alphabet, "\n") {
		return usagef("-alphabet has a line break, but each string must be one line")
	}
	runes := []rune(alphabet)
	for _, c := range runes {
		if kind := fragmentKind(c); kind != "" {
			warn("-alphabet has the %s %U, which is picked apart from its neighbours, as every code point is", kind, c)
			break
		}
	}
	w := bufio.NewWriterSize(out, outputBytes)
	if len(runes) == len(alphabet) {
		return printPicks(w, a, []byte(alphabet), func(picks []byte) { w.Write(picks) })
	}
	return printPicks(w, a, runes, func(picks []rune) {
		for _, c := range picks {
			w.WriteRune(c)
		}
	})
}

// printPicks prints the strings of widerand.String. write sends characters to w, which keeps any error.
func printPicks[C byte | rune](w *bufio.Writer, a arguments, alphabet []C, write func(picks []C)) error {
	r := a.generator()
	length := a.int("length")
	picks := make([]C, outputBytes)
	for range a.batches(1) {
		for left := length; left > 0; left -= outputBytes { // in pieces, since a string may not fit the memory
			piece := picks[:min(left, outputBytes)]
			widerand.FillFrom(r, piece, alphabet)
			write(piece)
			if _, err := w.Write(nil); err != nil {
				return err
			}
		}
		if err := w.WriteByte('\n'); err != nil {
			return err
		}
	}
	return w.Flush()
}

// fragmentKind names the kind of a code point that is only part of what a reader takes for a
// character, or returns "".
func fragmentKind(c rune) string {
	switch {
	case unicode.IsMark(c):
		return "combining mark"
	case unicode.Is(unicode.Join_Control, c):
		return "joiner"
	case unicode.Is(unicode.Regional_Indicator, c):
		return "regional indicator"
	case c >= 0x1f3fb && c <= 0x1f3ff:
		return "skin tone modifier"
	}
	return ""
}
