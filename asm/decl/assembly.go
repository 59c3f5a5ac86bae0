package decl

import (
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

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
