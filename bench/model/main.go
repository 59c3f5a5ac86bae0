// Model estimates the cycles per value of the arm64 kernels and their Go twins with
// llvm-mca, for want of hardware. It needs Debian's llvm-19. Run it in bench/:
//
//	go run ./model [cpu ...]
//
// The model sees one loop, with every branch predicted and all data in the cache.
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

	"github.com/widerand/widerand/bench/report"
)

// Each pattern matches the end of a function's name in the root package's tests.
var kernels = []struct {
	name, assembly, twin string
	bytes                int // stored for each value
}{
	{"generate a word", `generateARM64`, `generatePair`, 8},
	{"uint8 below n", `below32To8ARM64`, `\.below32Go\[go.shape.uint8\]`, 1},
	{"uint32 below n", `below32To32ARM64`, `\.below32Go\[go.shape.uint32\]`, 4},
	{"int below a small n", `below32To64ARM64`, `\.below32Go\[go.shape.uint64\]`, 8},
	{"uint64 below a large n", `below64To64ARM64`, `\.below64Go\[go.shape.uint64\]`, 8},
	{"float32", `floatsTo32ARM64`, `\.floatsGo\[go.shape.float32,.*`, 4},
	{"float64", `floatsTo64ARM64`, `\.floatsGo\[go.shape.float64,.*`, 8},
	{"bool", `boolsARM64`, `boolsGo`, 1},
	{"Bernoulli", `trialsARM64`, `kernel\.Trials`, 1},
	{"shuffle index", `indexesARM64`, `kernel\.Indexes`, 4},
	{"128-bit product", `productsARM64`, `widerand\.products`, 16},
}

func output(input string, name string, args ...string) string {
	cmd := exec.Command(name, args...)
	var errs bytes.Buffer
	cmd.Stdin, cmd.Stderr, cmd.Env = strings.NewReader(input), &errs, append(os.Environ(), "GOARCH=arm64", "GOOS=linux")
	out, err := cmd.Output()
	if err != nil {
		log.Fatalf("%s: %v\n%s", name, err, &errs)
	}
	return string(out)
}

// disassemble returns the listing of the root package's tests, built with tags.
func disassemble(tags string) string {
	dir, err := os.MkdirTemp("", "model")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	binary := filepath.Join(dir, "test")
	output("", "go", "test", "-C", "..", "-c", "-tags", tags, "-o", binary)
	return output("", "llvm-objdump-19", "-d", "--no-show-raw-insn", binary)
}

var (
	instruction = regexp.MustCompile(`(?m)^\s+([0-9a-f]+):\s+(.*?)\s*(?:(?:0x([0-9a-f]+) <.*)|//.*)?$`)
	store       = regexp.MustCompile(`^st(\w+)\s+(.*), \[x`)
)

// storedBytes returns how much an instruction writes anywhere but the stack.
func storedBytes(text string) int {
	match := store.FindStringSubmatch(text)
	if match == nil {
		return 0
	}
	size := map[byte]int{'{': 16, 'q': 16, 'x': 8, 'd': 8, 'w': 4, 's': 4}[match[2][0]]
	if narrow, ok := map[byte]int{'b': 1, 'h': 2}[match[1][len(match[1])-1]]; ok {
		size = narrow
	}
	return size * (1 + strings.Count(match[2], ","))
}

// hotLoop returns the innermost loop of a function that stores the most, and how much that is.
func hotLoop(listing, pattern string) (loop string, stored int) {
	function := regexp.MustCompile(`(?m)^[0-9a-f]+ <.*` + pattern + `(?:\.abi0)?>:\n((?:.+\n)*)`).FindStringSubmatch(listing)
	if function == nil {
		log.Fatalf("no function matches %s", pattern)
	}
	lines, places, lastEnd := instruction.FindAllStringSubmatch(function[1], -1), map[string]int{}, -1
	for end, line := range lines {
		places[line[1]] = end
		start, backward := places[line[3]]
		if !backward || start <= lastEnd {
			continue
		}
		text, bytes := "top:\n", 0
		for _, l := range lines[start : end+1] {
			if text += l[2]; l[3] != "" {
				text += " top"
			}
			text, bytes = text+"\n", bytes+storedBytes(l[2])
		}
		if lastEnd = end; bytes > stored {
			loop, stored = text, bytes
		}
	}
	if stored == 0 {
		log.Fatalf("%s has no loop that stores", pattern)
	}
	return loop, stored
}

func cyclesPerByte(cpu, listing, pattern string) float64 {
	const iterations = 500
	loop, stored := hotLoop(listing, pattern)
	summary := output(loop, "llvm-mca-19", "-mtriple=aarch64", "-mcpu="+cpu, fmt.Sprint("-iterations=", iterations))
	cycles, _ := strconv.ParseFloat(regexp.MustCompile(`Total Cycles:\s+(\d+)`).FindStringSubmatch(summary)[1], 64)
	return cycles / iterations / float64(stored)
}

func main() {
	log.SetFlags(0)
	cpus := os.Args[1:]
	if len(cpus) == 0 {
		cpus = []string{"neoverse-n1", "neoverse-v2"}
	}
	assembly, twins := disassemble(""), disassemble("purego")
	t := report.Table{Title: "Modelled cycles per value"}
	for _, cpu := range cpus {
		t.Columns = append(t.Columns, cpu+", assembly", cpu+", Go")
		for _, k := range kernels {
			t.Add(k.name, float64(k.bytes)*cyclesPerByte(cpu, assembly, k.assembly))
			t.Add(k.name, float64(k.bytes)*cyclesPerByte(cpu, twins, k.twin))
		}
	}
	fmt.Print(t.Markdown())
}
