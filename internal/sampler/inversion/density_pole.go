package inversion

import (
	"fmt"
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// Next to a pole, much of the mass lies where the floats are too few to follow the density, and some lies
// closer than any float. So the density there is taken to be a power of the distance.
const (
	// rung is the ratio of the four distances from which that power is measured.
	rung = 16
	// poleReach is for how many floats from a pole the power stands in for the function.
	poleReach = 1 << 12
)

// A power is the density c d^(order-1) e^(slope d), at the distance d from a point on one of its sides.
type power struct {
	origin            float64
	reach, logAtReach float64 // the distance up to which it serves, and the log-density there
	order, slope      float64
	doubt             float64 // an estimate of the error in order
}

// measurePower matches a power to the function at three distances from reach on, and checks it at a fourth.
// sign is that of the side. It reports false if the stretch is too short, or the density is 0 at one of them.
func (f *userFunction) measurePower(s stretch, origin, sign, reach float64) (p power, ok bool) {
	var logs [4]float64
	for i, distance := 0, reach; i < len(logs); i, distance = i+1, float64(distance*rung) {
		x := arith.MulAdd(sign, distance, origin)
		if !s.floats.has(x) {
			return p, false
		}
		logs[i] = f.at(x)
	}
	// From one distance to the next, the logarithm rises by (order-1) log(rung), plus the slope times
	// (rung-1) times the first distance.
	rises := [3]float64{logs[1] - logs[0], logs[2] - logs[1], logs[3] - logs[2]}
	ofSlope := (rises[1] - rises[0]) / (rung - 1)
	const logRung = 4 * math.Ln2
	p = power{origin: origin, reach: reach, logAtReach: logs[0], order: 1 + (rises[0]-ofSlope)/logRung, slope: ofSlope / (rung - 1) / reach}
	p.doubt = math.Abs(arith.MulAdd(-(rung*rung-1), ofSlope, rises[2]-rises[0])) / (rung * logRung)
	return p, arith.IsFinite(p.doubt) && arith.IsFinite(p.slope)
}

// findPole reports whether the density has a pole on one side of a point other than 0, and returns its power.
func (f *userFunction) findPole(s stretch, origin, sign float64) (best power, ok bool) {
	step := math.Abs(math.Nextafter(origin, float64(sign*math.MaxFloat64)) - origin)
	// A pole still rises steeply at the last few floats, where a narrow peak has become flat.
	near, far := arith.MulAdd(4*sign, step, origin), arith.MulAdd(4*rung*sign, step, origin)
	reach := float64(poleReach * step)
	if !s.floats.has(arith.MulAdd(4*sign, reach, origin)) {
		return best, false
	}
	const leastSteepness = 1e-3
	logNear := f.at(near)
	steepness := (logNear - f.at(far)) / (4 * math.Ln2)
	if math.IsInf(logNear, -1) { // the formula may have overflowed
		steepness = math.Inf(1)
	}
	if !(steepness > leastSteepness) {
		return best, false
	}
	// The nearest floats tell most, unless the formula rounds the distance. Those farther out then do.
	for _, first := range [...]float64{step, reach} {
		p, isMeasured := f.measurePower(s, origin, sign, first)
		isPole := 1-p.order > max(leastSteepness, rung*p.doubt) && 1-p.order < 2*steepness
		if isMeasured && isPole && (!ok || p.doubt < best.doubt) {
			best, ok = p, true
			best.reach, best.logAtReach = reach, p.logDensity(reach)
		}
	}
	return best, ok
}

func (p *power) logDensity(distance float64) float64 {
	ofSlope := arith.MulAdd(p.slope, distance-p.reach, p.logAtReach)
	return arith.MulAdd(p.order-1, arith.Log(distance/p.reach), ofSlope)
}

// logMassWithin returns the logarithm of the mass up to a distance, over which the slope changes little.
func (p *power) logMassWithin(distance float64) float64 {
	ofSlope := float64(p.slope * distance / (p.order + 1))
	return p.logDensity(distance) + arith.Log(distance) - arith.Log(p.order) - ofSlope
}

// checkFinite returns an error if the mass at the point is infinite, as far as the doubt lets one tell.
func (p *power) checkFinite() error {
	if p.order > 1e-9+p.doubt {
		return nil
	}
	return fmt.Errorf("the density has infinite mass at x = %v", p.origin)
}

// checkSure returns an error if the doubt in the power matters beside the whole mass. The bound lets through
// the doubt that comes from a formula's rounding of the distance.
func (p *power) checkSure(logTotal float64) error {
	const maxError = 0x1p-30
	if p.logMassWithin(p.reach)+logOf(p.doubt/p.order)-logTotal <= arith.Log(maxError) {
		return nil
	}
	const text = "the pole at x = %v is no power of the distance, and has too much mass closer than floats reach"
	return fmt.Errorf(text, p.origin)
}
