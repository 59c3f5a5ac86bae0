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

var (
	srcParam  = regexp.MustCompile(`src \[\]\w+`)
	typeParam = regexp.MustCompile(`\b[TWF]\b`)
)

// A routine is a kernel's assembly for one backend and, if it is generic, one size.
type routine struct {
	backend string
	size    int
	least   int // len(src)
}

// routines lists each kernel's assembly, best first.
type routines map[string][]routine

func capitalize(s string) string   { return strings.ToUpper(s[:1]) + s[1:] }
func uncapitalize(s string) string { return strings.ToLower(s[:1]) + s[1:] }

// concrete replaces the type parameters in text by the types of a size.
func concrete(text string, size int) string {
	return typeParam.ReplaceAllStringFunc(text, func(name string) string {
		if name == "F" {
			return fmt.Sprint("float", 8*size)
		}
		return fmt.Sprint("uint", 8*size)
	})
}

// eachSize returns the sizes to emit k for. A kernel that is not generic has the one size 0.
func (k kernel) eachSize() []int {
	if k.generic == "" {
		return []int{0}
	}
	return k.sizes
}

func (k kernel) symbol(r routine) string {
	if r.size == 0 {
		return uncapitalize(k.name) + r.backend
	}
	return fmt.Sprint(uncapitalize(k.name), "To", 8*r.size, r.backend)
}

func (k kernel) signature(lanes string) string {
	text := "(" + strings.ReplaceAll(k.params, "Lanes", lanes) + ")"
	if k.counts {
		text += " int"
	}
	return text
}

// begin starts the assembly function of a routine.
func (k kernel) begin(c *build.Context, r routine) {
	c.Function(k.symbol(r))
	c.Attributes(attr.NOSPLIT)
	plain := strings.NewReplacer("*marks", "*[3]uint64")
	c.SignatureExpr("func" + concrete(plain.Replace(k.signature("[49]uint64")), r.size))
}

// call returns the statement that passes k's parameters to fn, converted to the
// types of a size unless that is 0.
func (k kernel) call(fn string, size int) string {
	var args []string
	for param := range strings.SplitSeq(k.params, ", ") {
		name, typ, _ := strings.Cut(param, " ")
		switch element, isSlice := strings.CutPrefix(typ, "[]"); {
		case size == 0 || !typeParam.MatchString(typ):
			args = append(args, name)
		case isSlice:
			args = append(args, "mem.As["+concrete(element, size)+"]("+name+")")
		default:
			args = append(args, concrete(typ, size)+"("+name+")")
		}
	}
	text := fn + "(" + strings.Join(args, ", ") + ")\n"
	if k.counts {
		return "return " + text
	}
	return text
}

// prologue returns the statements that check dst's room and inform the race detector.
func (k kernel) prologue() (text string) {
	if k.columns {
		text = k.columnChecks()
	} else if srcParam.MatchString(k.params) {
		text = "dst = dst[:" + cmp.Or(k.room, "len(src)") + "]\n"
	}
	notes := ""
	for param := range strings.SplitSeq(k.params, ", ") {
		name, typ, _ := strings.Cut(param, " ")
		switch {
		case !strings.HasPrefix(typ, "[]") || name == "table": // tables never change
		case slices.Contains(outputs, name) || k.name == "binomialStarts" && (name == "rise" || name == "odds"):
			notes += "mem.Writing(" + name + ")\n"
		default:
			notes += "mem.Reading(" + name + ")\n"
		}
	}
	if notes == "" {
		return text
	}
	return text + "if mem.Race {\n" + notes + "}\n"
}

// dispatcher returns k's Go function and the declarations of its routines. It
// calls them from a switch: through a function value, go:noescape would be lost.
func (k kernel) dispatcher(qualifier string, routines []routine) string {
	signature, twin := k.signature(qualifier+"Lanes"), uncapitalize(k.name)+"Go"
	typeParams, typeArgs := "", typeParam.FindAllString(k.generic, -1)
	if k.generic != "" {
		typeParams = "[" + k.generic + "]"
		twin += "[" + strings.Join(typeArgs, ", ") + "]"
	}
	text := fmt.Sprintf("\n// %s %s\n//\n//go:noinline\nfunc %[1]s%[3]s%s {\n%s",
		k.name, strings.ReplaceAll(k.doc, "\n", "\n// "), typeParams, signature, k.prologue())
	if len(routines) == 0 {
		return text + k.call(twin, 0) + "}\n"
	}

	text += "switch {\n"
	declarations := ""
	for _, r := range routines {
		text += "case "
		if r.size != 0 {
			text += fmt.Sprintf("mem.Size[%s]() == %d && ", typeArgs[0], r.size)
		}
		text += fmt.Sprintf("%sActive >= %[1]s%s", qualifier, r.backend)
		if k.columns {
			text += fmt.Sprintf(" && len(%s)%%%d == 0", k.eachColumn()[0].name, columnGroup)
		} else if r.least > 1 {
			text += fmt.Sprint(" && len(src) >= ", r.least)
		}
		text += ":\n" + k.call(k.symbol(r), r.size)
		declarations += "\n//go:noescape\nfunc " + k.symbol(r) + concrete(signature, r.size) + "\n"
	}
	return text + "default:\n" + k.call(twin, 0) + "}\n}\n" + declarations
}

// dispatch writes a package's dispatchers for one architecture.
func (p goPackage) dispatch(tags string, all routines) ([]byte, error) {
	var body string
	for _, k := range p.kernels {
		body += k.dispatcher(p.qualifier, all[k.name])
	}
	text := fmt.Sprintf("%s//go:build %s\n\npackage %s\n\nimport (\n", header, tags, p.name)
	if regexp.MustCompile(`kernel\.[A-Z]`).MatchString(body) && p.qualifier != "" {
		text += fmt.Sprintf("%q\n", module+"/internal/kernel")
	}
	text += fmt.Sprintf("%q\n)\n", module+"/internal/mem") + body
	return format.Source([]byte(text))
}
