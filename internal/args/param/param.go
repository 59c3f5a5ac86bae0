// Package param checks the parameters of laws, and words the messages of dist and each.
package param

import (
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/numeric/portable"
)

// A Violation is a parameter that breaks a rule. A check returns the first, or nil.
type Violation struct {
	Name  string
	Value float64
	Count int64 // the value in its place, if this is not 0
	Rule  string
}

// In returns the error of the function fn, whose name starts with its package's.
func (v *Violation) In(fn string) error {
	value := fmt.Sprint(v.Value)
	if v.Count != 0 {
		value = fmt.Sprint(v.Count)
	}
	return fmt.Errorf("%s: %s = %s, but it must be %s", fn, v.Name, value, v.Rule)
}

// At returns v for element i of a slice.
func (v *Violation) At(i int) *Violation {
	return &Violation{fmt.Sprintf("%s[%d]", v.Name, i), v.Value, v.Count, v.Rule}
}

// Or returns v, or next if v is nil.
func (v *Violation) Or(next *Violation) *Violation {
	if v != nil {
		return v
	}
	return next
}

// Need returns a Violation of the rule unless ok.
func Need(ok bool, name string, value float64, rule string) *Violation {
	if ok {
		return nil
	}
	return &Violation{Name: name, Value: value, Rule: rule}
}

// Finite refuses an infinity and NaN, as the checks below do too.
func Finite(name string, x float64) *Violation {
	return Need(portable.IsFinite(x), name, x, finiteRule)
}

// Positive refuses 0 and less.
func Positive(name string, x float64) *Violation {
	// Positive floats are in the order of their bits, from 1 up to those of infinity. Taking 1
	// away wraps 0 round to the top, where NaN and the negative floats are, so one test serves.
	const infinity = 2047 << 52
	return Need(math.Float64bits(x)-1 < infinity-1, name, x, positiveRule)
}

// NotNegative refuses less than 0.
func NotNegative(name string, x float64) *Violation {
	return Need(x >= 0 && x <= math.MaxFloat64, name, x, notNegativeRule)
}

// Probability refuses what is not from 0 to 1.
func Probability(name string, p float64) *Violation {
	return Need(p >= 0 && p <= 1, name, p, probabilityRule)
}

// Natural refuses a negative count.
func Natural(name string, n int64) *Violation {
	if n >= 0 {
		return nil
	}
	return &Violation{Name: name, Count: n, Rule: "at least 0"}
}
