package main

import (
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"testing"
)

func TestLoopsAreFresh(t *testing.T) {
	want, err := source()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("../generated.go"); err != nil || !bytes.Equal(got, want) {
		t.Errorf("generated.go is stale: run go generate ./... (%v)", err)
	}
}

// TestLoopsTimeTheMethod reads the assembly: no loop may call a method, a function
// literal or a generator that could have been inlined.
func TestLoopsTimeTheMethod(t *testing.T) {
	os.Stat("../generated.go") // so that go test notices when it changes
	out, err := exec.Command("go", "build", "-gcflags=-S", "..").CombinedOutput()
	if err != nil {
		t.Fatal(err, string(out))
	}
	unwanted := regexp.MustCompile(
		`(CALL|LEAQ|MOVQ|MOVD)\s+\$?\S*(bounded\.[A-Za-z]|variants\.[A-Za-z]|engine\.\(|generators\.|\.func\d|Mul128|newobject)\S*\(SB\)`,
	)
	loops := regexp.MustCompile(`(?m)^\S+\.(loop\d+) STEXT.*\n((?:\t.*\n)*)`).FindAllStringSubmatch(string(out), -1)
	for _, loop := range loops {
		for _, found := range unwanted.FindAllString(loop[2], -1) {
			// The first two call the standard library anyway, and the third is too long to inline.
			if !regexp.MustCompile("ARC4|ChaCha8|Mul128Naive").MatchString(found) {
				t.Errorf("%s has %s", loop[1], found)
			}
		}
	}
	if len(loops) < 26*12 {
		t.Errorf("found only %d loops", len(loops))
	}
}
