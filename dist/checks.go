package dist

import (
	"fmt"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/state/stream"
)

// Each distribution has one check, which returns its first violation or nil, and which both its forms call.

// checkedState returns r's state for the direct draw fn, and panics if r is nil or there is a violation.
func checkedState(r *widerand.Rand, fn string, v *param.Violation) *stream.State {
	if r == nil || v != nil {
		panic(refusal(fn, v))
	}
	return (*stream.State)(r)
}

//go:noinline
func refusal(fn string, v *param.Violation) string {
	if v == nil {
		return "dist: " + fn + ": the generator is nil"
	}
	return v.In("dist: " + fn).Error()
}

func checkShapeAndScale(shape, scale float64) *param.Violation {
	return param.Positive("shape", shape).Or(param.Positive("scale", scale))
}

func checkLocAndScale(loc, scale float64) *param.Violation {
	return param.Finite("loc", loc).Or(param.NotNegative("scale", scale))
}

// checkOrder refuses a parameter that is over the next.
func checkOrder(name string, x float64, nextName string, next float64) *param.Violation {
	if x > next {
		return outOfOrder(name, x, nextName, next)
	}
	return nil
}

func outOfOrder(name string, x float64, nextName string, next float64) *param.Violation {
	return &param.Violation{Name: name, Value: x, Rule: fmt.Sprint("at most ", nextName, " = ", next)}
}

// heaviest returns the index of the largest weight. It panics, in the name of fn, if a weight is bad, if
// none is positive, or if their number is not outputs, the length of dst.
func heaviest(fn, name string, weights []float64, outputs int) int {
	if outputs != len(weights) {
		panic(param.Message("dist: "+fn, "len(dst)", outputs, fmt.Sprintf("len(%s) = %d", name, len(weights))))
	}
	top, v := heaviestOf(name, weights)
	if v != nil {
		panic(refusal(fn, v))
	}
	return top
}

// heaviestOf returns the index of the largest weight, or a violation if one is bad or none is positive.
func heaviestOf(name string, weights []float64) (top int, v *param.Violation) {
	for i, w := range weights {
		if v := param.NotNegative(name, w); v != nil {
			return 0, v.At(i)
		}
		if w > weights[top] {
			top = i
		}
	}
	if len(weights) == 0 || weights[top] == 0 {
		return 0, &param.Violation{Name: "the sum of " + name, Rule: "positive"}
	}
	return top, nil
}
