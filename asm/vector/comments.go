package vector

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
)

// callingFunction returns the function of package kernels that is making a step, or "" for a
// kernel's own formula.
func callingFunction() string {
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if _, name, ok := strings.Cut(frame.Function, "/asm/kernels."); ok {
			name, _, _ = strings.Cut(name, ".")
			if name == "init" {
				return ""
			}
			return name
		}
	}
	return ""
}

// String returns what the comments call v.
func (v *Value) String() string {
	switch v.Op {
	case OpConstant:
		return v.text
	case OpParam:
		return v.Param.Name
	case OpTableMask:
		return "len(table)-1"
	}
	return fmt.Sprint("t", slices.Index(v.F.steps, v))
}

// comment returns the step that makes v, such as "t7 = t5.Fadd(0.5), in logarithm".
func (v *Value) comment() string {
	var text string
	switch v.Op {
	case OpDraw:
		text = fmt.Sprint("draw ", v.Number)
	case OpEntry:
		text = "the entry of table for draw 0"
	case OpColumn:
		text = v.Param.Name + "[i]"
	case OpShl, OpShr:
		text = fmt.Sprintf("%v.%s(%d)", v.Args[0], v.Op, v.Number)
	default:
		var others []string
		for _, a := range v.Args[1:] {
			others = append(others, a.String())
		}
		text = fmt.Sprintf("%v.%s(%s)", v.Args[0], v.Op, strings.Join(others, ", "))
	}
	if v.function != "" {
		text += ", in " + v.function
	}
	return v.String() + " = " + text
}

// comment says what becomes of an outcome.
func (out Outcome) comment() string {
	switch {
	case out.Provided == nil:
		return fmt.Sprint("Store ", out.Results, ".")
	case out.Results == nil:
		return fmt.Sprint("Test the conditions ", out.Provided, ".")
	}
	return fmt.Sprint("Store ", out.Results, ", and test the conditions ", out.Provided, ".")
}
