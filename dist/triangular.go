package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
)

// Triangular returns a value from lo to hi whose density rises in a straight line to its peak at
// mode, and then falls in one. The mean is (lo+mode+hi)/3. The mode may be at either end, and if lo
// equals hi the value is always that. Any other order of the three is refused.
func Triangular(r *widerand.Rand, lo, mode, hi float64) float64 {
	lo, mode, hi = arith.Unfused(lo), arith.Unfused(mode), arith.Unfused(hi)
	s := checkedState(r, "Triangular", checkTriangular(lo, mode, hi))
	u := kernel.Midpoint(s.Uint64())
	if lo == hi {
		return lo
	}
	// This inverts the distribution function, from the end on u's side of the mode.
	t := newTriangle(lo, mode, hi)
	width := t.hi - t.lo
	var y float64
	if rising := (t.mode - t.lo) / width; u < rising {
		y = arith.MulAdd(math.Sqrt(float64(u*rising)), width, t.lo)
	} else {
		falling := (t.hi - t.mode) / width
		y = arith.MulAdd(math.Sqrt(float64((1-u)*falling)), -width, t.hi)
	}
	return min(max(float64(y*t.unit), lo), hi)
}

// NewTriangular prepares the distribution of [Triangular].
func NewTriangular(lo, mode, hi float64) (*Continuous, error) {
	lo, mode, hi = arith.Unfused(lo), arith.Unfused(mode), arith.Unfused(hi)
	if v := checkTriangular(lo, mode, hi); v != nil {
		return nil, v.In("dist: NewTriangular")
	}
	p := parameters{lo, mode, hi}
	if lo == hi {
		return newContinuous(constantFloats(lo), triangularSource, p), nil
	}
	// The grid's variable is the distance from the mode, in half widths.
	t := newTriangle(lo, mode, hi)
	half := float64((t.hi - t.lo) / 2)
	standard := triangle{lo: (t.lo - t.mode) / half, hi: (t.hi - t.mode) / half}
	grid := envelope.NewGrid(standard.logDensity, standard.lo, standard.hi)
	floats := grid.Scaled(mode, float64(half*t.unit), lo, hi)
	return newContinuous(floats, triangularSource, p), nil
}

func checkTriangular(lo, mode, hi float64) *param.Violation {
	if v := param.Finite("lo", lo).Or(param.Finite("mode", mode)).Or(param.Finite("hi", hi)); v != nil {
		return v
	}
	return checkOrder("lo", lo, "mode", mode).Or(checkOrder("mode", mode, "hi", hi))
}

// A triangle has its corners over a power of two, which keeps its width far from both ends of a
// float's range.
type triangle struct{ lo, mode, hi, unit float64 }

func newTriangle(lo, mode, hi float64) triangle {
	unit := 1.0
	if size := max(-lo, hi); size > 0x1p1000 {
		unit = 0x1p24
	} else if size < 0x1p-800 {
		unit = 0x1p-200
	}
	return triangle{float64(lo / unit), float64(mode / unit), float64(hi / unit), unit}
}

// logDensity is 0 at the mode.
func (t triangle) logDensity(y float64) float64 { return t.unrounded(inversion.Value{Base: y}) }

// unrounded is logDensity for a point that may lie between floats.
func (t triangle) unrounded(y inversion.Value) float64 {
	height := 1.0
	if pastMode := y.Base - t.mode + y.Offset; pastMode < 0 {
		height = (y.Base - t.lo + y.Offset) / (t.mode - t.lo)
	} else if pastMode > 0 {
		height = (t.hi - y.Base - y.Offset) / (t.hi - t.mode)
	}
	if !(height > 0) {
		return math.Inf(-1)
	}
	return arith.Log(height)
}

func triangularSource(p parameters) inversion.Source {
	lo, hi := p[0]+0, p[2]+0 // adding 0 turns -0 into 0
	t := newTriangle(lo, p[1], hi)
	return inversion.OfCurve(inversion.Curve{
		LogDensity: t.logDensity, Unrounded: t.unrounded, Peak: t.mode, Width: t.hi - t.lo, Ends: [2]float64{t.lo, t.hi},
		Scale: inversion.Direct{Unit: t.unit}, Support: [2]float64{lo, hi},
	})
}
