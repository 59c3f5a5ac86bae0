package main

import (
	"slices"
	"strings"
)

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

	isas     []*isa // the x86 backends that get it
	stepping bool   // the draws come from the lanes, not from src

	// An element-wise kernel has a formula, which serves every instruction set.
	formula func(f *formula) outcome
	long    bool // it is a long chain, so several vectors should be in flight

	columns bool // see columns.go
	words   int  // of src for each element of the columns

	// Any other has native emitters, which return the least len(src) that they handle.
	x86 func(g *x86, size int) int
	arm func(g *arm, size int) int
}

// drawSize returns the bytes of an element of src, in the routine for a size.
func (k kernel) drawSize(size int) int {
	if strings.Contains(k.generic, "W ") {
		return size
	}
	return 8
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
			x86:    func(g *x86, size int) int { return g.lemire(8, size, false) },
			arm:    func(g *arm, size int) int { return g.lemire(8, size) },
		}, avx512),
		[]kernel{{
			name: "stepBelowShort", doc: "is stepBelow64 for an n and a threshold under 2^32, which need half the products.",
			generic: "T uint32 | uint64", sizes: []int{4, 8}, counts: true, stepping: true,
			params: "dst []T, l *Lanes, n uint64, threshold uint64, offset uint64",
			isas:   avxISAs, x86: func(g *x86, size int) int { return g.lemire(8, size, true) },
		}},
	)},
	{dir: "internal/kernel/", name: "kernel", asmName: "vector", kernels: slices.Concat(
		[]kernel{{
			name: "Generate", doc: "fills dst, one or more whole steps, with the next steps' output.",
			params: "dst []byte, l *Lanes",
			isas:   everyISA, x86: (*x86).generate, arm: (*arm).generate,
		}, {
			name: "Seed",
			doc: "gives each lane i the words a, b and Mix(b+i), sets the counter to 1, discards\n" +
				"WarmupSteps steps, and writes the next to dst. It may write the discarded ones to spare, which dst may be part of.",
			params: "dst *[16]uint64, l *Lanes, a uint64, b uint64, spare *[1536]byte",
			isas:   avxISAs, x86: (*x86).seed,
		}, {
			name: "CopyUncached",
			doc: "copies whole cache lines to a dst that starts on one, with non-temporal stores, which\n" +
				"do not read a line before they write it. Other cores may not see them until Fence.",
			params: "dst []byte, src []byte",
			isas:   avxISAs, x86: (*x86).copyUncached,
		}, {
			name: "Fence", doc: "orders the stores of CopyUncached before any later ones.",
			isas: []*isa{sse2}, x86: (*x86).fence,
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
			x86:    func(g *x86, size int) int { return g.lemire(4, size, false) },
			arm:    func(g *arm, size int) int { return g.lemire(4, size) },
		}, avxISAs...),
		withStep(kernel{
			name: "Floats", doc: "writes the float in [0, 1) that the top bits of each draw spell.\nW has the size of F.",
			generic: "F Float, W uint32 | uint64", sizes: []int{4, 8},
			params: "dst []F, src []W",
			isas:   everyISA, formula: floats,
		}, avxISAs...),
		withStep(kernel{
			name: "Uniforms", doc: "is Floats followed by Stretch.",
			generic: "F Float, W uint32 | uint64", sizes: []int{4, 8},
			params: "dst []F, src []W, from F, to F",
			isas:   everyISA, formula: uniforms,
		}, avxISAs...),
		withStep(kernel{
			name: "Stretches", doc: "is Uniforms for an interval of which NeverRoundsUp holds.",
			generic: "F Float, W uint32 | uint64", sizes: []int{4, 8},
			params: "dst []F, src []W, from F, to F",
			isas:   everyISA, formula: stretches,
		}, avxISAs...),
		[]kernel{{
			name: "Indexes",
			doc: "writes the high half of src[i]*(bound-i), the index of a shuffle. It is\n" +
				"partial: it stops where the low half is under bound-i, which Lemire's method may reject.",
			params: "dst []uint32, src []uint32, bound uint32", counts: true,
			isas: avxISAs, x86: (*x86).indexes, arm: (*arm).indexes,
		}, {
			name: "Prefetch", doc: "asks the cache for the elements, of size bytes, at the indexes from base.",
			params: "base *byte, size uintptr, indexes *[16]uint32",
			isas:   []*isa{sse2}, x86: (*x86).prefetch, arm: (*arm).prefetch,
		}, {
			name: "Trials", doc: "writes whether each draw is less than digit. It is partial: it stops at a tie.",
			params: "dst []bool, src []uint16, digit uint32", counts: true,
			isas: everyISA, x86: (*x86).trials, arm: (*arm).trials,
		}, {
			name: "Translate",
			doc: "replaces each byte of dst, which is less than size, by its entry in\n" +
				"table. len(dst) is a positive multiple of TranslateGroup.",
			params: "dst []byte, table *[256]byte, size uint32",
			isas:   avxISAs, x86: (*x86).translate, arm: (*arm).translate,
		}},
		tableKernels,
		[]kernel{
			transform("Powers", "writes frac * 2^exp * 2^(t*step) for each position t, as portable.Wide.TimesExp2 does.", powers),
			{
				name: "NearPowers",
				doc: "is Powers for a scale within 2^±portable.Near, and faster without AVX-512. It is\n" +
					"partial: it stops where t*step is not within ±portable.Near.",
				generic: "F Float", sizes: []int{4, 8}, counts: true,
				params: "dst []F, src []float64, step float64, scale float64",
				isas:   []*isa{avx2, sse2}, formula: nearPowers, long: true,
			},
			transform("Logistics", "is Powers followed by Logistic.", logistics),
			transform("Sinhs", "writes the Sinh of each position times step, with the scale frac * 2^exp.", sinhs),
			{
				name: "Feistels", doc: "writes the Forward of each integer of src, which is in the machine's byte order.",
				params: "dst []uint64, src []uint64, columnBits uint64, rows uint64, " +
					"key0 uint64, key1 uint64, key2 uint64, key3 uint64, key4 uint64, key5 uint64",
				isas: avxISAs, formula: feistels, long: true,
			}, {
				name: "CopyBelow", doc: "copies such integers. It is partial: it stops at one that is not under n.",
				params: "dst []uint64, src []uint64, n uint64", counts: true,
				isas: avxISAs, formula: copyBelow,
			}, {
				name: "Sums",
				doc: "sets sums[i] to the sum, from the left, of the terms at i modulo SumLanes. Their number\n" +
					"is a positive multiple of that. It returns 0 unless a term has its sign bit set.",
				generic: "F Float", sizes: []int{4, 8}, counts: true,
				params: "sums *[16]float64, terms []F",
				isas:   everyISA, x86: (*x86).sums, arm: (*arm).sums,
			}, {
				name: "Extremes", doc: "writes the least and the largest of the floats in src. Both are NaN if one of them is.",
				generic: "F Float", sizes: []int{4, 8},
				params: "dst []F, src []F", room: "2",
				isas: avxISAs, x86: (*x86).extremes, arm: (*arm).extremes,
			}, {
				name: "Cauchys",
				doc: "writes loc + scale times the Signed portable.Cot of each draw's Midpoint. It is partial: it\n" +
					"stops at a Midpoint under CauchyTail. The scale is positive.",
				generic: "F Float", sizes: []int{4, 8}, counts: true,
				params: "dst []F, src []uint64, loc float64, scale float64",
				isas:   everyISA, formula: cauchys, long: true,
			}, {
				name: "panelProducts", doc: "is PanelProducts once its slices are checked.",
				params: "dst []float64, z []float64, panel []float64, dim int",
				isas:   avxISAs, x86: (*x86).panelProducts, arm: (*arm).panelProducts,
			},
			ofColumns("PowerBounds64", "writes the PowerBound of (logit - top) * step for each logit.", "dst []float64, logits []float64, top float64, step float64", 0, powerBounds),
			ofColumns("PowerBounds32", "is PowerBounds64 for float32.", "dst []float64, logits []float32, top float64, step float64", 0, powerBounds),
		},
	)},
	{dir: "each/", name: "each", asmName: "vector", qualifier: "kernel.", kernels: eachKernels},
}

// tableKernels read a table with each draw, or with every other.
var tableKernels = []kernel{{
	name: "Normals",
	doc: "writes mean + stddev times the Signed proposal of each draw. It is\n" +
		"partial: it stops at a proposal that is not sure.",
	generic: "F Float", sizes: []int{4, 8}, counts: true,
	params: "dst []F, src []uint64, table []float64, mean float64, stddev float64",
	isas:   avxISAs, formula: normals,
}, {
	name: "Exponentials", doc: "writes the proposal of each draw over rate, and stops as Normals does.",
	generic: "F Float", sizes: []int{4, 8}, counts: true,
	params: "dst []F, src []uint64, table []float64, rate float64",
	isas:   avxISAs, formula: exponentials,
}, {
	name: "ScaledExponentials", doc: "is Exponentials with a product in place of the quotient.",
	generic: "F Float", sizes: []int{4, 8}, counts: true,
	params: "dst []F, src []uint64, table []float64, mean float64",
	isas:   avxISAs, formula: scaledExponentials,
}, {
	name: "Picks", doc: "writes offset plus the Pick of each draw.",
	generic: "T uint32 | uint64", sizes: []int{8},
	params: "dst []T, src []uint64, table []uint64, offset uint64",
	isas:   avxISAs, formula: picks,
}, {
	name: "Buckets",
	doc: "writes InBucket(Pick(x), y) for each whole pair of draws x, y. It is partial:\n" +
		"it stops at a bucket that is not under count or an index that is not under n.",
	params: "dst []uint64, src []uint64, table []uint64, precision uint64, count uint64, n uint64",
	room:   "len(src)/2", counts: true,
	isas: avxISAs, formula: buckets,
}, {
	name: "Slabs",
	doc: "writes the Line at InSlab(Pick(x), y) for each whole pair of draws x, y. It\n" +
		"is partial: it stops at a slab that is not under count.",
	generic: "F Float", sizes: []int{4, 8},
	params: "dst []F, src []uint64, table []uint64, count uint64, middle float64, " +
		"step float64, base float64, rescale float64, least float64, most float64",
	room: "len(src)/2", counts: true,
	isas: avxISAs, formula: slabs,
}, {
	name: "CountSlabs", doc: "is Slabs with InCountSlab and no Line.",
	params: "dst []uint64, src []uint64, table []uint64, count uint64, shift uint64, offset uint64",
	room:   "len(src)/2", counts: true,
	isas: avxISAs, formula: countSlabs,
}}

// transform returns a kernel whose src holds floats.
func transform(name, doc string, formula func(*formula) outcome) kernel {
	return kernel{name: name, doc: doc, generic: "F Float", sizes: []int{4, 8},
		params: "dst []F, src []float64, step float64, frac float64, exp float64", isas: everyISA, formula: formula, long: true}
}

// withStep returns k and its Step form, which takes the lanes in place of src, on those
// x86 backends. NEON has it if k is a formula.
func withStep(k kernel, backends ...*isa) []kernel {
	step := k
	if step.name = "step" + capitalize(k.name); k.name == capitalize(k.name) {
		step.name = capitalize(step.name)
	}
	step.doc = "is " + k.name + " on draws from the lanes."
	step.params = srcParam.ReplaceAllString(k.params, "l *Lanes")
	step.stepping, step.isas, step.arm = true, backends, nil
	return []kernel{k, step}
}
