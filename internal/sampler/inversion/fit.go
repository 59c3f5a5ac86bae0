package inversion

import (
	"math"
	"slices"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A fit is a panel with what its nodes showed. Its heights are relative to the highest node.
type fit struct {
	panel
	top    float64 // the log-density at the highest node, which is -Inf if there is no mass
	mean   float64 // the mean height
	bottom float64 // the least height
	error  float64 // an estimate of how far the series is from the heights
	drop   float64 // how far the log-density falls from the highest node to the lowest

	stalls int     // how many halvings in a row have not made the error smaller
	mass   float64 // on the scale of a weighing
}

// fitOf returns the panel whose nodes have these log-densities.
func fitOf(in interval, logs *nodeValues) *fit {
	f := &fit{panel: panel{interval: in}}
	var heights nodeValues
	f.top = slices.Max(logs[:])
	if math.IsInf(f.top, -1) {
		return f
	}
	for k, log := range logs {
		heights[k] = arith.Exp(log - f.top)
		f.drop = max(f.drop, f.top-log)
	}
	f.bottom = arith.Exp(-f.drop)
	f.tilt = logs[0] - logs[degree]
	f.integrate(chebyshevSeries(&heights))
	return f
}

// integrate sets the share, the mean and the error from the series for the heights.
func (f *fit) integrate(series [degree + 1]float64) {
	f.error = math.Abs(series[degree]) + math.Abs(series[degree-1])
	var c [degree + 3]float64
	copy(c[:], series[:])
	c[0] += c[0]
	// The integral of T(k) is T(k+1)/(2k+2) - T(k-1)/(2k-2). The constant makes the sum 0 at s = -1.
	var odd, even float64
	for k := len(f.share) - 1; k > 0; k-- {
		f.share[k] = (c[k-1] - c[k+1]) / float64(2*k)
		if k%2 == 1 {
			odd += f.share[k]
		} else {
			even += f.share[k]
		}
	}
	f.share[0] = odd - even
	f.mean = odd // positive, as are the weights of Clenshaw and Curtis's rule
	for k := range f.share {
		f.share[k] /= odd + odd
	}
}

// flatFit returns a panel over which a mass is spread evenly.
func flatFit(in interval, logMass float64) *fit {
	f := &fit{panel: panel{interval: in}, top: logMass}
	if math.IsInf(logMass, -1) {
		return f
	}
	f.mean, f.bottom = 1, 1
	f.share[0], f.share[1] = 0.5, 0.5
	f.top = logMass - arith.Log(in.hi-in.lo)
	return f
}

// massError returns an estimate of the error in the panel's mass.
func (f *fit) massError() float64 {
	if f.mean == 0 {
		return 0
	}
	return float64(f.mass * (f.error / f.mean))
}

// relativeError returns an estimate of the largest relative error of the density.
func (f *fit) relativeError() float64 { return f.error / f.bottom }

// nodeRounding returns the relative error that comes from rounding the nodes to floats.
func (f *fit) nodeRounding() float64 { return float64(f.spacing() / (f.hi - f.lo) * min(f.drop, 1)) }

// logMass returns the logarithm of the panel's mass.
func (f *fit) logMass() float64 {
	if f.mean == 0 {
		return math.Inf(-1)
	}
	return f.top + arith.Log(f.hi-f.lo) + arith.Log(f.mean)
}

// maxWideExp is the largest argument of arith.WideExp.
const maxWideExp = 1400

// massOver returns the panel's mass over e^logUnit, times 2^bits.
func (f *fit) massOver(logUnit float64, bits int) float64 {
	exponent := f.top - logUnit
	if exponent < -maxWideExp || f.mean == 0 {
		return 0
	}
	height := arith.WideExp(min(exponent, maxWideExp)).Times(arith.Widen(f.mean))
	height.Exp += bits
	return height.Times(arith.Widen(f.hi - f.lo)).Float()
}
