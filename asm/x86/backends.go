package x86

import (
	"cmp"
	"fmt"
	"go/format"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/decl"
)

// A Backend is a level of the instruction set. Its extensions decide both which instructions its
// kernels may use and which processors get it, so the two cannot drift apart.
type Backend struct {
	name       string
	Width      int // of a vector, in bytes
	extensions []string
}

// No instruction needs the extension AVX512. It is what GODEBUG=cpu.avx512=off clears.
var (
	SSE2   = &Backend{"AMD64", 16, nil}
	AVX2   = &Backend{"AVX2", 32, []string{"POPCNT", "AVX", "AVX2", "BMI1", "FMA"}}
	AVX512 = &Backend{
		"AVX512",
		64,
		slices.Concat(AVX2.extensions, []string{"BMI2", "AVX512", "AVX512F", "AVX512DQ", "AVX512BW", "AVX512VL"}),
	}

	// Every has the backends, best first, and AVX those with three operands.
	Every = []*Backend{AVX512, AVX2, SSE2}
	AVX   = []*Backend{AVX512, AVX2}

	baseline = []string{"CMOV", "MMX+", "SSE", "SSE2"} // every amd64 processor has these
)

// Detection writes the function that lists the backends a processor can run.
func Detection() ([]byte, error) {
	var b strings.Builder
	fmt.Fprintf(&b, "%s//go:build %s\n\npackage kernel\n\nimport \"golang.org/x/sys/cpu\"\n\n", decl.Header,
		decl.AsmTags)
	b.WriteString("// Available returns the backends that this processor can run, best first.\n")
	b.WriteString("func Available() []Backend {\nswitch {\n")
	for i, set := range Every {
		if len(set.extensions) == 0 {
			b.WriteString("default:\n")
		} else {
			fmt.Fprintf(&b, "case cpu.X86.Has%s:\n", strings.Join(set.extensions, " && cpu.X86.Has"))
		}
		b.WriteString("return []Backend{")
		for _, smaller := range Every[i:] {
			b.WriteString(smaller.name + ", ")
		}
		b.WriteString("Go}\n")
	}
	b.WriteString("}\n}\n")
	return format.Source([]byte(b.String()))
}

// audit refuses a compiled function that could fault on a processor that gets
// its backend, would slow the SSE code around it, or would confuse a profiler.
func audit(f *ir.Function) error {
	i := slices.IndexFunc(Every, func(s *Backend) bool { return strings.HasSuffix(f.Name, s.name) })
	if i < 0 {
		return fmt.Errorf("%s: the name ends in no backend", f.Name)
	}
	set := Every[i]
	previous := ""
	for _, in := range f.Instructions() {
		for _, extension := range in.ISA {
			spelledInSys := map[string]string{"BMI": "BMI1", "FMA3": "FMA"} // where Avo's name differs
			extension = cmp.Or(spelledInSys[extension], extension)
			if !slices.Contains(baseline, extension) && !slices.Contains(set.extensions, extension) {
				return fmt.Errorf("%s: %s needs %s, which the dispatch does not require", f.Name, in.Opcode, extension)
			}
		}
		for _, r := range in.Registers() {
			if r.ID() == reg.RBP.ID() {
				return fmt.Errorf("%s: it keeps data in BP, which a profiler takes for the frame pointer", f.Name)
			}
			if r.Kind() != reg.KindVector {
				continue
			}
			if set != SSE2 && in.Opcode[0] != 'V' {
				return fmt.Errorf("%s: %s is a legacy SSE instruction", f.Name, in.Opcode)
			}
			if set != AVX512 && r.ID().Index() >= 16 {
				return fmt.Errorf("%s: the register %s needs AVX-512", f.Name, r.Asm())
			}
		}
		if set != SSE2 && in.IsTerminal && previous != "VZEROUPPER" {
			return fmt.Errorf("%s: a return without VZEROUPPER", f.Name)
		}
		previous = in.Opcode
	}
	return nil
}
