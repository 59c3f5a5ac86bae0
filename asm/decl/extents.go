package decl

import "fmt"

// An Extent says how the lengths of a kernel's slices go together. The dispatcher checks that, so
// the assembly need not.
type Extent interface {
	// checks returns the statements that panic if a slice is too short.
	checks(k *Kernel) string
	// guard returns the condition under which a routine can run, after &&.
	guard(k *Kernel, r Routine) string
}

// FromSource is the extent of a kernel that turns src into dst, which needs room for Values for
// every Draws elements of src. If Draws is 0, it needs room for Values in all. A src that is too
// short for one round goes to a narrower backend.
type FromSource struct{ Values, Draws int }

var (
	PerDraw = FromSource{Values: 1, Draws: 1}
	PerPair = FromSource{Values: 1, Draws: 2}
)

func (e FromSource) checks(*Kernel) string {
	room := "len(src)"
	switch {
	case e.Draws == 0:
		room = fmt.Sprint(e.Values)
	case e.Values > 1:
		room = fmt.Sprint(e.Values, "*", room)
	case e.Draws > 1:
		room = fmt.Sprint(room, "/", e.Draws)
	}
	return "dst = dst[:" + room + "]\n"
}

func (FromSource) guard(_ *Kernel, r Routine) string {
	if r.Min <= 1 {
		return ""
	}
	return fmt.Sprint(" && len(src) >= ", r.Min)
}

// Columns is the extent of a kernel whose slices each have an element for every value, except that
// src has Draws. The first column gives the length. The assembly takes only whole groups, and leaves
// other lengths to the twin. A formula's conditions go to the marks. If it has a result instead,
// that is 0 unless one of them fails.
type Columns struct{ Draws int }

// Group is the elements in a round of a kernel of columns. They fill a byte of marks.
const Group = 8

// Columns returns the slices of k that have an element for every value.
func (k *Kernel) Columns() Params { return k.Params.With(IsRead, IsWritten) }

func (e Columns) checks(k *Kernel) (text string) {
	all := k.Columns()
	count := "len(" + all[0].Name + ")"
	for _, c := range all[1:] {
		text += fmt.Sprintf("%s = %[1]s[:%s]\n", c.Name, count)
	}
	if e.Draws != 0 {
		text += fmt.Sprintf("src = src[:%d*%s]\n", e.Draws, count)
	}
	if k.Params.First(IsMarks) != nil {
		return text + "_ = marked[(" + count + "-1)>>6]\n"
	}
	return text + "_ = " + all[0].Name + "[0]\n"
}

func (Columns) guard(k *Kernel, _ Routine) string {
	return fmt.Sprintf(" && len(%s)%%%d == 0", k.Columns()[0].Name, Group)
}
