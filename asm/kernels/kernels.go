// Package kernels has every kernel. Each is an init function that declares its parameters and defines its
// assembly: by one formula for every instruction set, or natively where the algorithm depends on the set.
// A formula follows its Go twin operation for operation, and the twin explains the method. The twin is in
// the file of the same name, in the package that gets the kernel.
package kernels

import (
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/widerand/widerand/asm/decl"
	"github.com/widerand/widerand/asm/neon"
	"github.com/widerand/widerand/asm/vector"
	"github.com/widerand/widerand/asm/x86"
)

// The packages that get kernels.
var (
	inRoot     = &decl.Package{Dir: "", Name: "widerand", AsmName: "mul128"}
	inKernel   = &decl.Package{Dir: "internal/kernel/", Name: "kernel", AsmName: "vector"}
	inEach     = &decl.Package{Dir: "internal/kernel/eachkernel/", Name: "eachkernel", AsmName: "vector"}
	inKeyed    = &decl.Package{Dir: "internal/kernel/keyedkernel/", Name: "keyedkernel", AsmName: "vector"}
	inQuantile = &decl.Package{Dir: "internal/kernel/quantilekernel/", Name: "quantilekernel", AsmName: "vector"}
	inQMC      = &decl.Package{Dir: "internal/kernel/qmckernel/", Name: "qmckernel", AsmName: "vector"}
	inPortable = &decl.Package{Dir: "internal/kernel/portablekernel/", Name: "portablekernel", AsmName: "vector"}
	inZipf     = &decl.Package{Dir: "internal/kernel/zipfkernel/", Name: "zipfkernel", AsmName: "vector"}
	inF32      = &decl.Package{Dir: "internal/kernel/f32kernel/", Name: "f32kernel", AsmName: "vector"}
)

// A Definition is a kernel with its assembly.
type Definition struct {
	*decl.Kernel
	Backends []*x86.Backend // that get X86, best first
	X86      x86.Body
	NEON     neon.Body // or nil
	File     string    // the name of the file that defines it, which that of its twin has too
}

var defined []Definition

// native defines a kernel by its instructions.
func native(k *decl.Kernel, backends []*x86.Backend, onX86 x86.Body, onNEON neon.Body) {
	defined = append(defined, Definition{k, backends, onX86, onNEON, definingFile()})
}

// definingFile returns the name of the nearest calling file other than this one.
func definingFile() string {
	for skip := 1; ; skip++ {
		_, path, _, _ := runtime.Caller(skip)
		if name := filepath.Base(path); name != "kernels.go" {
			return name
		}
	}
}

// formula defines a kernel by its formula, for those backends and NEON.
func formula(k *decl.Kernel, backends []*x86.Backend, f func(*vector.Formula) vector.Outcome) {
	native(k, backends, onX86(k, f), func(g *neon.Emitter) int { return vector.Emit(g, k, g.Size, f) })
}

func onX86(k *decl.Kernel, f func(*vector.Formula) vector.Outcome) x86.Body {
	return func(g *x86.Emitter) int { return vector.Emit(g, k, g.Size, f) }
}

// ByPackage returns the kernels of each package, in the order of their names.
func ByPackage() map[*decl.Package][]Definition {
	all := map[*decl.Package][]Definition{}
	byName := func(a, b Definition) int { return strings.Compare(a.Name, b.Name) }
	for _, d := range slices.SortedFunc(slices.Values(defined), byName) {
		all[d.Package] = append(all[d.Package], d)
	}
	return all
}

// These parameters are common.
var (
	words      = decl.Source(decl.Uint64)
	dstF       = decl.Written("dst", decl.F)
	dstWords   = decl.Written("dst", decl.Uint64)
	dstFloat64 = decl.Written("dst", decl.Float64)
	dstInt64   = decl.Written("dst", decl.Int64)
	marked     = decl.Marks()
)
