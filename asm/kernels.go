package main

import (
	"fmt"
	"slices"
)

// A kernel is one job with a Go twin and assembly for some backends.
type kernel struct {
	name   string // of the dispatcher
	doc    string // for an exported name, the rest of its comment
	twin   string
	params string // one name to a type; slices named in outputs are written, others read
	room   string // how much of dst it may write, where that is not len(src)
	counts bool   // it returns an int

	// The emitters return the least len(src) that their code handles.
	isas []*isa
	x86  func(*x86) int
	arm  func(*arm) int
}

var outputs = []string{"dst", "hi", "lo"}

// A goPackage is a directory that gets kernels.
type goPackage struct {
	dir, name, asmName string
	qualifier          string // of the names in internal/kernel
	kernels            []kernel
}

var packages = []goPackage{
	{dir: "", name: "widerand", asmName: "mul128", qualifier: "kernel.", kernels: slices.Concat(
		[]kernel{{
			name: "products", twin: "productsGo", params: "hi []uint64, lo []uint64, a []uint64, b []uint64",
			isas: []*isa{sse2}, x86: (*x86).products, arm: (*arm).products,
		}},
		lemire(8, 4), lemire(8, 8),
	)},
	{dir: "internal/kernel/", name: "kernel", asmName: "vector", kernels: slices.Concat(
		[]kernel{{
			name: "Generate", twin: "generateGo", params: "dst []byte, l *Lanes",
			doc:  "fills dst, one or more whole steps, with the next steps' output.",
			isas: everyISA, x86: (*x86).generate, arm: (*arm).generate,
		}, {
			name: "Bools", twin: "boolsGo", params: "dst []bool, src []uint64", room: "64*len(src)",
			doc:  "writes the 64 bits of each draw, lowest first.",
			isas: everyISA, x86: (*x86).bools, arm: (*arm).bools,
		}},
		lemire(4, 1), lemire(4, 2), lemire(4, 4), lemire(4, 8),
		floats(4, false), floats(8, false), floats(4, true), floats(8, true),
	)},
}

// lemire returns the filters from draws of one size to values of another, in bytes.
func lemire(draw, value int) []kernel {
	return withStep(kernel{
		name:   fmt.Sprintf("below%dTo%d", 8*draw, 8*value),
		twin:   fmt.Sprintf("below%dGo", 8*draw),
		params: fmt.Sprintf("dst []uint%d, src []uint%d, n uint%[2]d, threshold uint%[2]d, offset uint64", 8*value, 8*draw),
		counts: true,
		isas:   everyISA,
		x86:    func(g *x86) int { return g.lemire(draw, value) },
		arm:    func(g *arm) int { return g.lemire(draw, value) },
	})
}

// floats returns the kernels for floats of a size, in [0, 1) or stretched to [from, to).
func floats(size int, stretch bool) []kernel {
	stem, params := "floats", "dst []float%[1]d, src []uint%[1]d"
	if stretch {
		stem, params = "uniforms", params+", from float%[1]d, to float%[1]d"
	}
	pair := withStep(kernel{
		name:   fmt.Sprint(stem, 8*size),
		twin:   stem + "Go",
		params: fmt.Sprintf(params, 8*size),
		isas:   everyISA,
		x86:    func(g *x86) int { return g.floats(size, stretch) },
		arm:    func(g *arm) int { return g.floats(size, stretch) },
	})
	pair[1].twin += fmt.Sprintf("[float%d, uint%[1]d]", 8*size)
	return pair
}

// withStep returns k and its Step form, which takes the lanes in place of src.
// Only AVX-512 has the registers to hold the lanes beside a kernel's own values.
func withStep(k kernel) []kernel {
	step := k
	step.name, step.twin = "step"+capitalize(k.name), "step"+capitalize(k.twin)
	step.params = srcParam.ReplaceAllString(k.params, "l *Lanes")
	step.isas, step.arm = []*isa{avx512}, nil
	return []kernel{k, step}
}
