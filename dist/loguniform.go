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

// LogUniform returns a value from lo to hi whose logarithm is uniform, so its density is in proportion
// to 1/x. It suits a parameter of which only the order of magnitude is known. lo must be positive, and at
// most hi.
func LogUniform(r *widerand.Rand, lo, hi float64) float64 {
	lo, hi = arith.Unfused(lo), arith.Unfused(hi)
	s := checkedState(r, "LogUniform", checkLogUniform(lo, hi))
	return logUniform(s.Float64(), lo, hi, octavesBetween(lo, hi))
}

// NewLogUniform prepares the distribution of [LogUniform]. The two forms give the same values.
func NewLogUniform(lo, hi float64) (*Continuous, error) {
	lo, hi = arith.Unfused(lo), arith.Unfused(hi)
	if v := checkLogUniform(lo, hi); v != nil {
		return nil, v.In("dist: NewLogUniform")
	}
	c := newContinuous(envelope.Floats{}, logUniformSource, parameters{lo, hi, octavesBetween(lo, hi)})
	c.method = asLogUniform
	return c, nil
}

func checkLogUniform(lo, hi float64) *param.Violation {
	if v := param.Positive("lo", lo).Or(param.Positive("hi", hi)); v != nil {
		return v
	}
	return checkOrder("lo", lo, "hi", hi)
}

// octavesBetween returns log2(hi/lo), with all its digits however near or far apart the two are.
func octavesBetween(lo, hi float64) float64 {
	if excess := (hi - lo) / lo; excess <= 0x1p1000 {
		return float64(arith.Log1p(excess) * math.Log2E)
	}
	return float64((arith.Log(hi) - arith.Log(lo)) * math.Log2E)
}

// logUniform returns the value that a uniform u gives. Rounding could take it just past hi.
func logUniform(u, lo, hi, octaves float64) float64 {
	return min(arith.Widen(lo).TimesExp2(float64(u*octaves)), hi)
}

func fillLogUniform(r *widerand.Rand, dst []float64, lo, hi, octaves float64) {
	var batch [512]float64
	scale := arith.Widen(lo)
	for len(dst) > 0 {
		u := batch[:min(len(batch), len(dst))]
		out := dst[:len(u)]
		widerand.FillFloat(r, u)
		kernel.Powers(out, u, octaves, scale.Frac, float64(scale.Exp))
		if kernel.Outside(out, lo, hi) != 0 {
			for i, x := range out {
				out[i] = min(x, hi)
			}
		}
		dst = dst[len(u):]
	}
}

// logUniformSource has the variable log(x/lo) over log(hi/lo), which is uniform from 0 to 1.
func logUniformSource(p parameters) inversion.Source {
	lo, hi, octaves := p[0], p[1], p[2]
	return inversion.OfCurve(inversion.Curve{
		LogDensity: func(float64) float64 { return 0 }, Width: 1, Ends: [2]float64{0, 1},
		Scale:   inversion.Exponential{Factor: arith.Widen(lo), Rate: float64(octaves * math.Ln2)},
		Support: [2]float64{lo, hi},
	})
}
