// Package decl says what a kernel is, apart from any instruction set. A kernel's Go signature,
// its checks of lengths, its dispatch and its notes to the race detector all follow from its parameters.
package decl

import (
	"fmt"
	"slices"
	"strings"
)

// A Kernel is one job. It has a Go twin, which defines the result, and assembly for some backends.
type Kernel struct {
	Package *Package
	Name    string // of the dispatcher; the twin's is this, uncapitalized, with Go added
	Doc     string // the dispatcher's comment, after its name

	// Generic has the type parameters. There is a routine for each size of the first, in which all
	// have that size.
	Generic Generic
	Params  Params
	Result  Type   // or nil
	Extent  Extent // or nil, if the callers see to the lengths
}

// A Routine is a kernel's assembly for one backend and, if it is generic, one size.
type Routine struct {
	Backend string
	Size    int
	Min     int // the least len(src) that it takes
}

// Sizes returns the sizes of element for which k has routines. A kernel that is not generic has the
// one size 0.
func (k *Kernel) Sizes() (sizes []int) {
	if k.Generic == nil {
		return []int{0}
	}
	for _, t := range k.Generic[0].Types {
		sizes = append(sizes, t.Size)
	}
	return sizes
}

// Stepping returns the Step form of k, which takes its draws from the lanes instead of from src.
func (k Kernel) Stepping() *Kernel {
	step := k
	step.Name = "step" + capitalize(k.Name)
	if k.Name == capitalize(k.Name) {
		step.Name = capitalize(step.Name)
	}
	step.Doc = "is " + k.Name + " on draws from the lanes."
	step.Extent = nil
	step.Params = slices.Clone(k.Params)
	src := k.Params.First(IsSource)
	step.Params[slices.Index(k.Params, src)] = Lanes(src.Element)
	return &step
}

// FirstPass returns the form of a partial kernel that fills src from the lanes and does not stop.
func (k Kernel) FirstPass() *Kernel {
	k.Doc = "is " + k.Name + " as the first of two passes."
	k.Name = "FirstPass" + k.Name
	k.Params = slices.Concat(k.Params, Params{Lanes(Uint64), {Name: "finished", Role: IsFinished, Element: Uint64}})
	k.Result = nil
	return &k
}

// Uncached returns the form of a kernel of the lanes that stores past the caches.
func (k Kernel) Uncached() *Kernel {
	k.Name, k.Doc = "Uncached"+strings.TrimPrefix(k.Name, "Step"), "is "+k.Name+" with non-temporal stores."
	k.Params = slices.Concat(k.Params, Params{{Name: "ahead", Role: IsAhead, Element: Uint64}})
	return &k
}

func (k *Kernel) symbol(r Routine) string {
	if r.Size == 0 {
		return uncapitalize(k.Name) + r.Backend
	}
	return fmt.Sprint(uncapitalize(k.Name), "To", 8*r.Size, r.Backend)
}

// signature returns the parameters and the result, with each parameter's type as spell gives it.
func (k *Kernel) signature(spell func(*Param) string) string {
	var params []string
	for _, p := range k.Params {
		params = append(params, p.Name+" "+spell(p))
	}
	text := "(" + strings.Join(params, ", ") + ")"
	if k.Result != nil {
		text += " " + k.Result.String()
	}
	return text
}

func capitalize(s string) string   { return strings.ToUpper(s[:1]) + s[1:] }
func uncapitalize(s string) string { return strings.ToLower(s[:1]) + s[1:] }
