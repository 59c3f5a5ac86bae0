package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

type architecture struct {
	name, triple string
	storedBytes  func(instruction string) int // anywhere but on the stack
}

var (
	arm64 = architecture{"arm64", "aarch64", armStored}
	amd64 = architecture{"amd64", "x86_64", x86Stored}
)

func (a architecture) output(input string, name string, args ...string) string {
	cmd := exec.Command(name, args...)
	var errs bytes.Buffer
	cmd.Stdin = strings.NewReader(input)
	cmd.Stderr = &errs
	cmd.Env = append(os.Environ(), "GOARCH="+a.name, "GOOS=linux")
	out, err := cmd.Output()
	if err != nil {
		log.Fatalf("%s: %v\n%s", name, err, &errs)
	}
	return string(out)
}

// disassemble returns the listing of the tests of internal/dev/suites, which call every kernel,
// built with tags.
func (a architecture) disassemble(tags string) string {
	dir, err := os.MkdirTemp("", "model")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	binary := filepath.Join(dir, "test")
	a.output("", "go", "test", "-C", "../internal/dev/suites", "-c", "-tags", tags, "-o", binary)
	return a.output("", "llvm-objdump-19", "-d", "--no-show-raw-insn", binary)
}

var (
	instruction = regexp.MustCompile(`(?m)^\s+([0-9a-f]+):\s+(.*?)\s*(?:(?:0x([0-9a-f]+) <.*)|(?://|# ).*)?$`)
	armStore    = regexp.MustCompile(`^st(\w+)\s+(.*), \[x`)
	x86Store    = regexp.MustCompile(`^vmov\w+\s+%([xyz])mm\d+, \S*\(`)
)

func armStored(text string) int {
	match := armStore.FindStringSubmatch(text)
	if match == nil {
		return 0
	}
	size := map[byte]int{'{': 16, 'q': 16, 'x': 8, 'd': 8, 'w': 4, 's': 4}[match[2][0]]
	if narrow, ok := map[byte]int{'b': 1, 'h': 2}[match[1][len(match[1])-1]]; ok {
		size = narrow
	}
	return size * (1 + strings.Count(match[2], ","))
}

func x86Stored(text string) int {
	if match := x86Store.FindStringSubmatch(text); match != nil {
		return map[string]int{"x": 16, "y": 32, "z": 64}[match[1]]
	}
	return 0
}

// hotLoop returns the innermost loop of a function that stores the most, and how much that is. Where
// the loop tests kernel.FastGather, it follows the path without a gather, whose cost llvm-mca
// overstates.
func (a architecture) hotLoop(listing, pattern string) (loop string, stored int) {
	function := regexp.MustCompile(`(?m)^[0-9a-f]+ <.*` + pattern + `(?:\.abi0)?>:\n((?:.+\n)*)`).FindStringSubmatch(
		listing,
	)
	if function == nil {
		log.Fatalf("no function matches %s", pattern)
	}
	lines := instruction.FindAllStringSubmatch(function[1], -1)
	places := map[string]int{}
	lastEnd := -1
	for end, line := range lines {
		places[line[1]] = end
		start, backward := places[line[3]]
		if !backward || start <= lastEnd {
			continue
		}
		text, bytes := "top:\n", 0
		for i := start; i <= end; i++ {
			l := lines[i]
			text += l[2]
			if l[3] != "" {
				text += " top"
			}
			text, bytes = text+"\n", bytes+a.storedBytes(l[2])
			taken := strings.HasPrefix(l[2], "jmp") || i > start && strings.HasPrefix(lines[i-1][2], "cmpb")
			if to, inside := places[l[3]]; taken && inside && to > i {
				i = to - 1
			}
		}
		lastEnd = end
		if bytes > stored {
			loop, stored = text, bytes
		}
	}
	if stored == 0 {
		log.Fatalf("%s has no loop that stores", pattern)
	}
	return loop, stored
}

func (a architecture) cyclesPerByte(cpu, listing, pattern string) float64 {
	const iterations = 500
	loop, stored := a.hotLoop(listing, pattern)
	summary := a.output(loop, "llvm-mca-19", "-mtriple="+a.triple, "-mcpu="+cpu, fmt.Sprint("-iterations=", iterations))
	cycles, _ := strconv.ParseFloat(regexp.MustCompile(`Total Cycles:\s+(\d+)`).FindStringSubmatch(summary)[1], 64)
	return cycles / iterations / float64(stored)
}
