// Package column handles the arguments of a function that fills dst from slices of parameters. It
// knows no distribution.
//
// Such a function describes its slices as a Dst and Params, calls Check, and then ranges over
// Batches. It computes in float64 and int64. A slice of another type, or with one element for all,
// reaches it through a copy, which is called a stage.
package column

import (
	"math"
	"strconv"

	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/support/mem"
)

// Values says whether a function treats the elements of a slice as floats, counts or bools.
type Values uint8

const (
	Floats = Values(ofFloat64) // the zero value
	Counts = Values(ofInt64)   // as a parameter, they must be whole and not negative
	Bools  = Values(ofBool)
)

// A Dst is the slice that is filled. It and Param have no constructors, since copying their results
// would slow a short call.
type Dst struct {
	Slice
	As Values

	stage  int // the number of its stage, from 1, or 0 if it needs none
	stages int // of the whole call
}

// A Param is a slice of parameters.
type Param struct {
	Name string
	Slice
	As     Values
	Domain *param.Domain

	Min, Max float64 // of Floats, once they have passed Check
	stage    int
}

// Check panics unless each parameter has an allowed length, and is dst itself or apart from it. Then
// it returns the error for the first element that is outside its domain, if there is one. fn is the
// function's name, after its package's.
func Check(fn string, dst *Dst, params ...*Param) error {
	needsStage := dst.kind != kind(dst.As)
	for _, p := range params {
		if p.len != dst.len && p.len != 1 {
			panic(param.Message(fn, "len("+p.Name+")", p.len, "1 or len(dst) = "+strconv.Itoa(dst.len)))
		}
		if mem.OverlapBytes(p.bytes(), dst.bytes()) {
			if mem.OverlapsPartly(p.bytes(), dst.bytes()) || p.len != dst.len {
				panic(param.Overlap(fn, p.Name))
			}
			needsStage = true // since leftovers read their parameters again
		}
		if p.kind != kind(p.As) || p.len != dst.len {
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
	case p.As == Counts:
		return p.firstNonCount() < 0
	case p.len == 1:
		p.Min = p.Float(0)
		p.Max = p.Min
	case p.kind == ofFloat32:
		minimum, maximum := kernel.Range(view[float32](&p.Slice))
		p.Min, p.Max = float64(minimum), float64(maximum)
	default:
		p.Min, p.Max = kernel.Range(view[float64](&p.Slice))
	}
	return p.Min >= p.Domain.Min && p.Max <= p.Domain.Max
}

// firstNonCount returns the index of the first element that is no count of p's domain, or -1.
func (p *Param) firstNonCount() int {
	switch p.kind {
	case ofInt64:
		return firstNonCount(view[int64](&p.Slice), p.Domain.Max)
	case ofInt32:
		return firstNonCount(view[int32](&p.Slice), p.Domain.Max)
	case ofFloat32:
		return firstNonCount(view[float32](&p.Slice), p.Domain.Max)
	}
	return firstNonCount(view[float64](&p.Slice), p.Domain.Max)
}

func firstNonCount[T Number](values []T, maximum float64) int {
	maxInteger := uint64(min(maximum, 1<<63)) - uint64(mem.Bit(maximum >= 1<<63))
	for i, k := range values {
		x := float64(k)
		isCount := uint64(k) <= maxInteger
		if mem.IsFloat[T]() {
			isCount = x >= 0 && x <= maximum && x < 1<<63 && x == math.Trunc(x)
		}
		if !isCount {
			return i
		}
	}
	return -1
}

// violation returns the Violation of the first element outside the domain. The name is only ever
// copied: if it escaped to the heap, the compiler would move the caller's slice there too.
func (p *Param) violation() *param.Violation {
	at, v := 0, &param.Violation{Rule: p.Domain.Rule}
	if p.As == Counts {
		at = p.firstNonCount()
	} else {
		for at < p.len-1 && p.Domain.Has(p.Float(at)) {
			at++
		}
	}
	v.Name = param.Element(p.Name, at)
	v.Value = p.Shown(at)
	switch {
	case p.kind == ofInt64 || p.kind == ofInt32:
		v.Count = p.count(at)
		if v.Count < 0 {
			v.Rule = "at least 0"
		}
	case p.Domain.Has(v.Value) && !p.Domain.Has(p.Float(at)): // float32(2.147e9) is over 2.147e9
		v.Value = p.Float(at)
	}
	return v
}

// CheckOrder returns the error for the first element of lo that is over that of hi, if there is one. Both have
// passed Check.
func CheckOrder(fn string, lo, hi *Param) error {
	if lo.Max <= hi.Min || lo.len == 0 || hi.len == 0 {
		return nil
	}
	for i := range max(lo.len, hi.len) {
		atLo, atHi := min(i, lo.len-1), min(i, hi.len-1)
		if lo.Float(atLo) > hi.Float(atHi) {
			limit := strconv.FormatFloat(hi.Shown(atHi), 'g', -1, 64)
			return param.Error(fn, param.Element(lo.Name, atLo), lo.Shown(atLo), "at most "+param.Element(hi.Name, atHi)+" = "+limit)
		}
	}
	return nil
}
