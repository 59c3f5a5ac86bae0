package dist

import (
	"fmt"
	"math"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/kernel"
	"github.com/widerand/widerand/internal/portable"
	"github.com/widerand/widerand/internal/stream"
	"github.com/widerand/widerand/internal/ziggurat"
)

// TruncatedNormal returns a normal value on condition that it lies in [lo, hi],
// where its density is in proportion to exp(-(x-mean)²/(2 stddev²)). Either end may
// be infinite, and the interval may be narrow or far out in a tail.
//
// mean and stddev are those of the normal law before it is cut. With α and β the
// ends in standard units, the mean of the values is mean + stddev*(φ(α)-φ(β))/(Φ(β)-Φ(α)).
// If stddev is 0 or lo == hi, the value is the point of [lo, hi] nearest to mean.
func TruncatedNormal(r *widerand.Rand, mean, stddev, lo, hi float64) float64 {
	mean, stddev, lo, hi = float64(mean), float64(stddev), float64(lo), float64(hi)
	s := use(r, "TruncatedNormal", checkTruncatedNormal(mean, stddev, lo, hi))
	b := newBell(mean, stddev, lo, hi)
	if b.unit == 0 {
		return b.mode
	}
	l := line(b.mode, 1, b.unit, lo, hi)
	return l.At(b.draw(s))
}

// NewTruncatedNormal prepares the law of [TruncatedNormal].
func NewTruncatedNormal(mean, stddev, lo, hi float64) (*Continuous, error) {
	mean, stddev, lo, hi = float64(mean), float64(stddev), float64(lo), float64(hi)
	if f := checkTruncatedNormal(mean, stddev, lo, hi); f != nil {
		return nil, f.in("NewTruncatedNormal")
	}
	b := newBell(mean, stddev, lo, hi)
	if b.unit == 0 {
		return logExponential().along(b.mode, 0, lo, hi), nil
	}
	return newGrid(b.logDensity, b.lo, b.hi).along(b.mode, b.unit, lo, hi), nil
}

func checkTruncatedNormal(mean, stddev, lo, hi float64) *flaw {
	f := finite("mean", mean).or(notNegative("stddev", stddev)).
		or(need(lo <= math.MaxFloat64, "lo", lo, "finite or -Inf")).
		or(need(hi >= -math.MaxFloat64, "hi", hi, "finite or +Inf"))
	if f == nil && lo > hi {
		return &flaw{name: "lo", value: lo, rule: fmt.Sprint("at most hi = ", hi)}
	}
	return f
}

// A bell is a truncated normal law as that of v = (x - mode)/unit. The unit is the
// least of the distances over which the law curves, slopes or ends. So whatever the
// parameters, v is of the order of 1, and nothing cancels. A unit of 0 means one value.
type bell struct {
	mode, unit   float64
	curve, slope float64 // the log-density is -curve*v²/2 - slope*v
	lo, hi       float64 // the ends of v
}

func newBell(mean, stddev, lo, hi float64) bell {
	b := bell{mode: min(max(mean, lo), hi), unit: min(stddev, hi-lo)}
	if b.unit == 0 {
		return b
	}
	if b.mode != mean {
		sigma := portable.Widen(stddev)
		decay := sigma.Times(sigma).Over(distance(b.mode, mean)) // over which the density falls by 1/e
		b.unit = min(b.unit, max(decay.Float(), math.SmallestNonzeroFloat64))
		b.slope = math.Copysign(min(portable.Widen(b.unit).Over(decay).Float(), 1e30), b.mode-mean)
	}
	b.curve = float64(b.unit / stddev * (b.unit / stddev))
	b.lo, b.hi = -b.units(lo), b.units(hi)
	return b
}

// distance returns |x - y| for finite floats that differ.
func distance(x, y float64) portable.Wide {
	if d := math.Abs(x - y); d <= math.MaxFloat64 {
		return portable.Widen(d)
	}
	return portable.Widen(math.Abs(float64(x/2) - float64(y/2))).Times(portable.Wide{Frac: 2})
}

// units returns how far end is from the mode.
func (b *bell) units(end float64) float64 {
	if math.IsInf(end, 0) || end == b.mode {
		return math.Abs(end - b.mode)
	}
	return distance(end, b.mode).Over(portable.Widen(b.unit)).Float()
}

func (b bell) logDensity(v float64) float64 {
	return float64(-v * portable.MulAdd(float64(b.curve/2), v, b.slope))
}

// draw is Robert's method: rejection from a uniform, a normal or an exponential
// value, whichever fits. Each accepts a third of its tries or more.
func (b *bell) draw(s *stream.State) float64 {
	switch width, slope := b.hi-b.lo, math.Abs(b.slope); {
	case width <= 2 && width*slope <= 2:
		for {
			if v := portable.MulAdd(kernel.Midpoint(s.Uint64()), width, b.lo); ziggurat.Exponential(s) > -b.logDensity(v) {
				return v
			}
		}
	case slope == 0: // then the unit is stddev
		for {
			if v := ziggurat.Normal(s); v >= b.lo && v <= b.hi {
				return v
			}
		}
	default: // the mode is an end
		mean := 2 / (slope + math.Sqrt(portable.MulAdd(slope, slope, float64(4*b.curve))))
		for {
			if v := float64(ziggurat.Exponential(s) * mean); v <= width && 2*ziggurat.Exponential(s) > b.curve*(v-mean)*(v-mean) {
				return math.Copysign(v, b.slope)
			}
		}
	}
}
