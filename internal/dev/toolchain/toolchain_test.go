// Package toolchain tests what the compiler and go vet make of widerand.
package toolchain

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

// dependOnSources makes go test forget a cached result when any source changes.
// It tracks the files that a test touches, but not those of the commands it runs.
func dependOnSources() {
	filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, _ error) error {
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
	} else if arch != runtime.GOARCH {
		testkit.Slow(t)
	}
	dependOnSources()
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH="+arch) // the one system that has every architecture
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// functions returns the assembly of each function of the packages among args.
func functions(t *testing.T, arch string, args ...string) map[string]string {
	out, err := goCommand(t, arch, append([]string{"build", "-gcflags=-S"}, args...)...)
	if err != nil {
		t.Fatalf("%v: %.2000s", err, strings.Join(regexp.MustCompile(`(?m)^\S*\.go:\d+.*$|^go: .*$`).FindAllString(out, -1), "\n"))
	}
	all := map[string]string{}
	var name string
	var body strings.Builder
	for line := range strings.Lines(out + "end\n") {
		if line[0] == '\t' {
			body.WriteString(line)
			continue
		}
		if before, _, ok := strings.Cut(name, " STEXT"); ok {
			all[before] = body.String()
		}
		name = line
		body.Reset()
	}
	return all
}

func TestInlining(t *testing.T) {
	// A function that is not inlined is either called or has its address taken.
	mention := regexp.MustCompile(`(?m)(?:CALL|JMP|LEAQ|MOVQ|MOVD)\s+\$?((?:github|math|runtime\.newobject)\S*)\(SB\)`)
	slowPath := regexp.MustCompile(
		`\.(refill|refill32|firstBool|retry32|retry64|slowNormal|slowExponential|normalWidths|exponentialWidths|units|bad[A-Z]\w+)(·f)?$|\.uniformWide\[|\.\.(dict\.|stmp_)`,
	)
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
		if checked < 32 {
			t.Errorf("%s: found only %d probes", arch, checked)
		}
	}
}

// Escape analysis can differ with what a package imports, so this is checked from outside too.
func TestLocalsStayOnTheStack(t *testing.T) {
	text := functions(t, "amd64", "./testdata/probe")["github.com/widerand/widerand/internal/dev/toolchain/testdata/probe.Locals"]
	if line := regexp.MustCompile(`.*runtime\.(newobject|malloc).*`).FindString(text); line != "" || text == "" {
		t.Errorf("probe.Locals is missing or allocates: %s", line)
	}
}

func TestVetFlagsACopy(t *testing.T) {
	if out, err := goCommand(t, "amd64", "vet", "./testdata/copy"); err == nil || !strings.Contains(out, "copies lock value to generator") ||
		!strings.Contains(out, "copies lock value to sampler") {
		t.Errorf("go vet says %q, %v", out, err)
	}
}

func TestOtherCompilersGetNoAssembly(t *testing.T) {
	for _, arch := range []string{"amd64", "arm64"} {
		list := func(flag string) string {
			out, err := goCommand(t, arch, "list", flag, "-f", "{{.GoFiles}} {{.SFiles}}", "../../..", "../../kernel/...")
			if err != nil {
				t.Fatal(err, out)
			}
			return out
		}
		if !strings.Contains(list("-compiler=gc"), arch+".s") {
			t.Errorf("%s: gc gets no assembly", arch)
		}
		for _, flag := range []string{"-compiler=gccgo", "-tags=tinygo"} {
			if got, want := list(flag), list("-tags=purego"); got != want || strings.Contains(got, arch) {
				t.Errorf("%s with %s has the files\n%swant\n%s", arch, flag, got, want)
			}
		}
	}
}

// A sampler's test for nil must cost its draw no call.
func TestChecksInline(t *testing.T) {
	all := functions(t, "amd64", "../../../dist", "../../../weighted", "../../../zipf")
	if all[module+"/weighted.(*Table).isBuilt"] == "" {
		t.Fatal("found no isBuilt")
	}
	call := regexp.MustCompile(`CALL\s+\S*(isBuilt|ForSampler|isEmpty|mustHave|checkedState)\S*`)
	for name, text := range all {
		if found := call.FindString(text); found != "" && strings.Contains(name, ".Sample") {
			t.Errorf("%s has %s", name, found)
		}
	}
}
