package dist

import (
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/args/param"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/envelope"
	"github.com/widerand/widerand/internal/sampler/inversion"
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
	if r != nil && isOrdinary(mean, stddev, lo, hi) {
		var law standardized
		law.setOrdinary(mean, stddev, lo, hi)
		x := arith.MulAdd(law.draw((*stream.State)(r)), law.unit, law.mode+0) // as the line below has it
		if x <= lo {
			return lo + 0
		}
		if x >= hi {
			return hi + 0
		}
		return x
	}
	s := checkedState(r, "TruncatedNormal", checkTruncatedNormal(mean, stddev, lo, hi))
	law := standardize(mean, stddev, lo, hi)
	if law.unit == 0 {
		return law.mode
	}
	l := envelope.NewLine(law.mode, 1, law.unit, lo, hi)
	return l.At(law.draw(s))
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
	law := standardize(mean, stddev, lo, hi)
	if law.unit == 0 {
		floats := constantFloats(law.mode)
		return newContinuous(floats, truncatedNormalSource, p), nil
	}
	floats := envelope.NewGrid(law.logDensity, law.lo, law.hi).Scaled(law.mode, law.unit, lo, hi)
	return newContinuous(floats, truncatedNormalSource, p), nil
}

func checkTruncatedNormal(mean, stddev, lo, hi float64) *param.Violation {
	v := param.Finite("mean", mean).Or(param.NotNegative("stddev", stddev)).
		Or(param.Need(lo <= math.MaxFloat64, "lo", lo, "finite or -Inf")).
		Or(param.Need(hi >= -math.MaxFloat64, "hi", hi, "finite or +Inf"))
	return v.Or(checkOrder("lo", lo, "hi", hi))
}

// standardized describes a truncated normal value x by the variable v = (x - mode)/unit. The unit is
// the least of the distances over which the density curves, slopes or ends. So whatever the
// parameters, v is of the order of 1, and nothing cancels. A unit of 0 means that x is always the
// mode.
type standardized struct {
	mode, unit       float64
	curvature, slope float64 // the log-density is -curvature*v²/2 - slope*v
	lo, hi           float64 // the ends of v
}

func standardize(mean, stddev, lo, hi float64) standardized {
	law := standardized{mode: min(max(mean, lo), hi), unit: min(stddev, hi-lo)}
	if law.unit == 0 {
		return law
	}
	if law.mode != mean {
		sigma := arith.Widen(stddev)
		decay := sigma.Times(sigma).Over(distance(law.mode, mean)) // over which the density falls by 1/e
		law.unit = min(law.unit, max(decay.Float(), math.SmallestNonzeroFloat64))
		// The slope passes 1 only if the unit is the smallest float. From 1e30 on, every value is the mode.
		law.slope = math.Copysign(min(arith.Widen(law.unit).Over(decay).Float(), 1e30), law.mode-mean)
	}
	law.curvature = float64(law.unit / stddev * (law.unit / stddev))
	law.lo, law.hi = -law.units(lo), law.units(hi)
	return law
}

// isOrdinary reports whether the parameters are valid, and so far from both ends of a float's range that plain
// floats round as the wide ones of standardize do.
func isOrdinary(mean, stddev, lo, hi float64) bool {
	const small, large = 0x1p-200, 0x1p200
	isApart := func(end float64) bool { return math.Abs(end-mean) > small || end == mean }
	return stddev > small && stddev < large && math.Abs(mean) < large && hi-lo > small && lo < large && hi > -large &&
		isApart(lo) && isApart(hi)
}

// setOrdinary is standardize for such parameters, at a third of its time.
func (law *standardized) setOrdinary(mean, stddev, lo, hi float64) {
	mode, unit, slope, curvature := mean, stddev, 0.0, 1.0
	if hi-lo < unit {
		unit = hi - lo
	}
	if mean < lo || mean > hi {
		mode = lo
		if mean > hi {
			mode = hi
		}
		decay := float64(stddev*stddev) / math.Abs(mode-mean)
		if decay < unit {
			unit = decay
		}
		slope = math.Copysign(unit/decay, mode-mean)
	}
	if unit != stddev {
		ratio := unit / stddev
		curvature = float64(ratio * ratio)
	}
	*law = standardized{mode, unit, curvature, slope, -math.Abs(lo-mode) / unit, math.Abs(hi-mode) / unit}
}

// distance returns |x - y| for finite floats that differ.
func distance(x, y float64) arith.Wide {
	if d := math.Abs(x - y); d <= math.MaxFloat64 {
		return arith.Widen(d)
	}
	return arith.Widen(math.Abs(float64(x/2) - float64(y/2))).Times(arith.Wide{Frac: 2})
}

// units returns how far end is from the mode.
func (law *standardized) units(end float64) float64 {
	if math.IsInf(end, 0) || end == law.mode {
		return math.Abs(end - law.mode)
	}
	return distance(end, law.mode).Over(arith.Widen(law.unit)).Float()
}

func (law standardized) logDensity(v float64) float64 {
	return float64(-v * arith.MulAdd(float64(law.curvature/2), v, law.slope))
}

// draw is Robert's method: rejection from a uniform, a normal or an exponential
// value, whichever fits. Each accepts a third of its tries or more.
func (law *standardized) draw(s *stream.State) float64 {
	switch width, slope := law.hi-law.lo, math.Abs(law.slope); {
	case width <= 2 && width*slope <= 2:
		for {
			v := arith.MulAdd(kernel.Midpoint(s.Uint64()), width, law.lo)
			if ziggurat.Exponential(s) > -law.logDensity(v) {
				return v
			}
		}
	case slope == 0: // then the unit is stddev
		for {
			if v := ziggurat.Normal(s); v >= law.lo && v <= law.hi {
				return v
			}
		}
	default: // the mode is an end
		mean := 2 / (slope + math.Sqrt(arith.MulAdd(slope, slope, float64(4*law.curvature))))
		for {
			v := float64(ziggurat.Exponential(s) * mean)
			if v <= width && 2*ziggurat.Exponential(s) > law.curvature*(v-mean)*(v-mean) {
				return math.Copysign(v, law.slope)
			}
		}
	}
}

func truncatedNormalSource(p parameters) inversion.Source {
	lo, hi := p[2]+0, p[3]+0 // adding 0 turns -0 into 0
	law := standardize(p[0], p[1], lo, hi)
	if law.unit == 0 {
		return inversion.OfConstant(law.mode)
	}
	return inversion.OfCurve(inversion.Curve{
		LogDensity: law.logDensity, Width: 1 / max(math.Abs(law.slope), 1),
		Ends: [2]float64{law.lo, law.hi}, IsSymmetric: law.lo == -law.hi,
		Scale: inversion.Linear{Loc: law.mode, Unit: law.unit}, Support: [2]float64{lo, hi},
	})
}

// constantFloats returns a sampler whose value is always x.
func constantFloats(x float64) envelope.Floats { return logExponential().Scaled(x, 0, x, x) }
