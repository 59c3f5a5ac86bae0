package main

import "slices"

// A kernel is one job with a Go twin and assembly for some backends.
type kernel struct {
	name   string // of the dispatcher; the twin's is this, uncapitalized, with Go added
	doc    string // the dispatcher's comment, after its name
	params string // one name to a type; slices named in outputs are written, others read
	room   string // how much of dst it may write, where that is not len(src)
	counts bool   // it returns an int

	// A generic kernel has assembly for each size of its first type parameter.
	// T and W then stand for the unsigned integer of that size, and F for the float.
	generic string
	sizes   []int

	// The emitters return the least len(src) that their code handles.
	isas []*isa
	x86  func(g *x86, size int) int
	arm  func(g *arm, size int) int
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
			name: "products", doc: "is Mul128Slice on slices that are not empty.",
			params: "hi []uint64, lo []uint64, a []uint64, b []uint64",
			isas:   []*isa{sse2}, x86: (*x86).products, arm: (*arm).products,
		}},
		withStep(kernel{
			name: "below64", doc: "is kernel.Below32 for 8-byte draws.",
			generic: "T uint32 | uint64", sizes: []int{4, 8}, counts: true,
			params: "dst []T, src []uint64, n uint64, threshold uint64, offset uint64",
			isas:   everyISA,
			x86:    func(g *x86, size int) int { return g.lemire(8, size) },
			arm:    func(g *arm, size int) int { return g.lemire(8, size) },
		}),
	)},
	{dir: "internal/kernel/", name: "kernel", asmName: "vector", kernels: slices.Concat(
		[]kernel{{
			name: "Generate", doc: "fills dst, one or more whole steps, with the next steps' output.",
			params: "dst []byte, l *Lanes",
			isas:   everyISA, x86: (*x86).generate, arm: (*arm).generate,
		}, {
			name: "Bools", doc: "writes the 64 bits of each draw, lowest first.",
			params: "dst []bool, src []uint64", room: "64*len(src)",
			isas: everyISA, x86: (*x86).bools, arm: (*arm).bools,
		}},
		withStep(kernel{
			name: "Below32",
			doc: "is the filter of Lemire's method. It writes offset plus the high half of\n" +
				"x*n for each draw x whose low half is at least threshold. n-1 must fit a T.",
			generic: "T mem.Word", sizes: []int{1, 2, 4, 8}, counts: true,
			params: "dst []T, src []uint32, n uint32, threshold uint32, offset uint64",
			isas:   everyISA,
			x86:    func(g *x86, size int) int { return g.lemire(4, size) },
			arm:    func(g *arm, size int) int { return g.lemire(4, size) },
		}),
		withStep(kernel{
			name: "Floats", doc: "writes the float in [0, 1) that the top bits of each draw spell.\nW has the size of F.",
			generic: "F Float, W uint32 | uint64", sizes: []int{4, 8},
			params: "dst []F, src []W",
			isas:   everyISA,
			x86:    func(g *x86, size int) int { return g.floats(size, false) },
			arm:    func(g *arm, size int) int { return g.floats(size, false) },
		}),
		withStep(kernel{
			name: "Uniforms", doc: "is Floats followed by Stretch.",
			generic: "F Float, W uint32 | uint64", sizes: []int{4, 8},
			params: "dst []F, src []W, from F, to F",
			isas:   everyISA,
			x86:    func(g *x86, size int) int { return g.floats(size, true) },
			arm:    func(g *arm, size int) int { return g.floats(size, true) },
		}),
	)},
}

// withStep returns k and its Step form, which takes the lanes in place of src.
// Only AVX-512 has the registers to hold the lanes beside a kernel's own values.
func withStep(k kernel) []kernel {
	step := k
	if step.name = "step" + capitalize(k.name); k.name == capitalize(k.name) {
		step.name = capitalize(step.name)
	}
	step.doc = "is " + k.name + " on draws from the lanes."
	step.params = srcParam.ReplaceAllString(k.params, "l *Lanes")
	step.isas, step.arm = []*isa{avx512}, nil
	return []kernel{k, step}
}
