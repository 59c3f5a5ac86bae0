package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/portable"
)

// degree is that of the Chebyshev series for the density on a panel.
const degree = 16

// cosines has cos(πk/16) for a whole turn. The first 17 are the nodes of a series, from 1 down to -1.
// They come from the half-angle formula, since square roots round alike on every machine.
var cosines = func() (c [2 * degree]float64) {
	c[0], c[degree] = 1, -1
	for step := degree / 4; step >= 1; step /= 2 {
		for k := step; k < degree/2; k += 2 * step {
			c[k] = math.Sqrt(float64((1 + c[2*k]) / 2))
			c[degree-k] = -c[k]
		}
	}
	for k := 1; k < degree; k++ {
		c[2*degree-k] = c[k]
	}
	return c
}()

// A panel is a stretch of the axis. A place s in it runs from -1 at lo to 1 at hi.
type panel struct {
	lo, hi float64
	// share is the Chebyshev series in s for the share of the panel's mass that lies below s.
	share [degree + 2]float64
	// tilt is the logarithm of the density at hi over that at lo. It only guides the first guess.
	tilt float64
}

func (p *panel) halfWidth() float64 { return float64(p.hi/2) - float64(p.lo/2) }

// valueAt returns the point at the place s, measured from the nearer edge.
func (p *panel) valueAt(s float64) Value {
	if s < 0 {
		return Value{p.lo, float64((s + 1) * p.halfWidth())}
	}
	return Value{p.hi, float64((s - 1) * p.halfWidth())}
}

// shareAt returns the share of the mass below s and its derivative, by Clenshaw's recurrence.
func (p *panel) shareAt(s float64) (share, slope float64) {
	var b, lastB, d, lastD float64
	twice := s + s
	for k := len(p.share) - 1; k > 0; k-- {
		d, lastD = portable.MulAdd(twice, d, b+b-lastD), d
		b, lastB = portable.MulAdd(twice, b, p.share[k]-lastB), b
	}
	return portable.MulAdd(s, b, p.share[0]-lastB), portable.MulAdd(s, d, b-lastD)
}

// place returns the s that has the given share of the mass below it, by Newton's method. A step that
// leaves the bracket around the root becomes a bisection.
func (p *panel) place(share float64) float64 {
	const (
		lastStep = 0x1p-28 // what such a step leaves is about its square
		maxSteps = 64      // enough for bisection alone
	)
	lo, hi, s := -1.0, 1.0, p.guess(share)
	for range maxSteps {
		at, slope := p.shareAt(s)
		if at < share {
			lo = s
		} else {
			hi = s
		}
		step := (share - at) / slope
		if slope > 0 && math.Abs(step) < lastStep {
			return min(max(s+step, -1), 1)
		}
		s += step
		if !(s > lo && s < hi) {
			s = float64((lo + hi) / 2)
		}
	}
	return s
}

// guess returns the place of a share if the density were exponential, with the panel's tilt.
func (p *panel) guess(share float64) float64 {
	if size := math.Abs(p.tilt); size > 0x1p-10 && size < 30 {
		share = portable.Log1p(float64(share*(portable.Exp(p.tilt)-1))) / p.tilt
	}
	return min(max(share+share-1, -1), 1)
}

// A fit is a panel with what its nodes showed. Its heights are relative to the highest node.
type fit struct {
	panel
	top    float64 // the log-density at the highest node, which is -Inf if there is no mass
	mean   float64 // the mean height
	bottom float64 // the least height
	error  float64 // an estimate of how far the series is from the heights
	drop   float64 // how far the log-density falls from the highest node to the lowest

	hidesPeak bool // the log-density may rise far above top between two nodes
	stalls    int  // how many halvings in a row have not made the error smaller

	inner, outer float64 // the least and the largest point at which the density may be asked for
	mass         float64 // on the scale of the refinement
}

// newFit samples a log-density on [lo, hi]. It moves any node that is outside [inner, outer] to there.
func newFit(logDensity func(float64) float64, lo, hi, inner, outer float64) *fit {
	f := &fit{panel: panel{lo: lo, hi: hi}, inner: inner, outer: outer}
	var logs, heights [degree + 1]float64
	highest := 0
	for k := range logs {
		x := f.valueAt(cosines[k]).float()
		logs[k] = logDensity(min(max(x, inner), outer))
		if logs[k] > logs[highest] {
			highest = k
		}
	}
	f.top = logs[highest]
	if math.IsInf(f.top, -1) {
		return f
	}
	for k, log := range logs {
		heights[k] = portable.Exp(log - f.top)
		f.drop = max(f.drop, f.top-log)
	}
	f.bottom = portable.Exp(-f.drop)
	f.tilt = logs[0] - logs[degree]
	if highest > 0 && highest < degree {
		const steep = 8 // a fall of the log-density between neighbouring nodes that no resolved peak has
		fall := f.top - min(logs[highest-1], logs[highest+1])
		f.hidesPeak = fall > steep && portable.IsFinite(fall)
	}
	f.integrate(chebyshevSeries(&heights))
	return f
}

// chebyshevSeries returns the series that takes the given values at the nodes.
func chebyshevSeries(values *[degree + 1]float64) (series [degree + 1]float64) {
	for j := range series {
		sum := float64(portable.MulAdd(values[degree], cosines[j*degree%len(cosines)], values[0]) / 2)
		for k := 1; k < degree; k++ {
			sum = portable.MulAdd(values[k], cosines[j*k%len(cosines)], sum)
		}
		series[j] = float64(sum * (2.0 / degree))
	}
	series[0] = float64(series[0] / 2)
	series[degree] = float64(series[degree] / 2)
	return series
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

// flatFit returns a panel over which a mass is spread evenly. It is never halved.
func flatFit(lo, hi, logMass float64) *fit {
	f := &fit{panel: panel{lo: lo, hi: hi}, mean: 1, bottom: 1}
	f.share[0], f.share[1] = 0.5, 0.5
	f.top = logMass - portable.Log(hi-lo)
	return f
}

// logMass returns the logarithm of the panel's mass.
func (f *fit) logMass() float64 {
	if f.mean == 0 {
		return math.Inf(-1)
	}
	return f.top + portable.Log(f.hi-f.lo) + portable.Log(f.mean)
}

// massOver returns the panel's mass over e^logUnit.
func (f *fit) massOver(logUnit float64) float64 {
	const limit = 1400 // of WideExp
	exponent := f.top - logUnit
	if exponent < -limit || f.mean == 0 {
		return 0
	}
	height := portable.WideExp(min(exponent, limit)).Times(portable.Widen(f.mean))
	return height.Times(portable.Widen(f.hi - f.lo)).Float()
}
