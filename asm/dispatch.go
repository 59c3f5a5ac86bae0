package main

import (
	"cmp"
	"fmt"
	"go/format"
	"regexp"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
)

const module = "github.com/widerand/widerand"

var srcParam = regexp.MustCompile(`src \[\]\w+`)

// A routine is a kernel's assembly for one backend.
type routine struct {
	name, backend string
	least         int // len(src)
}

// routines lists each kernel's assembly, best first.
type routines map[string][]routine

func capitalize(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

func (k kernel) signature() string {
	if k.counts {
		return "(" + k.params + ") int"
	}
	return "(" + k.params + ")"
}

// declare starts the assembly function of k for a backend and returns its name.
func (k kernel) declare(c *build.Context, backend string) string {
	name := strings.ToLower(k.name[:1]) + k.name[1:] + backend
	c.Function(name)
	c.Attributes(attr.NOSPLIT)
	c.SignatureExpr("func" + strings.ReplaceAll(k.signature(), "*Lanes", "*[49]uint64"))
	return name
}

// dispatch writes a package's dispatchers for one architecture. Each calls its
// routines from a switch: through a function value, go:noescape would be lost.
func (p goPackage) dispatch(tags string, all routines) ([]byte, error) {
	var b strings.Builder
	fmt.Fprintf(&b, "%s//go:build %s\n\npackage %s\n\nimport (\n", header, tags, p.name)
	if p.qualifier != "" {
		fmt.Fprintf(&b, "%q\n", module+"/internal/kernel")
	}
	fmt.Fprintf(&b, "%q\n)\n", module+"/internal/mem")

	for _, k := range p.kernels {
		signature := strings.ReplaceAll(k.signature(), "*Lanes", "*"+p.qualifier+"Lanes")
		var args []string
		var annotations string
		for param := range strings.SplitSeq(k.params, ", ") {
			name, typ, _ := strings.Cut(param, " ")
			args = append(args, name)
			if strings.HasPrefix(typ, "[]") && slices.Contains(outputs, name) {
				annotations += "mem.Writing(" + name + ")\n"
			} else if strings.HasPrefix(typ, "[]") && name != "table" {
				annotations += "mem.Reading(" + name + ")\n"
			}
		}
		call := func(name string) string {
			text := name + "(" + strings.Join(args, ", ") + ")\n"
			if k.counts {
				return "return " + text
			}
			return text
		}

		b.WriteString("\n")
		if k.doc != "" {
			fmt.Fprintf(&b, "// %s %s\n//\n", k.name, k.doc)
		}
		fmt.Fprintf(&b, "//go:noinline\nfunc %s%s {\n", k.name, signature)
		if slices.Contains(args, "src") {
			fmt.Fprintf(&b, "dst = dst[:%s]\n", cmp.Or(k.room, "len(src)"))
		}
		fmt.Fprintf(&b, "if mem.Race {\n%s}\n", annotations)
		if len(all[k.name]) == 0 {
			b.WriteString(call(k.twin) + "}\n")
			continue
		}
		b.WriteString("switch {\n")
		for _, r := range all[k.name] {
			fmt.Fprintf(&b, "case %sActive >= %[1]s%s", p.qualifier, r.backend)
			if r.least > 1 {
				fmt.Fprintf(&b, " && len(src) >= %d", r.least)
			}
			b.WriteString(":\n" + call(r.name))
		}
		b.WriteString("default:\n" + call(k.twin) + "}\n}\n")
		for _, r := range all[k.name] {
			fmt.Fprintf(&b, "\n//go:noescape\nfunc %s%s\n", r.name, signature)
		}
	}
	return format.Source([]byte(b.String()))
}
