package decl

import (
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

// A File is the assembly of one package, for either architecture.
type File struct {
	*build.Context
	data map[string]operand.Mem // its constants, by name
}

// NewFile returns a file with no routines yet.
func NewFile() File { return File{build.NewContext(), map[string]operand.Mem{}} }

// Table returns read-only words, which each file holds once.
func (f File) Table(name string, words ...uint64) operand.Mem {
	if _, ok := f.data[name]; !ok {
		f.data[name] = f.StaticGlobal(name)
		f.DataAttributes(attr.RODATA | attr.NOPTR)
		for _, w := range words {
			f.AppendDatum(operand.U64(w))
		}
	}
	return f.data[name]
}

// Begin starts the assembly function of a routine.
func (k *Kernel) Begin(c *build.Context, r Routine) {
	c.Function(k.symbol(r))
	c.Attributes(attr.NOSPLIT)
	c.SignatureExpr("func" + k.signature(func(p *Param) string { return p.avoType(r.Size) }))
	c.Comment(strings.Split(k.Name+" "+k.Doc, "\n")...)
}

// Assembly runs the passes over what was built and prints the result.
func Assembly(c *build.Context, passes pass.Interface) ([]byte, error) {
	c.ConstraintExpr(strings.ReplaceAll(AsmTags, " && ", ","))
	file, err := c.Result()
	if err != nil {
		return nil, err
	}
	if err := passes.Execute(file); err != nil {
		return nil, err
	}
	return printer.NewGoAsm(printer.Config{Name: "asm"}).Print(file)
}
