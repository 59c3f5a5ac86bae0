package decl

import (
	"fmt"
	"slices"
)

// A Param is a parameter of a kernel. Formulas and emitters refer to it by its pointer.
type Param struct {
	Name string
	Role Role
	// Element is the type of a slice's or an array's elements, or else the type itself. For the lanes it is
	// the type of a draw, or nil if they are only stepped.
	Element Type
	length  int // of an array
}

// A Role is what a kernel does with a parameter.
type Role int

const (
	IsScalar   Role = iota
	IsRead          // a slice
	IsWritten       // a slice, which may be read too
	IsSource        // the slice from which a formula takes its draws
	IsTable         // a slice that never changes, and is read at indexes that the kernel computes
	IsPointer       // to memory that the race detector need not hear of
	IsLanes         // the generator's
	IsAhead         // a kernel.Ahead, which goes with lanes that are turned for non-temporal stores
	IsMarks         // a bit for each element, which the kernel writes
	IsFinished      // a kernel.Finished, which a FirstPass kernel writes
)

// These return a parameter of each role.

func Scalar(name string, t Type) *Param  { return &Param{Name: name, Role: IsScalar, Element: t} }
func Read(name string, t Type) *Param    { return &Param{Name: name, Role: IsRead, Element: t} }
func Written(name string, t Type) *Param { return &Param{Name: name, Role: IsWritten, Element: t} }
func Source(t Type) *Param               { return &Param{Name: "src", Role: IsSource, Element: t} }
func Table(t Type) *Param                { return &Param{Name: "table", Role: IsTable, Element: t} }
func Pointer(name string, t Type) *Param { return &Param{Name: name, Role: IsPointer, Element: t} }
func Lanes(draw Type) *Param             { return &Param{Name: "l", Role: IsLanes, Element: draw} }
func Marks() *Param                      { return &Param{Name: "marked", Role: IsMarks, Element: Uint64} }

// Array returns a pointer to an array.
func Array(name string, length int, t Type) *Param { return &Param{name, IsPointer, t, length} }

// at returns p's Element in the routine for a size.
func (p *Param) at(size int) Type {
	if p.Element == nil {
		return nil
	}
	return p.Element.At(size)
}

// Size returns the bytes of p's Element in the routine for a size.
func (p *Param) Size(size int) int { return p.Element.At(size).Size }

func (p *Param) isSlice() bool {
	return p.Role == IsRead || p.Role == IsWritten || p.Role == IsSource || p.Role == IsTable
}

// goType returns p's type with that element, as a package spells it whose names from internal/kernel
// have the qualifier.
func (p *Param) goType(element Type, qualifier string) string {
	switch {
	case p.isSlice():
		return "[]" + element.String()
	case p.Role == IsLanes:
		return "*" + qualifier + "Lanes"
	case p.Role == IsAhead:
		return "*" + qualifier + "Ahead"
	case p.Role == IsMarks:
		return "*" + qualifier + "Marks"
	case p.Role == IsFinished:
		return "*" + qualifier + "Finished"
	case p.length > 0:
		return fmt.Sprintf("*[%d]%v", p.length, element)
	case p.Role == IsPointer:
		return "*" + element.String()
	}
	return element.String()
}

// avoType returns p's type in the routine for a size. Avo knows only Go's own types.
func (p *Param) avoType(size int) string {
	switch p.Role {
	case IsLanes:
		return fmt.Sprintf("*[%d]uint64", OffsetW/8+1)
	case IsAhead:
		return fmt.Sprintf("*[%d]uint64", CacheLine/8)
	case IsMarks:
		return "*[3]uint64"
	case IsFinished:
		return "*[8]uint64"
	}
	return p.goType(p.Element.At(size), "")
}

// Params is a kernel's parameters, in order.
type Params []*Param

// With returns the parameters that have one of the roles.
func (ps Params) With(roles ...Role) (found Params) {
	for _, p := range ps {
		if slices.Contains(roles, p.Role) {
			found = append(found, p)
		}
	}
	return found
}

// First returns the first parameter that has one of the roles, or nil.
func (ps Params) First(roles ...Role) *Param {
	if found := ps.With(roles...); found != nil {
		return found[0]
	}
	return nil
}
