package variate

import (
	"math"

	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/numeric/arith"
	"github.com/widerand/widerand/internal/sampler/ziggurat"
)

// DrawTruncatedNormal returns a normal value on condition that it lies from lo to hi. The parameters are valid.
func DrawTruncatedNormal(from ziggurat.Either, mean, stddev, lo, hi float64) float64 {
	t := Standardize(mean, stddev, lo, hi)
	if t.Unit == 0 {
		return t.Mode
	}
	line := kernel.NewLine(t.Mode, 1, t.Unit, lo, hi)
	return line.At(t.Draw(from))
}

// TruncatedNormal describes a truncated normal value x by the variable v = (x - mode)/unit. The unit is
// the least of the distances over which the density curves, slopes or ends. So whatever the
// parameters, v is of the order of 1, and nothing cancels. A unit of 0 means that x is always the
// mode.
type TruncatedNormal struct {
	Mode, Unit       float64
	curvature, Slope float64 // the log-density is -curvature*v²/2 - Slope*v
	Lo, Hi           float64 // the ends of v
}

// Standardize takes any valid parameters.
func Standardize(mean, stddev, lo, hi float64) TruncatedNormal {
	t := TruncatedNormal{Mode: min(max(mean, lo), hi), Unit: min(stddev, hi-lo)}
	if t.Unit == 0 {
		return t
	}
	if t.Mode != mean {
		sigma := arith.Widen(stddev)
		decay := sigma.Times(sigma).Over(distance(t.Mode, mean)) // over which the density falls by 1/e
		t.Unit = min(t.Unit, max(decay.Float(), math.SmallestNonzeroFloat64))
		// The slope passes 1 only if the unit is the smallest float. From 1e30 on, every value is the mode.
		t.Slope = math.Copysign(min(arith.Widen(t.Unit).Over(decay).Float(), 1e30), t.Mode-mean)
	}
	t.curvature = float64(t.Unit / stddev * (t.Unit / stddev))
	t.Lo, t.Hi = -t.units(lo), t.units(hi)
	return t
}

// IsOrdinary reports whether the parameters are valid, and so far from both ends of a float's range that plain
// floats round as the wide ones of Standardize do.
func IsOrdinary(mean, stddev, lo, hi float64) bool {
	const small, large = 0x1p-200, 0x1p200
	isApart := func(end float64) bool { return math.Abs(end-mean) > small || end == mean }
	return stddev > small && stddev < large && math.Abs(mean) < large && hi-lo > small && lo < large && hi > -large &&
		isApart(lo) && isApart(hi)
}

// SetOrdinary is Standardize for such parameters, at a third of its time.
func (t *TruncatedNormal) SetOrdinary(mean, stddev, lo, hi float64) {
	mode, unit, slope := mean, stddev, 0.0
	if hi-lo < unit {
		unit = hi - lo
	}
	if mean < lo || mean > hi {
		mode = lo
		if mean > hi {
			mode = hi
		}
		decay := float64(stddev*stddev) / math.Abs(mode-mean)
		unit = min(unit, decay)
		slope = math.Copysign(unit/decay, mode-mean)
	}
	ratio := unit / stddev
	curvature := float64(ratio * ratio)
	*t = TruncatedNormal{mode, unit, curvature, slope, -math.Abs(lo-mode) / unit, math.Abs(hi-mode) / unit}
}

// distance returns |x - y| for finite floats that differ.
func distance(x, y float64) arith.Wide {
	if d := math.Abs(x - y); d <= math.MaxFloat64 {
		return arith.Widen(d)
	}
	return arith.Widen(math.Abs(float64(x/2) - float64(y/2))).Times(arith.Wide{Frac: 2})
}

// units returns how far end is from the mode.
func (t *TruncatedNormal) units(end float64) float64 {
	if math.IsInf(end, 0) || end == t.Mode {
		return math.Abs(end - t.Mode)
	}
	return distance(end, t.Mode).Over(arith.Widen(t.Unit)).Float()
}

// LogDensity returns that of v, up to a constant.
func (t TruncatedNormal) LogDensity(v float64) float64 {
	return float64(-v * arith.MulAdd(float64(t.curvature/2), v, t.Slope))
}

// Draw returns a v. It is Robert's method: rejection from a uniform, a normal or an exponential
// value, whichever fits. Each accepts a third of its tries or more.
func (t *TruncatedNormal) Draw(from ziggurat.Either) float64 {
	switch width, slope := t.Hi-t.Lo, math.Abs(t.Slope); {
	case width <= 2 && width*slope <= 2:
		for {
			v := arith.MulAdd(kernel.Midpoint(from.Uint64()), width, t.Lo)
			if from.Exponential() > -t.LogDensity(v) {
				return v
			}
		}
	case slope == 0: // then the unit is stddev
		for {
			if v := from.Normal(); v >= t.Lo && v <= t.Hi {
				return v
			}
		}
	default: // the mode is an end
		mean := 2 / (slope + math.Sqrt(arith.MulAdd(slope, slope, float64(4*t.curvature))))
		for {
			v := float64(from.Exponential() * mean)
			if v <= width && 2*from.Exponential() > t.curvature*(v-mean)*(v-mean) {
				return math.Copysign(v, t.Slope)
			}
		}
	}
}
