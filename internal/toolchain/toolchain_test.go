// Package toolchain tests what the compiler and go vet make of widerand.
package toolchain

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// dependOnSources makes go test forget a cached result when any source changes.
// It tracks the files that a test touches, but not those of the commands it runs.
func dependOnSources() {
	filepath.WalkDir("../..", func(path string, _ fs.DirEntry, _ error) error {
		if filepath.Base(path) == ".git" {
			return fs.SkipDir
		}
		if strings.HasSuffix(path, ".go") {
			os.Stat(path)
		}
		return nil
	})
}

func goCommand(t *testing.T, arch string, args ...string) (string, error) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	dependOnSources()
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOARCH="+arch)
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// functions returns the assembly of each function of the packages.
func functions(t *testing.T, arch string, packages ...string) map[string]string {
	out, err := goCommand(t, arch, append([]string{"build", "-gcflags=-S"}, packages...)...)
	if err != nil {
		t.Fatal(err, out)
	}
	all := map[string]string{}
	for _, match := range regexp.MustCompile(`(?m)^(\S+) STEXT.*\n((?:\t.*\n)*)`).FindAllStringSubmatch(out, -1) {
		all[match[1]] = match[2]
	}
	return all
}

func TestInlining(t *testing.T) {
	// A function that is not inlined is either called or has its address taken.
	mention := regexp.MustCompile(`(?m)(?:CALL|JMP|LEAQ|MOVQ|MOVD)\s+\$?((?:github|math|runtime\.newobject)\S*)\(SB\)`)
	slowPath := regexp.MustCompile(`\.(refill|refill32|firstBool|retry32|retry64|bad[A-Z]\w+)(·f)?$|\.uniformWide\[|\.\.(dict\.|stmp_)`)
	for _, arch := range []string{"amd64", "arm64"} {
		checked := 0
		for name, text := range functions(t, arch, "./testdata/probe") {
			if !regexp.MustCompile(`probe\.Inline\w+$`).MatchString(name) {
				continue
			}
			checked++
			for _, match := range mention.FindAllStringSubmatch(text, -1) {
				if match[1] != name && !slowPath.MatchString(match[1]) {
					t.Errorf("%s: %s does not inline %s", arch, name, match[1])
				}
			}
		}
		if checked < 29 {
			t.Errorf("%s: found only %d probes", arch, checked)
		}
	}
}

// Escape analysis can differ with what a package imports, so this is checked from outside too.
func TestLocalsStayOnTheStack(t *testing.T) {
	text := functions(t, "amd64", "./testdata/probe")["github.com/widerand/widerand/internal/toolchain/testdata/probe.Locals"]
	if line := regexp.MustCompile(`.*runtime\.(newobject|malloc).*`).FindString(text); line != "" || text == "" {
		t.Errorf("probe.Locals is missing or allocates: %s", line)
	}
}

// A fused multiply-add rounds once where other machines round twice. The compiler
// for arm64 fuses wherever the language allows it.
func TestNothingIsFused(t *testing.T) {
	all := functions(t, "arm64", "./testdata/probe", "../..", "../../zipf", "../../weighted", "../../bounded",
		"../alias", "../kernel", "../portable", "../stream", "../ziggurat/...")
	fused, products := regexp.MustCompile(`.*\tFN?M(ADD|SUB)[SD]\t.*`), 0
	for name, text := range all {
		products += strings.Count(text, "\tFMUL")
		if line := fused.FindString(text); line != "" {
			t.Errorf("%s has %s", name, line)
		}
	}
	if products == 0 {
		t.Error("found no floating-point code")
	}
}

func TestVetFlagsACopy(t *testing.T) {
	if out, err := goCommand(t, "amd64", "vet", "./testdata/copy"); err == nil || !strings.Contains(out, "copies lock") {
		t.Errorf("go vet says %q, %v", out, err)
	}
}
