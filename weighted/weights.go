package weighted

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/constants"
	"github.com/widerand/widerand/internal/support/mem"
)

// Weight is every number type. A weight counts as the float64 nearest to it, so
// its type never changes the values that a seed gives.
type Weight interface {
	widerand.Integer | widerand.Float
}

func isValid[W Weight](w W) bool { return w >= 0 && float64(w) <= math.MaxFloat64 }

// badWeight returns the error of the function fn for a weight that is not valid.
func badWeight[W Weight](fn, name string, w W) error {
	return param.Error(fn, name, w, param.NotNegatives.Rule)
}

// firstBad returns the index of the first weight that is not valid, or -1.
func firstBad[W Weight](weights []W) int {
	for i, w := range weights {
		if !isValid(w) {
			return i
		}
	}
	return -1
}

// check returns the error of the function fn for the first bad weight, or nil.
func check[W Weight](fn string, weights []W) error {
	if i := firstBad(weights); i >= 0 {
		return badWeight(fn, param.Element("weights", i), weights[i])
	}
	return nil
}

// checkDrawable is check for weights of which at least one must be positive.
func checkDrawable[W Weight](fn string, weights []W) error {
	if len(weights) == 0 {
		return param.Error(fn, "len(weights)", 0, "positive")
	}
	err := check(fn, weights)
	if err == nil && positives(weights, 1) == 0 {
		return param.Error(fn, "the sum of weights", 0, "positive")
	}
	return err
}

// positives counts the positive weights, and stops counting at maximum.
func positives[W Weight](weights []W, maximum int) (count int) {
	for i := 0; i < len(weights) && count < maximum; i++ {
		if weights[i] > 0 {
			count++
		}
	}
	return count
}

// A total from minTotal to the largest float is one that a fraction can be taken
// of. These scales bring any other there, at no loss that matters.
const (
	minTotal  = 0x1p-900
	scaleUp   = 0x1p900
	scaleDown = 0x1p-100
)

// scaleFor returns the scale for a total that is under minTotal or has overflowed.
func scaleFor(total float64) float64 {
	if total < minTotal {
		return scaleUp
	}
	return scaleDown
}

// runLength is the most weights that are added without compensation.
const runLength = 1024

// sum returns the sum of scale times each weight. It is NaN or infinite if one is bad, and if it overflows.
func sum[W Weight](weights []W, scale float64) (total float64) {
	var excess float64 // Kahan's compensation
	for len(weights) > 0 {
		run := weights[:min(len(weights), runLength)]
		term := -excess
		switch {
		case !mem.IsFloat[W]() || scale != 1:
			term += sumConverted(run, scale)
		case mem.Size[W]() == 4:
			term += sumRun(mem.As[float32](run))
		default:
			term += sumRun(mem.As[float64](run))
		}
		next := total + term
		total, excess, weights = next, next-total-term, weights[len(run):]
	}
	return total
}

//go:noinline
func sumConverted[W Weight](run []W, scale float64) float64 {
	if len(run) <= runLength/8 { // less to clear
		return sumRun(convert(make([]float64, runLength/8), run, scale))
	}
	return sumRun(convert(make([]float64, runLength), run, scale))
}

func convert[W Weight](dst []float64, weights []W, scale float64) []float64 {
	dst = dst[:len(weights)]
	for i, w := range weights {
		dst[i] = float64(float64(w) * scale)
	}
	return dst
}

func sumRun[F float32 | float64](run []F) (total float64) {
	whole := len(run) &^ (constants.SumLanes - 1)
	if whole > 0 {
		var s [constants.SumLanes]float64
		if kernel.Sums(&s, run[:whole]) != 0 && firstBad(run) >= 0 { // the sign may be that of -0
			return math.NaN()
		}
		total = (*node)(s[:8]).total() + (*node)(s[8:]).total()
	}
	for _, w := range run[whole:] {
		total += float64(w)
		if w < 0 {
			return math.NaN()
		}
	}
	return total
}
