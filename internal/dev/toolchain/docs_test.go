package toolchain

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// readAll returns the text of each file of the repository that has the ending.
func readAll(t *testing.T, ending string) map[string]string {
	texts := map[string]string{}
	err := filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ending) && !strings.Contains(filepath.ToSlash(path), "bench/out/") {
			var text []byte
			text, err = os.ReadFile(path)
			texts[filepath.ToSlash(path)] = string(text)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

func blocks(page, language string) (all []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		all = append(all, match[1])
	}
	return all
}

var comment = regexp.MustCompile(`(?m)//.*$`)

func bare(code string) string {
	return strings.Join(strings.Fields(comment.ReplaceAllString(code, "")), " ")
}

// A block of the manual must stand in an example, which go test runs. One of CONTRIBUTING.md quotes
// the source.
func TestBlocksAreExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("reads the whole repository")
	}
	var examples, source string
	for path, text := range readAll(t, ".go") {
		source += bare(text)
		if strings.HasSuffix(path, "example_test.go") {
			examples += bare(text)
		}
	}
	checked := 0
	for path, page := range readAll(t, ".md") {
		for _, block := range blocks(page, "go") {
			parts, home := []string{block}, examples
			if strings.HasSuffix(path, "CONTRIBUTING.md") {
				parts, home = strings.Split(block, "\n\n"), source
			}
			for _, part := range parts {
				checked++
				if !strings.Contains(home, bare(part)) {
					t.Errorf("%s has code that is not compiled:\n%s", path, part)
				}
			}
		}
	}
	if checked < 8 {
		t.Errorf("found only %d blocks", checked)
	}
}

// The names that calls in the manual's text and tables use. Each call must compile in one of the settings.
const commonNames = `
var (
	r *widerand.Rand
	z *zipf.Zipf
	alpha, w, items, logits, image []float64
	m, mu, rate, p, df, mean, stddev, v float64
	imax, seed uint64
	good, bad int64
	swap func(i, j int)
)`

var settings = []string{
	`import ("math/rand/v2"; . "M"); var (a, b, i uint64; n, k, lo, hi int; s float64; dst []int)`,
	`import ("math/rand"; . "M"); var (n int32; lo, hi float64; s, dst []float64)`,
	`import . "M"; var (n int64; s float64; dst []uint64)`,
	`import . "M"; var (dst []bool)`,
	`import . "M/dist"; var (a, b, k, n, s, lo, hi float64; dst []float64)`,
	`import . "M/dist"; var (n, k int64; dst []int64)`,
	`import . "M/weighted"; var dst []int`,
	`var (k keyed.Key; id uint64; dst []float32)`,
}

func TestCallsInTheManualCompile(t *testing.T) {
	loader, _ := loadPackages(t, "math/rand/v2")
	files := token.NewFileSet()
	var compiles []func(call string) bool
	for _, setting := range settings {
		source := `package p; import ("M"; "M/dist"; "M/each"; "M/f32"; "M/keyed"; "M/quantile"; "M/permute"; "M/weighted"; "M/zipf"); ` + setting + commonNames
		file, err := parser.ParseFile(files, "", strings.ReplaceAll(source, `"M`, `"`+module), 0)
		if err != nil {
			t.Fatal(err)
		}
		config := types.Config{Importer: loader, Error: func(error) {}} // some imports go unused
		pkg, _ := config.Check("p", files, []*ast.File{file}, nil)
		compiles = append(compiles, func(call string) bool {
			_, err := types.Eval(files, pkg, file.End()-1, call)
			return err == nil
		})
	}
	span, usesUs := regexp.MustCompile("`([^`\n]+)`"), regexp.MustCompile(`\(r[,)]|\b(r|widerand|zipf)\.\w+\(`)
	checked := 0
	for path, page := range readAll(t, ".md") {
		for _, match := range span.FindAllStringSubmatch(page, -1) {
			if call := match[1]; usesUs.MatchString(call) && !strings.HasPrefix(call, "rand.NewZipf") {
				checked++
				if !slices.ContainsFunc(compiles, func(f func(string) bool) bool { return f(call) }) {
					t.Errorf("%s: %s does not compile", path, call)
				}
			}
		}
	}
	if checked < 50 {
		t.Errorf("found only %d calls", checked)
	}
}

// This follows the README as a new user would: it installs the command, runs every line of the
// docs that starts with it, and imports the library from a module of its own.
func TestShellSamplesRun(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || testing.Short() {
		t.Skip("needs a shell and the go command")
	}
	dependOnSources()
	checkout, _ := filepath.Abs("../../..")
	home := t.TempDir()
	shell := func(dir, script string) {
		cmd := exec.Command("sh", "-ec", strings.ReplaceAll(script, "/path/to/checkout", filepath.ToSlash(checkout)))
		cmd.Dir = dir
		cmd.Env = append(os.Environ(), "GOBIN="+home, "PATH="+home+string(filepath.ListSeparator)+os.Getenv("PATH"))
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", script, err, out)
		}
	}
	for name, text := range map[string]string{
		"go.mod":   "module user\ngo 1.24.0\n",
		"main.go":  `package main; import "` + module + `"; func main() { widerand.New(1) }`,
		"data.csv": "name,age\nada,36\nalan,41\n",
	} {
		os.WriteFile(filepath.Join(home, name), []byte(text), 0o644)
	}
	pages := readAll(t, ".md")
	shell(checkout, regexp.MustCompile(`(?m)^go install .*`).FindString(pages["../../../README.md"]))
	for _, page := range pages {
		for _, block := range blocks(page, "sh") {
			shell(home, strings.Join(regexp.MustCompile(`(?m)^(widerand|go mod) .*`).FindAllString(block, -1), "\n"))
		}
	}
	shell(home, "go run . && widerand version")
}
