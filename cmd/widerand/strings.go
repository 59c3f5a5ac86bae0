package main

import (
	"bufio"
	"io"
	"slices"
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
			"the characters to pick from, where a-z is a range; without it, ASCII letters and digits",
		},
	),
	details: `
A hyphen between two ascending digits, or letters of one case, is a range. Any other
hyphen is itself. It picks Unicode code points, so it refuses an alphabet with a flag,
a skin tone, a joiner or a separate accent, which would be picked apart.
`,
	run: printStrings,
}

func printStrings(out io.Writer, a arguments, _ []string) error {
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
	runes := withRanges([]rune(alphabet))
	for _, c := range runes {
		if kind := fragmentKind(c); kind != "" {
			return usagef("-alphabet has the %s %U, which would be picked apart from its neighbours: "+
				"use only characters that are one code point each", kind, c)
		}
	}
	w := bufio.NewWriterSize(out, outputBytes)
	if ascii := []byte(string(runes)); len(ascii) == len(runes) {
		return printPicks(w, a, ascii, func(picks []byte) { w.Write(picks) })
	}
	return printPicks(w, a, runes, func(picks []rune) {
		for _, c := range picks {
			w.WriteRune(c)
		}
	})
}

// withRanges writes out each range, such as a-z. It takes only the characters of its ends' kind.
func withRanges(alphabet []rune) (all []rune) {
	kinds := []func(rune) bool{unicode.IsDigit, unicode.IsLower, unicode.IsUpper}
	for len(alphabet) > 0 {
		kind := slices.IndexFunc(kinds, func(is func(rune) bool) bool {
			return len(alphabet) > 2 && alphabet[1] == '-' && alphabet[0] < alphabet[2] && is(alphabet[0]) && is(alphabet[2])
		})
		if kind < 0 {
			all, alphabet = append(all, alphabet[0]), alphabet[1:]
			continue
		}
		for c := alphabet[0]; c <= alphabet[2]; c++ {
			if kinds[kind](c) {
				all = append(all, c)
			}
		}
		alphabet = alphabet[3:]
	}
	return all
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
	case unicode.Is(unicode.Join_Control, c):
		return "joiner"
	case unicode.Is(unicode.Inherited, c): // a script's own marks, as in Thai, are not among these
		return "combining mark"
	case unicode.Is(unicode.Regional_Indicator, c) || c >= 0xe0020 && c <= 0xe007f: // the second are tags
		return "part of a flag"
	case c >= 0x1f3fb && c <= 0x1f3ff:
		return "skin tone modifier"
	}
	return ""
}
