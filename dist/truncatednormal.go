package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
	"github.com/widerand/widerand/internal/sampler/variate"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
	"github.com/widerand/widerand/internal/state/stream"
)

// TruncatedNormal returns a normal value on condition that it lies in [lo, hi],
// where its density is in proportion to exp(-(x-mean)²/(2 stddev²)). Either end may
// be infinite, and the interval may be narrow or far out in a tail.
//
// mean and stddev are those of the normal distribution before it is cut. With α and β the
// ends in standard units, the mean of the values is mean + stddev*(φ(α)-φ(β))/(Φ(β)-Φ(α)).
// If stddev is 0 or lo == hi, the value is the point of [lo, hi] nearest to mean.
func TruncatedNormal(r *widerand.Rand, mean, stddev, lo, hi float64) float64 {
	mean = arith.Unfused(mean)
	stddev = arith.Unfused(stddev)
	lo = arith.Unfused(lo)
	hi = arith.Unfused(hi)
	if r != nil && variate.IsOrdinary(mean, stddev, lo, hi) {
		var t variate.TruncatedNormal
		t.SetOrdinary(mean, stddev, lo, hi)
		x := arith.MulAdd(t.Draw(ziggurat.Either{Stream: (*stream.State)(r)}), t.Unit, t.Mode+0) // as the general rule has it
		if x <= lo {
			return lo + 0
		}
		if x >= hi {
			return hi + 0
		}
		return x
	}
	s := checkedState(r, "TruncatedNormal", checkTruncatedNormal(mean, stddev, lo, hi))
	return variate.DrawTruncatedNormal(ziggurat.Either{Stream: s}, mean, stddev, lo, hi)
}

// NewTruncatedNormal prepares the distribution of [TruncatedNormal].
func NewTruncatedNormal(mean, stddev, lo, hi float64) (*Continuous, error) {
	mean = arith.Unfused(mean)
	stddev = arith.Unfused(stddev)
	lo = arith.Unfused(lo)
	hi = arith.Unfused(hi)
	if v := checkTruncatedNormal(mean, stddev, lo, hi); v != nil {
		return nil, v.In("dist: NewTruncatedNormal")
	}
	p := parameters{mean, stddev, lo, hi}
	t := variate.Standardize(mean, stddev, lo, hi)
	if t.Unit == 0 {
		floats := constantFloats(t.Mode)
		return newContinuous(floats, truncatedNormalSource, p), nil
	}
	floats := envelope.NewGrid(t.LogDensity, t.Lo, t.Hi).Scaled(t.Mode, t.Unit, lo, hi)
	return newContinuous(floats, truncatedNormalSource, p), nil
}

func checkTruncatedNormal(mean, stddev, lo, hi float64) *param.Violation {
	v := param.Finite("mean", mean).Or(param.NotNegative("stddev", stddev)).
		Or(param.Need(lo <= math.MaxFloat64, "lo", lo, "finite or -Inf")).
		Or(param.Need(hi >= -math.MaxFloat64, "hi", hi, "finite or +Inf"))
	return v.Or(checkOrder("lo", lo, "hi", hi))
}

func truncatedNormalSource(p parameters) inversion.Source {
	lo, hi := p[2]+0, p[3]+0 // adding 0 turns -0 into 0
	t := variate.Standardize(p[0], p[1], lo, hi)
	if t.Unit == 0 {
		return inversion.OfConstant(t.Mode)
	}
	return inversion.OfCurve(inversion.Curve{
		LogDensity: t.LogDensity, Width: 1 / max(math.Abs(t.Slope), 1),
		Ends: [2]float64{t.Lo, t.Hi}, IsSymmetric: t.Lo == -t.Hi,
		Scale: inversion.Linear{Loc: t.Mode, Unit: t.Unit}, Support: [2]float64{lo, hi},
	})
}

// constantFloats returns a sampler whose value is always x.
func constantFloats(x float64) envelope.Floats { return logExponential().Scaled(x, 0, x, x) }
