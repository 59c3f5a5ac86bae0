package each

import (
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/mem"
	"github.com/widerand/widerand/internal/param"
)

// mostInt32 is to an int32 what param.MostInt64 is to an int64. It lies 10 standard deviations of a Poisson count under 2^31.
const mostInt32 = 2.147e9

// mustFit panics unless the parameters have a length and a place that are allowed, and notes if one is dst.
func (c *call) mustFit() {
	for i := range c.params {
		switch p, name := &c.params[i], c.law.params[i]; {
		case name == "":
		case p.len != c.dst.len && p.len != 1:
			panic(fmt.Sprintf("each: %s: len(%s) = %d, but it must be 1 or len(dst) = %d", c.law.name, name, p.len, c.dst.len))
		case c.dst.len == 0 || !p.overlaps(&c.dst):
		case p.len == c.dst.len && p.first == c.dst.first && sizes[p.kind] == sizes[c.dst.kind]:
			c.isInPlace = true
		default:
			panic(fmt.Sprintf("each: %s: %s overlaps dst, but it must be dst itself or apart from it", c.law.name, name))
		}
	}
}

// A rule checks one parameter. The values that it allows have no gap between them.
type rule func(name string, x float64) *param.Violation

// need returns the first element of parameter i that breaks the rule, or nil.
//
//go:noinline
func (c *call) need(i int, rule rule) *param.Violation {
	p, name := &c.params[i], c.law.params[i]
	if p.len == 0 {
		return nil
	}
	if c.least[i], c.most[i] = p.ends(); rule(name, c.least[i]) == nil && rule(name, c.most[i]) == nil {
		return nil
	}
	for at := range p.len {
		if v := rule(name, p.float(at)); v != nil {
			if short := p.shown(at); rule(name, short) != nil { // float32(2.147e9) is over 2.147e9
				v.Value = short
			}
			return v.At(at)
		}
	}
	return nil
}

// needTrials is need for a number of trials, which may be an integer or a float.
//
//go:noinline
func (c *call) needTrials(i int) *param.Violation {
	p, name, at := &c.params[i], c.law.params[i], 0
	switch p.kind {
	case ofInt64:
		at = firstNonCount(view[int64](p, 0, p.len))
	case ofInt32:
		at = firstNonCount(view[int32](p, 0, p.len))
	case ofFloat64:
		at = firstNonCount(view[float64](p, 0, p.len))
	case ofFloat32:
		at = firstNonCount(view[float32](p, 0, p.len))
	}
	if at < 0 {
		return nil
	} else if p.kind == ofInt64 || p.kind == ofInt32 {
		return param.Natural(name, p.count(at)).At(at)
	}
	return param.Need(false, name, p.shown(at), "a whole number, at least 0 and under 2^63").At(at)
}

// firstNonCount returns the index of the first value that is negative or no int64, or -1.
func firstNonCount[K Count](values []K) int {
	for i, k := range values {
		if k < 0 || mem.IsFloat[K]() && !(float64(k) < 1<<63 && float64(k) == math.Trunc(float64(k))) {
			return i
		}
	}
	return -1
}
