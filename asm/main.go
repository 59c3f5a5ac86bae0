// Asm writes widerand's assembly with Avo, and the Go files that declare it and
// dispatch to it. Run it with "go generate ./..." at the root of the repository.
//
// Each of its packages imports only those above it:
//
//	decl       what a kernel is: its parameters, and the Go function that follows from them
//	vector     the operations of a formula, and how a formula becomes instructions
//	x86, neon  the instruction sets: those operations, and the loops around them
//	kernels    every kernel, each declared beside its formula or its instructions
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/kernels"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/x86"
)

const root = ".."

func main() {
	log.SetFlags(0)
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(root, name), text, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// generate returns the text of every generated file by its path from the root.
func generate() (map[string][]byte, error) {
	files := map[string][]byte{}
	var failure error
	add := func(name string, write func() ([]byte, error)) {
		text, err := write()
		files[name] = text
		if err != nil {
			failure = errors.Join(failure, fmt.Errorf("%s: %w", name, err))
		}
	}
	for p, definitions := range kernels.ByPackage() {
		amd64, arm64 := x86.NewFile(), neon.NewFile()
		amd64Go := p.NewDispatch(decl.AsmTags)
		arm64Go := p.NewDispatch(decl.AsmTags)
		otherGo := p.NewDispatch(decl.TwinTags)
		for _, d := range definitions {
			amd64Go.Add(d.Kernel, amd64.Add(d.Kernel, d.Backends, d.X86))
			arm64Go.Add(d.Kernel, arm64.Add(d.Kernel, d.NEON))
			otherGo.Add(d.Kernel, nil)
		}
		add(p.Dir+p.AsmName+"_amd64.s", amd64.Text)
		add(p.Dir+p.AsmName+"_arm64.s", arm64.Text)
		add(p.Dir+"gen_amd64.go", amd64Go.Text)
		add(p.Dir+"gen_arm64.go", arm64Go.Text)
		add(p.Dir+"gen_other.go", otherGo.Text)
	}
	add("internal/kernel/cpu_amd64.go", x86.Detection)
	return files, failure
}
