package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// A panel is an interval with the shape of the density on it.
type panel struct {
	interval
	// share is the Chebyshev series in s for the share of the panel's mass that lies below s.
	share [degree + 2]float64
	// tilt is the logarithm of the density at hi over that at lo. It only guides the first guess.
	tilt float64
}

// meanSlope returns the mean derivative of the share between the places s and from. It is Clenshaw's
// recurrence for a divided difference, in which nothing cancels however close the two are.
func (p *panel) meanSlope(s, from float64) float64 {
	var b, lastB, d, lastD float64
	for k := len(p.share) - 1; k > 0; k-- {
		d, lastD = arith.MulAdd(s+s, d, b+b-lastD), d
		b, lastB = arith.MulAdd(from+from, b, p.share[k]-lastB), b
	}
	return arith.MulAdd(s, d, b-lastD)
}

// shareAt returns the share of the mass below s and its derivative, by Clenshaw's recurrence.
func (p *panel) shareAt(s float64) (share, slope float64) {
	var b, lastB, d, lastD float64
	twice := s + s
	for k := len(p.share) - 1; k > 0; k-- {
		d, lastD = arith.MulAdd(twice, d, b+b-lastD), d
		b, lastB = arith.MulAdd(twice, b, p.share[k]-lastB), b
	}
	return arith.MulAdd(s, b, p.share[0]-lastB), arith.MulAdd(s, d, b-lastD)
}

// place returns the s that has the given share of the mass below it, and about the slope there, by Newton's
// method. A step that leaves the bracket around the root becomes a bisection.
func (p *panel) place(share, guess float64) (s, slope float64) {
	const (
		lastStep = 0x1p-28 // what such a step leaves is about its square
		maxSteps = 64      // enough for bisection alone
	)
	lo, hi, s := -1.0, 1.0, guess
	for range maxSteps {
		var at float64
		at, slope = p.shareAt(s)
		if at < share {
			lo = s
		} else {
			hi = s
		}
		step := (share - at) / slope
		if slope > 0 && math.Abs(step) < lastStep {
			return min(max(s+step, -1), 1), slope
		}
		s += step
		if !(s > lo && s < hi) {
			s = float64((lo + hi) / 2)
		}
	}
	return s, slope
}

// guess returns the place of a share if the density were exponential, with the panel's tilt.
func (p *panel) guess(share float64) float64 {
	if size := math.Abs(p.tilt); size > 0x1p-10 && size < 30 {
		share = arith.Log1p(float64(share*(arith.Exp(p.tilt)-1))) / p.tilt
	}
	return min(max(share+share-1, -1), 1)
}
