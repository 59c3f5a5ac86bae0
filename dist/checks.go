package dist

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/stream"
)

// A flaw is a parameter that breaks a rule. Each law has one check, which returns
// its first flaw or nil, and which both its forms call.
type flaw struct {
	name  string
	value float64
	count int64 // the value in its place, if this is not 0
	rule  string
}

// in returns the error for the function fn.
func (f *flaw) in(fn string) error {
	value := fmt.Sprint(f.value)
	if f.count != 0 {
		value = fmt.Sprint(f.count)
	}
	return fmt.Errorf("dist: %s: %s = %s, but it must be %s", fn, f.name, value, f.rule)
}

// or returns f, or next if f is nil.
func (f *flaw) or(next *flaw) *flaw {
	if f != nil {
		return f
	}
	return next
}

func need(ok bool, name string, value float64, rule string) *flaw {
	if ok {
		return nil
	}
	return &flaw{name: name, value: value, rule: rule}
}

func finite(name string, v float64) *flaw { return need(v-v == 0, name, v, "finite") }

func positive(name string, v float64) *flaw {
	return need(math.Float64bits(v)-1 < 2047<<52-1, name, v, "positive and finite")
}

func notNegative(name string, v float64) *flaw {
	return need(v >= 0 && v <= math.MaxFloat64, name, v, "finite and at least 0")
}

func natural(name string, n int64) *flaw {
	if n >= 0 {
		return nil
	}
	return &flaw{name: name, count: n, rule: "at least 0"}
}

// use returns r's state for the direct draw fn, and panics if r is nil or there is a flaw.
func use(r *widerand.Rand, fn string, f *flaw) *stream.State {
	if r == nil || f != nil {
		panic(refusal(fn, f))
	}
	return (*stream.State)(r)
}

//go:noinline
func refusal(fn string, f *flaw) string {
	if f == nil {
		return "dist: " + fn + ": the generator is nil"
	}
	return f.in(fn).Error()
}

// heaviest returns the index of the largest of the weights, which go with outputs
// elements of dst. It panics, in the name of fn, if they are not fit to draw by.
func heaviest(fn, name string, weights []float64, outputs int) (top int) {
	if outputs != len(weights) {
		panic(fmt.Sprintf("dist: %s: len(dst) = %d, but it must be len(%s) = %d", fn, outputs, name, len(weights)))
	}
	for i, w := range weights {
		if f := notNegative(name, w); f != nil {
			f.name = fmt.Sprintf("%s[%d]", name, i)
			panic(refusal(fn, f))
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
