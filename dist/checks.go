package dist

import (
	"fmt"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/state/stream"
)

// Each law has one check, which returns its first violation or nil, and which both its forms call.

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
	return param.Finite("loc", loc).Or(param.Positive("scale", scale))
}

// heaviest returns the index of the largest of the weights, which go with outputs
// elements of dst. It panics, in the name of fn, if they are not fit to draw by.
func heaviest(fn, name string, weights []float64, outputs int) (top int) {
	if outputs != len(weights) {
		panic(fmt.Sprintf("dist: %s: len(dst) = %d, but it must be len(%s) = %d", fn, outputs, name, len(weights)))
	}
	for i, w := range weights {
		if v := param.NotNegative(name, w); v != nil {
			panic(refusal(fn, v.At(i)))
		}
		if w > weights[top] {
			top = i
		}
	}
	if len(weights) == 0 || weights[top] == 0 {
		panic(fmt.Sprintf("dist: %s: none of the %d elements of %s is positive, but one must be", fn, len(weights), name))
	}
	return top
}
