package neon

import (
	"fmt"
	"strings"

	"github.com/widerand/widerand/asm/vector"
)

// Text is an operand as the assembler spells it.
type Text string

func (t Text) Asm() string { return string(t) }

func Num[T int | uint64](n T) Text { return Text(fmt.Sprintf("$%d", n)) }

// X is a general register.
type X int

func (r X) Asm() string { return fmt.Sprintf("R%d", r) }

// At is the memory at r plus an offset, which a post-indexed instruction adds to r afterwards.
func (r X) At(offset int) Text {
	if offset == 0 {
		return Text(fmt.Sprintf("(R%d)", r))
	}
	return Text(fmt.Sprintf("%d(R%d)", offset, r))
}

// Indexed is the element i, of size bytes, of the array at r.
func (r X) Indexed(i X, size int) Text {
	if size == 1 {
		return r.At(0) + i.At(0)
	}
	return r.At(0) + "(" + i.Scaled(size) + ")"
}

// Scaled is r times a power of two.
func (r X) Scaled(size int) Text { return Text(fmt.Sprintf("R%d<<%d", r, vector.Log2(size))) }

// V is a NEON register.
type V int

func (r V) Asm() string { return fmt.Sprintf("V%d", r) }

// Of is r as a full vector of elements of size bytes.
func (r V) Of(size int) Text {
	return Text(fmt.Sprintf("V%d.%s", r, []string{"B16", "H8", "S4", "D2"}[vector.Log2(size)]))
}

// Float is r as a floating-point register.
func (r V) Float() Text { return Text(fmt.Sprintf("F%d", r)) }

// Pair is two registers as the operand of a load or a store.
func Pair(first, second Arg) Text { return Text("(" + first.Asm() + ", " + second.Asm() + ")") }

// Lane is one element of r.
func (r V) Lane(size, i int) Text {
	return Text(fmt.Sprintf("V%d.%c[%d]", r, "BHSD"[vector.Log2(size)], i))
}

// List is consecutive registers as the operand of a load, a store or a table look-up.
func List(rs ...V) Text {
	var names []string
	for _, r := range rs {
		names = append(names, string(r.Of(1)))
	}
	return Text("[" + strings.Join(names, ", ") + "]")
}
