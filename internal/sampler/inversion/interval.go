package inversion

import (
	"math"

	"github.com/widerand/widerand/internal/numeric/arith"
)

// An interval is a stretch of the axis. A place s in it runs from -1 at lo to 1 at hi.
type interval struct{ lo, hi float64 }

func (in interval) halfWidth() float64 { return float64(in.hi/2) - float64(in.lo/2) }

// spanning returns the interval between two points, in either order.
func spanning(a, b float64) interval { return interval{min(a, b), max(a, b)} }

func (in interval) middle() float64 { return in.lo + in.halfWidth() }

// nearest returns the point of the interval that is nearest to x.
func (in interval) nearest(x float64) float64 { return min(max(x, in.lo), in.hi) }

// placeOf returns the place of x.
func (in interval) placeOf(x float64) float64 { return arith.MulAdd(2, (x-in.lo)/(in.hi-in.lo), -1) }

// isIndivisible reports whether the interval has so few floats that it is not halved.
func (in interval) isIndivisible() bool { return in.hi-in.lo <= 2*in.spacing() }

func (in interval) has(x float64) bool { return x >= in.lo && x <= in.hi }

func (in interval) edge(side Side) float64 { return [...]float64{in.lo, in.hi}[side] }

// valueAt returns the point at the place s, measured from the nearer edge.
func (in interval) valueAt(s float64) Value {
	if s < 0 {
		return Value{in.lo, float64((s + 1) * in.halfWidth())}
	}
	return Value{in.hi, float64((s - 1) * in.halfWidth())}
}

// spacing returns about the distance between neighbouring floats in the interval.
func (in interval) spacing() float64 {
	return max(float64(max(-in.lo, in.hi)*0x1p-52), math.SmallestNonzeroFloat64)
}
