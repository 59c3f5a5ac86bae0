package x86

import (
	"strings"
	"testing"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
	"github.com/widerand/widerand/asm/decl"
)

func TestAudit(t *testing.T) {
	for cause, emit := range map[string]func(c *Context){
		"without VZEROUPPER": func(c *Context) { c.VPADDQ(reg.Y0, reg.Y1, reg.Y2) },
		"BP":                 func(c *Context) { c.MOVQ(reg.RAX, reg.RBP) },
		"legacy SSE":         func(c *Context) { c.PADDQ(reg.X0, reg.X1) },
		"needs BMI2":         func(c *Context) { c.MULXQ(reg.RAX, reg.RBX, reg.RCX) },
		"needs AVX512":       func(c *Context) { c.VPROLQ(Imm8(1), reg.Y0, reg.Y1) },
		"Y16 needs AVX-512":  func(c *Context) { c.VPADDQ(reg.Y0, reg.Y1, reg.Y16) },
	} {
		c := build.NewContext()
		c.Function("faultyAVX2")
		emit(c)
		c.RET()
		if _, err := decl.Assembly(c, compile); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got the error %v, want one with %q", err, cause)
		}
	}
}
