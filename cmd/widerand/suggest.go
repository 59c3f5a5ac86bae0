package main

import (
	"fmt"
	"slices"
	"strings"
)

func unknownCommand(args []string) error {
	var names []string
	for _, c := range allCommands() {
		names = append(names, c.name)
	}
	name := args[0]
	isCommand := func(word string) bool { return slices.Contains(names, word) }
	if i := slices.IndexFunc(args, isCommand); i > 0 && strings.HasPrefix(name, "-") {
		reordered := slices.Concat(args[i:i+1], args[:i], args[i+1:])
		return usagef(`flags follow the command: try "widerand %s"`, strings.Join(reordered, " "))
	}
	if name == "sample" {
		return usagef(`unknown command "sample": "widerand shuffle -count N" samples lines`)
	}
	if hint := shufHint(strings.TrimLeft(name, "-")); hint != "" && name[0] == '-' {
		return usagef("no command before %s: %s", name, hint)
	}
	near := nearest(name, append(names, "help", "-help", "-version"))
	if near != "" && near[0] == '-' == (name[0] == '-') {
		return usagef("unknown command %q: did you mean %q?", name, near)
	}
	if strings.HasPrefix(name, "-") {
		return usagef(`no command before %s: flags follow the command; run "widerand help" for the list`, name)
	}
	return usagef(`unknown command %q: run "widerand help" for the list`, name)
}

func (c command) unknownFlag(name string) error {
	var names []string
	for _, o := range c.options {
		names = append(names, o.names()...)
	}
	near := nearest(name, names)
	flag, number := name[:1], name[1:]
	if strings.Trim(number, "0123456789") == "" { // as in -n2
		if flag == "n" && !slices.Contains(names, flag) { // the flag of head and shuf
			flag = "count"
		}
		if slices.Contains(names, flag) {
			near = strings.TrimSpace(flag + " " + number)
		}
	}
	if own := shufNames[name]; slices.Contains(names, own) {
		near = own
	}
	if hint := shufHint(name); hint != "" && (near == "" || c.name == shuffle.name) {
		return fmt.Errorf("unknown flag -%s: %s", name, hint)
	}
	if near == "" {
		return fmt.Errorf(`unknown flag -%s: run "widerand help %s" for the list`, name, c.name)
	}
	return fmt.Errorf("unknown flag -%s: did you mean -%s?", name, near)
}

// shufNames has our names for the long flags of GNU shuf.
var shufNames = map[string]string{"head-count": "count", "output": "o", "zero-terminated": "z", "random-source": "seed"}

// shufHint says how to do the job of a flag of shuf that shuffle lacks, or returns "".
func shufHint(flag string) string {
	switch {
	case flag == "e" || flag == "echo":
		return `to shuffle words, pipe them in as lines: printf '%s\n' a b c | widerand shuffle`
	case flag == "input-range" || strings.TrimRight(flag, "0123456789-") == "i":
		return `to shuffle a range, run "widerand ints -unique -min 1 -max 9 -count all"`
	}
	return ""
}

// nearest returns the name that word most likely misspells or shortens, or "" if none is near.
func nearest(word string, names []string) (best string) {
	word = strings.ToLower(word)
	minimum := 1 + min((len(word)+1)/3, 3) // about one slip in three letters
	for _, name := range names {
		if d := editDistance(word, name); d < minimum {
			best, minimum = name, d
		}
	}
	for _, name := range names {
		isPrefix := strings.HasPrefix(name, word) || len(name) > 2 && strings.HasPrefix(word, name)
		if best == "" && word != "" && (isPrefix) {
			best = name
		}
	}
	return best
}

// editDistance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1) // d[i][j] is the distance from a[:i] to b[:j]
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
