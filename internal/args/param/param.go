// Package param checks arguments for every package, and words the messages. They all have one form:
//
//	dist: NewGamma: shape = -1, but it must be positive and finite
//
// Message and Error write that. A Domain is an interval with its rule in words, which suits a slice
// or a float of either size. A Violation is the result of a check that serves both a function that
// panics and one that returns an error.
package param

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A Violation is a parameter that breaks a rule. A check returns the first, or nil.
type Violation struct {
	Name  string
	Value float64
	Count int64 // stands in place of Value if it is not 0, since a float would round it
	Rule  string
}

// In returns the error of the function fn, whose name starts with its package's.
func (v *Violation) In(fn string) error {
	if v.Count != 0 {
		return Error(fn, v.Name, v.Count, v.Rule)
	}
	return Error(fn, v.Name, v.Value, v.Rule)
}

// At returns v for element i of a slice.
func (v *Violation) At(i int) *Violation {
	return &Violation{Element(v.Name, i), v.Value, v.Count, v.Rule}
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
	return Need(arith.IsFinite(x), name, x, finiteRule)
}

// Positive refuses 0 and less.
func Positive(name string, x float64) *Violation { return Need(IsPositive(x), name, x, positiveRule) }

// IsPositive reports whether x is positive and finite.
func IsPositive(x float64) bool {
	// Positive floats are in the order of their bits, from 1 up to those of infinity. Taking 1
	// away wraps 0 round to the top, where NaN and the negative floats are, so one test serves.
	const infinity = 2047 << 52
	return math.Float64bits(x)-1 < infinity-1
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
