package decl

import "slices"

// A Type is that of a scalar or of a slice's elements.
type Type interface {
	String() string
	// At returns the type that it stands for in the routine for a size.
	At(size int) Basic
}

// A Basic is one of Go's own types.
type Basic struct {
	Name string
	Size int // in bytes
}

func (b Basic) String() string { return b.Name }
func (b Basic) At(int) Basic   { return b }

var (
	Bool, Byte       = Basic{"bool", 1}, Basic{"byte", 1}
	Int, Uintptr     = Basic{"int", 8}, Basic{"uintptr", 8}
	Uint8, Uint16    = Basic{"uint8", 1}, Basic{"uint16", 2}
	Uint32, Uint64   = Basic{"uint32", 4}, Basic{"uint64", 8}
	Int32, Int64     = Basic{"int32", 4}, Basic{"int64", 8}
	Float32, Float64 = Basic{"float32", 4}, Basic{"float64", 8}
)

// A TypeParam is a type parameter of a generic kernel.
type TypeParam struct {
	Name, Constraint string
	Types            []Basic // that have assembly, one of each size
}

// Generic is a list of type parameters.
type Generic []*TypeParam

func (t *TypeParam) String() string { return t.Name }

func (t *TypeParam) At(size int) Basic {
	return t.Types[slices.IndexFunc(t.Types, func(b Basic) bool { return b.Size == size })]
}

var (
	// F is either float.
	F = &TypeParam{"F", "Float", []Basic{Float32, Float64}}
	// W is the draw that has the size of F.
	W = &TypeParam{"W", "uint32 | uint64", []Basic{Uint32, Uint64}}
)
