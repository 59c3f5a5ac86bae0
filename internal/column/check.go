// Package column handles the arguments of a function that fills dst from slices of parameters. It knows no law.
//
// Such a function describes its slices as a Dst and Params, calls Check, and then ranges over Batches. It computes
// in float64 and int64. A slice of another type, or with one element for all, reaches it through a copy, which is called a stage.
package column

import (
	"math"
	"strconv"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/param"
)

// A Dst is the slice that is filled.
type Dst struct {
	Slice
	computed kind // the kind of the values that the function makes
	stage    int  // the number of its stage, from 1, or 0 if it needs none
	stages   int  // of the whole call
}

// FloatDst, CountDst and BoolDst return s as the Dst of a function that makes float64, int64 or bool values.

func FloatDst(s Slice) Dst { return Dst{Slice: s, computed: ofFloat64} }
func CountDst(s Slice) Dst { return Dst{Slice: s, computed: ofInt64} }
func BoolDst(s Slice) Dst  { return Dst{Slice: s, computed: ofBool} }

// A Param is a slice of parameters.
type Param struct {
	Slice
	// Least and Most are the ends of floats that have passed Check.
	Least, Most float64

	name     string
	domain   *param.Domain
	computed kind
	stage    int
}

// Floats returns a parameter that is read as float64.
func Floats(name string, s Slice, domain *param.Domain) Param {
	return Param{Slice: s, name: name, domain: domain, computed: ofFloat64}
}

// Counts returns a parameter that is read as int64, and must be whole and not negative. domain.Most is its limit.
func Counts(name string, s Slice, domain *param.Domain) Param {
	return Param{Slice: s, name: name, domain: domain, computed: ofInt64}
}

// Check panics unless each parameter has an allowed length, and is dst itself or apart from it. Then it returns the error for
// the first element that is outside its domain, if there is one. fn is the function's name, after its package's.
func Check(fn string, dst *Dst, params ...*Param) error {
	needsStage := dst.kind != dst.computed
	for _, p := range params {
		if p.len != dst.len && p.len != 1 {
			panic(fn + ": len(" + p.name + ") = " + strconv.Itoa(p.len) + ", but it must be 1 or len(dst) = " + strconv.Itoa(dst.len))
		}
		if mem.OverlapBytes(p.bytes(), dst.bytes()) {
			if p.first != dst.first || p.len != dst.len || p.kind.size() != dst.kind.size() {
				panic(fn + ": " + p.name + " overlaps dst, but it must be dst itself or apart from it")
			}
			needsStage = true // since leftovers read their parameters again
		}
		if p.kind != p.computed || p.len != dst.len {
			dst.stages++
			p.stage = dst.stages
		}
	}
	if needsStage {
		dst.stages++
		dst.stage = dst.stages
	}
	for _, p := range params {
		if !p.isInDomain() {
			return p.violation().In(fn)
		}
	}
	return nil
}

func (p *Param) isInDomain() bool {
	switch {
	case p.len == 0:
		return true
	case p.computed == ofInt64:
		return p.firstNonCount() < 0
	case p.len == 1:
		p.Least = p.Float(0)
		p.Most = p.Least
	case p.kind == ofFloat32:
		least, most := kernel.Range(view[float32](&p.Slice))
		p.Least, p.Most = float64(least), float64(most)
	default:
		p.Least, p.Most = kernel.Range(view[float64](&p.Slice))
	}
	return p.Least >= p.domain.Least && p.Most <= p.domain.Most
}

// firstNonCount returns the index of the first element that is no count of p's domain, or -1.
func (p *Param) firstNonCount() int {
	switch p.kind {
	case ofInt64:
		return firstNonCount(view[int64](&p.Slice), p.domain.Most)
	case ofInt32:
		return firstNonCount(view[int32](&p.Slice), p.domain.Most)
	case ofFloat32:
		return firstNonCount(view[float32](&p.Slice), p.domain.Most)
	}
	return firstNonCount(view[float64](&p.Slice), p.domain.Most)
}

func firstNonCount[T Number](values []T, most float64) int {
	mostInteger := uint64(min(most, 1<<63)) - uint64(mem.Bit(most >= 1<<63))
	for i, k := range values {
		if x := float64(k); mem.IsFloat[T]() && !(x >= 0 && x <= most && x < 1<<63 && x == math.Trunc(x)) || !mem.IsFloat[T]() && uint64(k) > mostInteger {
			return i
		}
	}
	return -1
}

// violation returns that of the first element outside the domain. The name is only ever
// copied: if it escaped to the heap, the compiler would move the caller's slice there too.
func (p *Param) violation() *param.Violation {
	at, v := 0, &param.Violation{Rule: p.domain.Rule}
	if p.computed == ofInt64 {
		at = p.firstNonCount()
	} else {
		for at < p.len-1 && p.domain.Has(p.Float(at)) {
			at++
		}
	}
	switch v.Name, v.Value = p.name+"["+strconv.Itoa(at)+"]", p.Shown(at); {
	case p.kind == ofInt64 || p.kind == ofInt32:
		if v.Count = p.count(at); v.Count < 0 {
			v.Rule = "at least 0"
		}
	case p.domain.Has(v.Value) && !p.domain.Has(p.Float(at)): // float32(2.147e9) is over 2.147e9
		v.Value = p.Float(at)
	}
	return v
}
